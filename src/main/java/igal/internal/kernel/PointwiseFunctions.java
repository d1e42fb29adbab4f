package igal.internal.kernel;

/**
 * Sine and cosine together, within two units in the last place, by sums and products alone, so every machine gives the
 * same bits. It is one loop with no jump that can be mispredicted: split into passes that vectorise, it was no faster
 * when warm and took several times as long to compile.
 */
public final class PointwiseFunctions {
    /** Adding this rounds to a whole number, which then stands in the lowest bits. */
    static final double ROUND = 0x1.8p52;

    // The sum of these is pi/2. The first three have 30 bits, so their multiples are exact up to the largest angle.
    static final double HALF_PI_0 = 0x1.921fb548p+0;
    static final double HALF_PI_1 = -0x1.de973dc8p-31;
    static final double HALF_PI_2 = -0x1.9d9cceb8p-62;
    static final double HALF_PI_3 = -0x1.1fc8f8cbb5bf7p-93;
    static final double LARGEST_ANGLE = 1e6;

    /** cos(k pi/2) for k from -1 to 3, so the entry before it is sin(k pi/2). */
    private static final double[] QUARTER_TURNS = {0, 1, 0, -1, 0};

    private PointwiseFunctions() {}

    /** With a = k pi/2 + r, both follow from the Taylor series of sin r and cos r, and the rules for a sum of angles. */
    public static void sinCos(double[] sin, double[] cos, double[] a, int n) {
        for (int i = 0; i < n; i++) {
            double x = a[i];
            double rounded = x * (2 / Math.PI) + ROUND;
            double k = rounded - ROUND;
            double r = x - k * HALF_PI_0 - k * HALF_PI_1 - k * HALF_PI_2 - k * HALF_PI_3;
            double q = r * r;
            double q2 = q * q;
            double q4 = q2 * q2;
            double odd = (-1 / 6.0 + q * (1 / 120.0))
                    + q2 * (-1 / 5040.0 + q * (1 / 362880.0))
                    + q4
                            * ((-1 / 39916800.0 + q * (1 / 6227020800.0))
                                    + q2 * (-1 / 1307674368000.0 + q * (1 / 355687428096000.0)));
            double even = (1 / 24.0 + q * (-1 / 720.0))
                    + q2 * (1 / 40320.0 + q * (-1 / 3628800.0))
                    + q4 * ((1 / 479001600.0 + q * (-1 / 87178291200.0)) + q2 * (1 / 20922789888000.0));
            double sinR = r + r * q * odd;
            double cosR = 1 + (q2 * even - 0.5 * q);
            int turn = (int) Double.doubleToRawLongBits(rounded) & 3;
            double sinK = QUARTER_TURNS[turn];
            double cosK = QUARTER_TURNS[turn + 1];
            boolean reduced = Math.abs(x) <= LARGEST_ANGLE;
            sin[i] = reduced ? sinR * cosK + cosR * sinK : Math.sin(x);
            cos[i] = reduced ? cosR * cosK - sinR * sinK : Math.cos(x);
        }
    }

    public static void exp(double[] out, double[] a, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = Math.exp(a[i]);
        }
    }
}
