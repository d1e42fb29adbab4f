package igal.internal.solve;

import igal.internal.discretization.Scheme;
import igal.internal.discretization.operator.AssembledOperator;
import igal.internal.fault.Fault;
import igal.internal.kernel.WarmUp;
import igal.internal.solve.SolverOptions.Operator;
import igal.internal.solve.SolverOptions.Type;

/** The entry to the solver. Every method but {@link #warmUp} is collective, and throws a {@link Fault} on failure. */
public final class Pipeline {
    private Pipeline() {}

    /** Has the JIT compiler build the vector kernels. Meant for a background thread, while the case is read. */
    public static void warmUp() {
        WarmUp.run();
    }

    /** Validates a job and estimates its cost. */
    public static Plan plan(Job job, Context context) {
        return Planner.plan(scheme(job, context), job.solver(), context);
    }

    /** Throws, naming a size that would fit, unless the plan's choice fits in memory. */
    public static void requireFit(Plan plan, Job job, Context context) {
        Fit.require(plan, job, context);
    }

    public static Outcome solve(Job job, Context context) {
        return new Run(job, context).outcome();
    }

    /** Assembles the system, on one process. */
    public static LinearSystem system(Job job, Context context) {
        Job stored =
                new Job(job.problem(), job.discretization(), new SolverOptions(Type.LSQR, Operator.ASSEMBLED, 0, 1));
        Scheme scheme = scheme(job, context);
        Fit.require(Planner.plan(scheme, stored.solver(), context), stored, context);
        AssembledOperator system = AssembledOperator.inGridOrder(scheme, context.workers(), context.monitor()::poll);
        return new LinearSystem(system.matrix(), system.rhs());
    }

    static Scheme scheme(Job job, Context context) {
        return new Scheme(job.problem(), job.discretization(), context.world().size());
    }
}
