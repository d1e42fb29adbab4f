package igal.internal.kernel;

import java.util.Arrays;

/**
 * Sine, cosine and the exponential on arrays, within two units in the last place. They use only sums and products, in
 * short loops with no branch, so the JIT vectorises them and every machine gives the same bits. One per thread.
 */
public final class PointwiseFunctions {
    /** Adding and subtracting this rounds to the nearest whole number. */
    private static final double ROUND = 0x1.8p52;

    /** pi/2 as a sum of parts, of which the first three have 30 bits, so their whole multiples are exact. */
    private static final double[] HALF_PI = {0x1.921fb548p+0, -0x1.de973dc8p-31, -0x1.9d9cceb8p-62, -0x1.1fc8f8cbb5bf7p-93};

    private static final double[] LN_2 = {0x1.62e42ffp-1, -0x1.718432a1b0e26p-35};
    private static final double LARGEST_ANGLE = 1e6;
    private static final double LARGEST_EXPONENT = 700;

    /** The Taylor coefficients 1/k!. */
    private static final double[] TAYLOR = new double[18];

    static {
        long factorial = 1;
        for (int k = 0; k < TAYLOR.length; k++) {
            factorial *= Math.max(1, k);
            TAYLOR[k] = 1.0 / factorial;
        }
    }

    private final double[] whole;
    private final double[] rest;
    private final double[] square;
    private final double[] odd;
    private final double[] even;

    /** For arrays of up to this length. */
    public PointwiseFunctions(int length) {
        whole = new double[length];
        rest = new double[length];
        square = new double[length];
        odd = new double[length];
        even = new double[length];
    }

    /** With a = k pi/2 + r, both come from sin r and cos r, swapped and negated according to k modulo 4. */
    public void sinCos(double[] sin, double[] cos, double[] a, int n) {
        round(whole, 2 / Math.PI, a, 0, n);
        subtractMultiples(rest, a, whole, HALF_PI[0], HALF_PI[1], n);
        subtractMultiples(rest, rest, whole, HALF_PI[2], HALF_PI[3], n);
        Pointwise.product(square, -1, rest, rest, 0, n);
        // sin r = r + r q (1/3! + q/5! + ...) and cos r = 1 + q (1/2! + q/4! + ...), with q = -r^2.
        series(odd, square, 3, 2, 8, n);
        Pointwise.productSum(odd, 1, odd, rest, 1, rest, n);
        series(even, square, 2, 2, 8, n);
        Pointwise.linear(even, 1, even, 1, n);
        // With m = k modulo 4, from -1 to 2: cos(k pi/2) = 1 - |m|, and sin(k pi/2) = 1 - |m - 1|.
        round(rest, 0.25, whole, -0.125, n);
        Pointwise.sum(whole, 1, whole, -4, rest, n);
        tent(rest, whole, 0, n);
        tent(square, whole, 1, n);
        Pointwise.twoProducts(sin, 1, odd, rest, 1, even, square, n);
        Pointwise.twoProducts(cos, 1, even, rest, -1, odd, square, n);
        for (int i = nextBeyond(LARGEST_ANGLE, a, 0, n); i < n; i = nextBeyond(LARGEST_ANGLE, a, i + 1, n)) {
            sin[i] = Math.sin(a[i]);
            cos[i] = Math.cos(a[i]);
        }
    }

    /** With a = k ln 2 + r, exp a = 2^k exp r. */
    public void exp(double[] out, double[] a, int n) {
        round(whole, 1 / LN_2[0], a, 0, n);
        subtractMultiples(rest, a, whole, LN_2[0], LN_2[1], n);
        series(odd, rest, 1, 1, 16, n);
        scale(out, odd, whole, n);
        for (int i = nextBeyond(LARGEST_EXPONENT, a, 0, n); i < n; i = nextBeyond(LARGEST_EXPONENT, a, i + 1, n)) {
            out[i] = Math.exp(a[i]);
        }
    }

    /** out = the sum over j below {@code terms}, a multiple of 4, of q^(j+1) / (first + j stride)!. */
    private static void series(double[] out, double[] q, int first, int stride, int terms, int n) {
        Arrays.fill(out, 0, n, 0);
        for (int k = first + (terms - 1) * stride; k > first; k -= 4 * stride) {
            horner(out, q, TAYLOR[k], TAYLOR[k - stride], TAYLOR[k - 2 * stride], TAYLOR[k - 3 * stride], n);
        }
    }

    private static void horner(double[] sum, double[] q, double c3, double c2, double c1, double c0, int n) {
        for (int i = 0; i < n; i++) {
            sum[i] = ((((sum[i] + c3) * q[i] + c2) * q[i] + c1) * q[i] + c0) * q[i];
        }
    }

    private static void round(double[] out, double s, double[] a, double t, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = s * a[i] + t + ROUND - ROUND;
        }
    }

    private static void subtractMultiples(double[] out, double[] a, double[] k, double high, double low, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = a[i] - k[i] * high - k[i] * low;
        }
    }

    private static void tent(double[] out, double[] a, double peak, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = 1 - Math.abs(a[i] - peak);
        }
    }

    /** out = (1 + a) 2^k. */
    private static void scale(double[] out, double[] a, double[] k, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = (1 + a[i]) * Double.longBitsToDouble(Double.doubleToRawLongBits(k[i] + (ROUND + 1023)) << 52);
        }
    }

    private static int nextBeyond(double limit, double[] a, int from, int n) {
        int i = from;
        while (i < n && Math.abs(a[i]) <= limit) {
            i++;
        }
        return i;
    }
}
