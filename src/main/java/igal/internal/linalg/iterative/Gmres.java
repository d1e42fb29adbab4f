package igal.internal.linalg.iterative;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import no.uib.cipr.matrix.DenseVector;
import no.uib.cipr.matrix.Matrix;
import no.uib.cipr.matrix.Vector;

/**
 * Restarted GMRES (Saad and Schultz, 1986), preconditioned from the left. It makes |M (b - K x)| least over a growing
 * space, so it cannot break down or diverge. Over the least singular value of M K, which the Hessenberg matrix
 * shows, that norm bounds the error of x itself, whatever the penalties and materials.
 *
 * <p>Modified Gram-Schmidt takes its inverse compact form, h = (I + L)^-1 V^T w with L the lower triangle of V^T V
 * (Swirydowicz and others, 2020). So an iteration reads the basis twice and needs two sums over the ranks.
 */
public final class Gmres extends Krylov {
    /** A true residual this many times the recurrences' shows that rounding has taken over. */
    private static final double DRIFT = 4;

    /** A cycle that has gained this much has lost the orthogonality of its basis, and would only stall. */
    private static final double CYCLE = 1e-11;

    private final int window;

    /** It restarts after {@code window} iterations, and holds as many vectors. */
    public Gmres(Vectors vectors, int window) {
        super(vectors);
        this.window = window;
    }

    @Override
    Recurrence recurrence(Matrix a, Vector b, DenseVector x) {
        return new State(a, Vectors.dense(b), x);
    }

    private final class State implements Recurrence {
        private final Matrix a;
        private final DenseVector b;
        private final DenseVector x;
        private final DenseVector work;
        private final List<DenseVector> basis = new ArrayList<>();

        /** The rows of L, and the columns of the Hessenberg matrix once rotations have made it triangular. */
        private final double[][] overlaps = new double[window][];

        private final double[][] triangle = new double[window][];
        private final double[] cosines = new double[window];
        private final double[] sines = new double[window];
        private final double[] rotated = new double[window + 1];

        /** How much of each basis vector x holds already. */
        private final double[] applied = new double[window];

        /** The lengths of M b, of the first residual of this cycle, and of x. */
        private double size = Double.NaN;

        private double first;
        private double length;

        /** The least singular value of M K that has been seen, and its vector in this cycle's basis. */
        private double least = 1;

        private final double[] weakest = new double[window];

        private int steps;
        private int settled;
        private boolean cold;

        /** Whether the first vector is M b, the residual of a start from zero. */
        private boolean holdsLoad;

        private boolean drifted;

        State(Matrix a, DenseVector b, DenseVector x) {
            this.a = a;
            this.b = b;
            this.x = x;
            work = new DenseVector(x.size());
        }

        private DenseVector vector(int index) {
            if (index == basis.size()) {
                basis.add(new DenseVector(x.size()));
            }
            return basis.get(index);
        }

        @Override
        public double size() {
            M.apply(b, vector(0));
            size = Math.sqrt(vectors.dot(vector(0), vector(0)));
            holdsLoad = true;
            return size;
        }

        @Override
        public double start() {
            length = Math.sqrt(vectors.dot(x, x));
            cold = length == 0;
            if (!(cold && holdsLoad)) {
                a.mult(x, work);
                vectors.combine(1, b, -1, work);
                M.apply(work, vector(0));
            }
            holdsLoad = false;
            steps = 0;
            settled = 0;
            drifted = false;
            Arrays.fill(applied, 0);
            rotated[0] = normalise(vector(0));
            first = rotated[0];
            return error(first);
        }

        /** The error of x for a residual, as a share of x times the size of the right-hand side. */
        private double error(double residual) {
            return residual / least * (length > 0 && size > 0 ? size / length : 1);
        }

        private double normalise(DenseVector v) {
            double norm = Math.sqrt(vectors.dot(v, v));
            if (norm > 0) {
                vectors.combine(0, v, 1 / norm, v);
            }
            return norm;
        }

        @Override
        public double advance() {
            int j = steps;
            DenseVector next = vector(j + 1);
            a.mult(vector(j), work);
            M.apply(work, next);
            double[] h = orthogonalise(next, j);
            double below = normalise(next);
            for (int i = 0; i < j; i++) {
                double upper = cosines[i] * h[i] + sines[i] * h[i + 1];
                h[i + 1] = cosines[i] * h[i + 1] - sines[i] * h[i];
                h[i] = upper;
            }
            double diagonal = Math.hypot(h[j], below);
            if (!(diagonal > 0 && Double.isFinite(diagonal))) {
                return Double.NaN;
            }
            cosines[j] = h[j] / diagonal;
            sines[j] = below / diagonal;
            h[j] = diagonal;
            triangle[j] = h;
            rotated[j + 1] = -sines[j] * rotated[j];
            rotated[j] *= cosines[j];
            double residual = Math.abs(rotated[++steps]);
            if (steps < window && residual > CYCLE * first) {
                watchLeast();
                double[] y = backward(rotated);
                length = cold ? Math.sqrt(Vectors.dot(y, y)) : length;
                return error(residual);
            }
            settle();
            double fresh = start();
            drifted = first > DRIFT * residual;
            return fresh;
        }

        /** One step of inverse iteration on the triangle. */
        private void watchLeast() {
            weakest[steps - 1] = steps == 1 ? 1 : 0.1;
            double before = Math.sqrt(Vectors.dot(weakest, weakest, 0, steps));
            for (int j = 0; j < steps; j++) {
                weakest[j] = (weakest[j] - Vectors.dot(triangle[j], weakest, 0, j)) / triangle[j][j];
            }
            double[] image = backward(weakest);
            double after = Math.sqrt(Vectors.dot(image, image));
            least = Math.min(least, Math.sqrt(before / after));
            Arrays.setAll(weakest, j -> j < steps ? image[j] / after : 0);
        }

        /** Solves with the triangle. */
        private double[] backward(double[] rhs) {
            double[] y = Arrays.copyOf(rhs, steps);
            for (int j = steps - 1; j >= 0; j--) {
                y[j] /= triangle[j][j];
                Vectors.combine(-y[j], triangle[j], 1, y, 0, j);
            }
            return y;
        }

        /** Takes from a vector its parts along the basis up to j, and returns them. */
        private double[] orthogonalise(DenseVector next, int j) {
            List<DenseVector> known = basis.subList(0, j + 1);
            double[][] products = vectors.dots(known, next, known.get(j));
            double[] h = products[0];
            overlaps[j] = products[1];
            double[] against = new double[j + 1];
            for (int i = 0; i <= j; i++) {
                h[i] -= Vectors.dot(overlaps[i], h, 0, i);
                against[i] = -h[i];
            }
            vectors.addAll(against, known, next);
            return h;
        }

        @Override
        public void settle() {
            if (settled == steps) {
                return;
            }
            double[] y = backward(rotated);
            double[] change = new double[steps];
            Arrays.setAll(change, j -> y[j] - applied[j]);
            vectors.addAll(change, basis.subList(0, steps), x);
            System.arraycopy(y, 0, applied, 0, steps);
            settled = steps;
        }

        @Override
        public boolean hasDrifted() {
            return drifted;
        }
    }
}
