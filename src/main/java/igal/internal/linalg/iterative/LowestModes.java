package igal.internal.linalg.iterative;

import igal.internal.fault.Fault;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import no.uib.cipr.matrix.DenseVector;
import no.uib.cipr.matrix.Matrix;
import no.uib.cipr.matrix.sparse.Preconditioner;

/**
 * The lowest eigenpairs of K x = lambda M x, for K and M symmetric and positive definite, by the locally optimal block
 * preconditioned method (Knyazev, 2001). Each iteration takes the best block in the span of the present one, the one
 * before, and the preconditioned residuals. A block finds repeated eigenvalues as readily as single ones, and needs
 * products alone.
 *
 * <p>The basis is kept orthonormal in K, and the small problem is for 1 / lambda. The wanted values are then its largest,
 * so the huge ones of penalties and thin walls cost them no digits. Collective.
 */
public final class LowestModes {
    /**
     * @param vectors the whole block, of unit length in M; those past the wanted ones have not converged
     * @param residuals in about the norm of K's inverse. The relative error of an eigenvalue is the square of its own
     * @param error that of the wanted mode which is furthest from its tolerance
     */
    public record Eigenpairs(
            double[] values,
            double[] residuals,
            List<DenseVector> vectors,
            int iterations,
            double error,
            boolean converged) {}

    /** The residual that the mode of some index may keep, given its present eigenvalue. */
    @FunctionalInterface
    public interface Tolerance {
        double of(int mode, double value);
    }

    /** A new direction with less of its length outside the basis is rounding. */
    private static final double DEPENDENT = 1e-10;

    /** A residual below this that has not halved in so many iterations has met rounding. */
    private static final double ROUNDING = 1e-4;

    private static final int PATIENCE = 25;

    /** The entries of each vector that are recombined at a time, so that all of them stay in cache. */
    private static final int CHUNK = 512;

    private final Matrix stiffness;
    private final Matrix mass;
    private final Preconditioner preconditioner;
    private final Vectors vectors;
    private final List<DenseVector> basis = new ArrayList<>();
    private final List<DenseVector> stiff = new ArrayList<>();
    private final List<DenseVector> heavy = new ArrayList<>();

    public LowestModes(Matrix stiffness, Matrix mass, Preconditioner preconditioner, Vectors vectors) {
        this.stiffness = stiffness;
        this.mass = mass;
        this.preconditioner = preconditioner;
        this.vectors = vectors;
    }

    /** The block for so many pairs. The extra vectors keep the last wanted one from being slowed by its neighbours. */
    public static int block(int count) {
        return count + Math.max(3, count / 4);
    }

    /** The vectors that a solve holds: three blocks with their two products, and the start. */
    public static int vectors(int count) {
        return 10 * block(count) + 2;
    }

    /** One step of inverse iteration, which makes a start of a rough vector. */
    public DenseVector smoothed(DenseVector rough) {
        DenseVector smooth = new DenseVector(rough.size());
        preconditioner.apply(mass.mult(rough, new DenseVector(rough.size())), smooth);
        return smooth;
    }

    /** Iterates from a block, which is used up. */
    public Eigenpairs solve(
            List<DenseVector> start, int count, Tolerance tolerance, int limit, StoppingRule.Listener listener) {
        for (DenseVector vector : start) {
            extend(vector);
        }
        int block = basis.size();
        if (block < count) {
            return new Eigenpairs(new double[0], new double[0], List.of(), 0, Double.NaN, false);
        }
        DenseVector residual = new DenseVector(stiffness.numRows());
        double best = Double.POSITIVE_INFINITY;
        int bestAt = 0;
        for (int iteration = 1; ; iteration++) {
            double[] values = restart(block);
            double[] residuals = new double[block];
            double error = 0;
            double target = 1;
            List<DenseVector> directions = new ArrayList<>();
            for (int i = 0; i < block; i++) {
                residual.set(stiff.get(i));
                vectors.combine(-values[i], heavy.get(i), 1, residual);
                DenseVector direction = new DenseVector(residual.size());
                preconditioner.apply(residual, direction);
                double own = Math.sqrt(Math.abs(vectors.dot(residual, direction)));
                double allowed = tolerance.of(i, values[i]);
                residuals[i] = own;
                if (i < count && (Double.isNaN(own) || own / allowed > error / target)) {
                    error = own;
                    target = allowed;
                }
                if (own > allowed / 2) {
                    directions.add(direction);
                }
            }
            listener.iteration(iteration, error, target, basis.get(0)::getData);
            if (error < best / 2) {
                best = error;
                bestAt = iteration;
            }
            boolean converged = error <= target || (error <= ROUNDING && iteration - bestAt >= PATIENCE);
            if (converged || iteration >= limit || Double.isNaN(error)) {
                for (int i = 0; i < block; i++) {
                    basis.get(i).scale(Math.sqrt(values[i]));
                }
                return new Eigenpairs(
                        values, residuals, List.copyOf(basis.subList(0, block)), iteration, error, converged);
            }
            directions.forEach(this::extend);
        }
    }

