package igal.internal.linalg.iterative;

import java.util.Arrays;

/**
 * The inverse of a {@link KroneckerSum} in its modes, on a batch of columns along the last direction. Entry k of column
 * c is at {@code k * count + c}.
 */
final class ModalInverse {
    private final KroneckerSum sum;
    private final int first;
    private final int count;
    /** The length of a banded line and its band's width; 1 and 1 if all is diagonal. */
    private final int length;

    private final int width;
    private final SymmetricBand shape;
    /** Line by line, the factor L of L D L^T, with 1 / D in place of its unit diagonal. */
    private final double[] factors;

    ModalInverse(KroneckerSum sum, int first, int count) {
        this.sum = sum;
        this.first = first;
        this.count = count;
        int banded = sum.banded();
        length = banded < 0 ? 1 : sum.sizes()[banded];
        width = banded < 0 ? 1 : sum.terms().get(0)[banded].length / length;
        shape = new SymmetricBand(length, width);
        factors = new double[count * sum.sizes()[sum.last()] * width];
        if (banded < 0) {
            invertDiagonal();
            return;
        }
        double[] band = new double[length * width];
        for (int line = 0; line < factors.length / band.length; line++) {
            Arrays.fill(band, 0);
            for (double[][] term : sum.terms()) {
                double factor = across(term, start(line) % count)
                        * (banded == sum.last() ? 1 : term[sum.last()][start(line) / count]);
                Vectors.combine(factor, term[banded], 1, band, 0, band.length);
            }
            shape.factorise(band, true);
            System.arraycopy(band, 0, factors, line * band.length, band.length);
        }
    }

    /** A term's diagonal factors within the plane, for a column of the batch. */
    private double across(double[][] term, int c) {
        int inner = sum.inner();
        int n = sum.sizes()[inner];
        double product = sum.last() == 0 || sum.banded() == inner ? 1 : term[inner][(first + c) % n];
        return sum.last() < 2 ? product : product * term[1 - inner][(first + c) / n];
    }

    private void invertDiagonal() {
        double[][] sums = new double[sum.sizes()[sum.last()]][count];
        double[] plane = new double[count];
        for (double[][] term : sum.terms()) {
            for (int c = 0; c < count; c++) {
                plane[c] = across(term, c);
            }
            for (int k = 0; k < sums.length; k++) {
                Vectors.combine(term[sum.last()][k], plane, 1, sums[k], 0, count);
            }
        }
        for (int k = 0; k < sums.length; k++) {
            invert(sums[k], k * count);
        }
    }

    private void invert(double[] diagonal, int at) {
        for (int c = 0; c < diagonal.length; c++) {
            factors[at + c] = 1 / diagonal[c];
        }
    }

    private int start(int line) {
        return sum.banded() == sum.last() ? line : line * length;
    }

    /** Raises two numbers to the largest eigenvalue and to the inverse of the smallest. For a sum with no banded direction. */
    void raise(double[] extremes) {
        double least = Double.POSITIVE_INFINITY;
        double most = 0;
        for (double factor : factors) {
            least = Math.min(least, factor);
            most = Math.max(most, factor);
        }
        extremes[0] = Math.max(extremes[0], 1 / least);
        extremes[1] = Math.max(extremes[1], most);
    }

    void apply(double[] x) {
        if (sum.banded() < 0) {
            for (int i = 0; i < factors.length; i++) {
                x[i] *= factors[i];
            }
            return;
        }
        for (int line = 0; line < factors.length / (length * width); line++) {
            shape.solve(factors, line * length * width, x, start(line), sum.banded() == sum.last() ? count : 1);
        }
    }
}
