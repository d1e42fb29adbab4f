package igal.internal.spline;

/**
 * Writes one basis in terms of another. The coefficients interpolate at Greville points, so they are exact if the fine
 * space holds the coarse one.
 */
public final class Interpolation {
    private final int degree;
    private final BasisTable coarse;
    private final double[] coarseValues;

    /** The LU factors of the fine basis at its Greville points, with entry (i, j) at {@code [i][j - i + degree]}. */
    private final double[][] band;

    Interpolation(Knots from, Knots fine) {
        double[] points = fine.greville();
        BasisTable table = BasisTable.of(fine, points);
        coarse = BasisTable.of(from, points);
        coarseValues = new double[Math.multiplyExact(points.length, coarse.width())];
        int n = points.length;
        int p = fine.degree();
        degree = p;
        band = new double[n][2 * p + 1];
        table.forEach((part, i) -> {
            for (int j = 0; j < part.width(); j++) {
                band[i][part.first(i) + j - i + p] = part.value(i, 0, j);
            }
        });
        coarse.forEach((part, i) -> {
            for (int j = 0; j < part.width(); j++) {
                coarseValues[i * part.width() + j] = part.value(i, 0, j);
            }
        });
        // B-spline collocation is totally positive, so elimination needs no pivoting (de Boor and Pinkus, 1977).
        for (int i = 0; i < n; i++) {
            for (int r = i + 1; r <= Math.min(i + p, n - 1); r++) {
                double factor = band[r][i - r + p] / band[i][p];
                band[r][i - r + p] = factor;
                for (int j = 1; j <= p; j++) {
                    band[r][i - r + p + j] -= factor * band[i][p + j];
                }
            }
        }
    }

    /** The coefficients from {@code low} up to {@code limit}, on {@code fine}, of each function of {@code coarse}, one column each. */
    public static double[] matrix(Knots coarse, Knots fine, int low, int limit) {
        Interpolation interpolation = new Interpolation(coarse, fine);
        double[] matrix = new double[(limit - low) * coarse.size()];
        for (int c = 0; c < coarse.size(); c++) {
            System.arraycopy(interpolation.column(c, 0, fine.size()), low, matrix, c * (limit - low), limit - low);
        }
        return matrix;
    }

    /** The first point where a coarse function may be alive, and one past the last. */
    int[] support(int function) {
        return new int[] {firstPointPast(function - coarse.width()), firstPointPast(function)};
    }

    private int firstPointPast(int function) {
        int low = 0;
        int high = band.length;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (coarse.first(middle) > function) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low;
    }

    /** A coarse function's coefficients from {@code from} up to {@code to}, taking those outside to be zero. */
    double[] column(int function, int from, int to) {
        double[] x = new double[to - from];
        for (int i = from; i < to; i++) {
            int j = function - coarse.first(i);
            double value = j >= 0 && j < coarse.width() ? coarseValues[i * coarse.width() + j] : 0;
            for (int k = 1; k <= Math.min(degree, i - from); k++) {
                value -= band[i][degree - k] * x[i - from - k];
            }
            x[i - from] = value;
        }
        for (int i = to - 1; i >= from; i--) {
            for (int k = 1; k <= Math.min(degree, to - 1 - i); k++) {
                x[i - from] -= band[i][degree + k] * x[i - from + k];
            }
            x[i - from] /= band[i][degree];
        }
        return x;
    }
}