    /** Adds what is new in a vector to the basis. */
    private void extend(DenseVector vector) {
        double removed = 0;
        for (int pass = 0; pass < 2 && !basis.isEmpty(); pass++) {
            double[] parts = vectors.dots(stiff, vector)[0];
            removed += Vectors.dot(parts, parts);
            vectors.addAll(Vectors.sum(-1, parts, 0, parts), basis, vector);
        }
        DenseVector product = new DenseVector(vector.size());
        stiffness.mult(vector, product);
        double square = vectors.dot(vector, product);
        if (square < -DEPENDENT * removed) {
            throw Fault.of(
                    Fault.Kind.NOT_SOLVED,
                    "the stiffness is not positive definite, so the lowest modes cannot be trusted; check for a negative reaction or spring, and use more elements");
        }
        if (square > DEPENDENT * DEPENDENT * removed) {
            basis.add(vector.scale(1 / Math.sqrt(square)));
            stiff.add(product.scale(1 / Math.sqrt(square)));
            DenseVector weighted = new DenseVector(vector.size());
            mass.mult(vector, weighted);
            heavy.add(weighted);
        }
    }

    /** Shrinks the basis to the best block and then what the last block adds to that. Returns the block's eigenvalues. */
    private double[] restart(int block) {
        int n = basis.size();
        double[] gram = new double[n * n];
        double[] small = new double[n * n];
        double[][] energies = vectors.dots(basis, stiff.toArray(new DenseVector[0]));
        double[][] masses = vectors.dots(basis, heavy.toArray(new DenseVector[0]));
        for (int i = 0; i < n * n; i++) {
            gram[i] = (energies[i / n][i % n] + energies[i % n][i / n]) / 2;
            small[i] = (masses[i / n][i % n] + masses[i % n][i / n]) / 2;
        }
        // The small mass matrix is positive, so its singular values and vectors are its eigenvalues and eigenvectors.
        double[] identity = new double[n * n];
        for (int i = 0; i < n; i++) {
            identity[i * n + i] = 1;
        }
        double[] modes = Modes.of(n, identity, n, small.clone()).vectors();
        List<double[]> columns = new ArrayList<>();
        double[] values = new double[block];
        for (int i = 0; i < block; i++) {
            double[] column = Arrays.copyOfRange(modes, (n - 1 - i) * n, (n - i) * n);
            columns.add(column);
            values[i] = quadratic(gram, column) / quadratic(small, column);
        }
        for (int i = 0; i < block; i++) {
            double[] column = new double[n];
            column[i] = 1;
            for (int pass = 0; pass < 2; pass++) {
                for (double[] other : columns) {
                    Vectors.combine(-Vectors.dot(other, column), other, 1, column, 0, n);
                }
            }
            double length = Math.sqrt(Vectors.dot(column, column));
            if (length > DEPENDENT) {
                columns.add(Vectors.sum(1 / length, column, 0, column));
            }
        }
        for (List<DenseVector> set : List.of(basis, stiff, heavy)) {
            recombine(set, columns);
        }
        return values;
    }

    private static double quadratic(double[] matrix, double[] x) {
        double sum = 0;
        for (int i = 0; i < matrix.length; i++) {
            sum += x[i / x.length] * matrix[i] * x[i % x.length];
        }
        return sum;
    }

    /** Replaces a set of vectors, in place, by these combinations of them. */
    private void recombine(List<DenseVector> set, List<double[]> columns) {
        int size = set.get(0).size();
        double[][][] scratch = new double[vectors.workers().threads()][set.size() + 1][CHUNK];
        vectors.workers().forEach((size + CHUNK - 1) / CHUNK, (worker, chunk) -> {
            int length = Math.min(CHUNK, size - chunk * CHUNK);
            double[][] old = scratch[worker];
            double[] sum = old[set.size()];
            for (int j = 0; j < set.size(); j++) {
                System.arraycopy(set.get(j).getData(), chunk * CHUNK, old[j], 0, length);
            }
            for (int i = 0; i < columns.size(); i++) {
                Arrays.fill(sum, 0);
                for (int j = 0; j < set.size(); j++) {
                    Vectors.combine(columns.get(i)[j], old[j], 1, sum, 0, length);
                }
                System.arraycopy(sum, 0, set.get(i).getData(), chunk * CHUNK, length);
            }
        });
        set.subList(columns.size(), set.size()).clear();
    }
}
