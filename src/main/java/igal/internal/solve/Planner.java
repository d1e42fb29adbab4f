package igal.internal.solve;

import igal.internal.discretization.Discretization;
import igal.internal.discretization.Lattice;
import igal.internal.discretization.Points;
import igal.internal.discretization.Refinement;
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
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** Estimates the memory and time of each way to solve, and chooses one. */
final class Planner {
    private static final double MIB = 1 << 20;
    /** The resident size of a JVM that has solved a tiny case: code, compiler, young generation and BLAS. */
    private static final double JVM_BYTES = 125 * MIB;

    private static final double THREAD_BYTES = 6 * MIB;
    /** The part of the heap that large arrays cannot use. */
    private static final double HEAP_RESERVE = 64 * MIB;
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
            throw Fault.input("solver.operator", "cholesky needs the assembled matrix; use operator = \"auto\", or type = \"lsqr\"");
        }
        if (options.type() == Type.CHOLESKY && context.world().size() > 1) {
            throw Fault.input("solver.type", "cholesky runs on one rank only; use type = \"lsqr\", or run without MPI");
        }
        return new Planner(scheme, options, context).plan();
    }

    private Plan plan() {
        double heap = Runtime.getRuntime().maxMemory() - HEAP_RESERVE + JVM_BYTES;
        long available = (long) -context.world().max(-Math.min(context.memoryBytes(), heap));
        List<Option> all = new ArrayList<>(List.of(iterative(Operator.MATRIX_FREE), iterative(Operator.ASSEMBLED)));
        if (context.world().size() == 1) {
            all.add(cholesky());
        }
        Option chosen = null;
        for (Option option : all) {
            if (isAllowed(option) && (chosen == null || isBetter(option, chosen, available))) {
                chosen = option;
            }
        }
        if (chosen == null) {
            throw new IllegalStateException("no solver matches " + options);
        }
        Space space = scheme.space();
        return new Plan(space.unknowns(), scheme.rows(), space.h(), all, chosen, available, scheme.warnings());
    }

    private boolean isAllowed(Option option) {
        // Whoever sets a tolerance or tightens the iteration limit means an iterative solver.
        boolean iterates = options.tolerance() > 0 || options.maxIterations() < SolverOptions.DEFAULT.maxIterations();
        boolean direct = option.solver().equals(Type.CHOLESKY.label());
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
        int vectors = solver.equals("lsqr") ? 6 : solver.equals("cg") ? 5 : 9;
        // Between ranks, the preconditioner also holds its outgoing and incoming columns.
        double exchange = scheme.partition().ranks() > 1 ? 2 * unknowns + 3 * footprint.gathered() : 0;
        double bytes = 8 * (vectors * unknowns + exchange) + footprint.modeBytes(threads);
        double iterations = scheme.space().components() > 1 ? 150 : scheme.regions().size() > 1 ? 80 : 30;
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
        return option(solver, operator, bytes + matrixBytes() + stagingBytes() + 8 * footprint.rows(), seconds, Math.max(unknowns, footprint.rows()));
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
        double seconds = assemblySeconds() + (cost.flops() + (scheme.isGalerkin() ? 0 : 4 * products)) / FLOPS + 100 * cost.entries() / BYTES;
        return option(label, Operator.ASSEMBLED, matrixBytes() + Math.max(cost.peakBytes(), stagingBytes()), seconds, footprint.rows());
    }

    private List<Coupling> couplings() {
        List<Coupling> couplings = new ArrayList<>();
        for (RowBlock block : scheme.blocks()) {
            Lattice a = block.lattices().get(0);
            Lattice b = block.lattices().get(block.lattices().size() - 1);
            double at = a.points()[2][0];
            if ((block.smoothing() != null || a != b) && (at == 0 || at == 1)) {
                couplings.add(new Coupling(a.patch(), side(a), b.patch(), side(b), block.order() + 1, block.smoothing() != null));
            }
        }
        return couplings;
    }

    private static int side(Lattice face) {
        return 2 * face.direction()[2] + (int) face.points()[2][0];
    }

    private Option option(String solver, Operator operator, double bytes, double seconds, double longestArray) {
        double scratch = threads * THREAD_BYTES * scheme.space().components();
        double peak = longestArray > MAX_LENGTH ? Math.max(bytes, 1e15) : JVM_BYTES + scratch + bytes;
        return new Option(solver, operator, (long) peak, seconds / threads);
    }

    /** Throws, with a size that would fit, unless the chosen option does. */
    static void requireFit(Plan plan, Job job, Context context) {
        Option chosen = plan.chosen();
        if (chosen.peakBytes() <= plan.availableBytes()) {
            return;
        }
        StringBuilder mend = new StringBuilder();
        for (Option option : plan.options()) {
            if (option.peakBytes() <= plan.availableBytes() && mend.isEmpty()) {
                String type = option.solver().equals(Type.CHOLESKY.label()) ? option.solver() : Type.LSQR.label();
                mend.append(String.format(
                        Locale.ROOT,
                        "solver.type = \"%s\" with solver.operator = \"%s\" would fit in %s; ",
                        type, option.operator().label(), size(option.peakBytes())));
            }
        }
        throw Fault.of(
                Fault.Kind.DOES_NOT_FIT,
                "%,d unknowns by %s (%s) need %s of memory%s, and %s is available; %s%s",
                plan.unknowns(),
                chosen.solver(),
                chosen.operator().label(),
                chosen.peakBytes() == (long) 1e15 ? "arrays of over 2^31 entries" : "about " + size(chosen.peakBytes()),
                context.world().size() > 1 ? " on each rank" : "",
                size(plan.availableBytes()),
                mend,
                smaller(plan, job, context));
    }

    private static String smaller(Plan tooLarge, Job job, Context context) {
        int dimension = job.problem().geometry().dimension();
        Plan plan = tooLarge;
        double factor = 1;
        for (int attempt = 0; attempt < 30; attempt++) {
            double excess = plan.chosen().peakBytes() / (double) plan.availableBytes();
            // Cautious steps, since a factor's memory falls faster than the unknowns do.
            factor *= Math.max(0.3, 0.98 * Math.pow(excess, -0.7 / Math.max(dimension, 2)));
            List<Refinement> coarser = new ArrayList<>();
            for (Refinement refinement : job.discretization().patches()) {
                coarser.add(coarsened(refinement, factor));
            }
            Discretization smaller = new Discretization(job.discretization().method(), coarser, job.discretization().cornerWeights());
            plan = plan(new Scheme(job.problem(), smaller, context.world().size()), job.solver(), context);
            if (plan.chosen().peakBytes() <= plan.availableBytes()) {
                int[] elements = coarser.get(0).elements();
                boolean even = Arrays.stream(elements).distinct().count() == 1;
                return String.format(
                        Locale.ROOT,
                        "elements = %s%s (%,d unknowns, %s) would fit",
                        even ? Integer.toString(elements[0]) : Arrays.toString(elements),
                        job.discretization().patches().get(0).points() instanceof Points.Superconvergent ? "" : " with superconvergent points",
                        plan.unknowns(),
                        size(plan.chosen().peakBytes()));
            }
        }
        return "no mesh would fit, so give the run more memory";
    }

    private static Refinement coarsened(Refinement refinement, double factor) {
        double[][] knots = refinement.insertKnots();
        int[] elements = new int[refinement.degree().length];
        Arrays.setAll(elements, k -> Math.max(1, (int) (factor * (knots == null ? refinement.elements()[k] : knots[k].length))));
        return new Refinement(refinement.degree(), elements, null, refinement.grading(), Points.SUPERCONVERGENT);
    }

    private static String size(long bytes) {
        return bytes < 1024 * MIB
                ? String.format(Locale.ROOT, "%.0f MiB", bytes / MIB)
                : String.format(Locale.ROOT, "%,.1f GiB", bytes / MIB / 1024);
    }
}
