package igal.internal.spline;

import java.util.Arrays;

/** An open (clamped) knot vector on [0, 1] and its B-spline basis. Callers validate users' knots first. */
public final class Knots {
    /** The single constant function, which pads one and two dimensions to three. */
    public static final Knots POINT = new Knots(0, new double[] {0, 1});

    private final int degree;
    private final double[] knots;

    public Knots(int degree, double[] knots) {
        this.degree = degree;
        this.knots = knots.clone();
    }

    /** Evenly spaced simple knots. */
    public static Knots uniform(int degree, int elements) {
        double[] knots = new double[elements + 2 * degree + 1];
        for (int i = 0; i < knots.length; i++) {
            knots[i] = Math.min(Math.max(i - degree, 0), elements) / (double) elements;
        }
        return new Knots(degree, knots);
    }

    public int degree() {
        return degree;
    }

    /** The number of basis functions. */
    public int size() {
        return knots.length - degree - 1;
    }

    public double[] values() {
        return knots.clone();
    }

    /** The distinct knots: the ends of the elements. */
    public double[] breaks() {
        double[] breaks = new double[knots.length];
        int count = 0;
        for (double knot : knots) {
            if (count == 0 || knot > breaks[count - 1]) {
                breaks[count++] = knot;
            }
        }
        return Arrays.copyOf(breaks, count);
    }

    public int multiplicity(double knot) {
        return countBelow(knot, true) - countBelow(knot, false);
    }

    public double[] greville() {
        double[] points = new double[size()];
        for (int i = 0; i < points.length; i++) {
            // Summing differences returns a repeated knot exactly.
            double sum = 0;
            for (int j = 1; j <= degree; j++) {
                sum += knots[i + j] - knots[i + 1];
            }
            points[i] = degree == 0 ? 0.5 : knots[i + 1] + sum / degree;
        }
        return points;
    }

    /** The first of the {@code degree + 1} functions alive at {@code t}; on a knot, those to its left or right. */
    public int first(double t, boolean fromLeft) {
        return Math.min(Math.max(countBelow(t, !fromLeft) - 1 - degree, 0), size() - 1 - degree);
    }

    /** The jumps, at a simple knot, of the highest derivative of the p + 2 functions alive there, scaled to length 1. */
    public double[] jump(double knot) {
        double[][] before = new double[degree + 1][degree + 1];
        double[][] after = new double[degree + 1][degree + 1];
        evaluate(knot, first(knot, true), before);
        evaluate(knot, first(knot, false), after);
        double[] jump = new double[degree + 2];
        double length = 0;
        for (int j = 0; j < jump.length; j++) {
            jump[j] = (j > 0 ? after[degree][j - 1] : 0) - (j <= degree ? before[degree][j] : 0);
            length = Math.hypot(length, jump[j]);
        }
        for (int j = 0; j < jump.length; j++) {
            jump[j] /= length;
        }
        return jump;
    }

    /** The length of the element at {@code t}; on a knot, that to its left or right. */
    public double element(double t, boolean fromLeft) {
        int span = first(t, fromLeft) + degree;
        return knots[span + 1] - knots[span];
    }

    /** The knot nearest to {@code t}. */
    public double nearest(double t) {
        int span = first(t, false) + degree;
        return t - knots[span] < knots[span + 1] - t ? knots[span] : knots[span + 1];
    }

    /** Whether {@code t} lies at an end or at a C0 knot, to within what users type. */
    public boolean isAtKink(double t) {
        double knot = nearest(t);
        return Math.abs(knot - t) < 1e-5 && multiplicity(knot) >= degree;
    }

    /** The distance between the ends or C0 knots on either side of {@code t}. */
    public double smoothRun(double t) {
        int low = first(t, false) + degree;
        int high = low + 1;
        while (multiplicity(knots[low]) < degree && knots[low] > 0) {
            low--;
        }
        while (multiplicity(knots[high]) < degree && knots[high] < 1) {
            high++;
        }
        return knots[high] - knots[low];
    }

    /** Whether two bases are the same but for rounding, with the other's parameter running either way. */
    public boolean matches(Knots other, boolean reversed) {
        double[] t = other.knots;
        boolean same = degree == other.degree && knots.length == t.length;
        for (int i = 0; same && i < t.length; i++) {
            double theirs = reversed ? 1 - t[t.length - 1 - i] : t[i];
            same = Math.abs(knots[i] - theirs) < 1e-6;
        }
        return same;
    }

    /** By bisection, which on about even knots starts next to the answer. */
    private int countBelow(double t, boolean orEqual) {
        int guess = degree + (int) (Math.min(Math.max(t, 0), 1) * (size() - degree));
        int low = guess > 1 && knots[guess - 2] < t ? guess - 1 : 0;
        int high = guess + 2 < knots.length && knots[guess + 2] > t ? guess + 2 : knots.length;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (knots[middle] < t || (orEqual && knots[middle] == t)) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** Sets {@code out[k][j]} to derivative k of function {@code first + j} at {@code t}, for every row of out. */
    public void evaluate(double t, int first, double[][] out) {
        int span = first + degree;
        for (int k = degree + 1; k < out.length; k++) {
            Arrays.fill(out[k], 0, degree + 1, 0);
        }
        // Cox-de Boor. Derivative k leaves it at degree - k, and takes k steps of its own recurrence.
        double[] values = out[0];
        values[0] = 1;
        for (int q = 1; q <= degree; q++) {
            int leaving = degree - q + 1;
            if (leaving < out.length) {
                System.arraycopy(values, 0, out[leaving], 0, q);
            }
            double carry = 0;
            for (int j = 0; j < q; j++) {
                double left = knots[span + j + 1 - q];
                double right = knots[span + j + 1];
                double share = values[j] / (right - left);
                values[j] = carry + (right - t) * share;
                carry = (t - left) * share;
            }
            values[q] = carry;
            for (int k = leaving; k <= degree && k < out.length; k++) {
                differentiate(out[k], span, q);
            }
        }
    }

    /** From the functions of degree q - 1 to the derivatives of those of degree q. */
    private void differentiate(double[] row, int span, int q) {
        double carry = 0;
        for (int j = 0; j < q; j++) {
            double share = q * (row[j] / (knots[span + j + 1] - knots[span + j + 1 - q]));
            row[j] = carry - share;
            carry = share;
        }
        row[q] = carry;
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Knots that && degree == that.degree && Arrays.equals(knots, that.knots);
    }

    @Override
    public int hashCode() {
        return 31 * degree + Arrays.hashCode(knots);
    }
}
