package igal.internal.analysis;

import igal.internal.fault.Fault;
import igal.internal.formulation.Scheme;
import igal.internal.linalg.iterative.StoppingRule;
import igal.internal.linalg.iterative.Vectors;
import igal.internal.operator.AssembledOperator;
import igal.internal.precondition.Preconditioning;
import igal.internal.problem.Problem;
import igal.internal.space.Field;
import igal.internal.space.Prolongation;
import java.util.Objects;
import no.uib.cipr.matrix.DenseVector;
import no.uib.cipr.matrix.Vector;
import org.jspecify.annotations.Nullable;

/**
 * Solves one linear system after another on a mesh, each for the correction to a known vector. Its tolerance is then a
 * share of the correction, however large the field's level. Collective.
 */
final class CorrectionSolver {
    private final Scheme base;
    private final SolverOptions options;
    private final Context context;
    private final Stopwatch watch;
    private final Vectors vectors;
    private Plan plan;
    private Plan.@Nullable Option reserve;
    private @Nullable Scheme scheme;
    private @Nullable PreparedSystem system;
    private int iterations;

    /** Plans for a scheme like those to come, and refuses one that does not fit. */
    CorrectionSolver(Scheme base, Job job, Context context, Stopwatch watch) {
        this.base = base;
        this.context = context;
        this.watch = watch.quiet();
        options = job.solver();
        vectors = new Vectors(context.workers(), context.world());
        Planner planner = Pipeline.planner(base, job, context);
        plan = planner.plan();
        MemoryCheck.require(plan, job.with(base.problem()), context);
        Plan.Option other = planner.otherWay(plan);
        reserve = other != null && other.direct() && planner.isAllowed(other) ? other : null;
    }

    Plan plan() {
        return plan;
    }

    Scheme base() {
        return base;
    }

    Vectors vectors() {
        return vectors;
    }

    /** Of all solves so far. */
    int iterations() {
        return iterations;
    }

    DenseVector zero() {
        return new DenseVector(
                Math.toIntExact(base.partition().size(context.world().rank())));
    }

    /** A whole field on any mesh, interpolated on this one. */
    DenseVector interpolated(Field field) {
        DenseVector x = zero();
        new Prolongation(field.space(), base.partition(), context.world().rank(), context.workers())
                .add(field.owned(), x.getData());
        return x;
    }

    /** The vector must not change afterwards. */
    Field field(DenseVector x) {
        return new Field(base.problem().geometry(), base.space(), context.world(), x.getData());
    }

    double norm(DenseVector x) {
        return Math.sqrt(vectors.dot(x, x));
    }

    /** A new vector: x + factor y. */
    DenseVector sum(DenseVector x, double factor, DenseVector y) {
        DenseVector sum = x.copy();
        vectors.combine(factor, y, 1, sum);
        return sum;
    }

    /** Takes a problem's operator in place of the last, and returns its load. */
    Vector prepare(Problem problem) {
        release();
        Scheme next = base.with(problem);
        PreparedSystem.Prepared prepared =
                PreparedSystem.of(new Preconditioning(next), plan.chosen(), context.teamTogether(), watch);
        scheme = next;
        system = prepared.system();
        return prepared.load();
    }

    /** Frees the operator, so that two are never held at once. */
    void release() {
        scheme = null;
        system = null;
    }

    /** Of a problem with the operator that was prepared. */
    Vector load(Problem problem) {
        watch.begin("loads");
        Vector load = Objects.requireNonNull(system).load(problem);
        watch.end("assemble");
        return load;
    }

    /** What takes x to the solution, to this share of itself or to the user's tolerance. */
    DenseVector correction(Vector load, DenseVector x, double share) {
        PreparedSystem prepared = Objects.requireNonNull(system);
        DenseVector residual = zero();
        prepared.matrix().mult(x, residual);
        vectors.combine(1, new DenseVector(AssembledOperator.values(load), false), -1, residual);
        if (!Double.isFinite(norm(residual))) {
            throw Fault.of(Fault.Kind.NOT_SOLVED, "the field has grown past the range of numbers");
        }
        DenseVector correction = zero();
        double tolerance = options.tolerance() > 0 ? Math.min(options.tolerance(), share) : share;
        StoppingRule.Result result = prepared.solve(
                residual,
                correction,
                new StoppingRule(
                        tolerance,
                        options.maxIterations(),
                        (number, error, target, iterate) -> context.pollTogether()));
        iterations += result.iterations();
        if (result.stop().converged()) {
            return correction;
        }
        if (reserve == null) {
            throw Fault.of(
                    Fault.Kind.NOT_SOLVED,
                    "%s did not converge (%s) in %d iterations; raise solver.max_iterations, or leave out solver.type",
                    plan.chosen().solver(),
                    result.stop().label(),
                    result.iterations());
        }
        plan = plan.with(reserve);
        reserve = null;
        prepare(Objects.requireNonNull(scheme).problem());
        return correction(load, x, share);
    }
}
