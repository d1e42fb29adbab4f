package igal.internal.solve;

import igal.internal.discretization.FreeModes;
import igal.internal.discretization.Scheme;
import igal.internal.discretization.operator.AssembledOperator;
import igal.internal.discretization.operator.MatrixFreeOperator;
import igal.internal.discretization.operator.Preconditioners;
import igal.internal.kernel.Kernels;
import igal.internal.linalg.direct.DirectSolver;
import igal.internal.linalg.direct.FactorStatistics;
import igal.internal.linalg.iterative.Krylov;
import igal.internal.linalg.iterative.Preconditioner;
import igal.internal.linalg.iterative.SystemOperator;
import igal.internal.linalg.iterative.Vectors;
import igal.internal.parallel.Communicator;
import igal.internal.parallel.Workers;
import igal.internal.solution.Field;
import igal.internal.solution.Gauge;
import igal.internal.solution.ResidualCheck;
import igal.internal.solution.Residuals;
import java.util.ArrayList;
import java.util.List;
import no.uib.cipr.matrix.DenseVector;
import org.jspecify.annotations.Nullable;

/** One solve, phase by phase. */
final class Run {
    private record Solved(double[] x, String stopReason, int iterations, int resumedFrom, double error) {}

    private final Job job;
    private final Context context;
    private final Workers workers;
    private final Communicator world;
    private final Monitor monitor;
    private final List<Phase> phases = new ArrayList<>();
    private long phaseStart;

    Run(Job job, Context context) {
        this.job = job;
        this.context = context;
        workers = context.workers();
        world = context.world();
        monitor = context.monitor();
    }

    Outcome outcome() {
        begin("plan");
        Scheme scheme = Pipeline.scheme(job, context);
        Plan plan = Planner.plan(scheme, job.solver(), context);
        Fit.require(plan, job, context);
        end("plan", "plan", 0, "");
        monitor.planned(plan);
        Verdicts verdicts = new Verdicts(scheme);
        if (scheme.mayResonate()) {
            begin("resonance");
            verdicts.onAmplification(new Iteration(scheme.modest(), context).amplification(Verdicts.SINGULAR));
            end("solve", "resonance", 0, "");
        }
        Planner.Fallback fallback = Planner.fallback(plan, scheme, job.solver());
        Solved solved = Planner.isDirect(plan.chosen()) ? null : iterate(scheme, plan.chosen(), fallback, verdicts);
        if (solved == null) {
            plan = fallback == null ? plan : plan.with(fallback.cholesky());
            solved = factorise(scheme);
        }
        begin("residuals");
        Field field = new Field(job.problem().geometry(), scheme.space(), world, solved.x());
        field = Gauge.centre(field, job.problem(), scheme.freeModes(), workers);
        Residuals residuals = ResidualCheck.of(field, job.problem());
        verdicts.onField(field, residuals, workers);
        end("errors", "residuals", 0, "");
        List<String> fixed = new ArrayList<>();
        for (FreeModes.Mode mode : scheme.freeModes()) {
            fixed.add(mode.name());
        }
        return new Outcome(
                field,
                plan,
                solved.stopReason(),
                solved.iterations(),
                solved.resumedFrom(),
                solved.error(),
                residuals,
                fixed,
                phases,
                verdicts.warnings());
    }

    private void begin(String name) {
        monitor.phase(name);
        phaseStart = System.nanoTime();
    }

    private void end(String group, String name, double work, String unit) {
        phases.add(new Phase(group, name, (System.nanoTime() - phaseStart) / 1e9, work, unit));
    }

    private AssembledOperator assemble(Scheme scheme) {
        begin("assembly");
        AssembledOperator system = AssembledOperator.of(scheme, Kernels.best(), workers, world, monitor::poll);
        end("assemble", "assembly", world.sum(system.matrix().entries()), "entries");
        return system;
    }

    private MatrixFreeOperator coefficients(Scheme scheme) {
        begin("coefficients");
        MatrixFreeOperator operator = new MatrixFreeOperator(scheme, Kernels.best(), workers, world, monitor::poll);
        end("assemble", "coefficients", scheme.rows(), "rows");
        return operator;
    }

    private Solved factorise(Scheme scheme) {
        AssembledOperator system = assemble(scheme);
        begin("cholesky");
        DirectSolver.Result result = scheme.isGalerkin() && scheme.isSymmetric()
                ? DirectSolver.symmetric(
                        system.matrix(), system.rhs(), scheme.space().layout(), workers, monitor::poll)
                : DirectSolver.leastSquares(
                        system.matrix(), system.rhs(), scheme.space().layout(), workers, monitor::poll);
        FactorStatistics factor = result.factor();
        phases.add(new Phase("solve", "ordering", factor.orderingSeconds(), 0, ""));
        phases.add(new Phase("solve", "normal equations", factor.formingSeconds(), factor.entries(), "entries"));
        phases.add(new Phase("solve", "factorisation", factor.factorSeconds(), factor.flops(), "flop"));
        phases.add(new Phase("solve", "refinement", result.solveSeconds(), 0, ""));
        return new Solved(result.x(), "refined", result.steps(), 0, result.lastChange());
    }

    /** Null if the fallback should take over. */
    private @Nullable Solved iterate(
            Scheme scheme, Plan.Option option, Planner.@Nullable Fallback fallback, Verdicts verdicts) {
        Iteration iteration = new Iteration(scheme, context);
        DenseVector x = iteration.zero();
        Checkpoints.Share share = iteration.share();
        int resumed = context.checkpoints().restore(share, x.getData());
        Scheme rough = resumed == 0 ? scheme.rougher() : null;
        if (rough != null) {
            begin("first guess");
            iteration.guess(rough, x);
            end("solve", "first guess", 0, "");
        }
        SystemOperator operator =
                option.operator() == SolverOptions.Operator.ASSEMBLED ? assemble(scheme) : coefficients(scheme);
        begin("preconditioner");
        Preconditioner preconditioner = Preconditioners.of(scheme, workers, world, monitor::poll);
        end("solve", "preconditioner", 0, "");
        monitor.poll();
        begin(option.solver());
        Krylov.Task task = new Krylov.Task(
                operator,
                preconditioner,
                new Vectors(workers, world),
                job.solver().tolerance(),
                fallback == null ? job.solver().maxIterations() : fallback.afterIterations(),
                (number, error, target) -> {
                    monitor.iteration(number, error, target);
                    context.checkpoints().offer(share, x.getData(), number);
                });
        Krylov.Result result = iteration.solve(task, x, resumed);
        end("solve", option.solver(), result.iterations() - resumed, "iterations");
        if (fallback != null && !result.stop().converged()) {
            return null;
        }
        verdicts.onIterations(result, option.solver(), job.solver().tolerance());
        return new Solved(x.getData(), result.stop().label(), result.iterations(), resumed, result.error());
    }
}
