package igal.internal.linalg.sparse;

import igal.internal.parallel.Workers;
import java.util.Arrays;

/**
 * Parallel products with a {@link SparseRows}. The rows are cut into parts by size alone. For the transpose each part
 * adds into a vector of its own, and these are summed in order, over just the column blocks that a part touches.
 */
final class RowProducts {
    private static final int BLOCK_BITS = 10;

    private final SparseRows a;
    private final Workers workers;
    private final int parts;
    private final int[] firstRow;
    private final double[][] sums;
    private final boolean[][] touched;
    /** Whether a row has the columns of the next in its part. Such a pair shares its loads and stores of x. */
    private final boolean[] paired;

    RowProducts(SparseRows a, Workers workers) {
        this.a = a;
        this.workers = workers;
        parts = parts(a.numColumns(), a.entries());
        firstRow = new int[parts + 1];
        long seen = 0;
        for (int row = 0, part = 1; row < a.numRows(); row++) {
            seen += a.length(row);
            while (part < parts && seen * parts >= a.entries() * part) {
                firstRow[part++] = row + 1;
            }
        }
        firstRow[parts] = a.numRows();
        sums = new double[parts][];
        touched = new boolean[parts][blocks()];
        paired = new boolean[a.numRows()];
        workers.forEach(parts, (worker, part) -> survey(part));
    }

    /** A power of two, small enough that the parts' vectors stay a small share of the matrix. */
    static int parts(long columns, long entries) {
        long parts = Math.min(entries >> 15, Math.max(2, entries / (16 * Math.max(columns, 1))));
        return (int) Long.highestOneBit(Math.max(1, Math.min(parts, 128)));
    }

    private int blocks() {
        return (a.numColumns() >> BLOCK_BITS) + 1;
    }

    private void survey(int part) {
        sums[part] = new double[a.numColumns()];
        boolean[] blocks = touched[part];
        for (int row = firstRow[part]; row < firstRow[part + 1]; row += paired[row] ? 2 : 1) {
            int[] columns = a.columns(a.page(row));
            for (int k = a.offset(row), end = k + a.length(row); k < end; k++) {
                blocks[columns[k] >> BLOCK_BITS] = true;
            }
            paired[row] = row + 1 < firstRow[part + 1] && a.page(row) == a.page(row + 1) && a.sameColumns(row, row + 1);
        }
    }

    void multiply(double[] x, double[] y) {
        workers.forEach(parts, (worker, part) -> {
            for (int row = firstRow[part]; row < firstRow[part + 1]; row += paired[row] ? 2 : 1) {
                forward(row, x, 0, y);
            }
        });
    }

    void multiplyTranspose(double[] y, double[] x) {
        workers.forEach(parts, (worker, part) -> {
            for (int row = firstRow[part]; row < firstRow[part + 1]; row += paired[row] ? 2 : 1) {
                backward(row, y, sums[part]);
            }
        });
        collect(x);
    }

    double forwardBackward(double[] x, double scale, double[] u, double[] out) {
        double squares = workers.sum(parts, part -> {
            double sum = 0;
            for (int row = firstRow[part]; row < firstRow[part + 1]; row += paired[row] ? 2 : 1) {
                forward(row, x, scale, u);
                backward(row, u, sums[part]);
                sum += paired[row] ? u[row] * u[row] + u[row + 1] * u[row + 1] : u[row] * u[row];
            }
            return sum;
        });
        collect(out);
        return squares;
    }

    /** Sets u = A x + scale u for one row or pair. A zero scale ignores what u held. */
    private void forward(int row, double[] x, double scale, double[] u) {
        double[] values = a.values(a.page(row));
        int[] columns = a.columns(a.page(row));
        int k = a.offset(row);
        int length = a.length(row);
        int end = k + length;
        double s0 = 0;
        double s1 = 0;
        double t0 = 0;
        double t1 = 0;
        if (paired[row]) {
            for (; k < end - 1; k += 2) {
                double x0 = x[columns[k]];
                double x1 = x[columns[k + 1]];
                s0 += values[k] * x0;
                s1 += values[k + 1] * x1;
                t0 += values[k + length] * x0;
                t1 += values[k + length + 1] * x1;
            }
            if (k < end) {
                s0 += values[k] * x[columns[k]];
                t0 += values[k + length] * x[columns[k]];
            }
            u[row + 1] = t0 + t1 + (scale == 0 ? 0 : scale * u[row + 1]);
        } else {
            for (; k < end - 3; k += 4) {
                s0 += values[k] * x[columns[k]];
                s1 += values[k + 1] * x[columns[k + 1]];
                t0 += values[k + 2] * x[columns[k + 2]];
                t1 += values[k + 3] * x[columns[k + 3]];
            }
            for (; k < end; k++) {
                s0 += values[k] * x[columns[k]];
            }
            s1 += t0 + t1;
        }
        u[row] = s0 + s1 + (scale == 0 ? 0 : scale * u[row]);
    }

    private void backward(int row, double[] u, double[] sum) {
        double[] values = a.values(a.page(row));
        int[] columns = a.columns(a.page(row));
        int start = a.offset(row);
        int length = a.length(row);
        double first = u[row];
        if (paired[row]) {
            double second = u[row + 1];
            for (int k = start; k < start + length; k++) {
                sum[columns[k]] += first * values[k] + second * values[k + length];
            }
        } else {
            for (int k = start; k < start + length; k++) {
                sum[columns[k]] += first * values[k];
            }
        }
    }

    /** Sums the parts' vectors into {@code out} and clears them for the next product. */
    private void collect(double[] out) {
        workers.forEach(blocks(), (worker, block) -> {
            int from = block << BLOCK_BITS;
            int to = (int) Math.min(from + (1L << BLOCK_BITS), a.numColumns());
            Arrays.fill(out, from, to, 0);
            for (int part = 0; part < parts; part++) {
                if (touched[part][block]) {
                    double[] sum = sums[part];
                    for (int i = from; i < to; i++) {
                        out[i] += sum[i];
                    }
                    Arrays.fill(sum, from, to, 0);
                }
            }
        });
    }
}
