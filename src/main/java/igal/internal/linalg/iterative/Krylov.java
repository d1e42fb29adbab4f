package igal.internal.linalg.iterative;

import no.uib.cipr.matrix.DenseVector;

/**
 * What the iterative solvers share: the stopping rule, and its check on the true residual.
 *
 * <p>The error is measured as the residual that it causes, |A e|, or in the energy norm, relative to the right-hand
 * side. With a tolerance, the solve stops there. Without, least squares stops once |A e| is a small share of the
 * residual that remains, which is the discretisation's; every method stops at rounding level. Recurrences drift, so
 * when they say "done" the residual is computed afresh, and the solve goes on from there if it disagrees.
 */
public abstract class Krylov {
    /** The share of the remaining residual that the algebraic error may have. */
    private static final double SHARE = 1e-4;

    /** Coarse meshes go this far all the same, so that every solver gives the same digits. */
    private static final double CEILING = 1e-9;

    private static final double FLOOR = 1e-14;
    /** The most relative error that may be put down to rounding. */
    private static final double ROUNDING = 1e-7;

    private static final double SETTLED = 1e-9;
    private static final int SAMPLE = 10_007;
    /** How far the fresh error may exceed the target that the recurrences met. */
    private static final double SLACK = 2;

    /** Why a solve ended. */
    public enum Stop {
        TOLERANCE("tolerance", true),
        DISCRETISATION("below discretisation error", true),
        ROUNDING("rounding", true),
        ITERATIONS("iteration limit", false),
        STAGNATION("stagnation", false),
        INDEFINITE("indefinite matrix", false),
        BREAKDOWN("breakdown", false);

        private final String label;
        private final boolean converged;

        Stop(String label, boolean converged) {
            this.label = label;
            this.converged = converged;
        }

        public String label() {
            return label;
        }

        public boolean converged() {
            return converged;
        }
    }

    /** The end of a solve; {@code error} and {@code target} are relative. */
    public record Result(Stop stop, int iterations, double error, double target) {}

    /** Hears of each iteration, once x is updated. It may throw to end the solve. */
    @FunctionalInterface
    public interface Listener {
        void iteration(int number, double error, double target);
    }

    /** What to solve and when to stop; a {@code tolerance} of 0 asks for the default rule. */
    public record Task(
            SystemOperator operator,
            Preconditioner preconditioner,
            Vectors vectors,
            double tolerance,
            int maxIterations,
            Listener listener) {}

    final SystemOperator operator;
    final Preconditioner preconditioner;
    final Vectors vectors;
    /** The least-squares residual, kept up by {@link #start} and {@link #advance}; 0 for square systems. */
    double residual;

    private final Task task;

    Krylov(Task task) {
        this.task = task;
        operator = task.operator();
        preconditioner = task.preconditioner();
        vectors = task.vectors();
    }

    /** Starts the recurrences from the true residual at x, and returns the error. */
    abstract double start(DenseVector x);

    /** A work vector that {@link #start} reads before it writes, set to zero. */
    abstract DenseVector zeroed();

    /** Improves x by one iteration and returns the error: NaN on a breakdown, negative if the matrix is indefinite. */
    abstract double advance(DenseVector x);

    /** Improves x in place; {@code done} iterations have gone into it already. */
    public final Result solve(DenseVector x, int done) {
        boolean zero = vectors.dot(x, x) == 0;
        double error = start(zero ? x : zeroed());
        double size = residual > 0 ? residual : error;
        if (error == 0) {
            return new Result(Stop.ROUNDING, done, 0, 0);
        }
        error = zero ? error : start(x);
        int iterations = done;
        // A fresh start after a false "done" need only show whether rounding is the cause.
        double enough = 0;
        while (true) {
            double before = error;
            DenseVector previous = sample(x);
            for (boolean first = true; error > 0 && (first || error > Math.max(target(size), enough)); first = false) {
                if (iterations >= task.maxIterations()) {
                    return new Result(Stop.ITERATIONS, iterations, error / size, target(size) / size);
                }
                error = advance(x);
                if (error >= 0 && Double.isFinite(error)) {
                    task.listener().iteration(++iterations, error / size, target(size) / size);
                }
            }
            if (error < 0) {
                return new Result(Stop.INDEFINITE, iterations, before / size, target(size) / size);
            }
            boolean broke = !Double.isFinite(error);
            error = start(x);
            double target = target(size);
            if (error <= (task.tolerance() > 0 ? 1 : SLACK) * target) {
                Stop stop = task.tolerance() > 0
                        ? Stop.TOLERANCE
                        : target > FLOOR * size ? Stop.DISCRETISATION : Stop.ROUNDING;
                return new Result(stop, iterations, error / size, target / size);
            }
            if (!(error < before / 2) && (enough > 0 || broke)) {
                boolean small = error <= ROUNDING * size || (!broke && isSettled(previous, sample(x)));
                boolean rounding = small && (task.tolerance() == 0 || task.tolerance() >= 1e-16);
                Stop stop = rounding ? Stop.ROUNDING : broke ? Stop.BREAKDOWN : Stop.STAGNATION;
                return new Result(stop, iterations, error / size, target / size);
            }
            enough = error / 30;
        }
    }

    /** Whether a whole round left x as it was. A large level can put the rounding far above the right-hand side's. */
    private boolean isSettled(DenseVector previous, DenseVector x) {
        vectors.combine(1, x, -1, previous);
        return vectors.dot(previous, previous) <= SETTLED * SETTLED * vectors.dot(x, x);
    }

    /** Entries from all over x. A whole copy would not be in the memory plan. */
    private static DenseVector sample(DenseVector x) {
        DenseVector few = new DenseVector(Math.min(x.size(), SAMPLE));
        for (int i = 0; i < few.size(); i++) {
            few.set(i, x.get((int) ((long) i * x.size() / few.size())));
        }
        return few;
    }

    private double target(double size) {
        return task.tolerance() > 0
                ? Math.max(task.tolerance(), 1e-17) * size
                : Math.max(Math.min(SHARE * residual, CEILING * size), FLOOR * size);
    }
}
