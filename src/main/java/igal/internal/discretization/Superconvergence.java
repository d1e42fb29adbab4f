package igal.internal.discretization;

import igal.internal.spline.Gauss;
import igal.internal.spline.Knots;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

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

    /** The points strictly between 0 and 1, in order. */
    static List<Double> points(Knots knots) {
        double[] breaks = knots.breaks();
        double[] roots = roots(knots.degree());
        List<Double> points = new ArrayList<>();
        int start = 0;
        for (int b = 1; b < breaks.length; b++) {
            if (knots.multiplicity(breaks[b]) > 1) {
                addSmoothRun(Arrays.copyOfRange(breaks, start, b + 1), knots.degree(), roots, points);
                start = b;
            }
        }
        return points;
    }

    /**
     * Between repeated knots, the second derivatives span e + p - 2 functions on e elements. A run too short to have
     * that many superconvergent points gets Gauss points.
     */
    private static void addSmoothRun(double[] breaks, int degree, double[] roots, List<Double> points) {
        int elements = breaks.length - 1;
        boolean onKnots = degree % 2 == 0 && degree > 2;
        int needed = elements + degree - 2;
        if (elements * roots.length + (onKnots ? elements - 1 : 0) < needed) {
            for (double t : Gauss.on(breaks, Math.max(3, (needed + elements - 1) / elements)).points()) {
                points.add(t);
            }
            return;
        }
        for (int e = 0; e < elements; e++) {
            if (onKnots && e > 0) {
                points.add(breaks[e]);
            }
            for (double root : roots) {
                points.add(breaks[e] + root * (breaks[e + 1] - breaks[e]));
            }
        }
    }
}
