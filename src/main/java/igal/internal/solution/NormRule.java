package igal.internal.solution;

import igal.internal.spline.Gauss;
import igal.internal.spline.Knots;
import java.util.Arrays;

/**
 * The quadrature of error norms along one direction.
 *
 * <p>Coarse meshes take Gauss points. On fine ones that would cost more than the solve, and fewer Gauss points give a
 * wrong norm: they fall near the zeros of the error. But away from ends and repeated knots, the error of a smooth
 * spline is nearly periodic, one wave an element, and m evenly spaced points integrate all harmonics of its square
 * below the m-th. Shifted a quarter of their spacing they also catch that one.
 */
final class NormRule {
    /** Points that are cheap beside any solve. */
    private static final double FREE_POINTS = 1_000_000;

    /** Up to this many elements each has four points a direction at least; beyond it, ends matter less and three do. */
    private static final double MANY_ELEMENTS = 64_000;

    private NormRule() {}

    /** The points per element and direction that a field can afford. */
    static int affordable(SolvedField solved) {
        double elements = solved.elements();
        return (int) Math.max(
                elements > MANY_ELEMENTS ? 3 : 4,
                Math.pow(FREE_POINTS / elements, 1.0 / solved.geometry().dimension()));
    }

    /**
     * The rule on the elements from {@code from} to {@code to}. It adds points of no weight at both ends, and at the
     * knots between Gauss points, where the error tends to peak.
     */
    static Gauss on(Knots knots, double from, double to, int affordable) {
        double[] breaks = knots.breaks();
        int elements = breaks.length - 1;
        int degree = knots.degree();
        int full = Math.max(degree + 2, Math.min(affordable - 1, Math.max(degree + 3, 32 / elements)));
        Gauss gauss = Gauss.on(new double[] {0, 1}, full);
        // Entry e + 1 is for element e.
        boolean[] even = new boolean[elements + 2];
        for (int e = 0; e < elements && degree > 2 && affordable < degree + 2; e++) {
            even[e + 1] = knots.multiplicity(breaks[e]) == 1 && knots.multiplicity(breaks[e + 1]) == 1;
        }
        double[] points = new double[elements * (full + 1) + 1];
        double[] weights = new double[points.length];
        int count = 0;
        for (int e = Arrays.binarySearch(breaks, from); breaks[e] < to; e++) {
            double length = breaks[e + 1] - breaks[e];
            if (!even[e + 1] || count == 0) {
                points[count++] = breaks[e];
            }
            // The shift favours the start of a run of elements; the two elements at each of its ends make up for it.
            int bias = (even[e] ? 1 : 0) - (even[e + 2] ? 1 : 0);
            double scale = length * (1 + bias / (8.0 * affordable));
            for (int q = 0; q < (even[e + 1] ? affordable : full); q++, count++) {
                points[count] = breaks[e] + length * (even[e + 1] ? (q + 0.25) / affordable : gauss.points()[q]);
                weights[count] = scale * (even[e + 1] ? 1.0 / affordable : gauss.weights()[q]);
            }
        }
        points[count++] = to;
        return new Gauss(Arrays.copyOf(points, count), Arrays.copyOf(weights, count));
    }
}
