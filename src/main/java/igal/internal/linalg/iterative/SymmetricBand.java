package igal.internal.linalg.iterative;

import igal.internal.parallel.Workers;

/** Work on symmetric band matrices of one shape, with entry (i, i - j) at {@code i * width + j}. */
public record SymmetricBand(int length, int width) {
    /** A pivot below this share of its diagonal entry is lost to rounding. */
    private static final double LOST = 1e-15;

    /**
     * Overwrites a matrix by L of L D L^T, with 1 / D in place of its unit diagonal. There is no pivoting, and a lost pivot is
     * replaced: a preconditioner need only be positive definite, and inverse iteration thrives on a small one.
     */
    void factorise(double[] band, boolean definite) {
        double[] scaled = new double[width];
        for (int i = 0, row = 0; i < length; i++, row += width) {
            double pivot = band[row];
            for (int j = Math.min(i, width - 1); j > 0; j--) {
                double entry = band[row + j];
                for (int l = Math.min(i, width - 1); l > j; l--) {
                    entry -= scaled[l] * band[row - j * width + l - j];
                }
                scaled[j] = entry;
                band[row + j] = entry * band[row - j * width];
                pivot -= entry * band[row + j];
            }
            double least = LOST * Math.abs(band[row]);
            band[row] = 1 / (pivot > least || (!definite && pivot < -least) ? pivot : least);
        }
    }

    /** Solves in place, with the factor that lies from {@code at}, for the entries from {@code start} that are {@code stride} apart. */
    void solve(double[] factors, int at, double[] x, int start, int stride) {
        for (int i = 1; i < length; i++) {
            double value = x[start + i * stride];
            for (int j = Math.min(i, width - 1); j > 0; j--) {
                value -= factors[at + i * width + j] * x[start + (i - j) * stride];
            }
            x[start + i * stride] = value;
        }
        for (int i = length - 1; i >= 0; i--) {
            double value = x[start + i * stride] * factors[at + i * width];
            for (int j = Math.min(length - 1 - i, width - 1); j > 0; j--) {
                value -= factors[at + (i + j) * width + j] * x[start + (i + j) * stride];
            }
            x[start + i * stride] = value;
        }
    }

    double[] times(double[] band, double[] x) {
        double[] y = new double[length];
        for (int i = 0; i < length; i++) {
            double sum = band[i * width] * x[i];
            for (int j = Math.min(i, width - 1); j > 0; j--) {
                sum += band[i * width + j] * x[i - j];
                y[i - j] += band[i * width + j] * x[i];
            }
            y[i] = sum;
        }
        return y;
    }

    /** u^T B u for each column u of a square matrix. */
    public double[] diagonal(double[] band, double[] columns, Workers workers) {
        double[] diagonal = new double[length];
        workers.forEach(length, (worker, c) -> diagonal[c] = quadratic(band, columns, c * length));
        return diagonal;
    }

    private double quadratic(double[] band, double[] x, int at) {
        double sum = 0;
        for (int i = 0; i < length; i++) {
            double row = 0;
            for (int j = Math.min(i, width - 1); j > 0; j--) {
                row += band[i * width + j] * x[at + i - j];
            }
            sum += x[at + i] * (band[i * width] * x[at + i] + 2 * row);
        }
        return sum;
    }
}
