package igal.internal.discretization;

import igal.internal.spline.Gauss;
import igal.internal.spline.Knots;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;

/**
 * The points where the second derivative of the Galerkin solution is one order more accurate: on each element, the
 * roots of the Bernoulli polynomial of degree p - 1.
 */
final class Superconvergence {
    private Superconvergence() {}

    /** The roots strictly inside (0, 1). For an even degree above 2, the ends are roots too. */
    static double[] roots(int degree) {
        if (degree % 2 == 0) {
            return new double[] {0.5};
        }
        double[] bernoulli = {1};
        for (int n = 1; n < degree; n++) {
            // B_n' = n B_(n-1), and B_n has mean zero.
            double[] next = new double[n + 1];
            for (int k = 1; k <= n; k++) {
                next[k] = n * bernoulli[k - 1] / k;
                next[0] -= next[k] / (k + 1);
            }
            bernoulli = next;
        }
        double low = 0;
        double high = 0.5;
        for (int step = 0; step < 60; step++) {
            double middle = (low + high) / 2;
            double value = 0;
            for (int k = bernoulli.length - 1; k >= 0; k--) {
                value = value * middle + bernoulli[k];
            }
            if (value * bernoulli[0] > 0) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return new double[] {low, 1 - low};
    }

    /**
     * The points strictly between 0 and 1, each with its cell.
     *
     * @param held per end, whether the field's value is given there
     */
    static TreeMap<Double, Double> points(Knots knots, boolean[] held) {
        double[] breaks = knots.breaks();
        TreeMap<Double, Double> cells = new TreeMap<>();
        int degree = knots.degree();
        int start = 0;
        for (int b = 1; b < breaks.length; b++) {
            if (knots.multiplicity(breaks[b]) > 1) {
                int first = crowding(degree, start == 0 && held[0]);
                int last = crowding(degree, b == breaks.length - 1 && held[1]);
                addSmoothRun(Arrays.copyOfRange(breaks, start, b + 1), degree, first, last, cells);
                start = b;
            }
        }
        return cells;
    }

    static double DENSE = 0.9;
    static double FROM = 3;

    /**
     * The degree of the splines that the points must resolve at one end of a run. Where the value is given, those are
     * the second derivatives, and two points suffice up to degree 5.
     */
    private static int crowding(int degree, boolean held) {
        return held || degree < FROM ? (degree < 6 ? 0 : degree - 2) : degree;
    }

    /** The points that the k-th element from an end needs: the first k hold about sqrt(2 k q) Greville points. */
    private static double wanted(int crowding, int k) {
        return DENSE * Math.sqrt(2.0 * crowding) * (Math.sqrt(k) - Math.sqrt(k - 1));
    }

    /**
     * Between repeated knots, the second derivatives span e + p - 2 functions on e elements, and these crowd at the
     * ends. Gauss points take over on a run too short to have that many superconvergent points, and on end elements
     * where two points cannot see all the functions. Their rule integrates the leading error to zero, which keeps the
     * order.
     */
    private static void addSmoothRun(double[] breaks, int degree, int first, int last, Map<Double, Double> cells) {
        int elements = breaks.length - 1;
        double[] roots = roots(degree);
        boolean onKnots = degree % 2 == 0 && degree > 2;
        int needed = elements + degree - 2;
        boolean enough = elements * roots.length + (onKnots ? elements - 1 : 0) >= needed + (degree < 6 ? 0 : 2);
        int[] gauss = new int[elements];
        for (int e = 0; e < elements; e++) {
            double crowd = Math.max(wanted(first, e + 1), wanted(last, elements - e));
            double least = enough && elements > 1 ? 0 : (needed + 2.0) / elements;
            gauss[e] = (int) Math.ceil(Math.max(crowd > 2 ? crowd : 0, degree == 2 ? 0 : least == 0 ? 0 : Math.max(3, least)));
        }
        for (int e = 0; e < elements; e++) {
            double from = breaks[e];
            double to = breaks[e + 1];
            if (gauss[e] > 0) {
                Gauss rule = Gauss.on(new double[] {from, to}, gauss[e]);
                for (int q = 0; q < gauss[e]; q++) {
                    cells.put(rule.points()[q], rule.weights()[q]);
                }
                continue;
            }
            for (double root : roots) {
                cells.put(from + root * (to - from), (to - from) / (degree == 2 ? 1 : 2));
            }
            if (onKnots && e > 0) {
                cells.merge(from, (to - from) / 4, Double::sum);
            }
            if (onKnots && e < elements - 1) {
                cells.put(to, (to - from) / 4);
            }
        }
    }
}
