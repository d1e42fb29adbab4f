package igal.internal.analysis;

import igal.internal.analysis.Plan.Option;
import igal.internal.analysis.SolverOptions.Operator;
import igal.internal.analysis.SolverOptions.Type;
import igal.internal.fault.Fault;
import igal.internal.formulation.Scheme;
import igal.internal.linalg.iterative.SystemKind;
import igal.internal.linalg.sparse.SparseRows;
import igal.internal.operator.FactorCost;
import igal.internal.operator.Footprint;
import igal.internal.precondition.Preconditioning;
import igal.internal.rows.RowBlock;
import igal.internal.space.Space;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Estimates the memory and time of each way to solve, and chooses one. */
final class Planner {
    /** The peak of a way that would need an array longer than Java allows. */
    static final long TOO_LONG = 1L << 60;

    private static final double MIB = 1 << 20;
    /** The resident size of a JVM that has solved a tiny case: code, compiler, young generation and BLAS. */
    private static final double JVM_BYTES = 114 * MIB;

    private static final double THREAD_BYTES = 4 * MIB;
    /** The part of the heap that large arrays cannot use. */
    private static final double HEAP_RESERVE = 64 * MIB;
    /** The rest is a margin for the estimate's error, so that a long run does not fail at its end. */
    private static final double HEAP_SHARE = 0.97;
    /** Java's arrays, and so a rank's unknowns and assembled rows, stop here. */
    private static final double MAX_LENGTH = Integer.MAX_VALUE - 8;
    /** One thread's rates: flops in the product and the transforms, and bytes from memory. */
    private static final double FLOPS = 30e9;

    private static final double BYTES = 15e9;

    /** Starting the JVM and compiling its hot loops, and then deriving and compiling the formulas of a row block. */
    private static final double START_SECONDS = 0.5;

    private static final double ROW_SECONDS = 0.002;

    /** Ordering an unknown and keeping its books, which is most of a factor's time where it has little fill. */
    private static final double FACTOR_SECONDS = 4e-6;

    /** Evaluating the coefficients costs about as much as this many iterations. */
    private static final double SET_UP = 12;

    private final Scheme scheme;
    private final SolverOptions options;
    private final Context context;
    private final Footprint footprint;
    private final Preconditioning preconditioning;
    private final Besides besides;
    private final double unknowns;
    private final int threads;

    /**
     * What an analysis adds to a solve.
     *
     * @param bytes that it holds meanwhile
     * @param share of the solve's work that it does again on other meshes
     * @param solves how many solves those are
     */
    record Besides(double bytes, double share, int solves) {
        static final Besides NOTHING = new Besides(0, 0, 0);
    }

    Planner(Scheme scheme, SolverOptions options, Context context, Besides besides) {
        if (options.type() == Type.CHOLESKY && options.operator() == Operator.MATRIX_FREE) {
            throw Fault.input(
                    "solver.operator",
                    "cholesky needs the assembled matrix; use operator = \"auto\", or type = \"lsqr\"");
        }
        if (options.type() == Type.CHOLESKY && context.world().size() > 1) {
            throw Fault.input("solver.type", "cholesky runs on one rank only; use type = \"lsqr\", or run without MPI");
        }
        this.scheme = scheme;
        this.options = options;
        this.context = context;
        footprint = new Footprint(scheme);
        preconditioning = new Preconditioning(scheme);
        this.besides = besides;
        long most = 0;
        for (int rank = 0; rank < scheme.partition().ranks(); rank++) {
            most = Math.max(most, scheme.partition().size(rank));
        }
        unknowns = most;
        threads = context.workers().threads();
    }

    Preconditioning preconditioning() {
        return preconditioning;
    }

    /** Collective: all ranks choose alike. */
    Plan plan() {
        double heap = Runtime.getRuntime().maxMemory() * HEAP_SHARE - HEAP_RESERVE + JVM_BYTES;
        long available = (long) -context.world().max(-Math.min(context.memoryBytes(), heap));
        List<Option> all = new ArrayList<>(List.of(iterative(Operator.MATRIX_FREE), iterative(Operator.ASSEMBLED)));
        if (context.world().size() == 1) {
            all.add(direct());
        }
        // Whoever sets a tolerance means an iterative solver, at least at first.
        boolean iterates = options.type() == Type.AUTO && options.tolerance() > 0;
        Option chosen = best(all, available, option -> isAllowed(option) && !(iterates && option.direct()));
        if (chosen == null) {
            throw new IllegalStateException("no solver matches " + options);
        }
        Space space = scheme.space();
        return new Plan(
                scheme.formulation().weighting(),
                space.unknowns(),
                scheme.rows(),
                scheme.partition().mostElements(),
                space.h(),
                all,
                chosen,
                available,
                scheme.warnings());
    }

