package igal.internal.linalg.iterative;

import igal.internal.blas.Blas;
import igal.internal.parallel.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.netlib.util.intW;

/**
 * The solutions of K u = lambda M u for band matrices, with U^T M U = I, in work that grows like the size of U. LAPACK finds
 * the eigenvalues, and inverse iteration each vector. {@link Modes} bears harder matrices, at the cube of their order.
 */
public final class BandModes {
    /** Vectors whose eigenvalues are this close, relatively, are made orthogonal to each other. */
    private static final double CLUSTER = 1e-5;

    private static final int SWEEPS = 2;

    /** The most by which U U^T M may miss the identity. */
    private static final double DEFECT = 1e-4;

    private final SymmetricBand shape;
    private final double[] stiffness;
    private final double[] mass;
    private final int n;
    private final double[] vectors;

    private BandModes(SymmetricBand shape, double[] stiffness, double[] mass) {
        this.shape = shape;
        this.stiffness = stiffness;
        this.mass = mass;
        n = shape.length();
        vectors = new double[Math.multiplyExact(n, n)];
    }

    /**
     * U by columns, slowest first; or null if rounding has spoilt it.
     *
     * @param scale about the least eigenvalue above zero
     */
    public static double @Nullable [] of(
            SymmetricBand shape, double[] stiffness, double[] mass, double scale, Workers workers) {
        BandModes modes = new BandModes(shape, Vectors.sum(1, stiffness, scale, mass), mass);
        double[] values = modes.eigenvalues(scale, workers);
        List<Integer> starts = new ArrayList<>(List.of(0));
        for (int i = 1; i <= values.length; i++) {
            if (i == values.length || values[i] - values[i - 1] > CLUSTER * values[i]) {
                starts.add(i);
            }
        }
        workers.forEach(starts.size() - 1, (worker, c) -> {
            for (int i = starts.get(c); i < starts.get(c + 1); i++) {
                modes.iterate(i, starts.get(c), values[i]);
            }
        });
        return modes.isComplete() ? modes.vectors : null;
    }

    /** Each is found to a share of the largest. So the slow ones come from the inverse problem, where they are the largest. */
    private double[] eigenvalues(double scale, Workers workers) {
        double[][] found = new double[2][n];
        workers.forEach(2, (worker, way) -> {
            int bands = shape.width() - 1;
            Blas.lapack()
                    .dsbgv(
                            "N",
                            "U",
                            n,
                            bands,
                            bands,
                            forLapack(way == 0 ? stiffness : mass),
                            shape.width(),
                            forLapack(way == 0 ? mass : stiffness),
                            shape.width(),
                            found[way],
                            new double[1],
                            1,
                            new double[3 * n],
                            new intW(0));
        });
        double[] values = found[0];
        double middle = Math.sqrt(scale * values[n - 1]);
        for (int i = 0; i < n && found[1][n - 1 - i] * middle > 1; i++) {
            values[i] = 1 / found[1][n - 1 - i];
        }
        return values;
    }

    private double[] forLapack(double[] band) {
        int width = shape.width();
        double[] upper = new double[band.length];
        Arrays.setAll(upper, e -> band[e / width * width + width - 1 - e % width]);
        return upper;
    }

    private void iterate(int mode, int cluster, double value) {
        double[] factor = Vectors.sum(1, stiffness, -value, mass);
        shape.factorise(factor, false);
        double[] heavy = rough(mode);
        for (int sweep = 0; sweep < SWEEPS; sweep++) {
            double[] x = heavy;
            shape.solve(factor, 0, x, 0, 1);
            heavy = shape.times(mass, x);
            if (mode > cluster) {
                remove(x, heavy, cluster, mode);
                heavy = shape.times(mass, x);
            }
            double length = Math.sqrt(Vectors.dot(x, heavy));
            for (int i = 0; i < n; i++) {
                vectors[mode * n + i] = x[i] / length;
                heavy[i] /= length;
            }
        }
    }

    /** M times noise that has about as much of every mode. */
    private double[] rough(int seed) {
        double[] noise = new double[n];
        Arrays.setAll(noise, i -> Amplification.load((long) seed * n + i) * Math.sqrt(mass[i * shape.width()]));
        return noise;
    }

    /** Takes from x, whose product with M is given, its parts along some modes. */
    private void remove(double[] x, double[] heavy, int from, int to) {
        double[] parts = new double[to - from];
        Blas.blas().dgemv("T", n, parts.length, 1, vectors, from * n, n, heavy, 0, 1, 0, parts, 0, 1);
        Blas.blas().dgemv("N", n, parts.length, -1, vectors, from * n, n, parts, 0, 1, 1, x, 0, 1);
    }

    private boolean isComplete() {
        double[] x = rough(n);
        Arrays.setAll(x, i -> x[i] / mass[i * shape.width()]);
        double[] heavy = shape.times(mass, x);
        double size = Vectors.dot(x, heavy);
        remove(x, heavy, 0, n);
        return Vectors.dot(x, shape.times(mass, x)) <= DEFECT * DEFECT * size;
    }
}
