package igal.internal.linalg.iterative;

import dev.ludovic.netlib.blas.BLAS;
import igal.internal.blas.Blas;

/**
 * Products of a dense matrix of data with one direction's modes U, all by columns. In single precision they take half the time,
 * and are good to about 1e-7 of the data's norm, whatever its scale.
 */
final class ModeProducts {
    /** The norm that data and modes are given in single precision: their products neither overflow nor become subnormal. */
    private static final double NORM = 0x1p40;

    private final BLAS blas = Blas.blas();
    private final int order;
    private final double[] modes;

    /** The modes times {@code gain}; empty in double precision. */
    private final float[] rounded;

    private final double gain;

    /** One thread's space for the data and the product in single precision. */
    record Room(float[] data, float[] product) {
        Room(int size) {
            this(new float[size], new float[size]);
        }
    }

    ModeProducts(int order, double[] modes, boolean single) {
        this.order = order;
        this.modes = modes;
        rounded = new float[single ? modes.length : 0];
        gain = round(modes, rounded.length, rounded);
    }

    /** The product U X or U^T X, for X of so many columns; {@code turned} says that x holds X^T. */
    void left(boolean transposed, double[] x, int columns, boolean turned, double[] out, int at, Room room) {
        String first = transposed ? "T" : "N";
        String second = turned ? "T" : "N";
        int lead = turned ? columns : order;
        if (rounded.length == 0) {
            blas.dgemm(first, second, order, columns, order, 1, modes, 0, order, x, 0, lead, 0, out, at, order);
            return;
        }
        double factor = round(x, order * columns, room.data());
        blas.sgemm(
                first, second, order, columns, order, 1, rounded, order, room.data(), lead, 0, room.product(), order);
        widen(room.product(), order * columns, 1 / gain / factor, out, at);
    }

    /** The product X U or X U^T, for X of so many rows; {@code turned} says that x holds X^T. */
    void right(boolean transposed, double[] x, int rows, boolean turned, double[] out, int at, Room room) {
        String first = turned ? "T" : "N";
        String second = transposed ? "T" : "N";
        int lead = turned ? order : rows;
        if (rounded.length == 0) {
            blas.dgemm(first, second, rows, order, order, 1, x, 0, lead, modes, 0, order, 0, out, at, rows);
            return;
        }
        double factor = round(x, order * rows, room.data());
        blas.sgemm(first, second, rows, order, order, 1, room.data(), lead, rounded, order, 0, room.product(), rows);
        widen(room.product(), order * rows, 1 / gain / factor, out, at);
    }

    /** Returns the factor that the entries were given. */
    private static double round(double[] x, int count, float[] out) {
        double norm = Math.sqrt(Vectors.dot(x, x, 0, count));
        double factor = norm > 0 ? NORM / norm : 1;
        for (int i = 0; i < count; i++) {
            out[i] = (float) (factor * x[i]);
        }
        return factor;
    }

    private static void widen(float[] x, int count, double factor, double[] out, int at) {
        for (int i = 0; i < count; i++) {
            out[at + i] = factor * x[i];
        }
    }
}