    private static @Nullable Option best(List<Option> all, long available, Predicate<Option> usable) {
        Option best = null;
        for (Option option : all) {
            if (usable.test(option) && (best == null || isBetter(option, best, available))) {
                best = option;
            }
        }
        return best;
    }

    private static boolean isBetter(Option a, Option b, long available) {
        if (a.peakBytes() > available || b.peakBytes() > available) {
            return a.peakBytes() < b.peakBytes();
        }
        return a.seconds() < b.seconds();
    }

    /** Whether the solver options permit a way. */
    boolean isAllowed(Option option) {
        boolean type = options.type() == Type.AUTO || option.direct() == (options.type() == Type.CHOLESKY);
        return type && (options.operator() == Operator.AUTO || options.operator() == option.operator());
    }

    /** The best direct way if the chosen one iterates, and the other way round, if one fits and can reach the target. */
    @Nullable
    Option otherWay(Plan plan) {
        boolean reachable = options.tolerance() == 0 || options.tolerance() >= Math.ulp(0.5);
        return best(
                plan.options(),
                plan.availableBytes(),
                option -> reachable
                        && option.direct() != plan.chosen().direct()
                        && option.peakBytes() <= plan.availableBytes());
    }

    /** The iterations that cost as much as a direct solve, but never so few that bad luck alone would reach them. */
    int patience(Option iterative, Option direct) {
        double iterations = preconditioning.expectedIterations() * Math.max(direct.seconds() / iterative.seconds(), 8);
        return (int) Math.min(iterations, options.maxIterations());
    }

    private double matrixFreeSeconds() {
        return (SET_UP + preconditioning.expectedIterations())
                * (footprint.tileFlops() / FLOPS + footprint.tileBytes() / BYTES);
    }

    private Option iterative(Operator operator) {
        SystemKind kind = scheme.kind();
        // Between ranks, the preconditioner also holds its outgoing and incoming columns.
        double exchange = scheme.partition().ranks() > 1 ? 2 * unknowns + 2 * footprint.gathered() : 0;
        double bytes = 8 * (kind.vectors(preconditioning.window()) * unknowns + exchange)
                + preconditioning.bytes()
                + Math.min(threads, 3) * Math.max(preconditioning.scratch(), footprint.filterScratch());

        double iterations = preconditioning.expectedIterations();

        double seconds = (iterations * preconditioning.transformFlops() + preconditioning.flops()) / FLOPS;
        Scheme coarse = preconditioning.coarseSpace();
        if (coarse != null) {
            FactorCost cost = FactorCost.of(coarse, threads);
            bytes += cost.bytes();
            seconds += cost.seconds() + iterations * cost.secondsPerSolve();
        }
        if (operator == Operator.MATRIX_FREE) {
            seconds += matrixFreeSeconds();
            return option(kind.solver(), false, operator, bytes + footprint.tileBytes(), seconds, unknowns);
        }
        seconds +=
                FactorCost.assemblySeconds(kind, footprint.entries()) + iterations * 18 * footprint.entries() / BYTES;
        double columns = Math.max(unknowns, footprint.gathered());
        double rows = kind.isSquare() ? columns : footprint.rows();
        bytes += SparseRows.bytes((long) rows, (long) columns, (long) Math.min(footprint.entries(), 1e17))
                + 8 * (rows + footprint.rows());
        return option(kind.solver(), false, operator, bytes + stagingBytes(), seconds, Math.max(unknowns, rows));
    }

    /** A square matrix is built from the matrix-free tiles and a first copy of its columns. */
    private double stagingBytes() {
        return scheme.kind().isSquare() ? footprint.tileBytes() + 4 * footprint.entries() : 0;
    }

    private Option direct() {
        String label = scheme.kind().factor();
        if (unknowns > MAX_LENGTH / 8) {
            // Far past any factor that fits; nested dissection fills in like this.
            return option(label, true, Operator.ASSEMBLED, 800 * Math.pow(unknowns, 4.0 / 3), 1e9, unknowns);
        }
        FactorCost cost = FactorCost.of(scheme, threads);
        double bytes = Math.max(cost.bytes(), 12 * footprint.entries() + stagingBytes());
        return option(
                label, true, Operator.ASSEMBLED, bytes, cost.seconds() + FACTOR_SECONDS * unknowns, footprint.rows());
    }

    private Option option(
            String solver, boolean direct, Operator operator, double bytes, double seconds, double longestArray) {
        double scratch = threads * THREAD_BYTES * scheme.space().components();
        double peak = longestArray > MAX_LENGTH ? TOO_LONG : JVM_BYTES + scratch + besides.bytes() + bytes;
        double others = besides.share() * matrixFreeSeconds();
        double start = START_SECONDS;
        for (RowBlock block : scheme.blocks()) {
            start += ROW_SECONDS * block.rows().size() * (1 + besides.solves() / 2.0);
        }
        return new Option(solver, direct, operator, (long) peak, start + (seconds + others) / threads);
    }
}
