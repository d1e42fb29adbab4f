package igal.internal.solve;

import igal.internal.discretization.Lattice;
import igal.internal.discretization.RowBlock;
import igal.internal.discretization.Scheme;
import igal.internal.discretization.Space;
import igal.internal.discretization.operator.Footprint;
import igal.internal.fault.Fault;
import igal.internal.linalg.direct.CholeskyCost;
import igal.internal.linalg.direct.CholeskyCost.Coupling;
import igal.internal.linalg.sparse.SparseRows;
import igal.internal.solve.Plan.Option;
import igal.internal.solve.SolverOptions.Operator;
import igal.internal.solve.SolverOptions.Type;
import java.util.ArrayList;
import java.util.List;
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
    /** Rates of one thread, per second. Only their ratios matter. */
    private static final double FLOPS = 40e9;

    private static final double BYTES = 15e9;

    private final Scheme scheme;
    private final SolverOptions options;
    private final Context context;
    private final Footprint footprint;
    private final double unknowns;
    private final int threads;

    private Planner(Scheme scheme, SolverOptions options, Context context) {
        this.scheme = scheme;
        this.options = options;
        this.context = context;
        footprint = new Footprint(scheme);
        long most = 0;
        for (int rank = 0; rank < scheme.partition().ranks(); rank++) {
            most = Math.max(most, scheme.partition().size(rank));
        }
        unknowns = most;
        threads = context.workers().threads();
    }

    /** Collective: all ranks choose alike. */
    static Plan plan(Scheme scheme, SolverOptions options, Context context) {
        if (options.type() == Type.CHOLESKY && options.operator() == Operator.MATRIX_FREE) {
            throw Fault.input(
                    "solver.operator",
                    "cholesky needs the assembled matrix; use operator = \"auto\", or type = \"lsqr\"");
        }
        if (options.type() == Type.CHOLESKY && context.world().size() > 1) {
            throw Fault.input("solver.type", "cholesky runs on one rank only; use type = \"lsqr\", or run without MPI");
        }
        return new Planner(scheme, options, context).plan();
    }

    private Plan plan() {
        double heap = Runtime.getRuntime().maxMemory() * HEAP_SHARE - HEAP_RESERVE + JVM_BYTES;
        long available = (long) -context.world().max(-Math.min(context.memoryBytes(), heap));
        List<Option> all = new ArrayList<>(List.of(iterative(Operator.MATRIX_FREE), iterative(Operator.ASSEMBLED)));
        if (context.world().size() == 1) {
            all.add(cholesky());
        }
        Option chosen = null;
        for (Option option : all) {
            if (isAllowed(option, options) && (chosen == null || isBetter(option, chosen, available))) {
                chosen = option;
            }
        }
        if (chosen == null) {
            throw new IllegalStateException("no solver matches " + options);
        }
        Space space = scheme.space();
        return new Plan(space.unknowns(), scheme.rows(), space.h(), all, chosen, available, scheme.warnings());
    }

    private static boolean isAllowed(Option option, SolverOptions options) {
        // Whoever sets a tolerance or tightens the iteration limit means an iterative solver.
        boolean iterates = options.tolerance() > 0 || options.maxIterations() < SolverOptions.DEFAULT.maxIterations();
        boolean direct = isDirect(option);
        boolean type = options.type() == Type.CHOLESKY ? direct : !direct || (options.type() == Type.AUTO && !iterates);
        return type && (options.operator() == Operator.AUTO || options.operator() == option.operator());
    }

    private static boolean isBetter(Option a, Option b, long available) {
        if (a.peakBytes() > available || b.peakBytes() > available) {
            return a.peakBytes() < b.peakBytes();
        }
        return a.seconds() < b.seconds();
    }

    private Option iterative(Operator operator) {
        String solver = !scheme.isGalerkin() ? "lsqr" : scheme.isSymmetric() ? "cg" : "bicgstab";
        int vectors = solver.equals("lsqr") ? 5 : solver.equals("cg") ? 4 : 8;
        // Between ranks, the preconditioner also holds its outgoing and incoming columns.
        double exchange = scheme.partition().ranks() > 1 ? 2 * unknowns + 2 * footprint.gathered() : 0;
        double bytes = 8 * (vectors * unknowns + exchange) + footprint.modeBytes(threads);
        Scheme coarse = scheme.coarse();
        if (coarse != null) {
            bytes += new Planner(coarse, options, context).cholesky().peakBytes() - JVM_BYTES;
        }
        double iterations = expectedIterations(scheme);
        double transforms = 0;
        for (int n : scheme.space().sizes(0)) {
            transforms += 4.0 * n * unknowns;
        }
        double seconds = (iterations * transforms + footprint.modeFlops()) / FLOPS;
        if (operator == Operator.MATRIX_FREE) {
            seconds += iterations * (footprint.tileFlops() / FLOPS + footprint.tileBytes() / BYTES);
            return option(solver, operator, bytes + footprint.tileBytes(), seconds, unknowns);
        }
        seconds += assemblySeconds() + iterations * 18 * footprint.entries() / BYTES;
        return option(
                solver,
                operator,
                bytes + matrixBytes() + stagingBytes() + 8 * footprint.rows(),
                seconds,
                Math.max(unknowns, footprint.rows()));
    }

    private static double expectedIterations(Scheme scheme) {
        return scheme.space().components() > 1 ? 250 : scheme.regions().size() > 1 ? 90 : 25;
    }

    /** The factorisation that "auto" may turn to if the iterations drag on. */
    record Fallback(Option cholesky, int afterIterations) {}

    /** It takes over once the iterations have cost as much as it will. */
    static @Nullable Fallback fallback(Plan plan, Scheme scheme, SolverOptions options) {
        for (Option option : plan.options()) {
            if (isDirect(option) && isAllowed(option, options) && option.peakBytes() <= plan.availableBytes()) {
                double iterations = expectedIterations(scheme)
                        * Math.max(option.seconds() / plan.chosen().seconds(), 8);
                return new Fallback(option, (int) Math.min(iterations, options.maxIterations()));
            }
        }
        return null;
    }

    static boolean isDirect(Option option) {
        return option.solver().equals(Type.CHOLESKY.label());
    }

    private double matrixBytes() {
        double columns = Math.max(unknowns, footprint.gathered());
        double rows = scheme.isGalerkin() ? columns : footprint.rows();
        return SparseRows.bytes((long) rows, (long) columns, (long) Math.min(footprint.entries(), 1e17)) + 8 * rows;
    }

    /** Galerkin's matrix is built from the matrix-free tiles and a first copy of its columns. */
    private double stagingBytes() {
        return scheme.isGalerkin() ? footprint.tileBytes() + 4 * footprint.entries() : 0;
    }

    private double assemblySeconds() {
        return footprint.entries() * (scheme.isGalerkin() ? 60e-9 : 4e-9);
    }

    private Option cholesky() {
        String label = Type.CHOLESKY.label();
        if (unknowns > MAX_LENGTH / 8) {
            // Far past any factor that fits; nested dissection fills in like this.
            return option(label, Operator.ASSEMBLED, 800 * Math.pow(unknowns, 4.0 / 3), 1e9, unknowns);
        }
        Space space = scheme.space();
        int[][] reach = new int[scheme.regions().size()][3];
        for (int p = 0; p < reach.length; p++) {
            for (int k = 0; k < 3; k++) {
                reach[p][k] = space.knots(p, k).degree() * (scheme.isGalerkin() && !scheme.isSymmetric() ? 2 : 1);
            }
        }
        CholeskyCost cost = CholeskyCost.estimate(space.layout(), reach, couplings(), scheme.rows(), threads);
        double products = footprint.entries() * footprint.entries() / scheme.rows();
        double seconds = assemblySeconds()
                + (cost.flops() + (scheme.isGalerkin() ? 0 : 4 * products)) / FLOPS
                + 100 * cost.entries() / BYTES;
        return option(
                label,
                Operator.ASSEMBLED,
                matrixBytes() + Math.max(cost.peakBytes(), stagingBytes()),
                seconds,
                footprint.rows());
    }

    private List<Coupling> couplings() {
        List<Coupling> couplings = new ArrayList<>();
        for (RowBlock block : scheme.blocks()) {
            Lattice a = block.lattices().get(0);
            Lattice b = block.lattices().get(block.lattices().size() - 1);
            double at = a.points()[2][0];
            if ((block.smoothing() != null || a != b) && (at == 0 || at == 1)) {
                couplings.add(new Coupling(
                        a.patch(), side(a), b.patch(), side(b), block.order() + 1, block.smoothing() != null));
            }
        }
        return couplings;
    }

    private static int side(Lattice face) {
        return 2 * face.direction()[2] + (int) face.points()[2][0];
    }

    private Option option(String solver, Operator operator, double bytes, double seconds, double longestArray) {
        double scratch = threads * THREAD_BYTES * scheme.space().components();
        double peak = longestArray > MAX_LENGTH ? TOO_LONG : JVM_BYTES + scratch + bytes;
        return new Option(solver, operator, (long) peak, seconds / threads);
    }
}
