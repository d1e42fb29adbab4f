package igal.internal.linalg.iterative;

import igal.internal.parallel.Communicator;
import igal.internal.parallel.Workers;
import no.uib.cipr.matrix.DenseVector;

/** Operations on vectors spread over threads and ranks. Sums are taken in a fixed order. */
public record Vectors(Workers workers, Communicator world) {
    private static final int CHUNK = 1 << 15;

    private static int chunks(DenseVector x) {
        return (int) (((long) x.size() + CHUNK - 1) / CHUNK);
    }

    private static int end(int chunk, double[] x) {
        return (int) Math.min((chunk + 1L) * CHUNK, x.length);
    }

    public double dot(DenseVector x, DenseVector y) {
        double[] a = x.getData();
        double[] b = y.getData();
        return world.sum(workers.sum(chunks(x), c -> dot(a, b, c * CHUNK, end(c, a))));
    }

    /** The inner product over a range of indices. */
    public static double dot(double[] a, double[] b, int from, int to) {
        double s0 = 0;
        double s1 = 0;
        double s2 = 0;
        double s3 = 0;
        int i = from;
        for (; i < to - 3; i += 4) {
            s0 += a[i] * b[i];
            s1 += a[i + 1] * b[i + 1];
            s2 += a[i + 2] * b[i + 2];
            s3 += a[i + 3] * b[i + 3];
        }
        for (; i < to; i++) {
            s0 += a[i] * b[i];
        }
        return s0 + s1 + (s2 + s3);
    }

    /** Sets y = alpha x + beta y. */
    public void combine(double alpha, DenseVector x, double beta, DenseVector y) {
        double[] a = x.getData();
        double[] b = y.getData();
        workers.forEach(chunks(x), (worker, c) -> combine(alpha, a, beta, b, c * CHUNK, end(c, a)));
    }

    /** The same over a range of indices. */
    public static void combine(double alpha, double[] x, double beta, double[] y, int from, int to) {
        for (int i = from; i < to; i++) {
            y[i] = alpha * x[i] + beta * y[i];
        }
    }
}
