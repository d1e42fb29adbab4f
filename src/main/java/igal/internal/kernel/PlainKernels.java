package igal.internal.kernel;

import java.util.Arrays;

/** The reference kernels, in plain loops. */
final class PlainKernels implements Kernels {
    static final Kernels INSTANCE = new PlainKernels();

    private PlainKernels() {}

    @Override
    public void multiply(
            double[] a,
            int aAt,
            int aRow,
            int aColumn,
            double[] b,
            int bAt,
            double[] c,
            int cAt,
            int m,
            int n,
            int k,
            boolean add) {
        if (!add) {
            Arrays.fill(c, cAt, cAt + m * n, 0);
        }
        for (int i = 0; i < m; i += 4) {
            for (int j = 0; j < n; j++) {
                double s0 = 0;
                double s1 = 0;
                double s2 = 0;
                double s3 = 0;
                for (int l = 0, p = aAt + i * aRow; l < k; l++, p += aColumn) {
                    double v = b[bAt + l * n + j];
                    s0 += a[p] * v;
                    s1 += a[p + aRow] * v;
                    s2 += a[p + 2 * aRow] * v;
                    s3 += a[p + 3 * aRow] * v;
                }
                int at = cAt + i * n + j;
                c[at] += s0;
                c[at + n] += s1;
                c[at + 2 * n] += s2;
                c[at + 3 * n] += s3;
            }
        }
    }

    @Override
    public void expand(
            Bands bands,
            int tableAt,
            double[] in,
            int inAt,
            RowCoefficients[] terms,
            int plane,
            double[] rows,
            int rowsAt) {
        double[] table = bands.values();
        for (int g = 0; g < bands.first().length; g++) {
            for (int j = 0; j < LINE; j++) {
                double s0 = 0;
                double s1 = 0;
                double s2 = 0;
                double s3 = 0;
                int from = inAt + bands.first()[g] * LINE + j;
                int p = tableAt + g * bands.pitch() * Bands.STEP;
                for (int k = 0; k < bands.width(); k++, p += Bands.STEP) {
                    double v = in[from + k * LINE];
                    s0 += table[p] * v;
                    s1 += table[p + 1] * v;
                    s2 += table[p + 2] * v;
                    s3 += table[p + 3] * v;
                }
                if (terms == BARE) {
                    int r = rowsAt + g * bands.next() + j;
                    rows[r] = s0;
                    rows[r + bands.apart()] = s1;
                    rows[r + 2 * bands.apart()] = s2;
                    rows[r + 3 * bands.apart()] = s3;
                }
                for (RowCoefficients term : terms) {
                    double[] w = term.values();
                    int c = plane * term.planeStride() + 4 * g * LINE + j;
                    int r = term.row() * 4 * bands.first().length * LINE + rowsAt + 4 * g * LINE + j;
                    rows[r] += w[c] * s0;
                    rows[r + LINE] += w[c + LINE] * s1;
                    rows[r + 2 * LINE] += w[c + 2 * LINE] * s2;
                    rows[r + 3 * LINE] += w[c + 3 * LINE] * s3;
                }
            }
        }
    }

    @Override
    public void reduce(
            Bands bands,
            int tableAt,
            double[] out,
            int outAt,
            RowCoefficients[] terms,
            int plane,
            double[] rows,
            int rowsAt) {
        double[] table = bands.values();
        for (int g = 0; g < bands.first().length; g++) {
            for (int j = 0; j < LINE; j++) {
                double s0 = 0;
                double s1 = 0;
                double s2 = 0;
                double s3 = 0;
                for (RowCoefficients term : terms) {
                    double[] w = term.values();
                    int c = plane * term.planeStride() + 4 * g * LINE + j;
                    int r = term.row() * 4 * bands.first().length * LINE + rowsAt + 4 * g * LINE + j;
                    s0 += w[c] * rows[r];
                    s1 += w[c + LINE] * rows[r + LINE];
                    s2 += w[c + 2 * LINE] * rows[r + 2 * LINE];
                    s3 += w[c + 3 * LINE] * rows[r + 3 * LINE];
                }
                if (terms == BARE) {
                    int r = rowsAt + g * bands.next() + j;
                    s0 = take(rows, r);
                    s1 = take(rows, r + bands.apart());
                    s2 = take(rows, r + 2 * bands.apart());
                    s3 = take(rows, r + 3 * bands.apart());
                }
                int to = outAt + bands.first()[g] * LINE + j;
                int p = tableAt + g * bands.pitch() * Bands.STEP;
                for (int k = 0; k < bands.width(); k++, p += Bands.STEP) {
                    out[to + k * LINE] += table[p] * s0 + table[p + 1] * s1 + table[p + 2] * s2 + table[p + 3] * s3;
                }
            }
        }
    }

    private static double take(double[] x, int at) {
        double value = x[at];
        x[at] = 0;
        return value;
    }

    @Override
    public void clear(double[] x, int at, int count) {
        Arrays.fill(x, at, at + count, 0);
    }

    @Override
    public double copy(double factor, double[] x, int xAt, double[] y, int yAt, int count) {
        double even = 0;
        double odd = 0;
        for (int i = 0; i < count; i += 2) {
            double a = factor * x[xAt + i];
            double b = factor * x[xAt + i + 1];
            y[yAt + i] = a;
            y[yAt + i + 1] = b;
            even += a * a;
            odd += b * b;
        }
        return even + odd;
    }

    @Override
    public void row(double[] c, double[] x, double[] y, double[] z, int n, int layers, double[] out, int at) {
        for (int i = 0; i < n; i++) {
            double x0 = x[i];
            double x1 = x[n + i];
            double y0 = y[i];
            double y1 = y[n + i];
            double p0 = y0 * (c[0] * x0 + c[1] * x1 + c[4] * x[2 * n + i])
                    + y1 * (c[2] * x0 + c[7] * x1)
                    + y[2 * n + i] * c[5] * x0;
            double p1 = y0 * (c[3] * x0 + c[8] * x1) + y1 * c[9] * x0;
            double p2 = y0 * c[6] * x0;
            for (int l = 0; l < layers; l++) {
                out[at + l * n + i] = z[l] * p0 + z[layers + l] * p1 + z[2 * layers + l] * p2;
            }
        }
    }

    @Override
    public void shift(int[] pattern, int shift, int[] out, int at) {
        for (int i = 0; i < pattern.length; i++) {
            out[at + i] = pattern[i] + shift;
        }
    }

    @Override
    public void sinCos(double[] sin, double[] cos, double[] a, int n) {
        PointwiseFunctions.sinCos(sin, cos, a, n);
    }
}
