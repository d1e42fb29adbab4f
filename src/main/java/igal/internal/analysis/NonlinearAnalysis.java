package igal.internal.analysis;

import igal.internal.expression.Expr;
import igal.internal.expression.Glossary;
import igal.internal.fault.Fault;
import igal.internal.formulation.Scheme;
import igal.internal.problem.Dependence;
import igal.internal.problem.Linearisation;
import igal.internal.problem.Problem;
import igal.internal.space.Field;
import igal.internal.space.Refinement;
import igal.internal.space.Remeshing;
import java.util.List;
import no.uib.cipr.matrix.DenseVector;

/**
 * A steady scalar problem whose data depend on T. Once Newton's method has converged, its last linear problem goes to
 * {@link SteadyAnalysis}. On another mesh that problem is one more Newton step, so the estimate and the refinement are
 * those of the nonlinear problem, up to the square of the error.
 */
final class NonlinearAnalysis {
    private static final double TOLERANCE = 1e-10;

    /** Continuation gives up at a step this short, which places a fold to about this share. */
    private static final double SHORTEST = 1.0 / 64;

    /** Each pass refines for the last solution; the second or third finds nothing left to do. */
    private static final int MOST_PASSES = 8;

    /** From this many unknowns a start from a coarser mesh pays. */
    private static final long LARGE = 30_000;

    private final Job job;
    private final double start;
    private final Context context;
    private final Stopwatch watch;
    private List<Double> corrections = List.of();
    private int continuations;
    private int iterations;

    private NonlinearAnalysis(Job job, double start, Context context) {
        this.job = job;
        this.start = start;
        this.context = context;
        watch = new Stopwatch(context.monitor());
    }

    /** The first linear problem, which sizes them all. */
    static Problem first(Problem stated, double start) {
        Field uniform = Newton.uniform(stated.geometry(), start);
        String reason = new StateAudit(stated).failure(0, uniform);
        if (reason != null) {
            throw Fault.input(
                    "solver.start",
                    "%s at the start of Newton's method; set solver.start to a value of T at which the data hold",
                    reason);
        }
        return at(stated, uniform);
    }

    private static Problem at(Problem stated, Field whole) {
        Linearisation.Stage state = new Linearisation.Stage(0, 0, whole, whole);
        return Linearisation.of(stated, state, state);
    }

    static Outcome outcome(Job job, Analysis.Nonlinear analysis, Context context) {
        return new NonlinearAnalysis(job, analysis.start(), context).outcome();
    }

    private Outcome outcome() {
        watch.begin("plan");
        Job linear = job.with(first(job.problem(), start));
        Field field = Newton.uniform(job.problem().geometry(), start);
        int rounds = 1;
        for (int pass = 1; pass <= MOST_PASSES; pass++) {
            Scheme scheme = Pipeline.scheme(linear, context);
            CorrectionSolver solver = new CorrectionSolver(scheme, linear, context, watch);
            watch.end("plan");
            context.monitor().planned(solver.plan());
            context.monitor().phase("Newton's method");
            DenseVector guess = solver.interpolated(field);
            field = solver.field(
                            pass == 1
                                    ? nested(solver, guess, context)
                                    : new Newton(solver, job.problem(), TOLERANCE, context).steady(guess))
                    .whole();
            iterations += solver.iterations();
            solver.release();
            context.monitor().phase("last step and checks");
            Outcome outcome = SteadyAnalysis.outcome(linear.with(at(job.problem(), field)), field, context.aside());
            Outcome.Refined refined = outcome.refined();
            rounds += refined == null ? 0 : refined.rounds() - 1;
            outcome.phases().forEach(watch::add);
            iterations += outcome.iterations();
            field = outcome.field().whole();
            if (refined == null || field.space().unknowns() == scheme.space().unknowns()) {
                String overrun = new StateAudit(job.problem()).overrun(0, field);
                Details details = new Details.Convergence(
                        Linearisation.settled(job.problem(), 0, field, null), corrections, continuations);
                return outcome.with(
                        details, iterations, rounds, watch.phases(), overrun == null ? List.of() : List.of(overrun));
            }
            watch.begin("plan");
            List<Refinement> mesh = new Remeshing(scheme.remeshing().base(), field.space()).same();
            linear = new Job(
                    at(job.problem(), field),
                    job.discretization().on(mesh),
                    job.solver(),
                    job.goal().onGivenMesh(),
                    job.analysis());
        }
        throw Fault.of(
                Fault.Kind.NOT_SOLVED,
                "the solution changes with every refinement of the mesh; leave out discretization.accuracy, and compare meshes of your own");
    }

    /** A large mesh starts from the solution on a coarser one, where it can, and then needs one or two corrections. */
    private DenseVector nested(CorrectionSolver solver, DenseVector guess, Context where) {
        Scheme scheme = solver.base();
        Scheme coarse = scheme.space().unknowns() < LARGE
                ? scheme
                : scheme.on(scheme.remeshing().coarsened(3));
        if (coarse.space().unknowns() < scheme.space().unknowns()) {
            try {
                Context aside = context.aside();
                CorrectionSolver rough = new CorrectionSolver(coarse, job.asHelper(), aside, Stopwatch.silent());
                Field known = rough.field(nested(
                                rough,
                                rough.interpolated(Newton.uniform(job.problem().geometry(), start)),
                                aside))
                        .whole();
                rough.release();
                Newton newton = new Newton(solver, job.problem(), TOLERANCE, where);
                DenseVector x = newton.steady(solver.interpolated(known));
                corrections = newton.corrections();
                return x;
            } catch (Fault fault) {
                if (!fault.isOutOfReach()) {
                    throw fault;
                }
                continuations = 0;
            }
        }
        return solve(solver, guess, where);
    }

    /**
     * Directly if it can. Otherwise the data see start + s (T - start) in place of T, and s goes from 0, where the problem
     * is linear, to 1.
     */
    private DenseVector solve(CorrectionSolver solver, DenseVector guess, Context where) {
        DenseVector x = guess;
        String direct = null;
        double reached = 0;
        for (double step = 1; step >= SHORTEST; ) {
            double share = Math.min(1, reached + step);
            Expr milder = Expr.of(start)
                    .plus(Expr.variable(Glossary.UNKNOWN).minus(Expr.of(start)).times(share));
            Problem problem = share == 1
                    ? job.problem()
                    : Dependence.mapped(job.problem(), datum -> Dependence.at(datum, Glossary.UNKNOWN, milder));
            Newton newton = new Newton(solver, problem, share == 1 ? TOLERANCE : 1e-4, where);
            try {
                x = newton.steady(x);
            } catch (Fault fault) {
                if (fault.kind() != Fault.Kind.NOT_SOLVED) {
                    throw fault;
                }
                direct = direct == null ? fault.getMessage() : direct;
                step = (share - reached) / 2;
                continue;
            }
            if (share == 1) {
                corrections = newton.corrections();
                return x;
            }
            continuations++;
            reached = share;
        }
        throw Fault.of(
                Fault.Kind.NOT_SOLVED,
                "no steady state was found. From T = %.5g, %s. Raising the dependence on T by degrees got to %.0f%% of it."
                        + " There may be none, as when a source that grows with T runs away; otherwise set solver.start nearer to the answer, or solve in time",
                start,
                direct,
                100 * reached);
    }
}
