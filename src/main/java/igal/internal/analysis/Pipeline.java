package igal.internal.analysis;

import igal.internal.analysis.SolverOptions.Operator;
import igal.internal.analysis.SolverOptions.Type;
import igal.internal.estimate.MeshAdapter;
import igal.internal.fault.Fault;
import igal.internal.formulation.Discretization;
import igal.internal.formulation.Scheme;
import igal.internal.kernel.WarmUp;
import igal.internal.operator.AssembledOperator;
import igal.internal.operator.Footprint;
import igal.internal.operator.SystemOperator;

/** The entry to the solver. Every method but {@link #warmUp} is collective, and throws a {@link Fault} on failure. */
public final class Pipeline {
    private Pipeline() {}

    /** Has the JIT compiler build the vector kernels. Meant for a background thread, while the case is read. */
    public static void warmUp() {
        WarmUp.run();
    }

    /** Validates a job and estimates its cost. */
    public static Plan plan(Job job, Context context) {
        Job linear = sized(job);
        return planner(scheme(linear, context), linear, context).plan();
    }

    /** Throws, naming a size that would fit, unless the plan's choice fits in memory. */
    public static void requireFit(Plan plan, Job job, Context context) {
        MemoryCheck.require(plan, sized(job), context);
    }

    public static Outcome solve(Job job, Context context) {
        return job.analysis().outcome(job, context);
    }

    /** With a linear problem like those that its analysis solves. */
    static Job sized(Job job) {
        return job.with(job.analysis().typical(job.problem()));
    }

    /** Assembles the system, on one process. */
    public static LinearSystem system(Job job, Context context) {
        if (!(job.analysis() instanceof Analysis.Linear)) {
            throw Fault.input(
                    null,
                    "only a linear steady problem has one system; leave out [time] and [modes], and put a number in the place of T");
        }
        Job stored =
                new Job(job.problem(), job.discretization(), new SolverOptions(Type.LSQR, Operator.ASSEMBLED, 0, 1));
        Scheme scheme = scheme(job, context);
        Planner planner = new Planner(scheme, stored.solver(), context, Planner.Besides.NOTHING);
        MemoryCheck.require(planner.plan(), stored, context);
        SystemOperator.WithLoad<AssembledOperator> built = AssembledOperator.inGridOrder(scheme, context.team());
        return new LinearSystem(
                built.operator().entries(),
                AssembledOperator.values(built.load()),
                scheme,
                () -> planner.preconditioning().build(context.team()));
    }

    /** On the job's mesh or, for an accuracy, on the first. */
    static Scheme scheme(Job job, Context context) {
        Discretization discretization = job.discretization();
        if (job.goal().accuracy() > 0) {
            discretization = discretization.forRefinement();
            discretization = job.goal().meshIsGiven()
                    ? discretization
                    : discretization.on(MeshAdapter.start(job.problem().geometry(), discretization.patches()));
        }
        int ranks = context.world().size();
        return job.analysis() instanceof Analysis.Modal
                ? Scheme.forModes(job.problem(), discretization, ranks)
                : new Scheme(job.problem(), discretization, ranks);
    }

    static Planner planner(Scheme scheme, Job job, Context context) {
        // Every rank holds the whole of the coarser solutions and, when refining, of the last; and its part of the
        // best.
        double bytes = new CoarserSolutions(scheme, context).bytes()
                + (job.goal().accuracy() > 0
                        ? 8.0
                                * (2 + job.analysis().snapshots())
                                * scheme.space().unknowns()
                        : 0);
        bytes += 8.0
                * scheme.space().unknowns()
                * job.analysis().vectors(context.world().size());
        if (job.analysis() instanceof Analysis.Modal) {
            bytes += new Footprint(scheme.mass()).tileBytes();
        }
        // A finer mesh has 2^d times the points, and needs half the iterations.
        boolean finer = job.goal().estimate() && Round.isSmall(scheme);
        double share = finer ? Math.pow(2, scheme.space().dimension() - 1) : 0.2;
        return new Planner(
                scheme,
                job.solver(),
                context,
                new Planner.Besides(bytes, share, finer ? 1 : job.goal().estimate() ? 2 : 0));
    }
}
