package igal.internal.solution;

import igal.internal.discretization.Space;
import igal.internal.spline.Gauss;
import igal.internal.spline.Knots;
import java.util.Arrays;

/**
 * The quadrature of error norms along one direction.
 *
 * <p>Coarse meshes take Gauss points. On fine ones that would cost more than the solve, and fewer Gauss points give a
 * wrong norm: they fall near the zeros of the error. But away from ends and repeated knots, the error of a smooth
 * spline is nearly periodic, one wave an element, and m evenly spaced points integrate all harmonics of its square
 * below the m-th. Shifted a quarter of their spacing they also catch that one; the shift alternates in sign so that it
 * leaves no bias.
 */
final class NormRule {
    /** Points that are cheap beside any solve. */
    private static final double FREE_POINTS = 400_000;

    private static final int FEWEST = 3;

    private NormRule() {}

    /** The points per element and direction that a space can afford. */
    static int affordable(Space space) {
        double elements = 0;
        for (Knots[] knots : space.patches()) {
            elements += (knots[0].breaks().length - 1.0) * (knots[1].breaks().length - 1) * (knots[2].breaks().length - 1);
        }
        return (int) Math.max(FEWEST, Math.pow(FREE_POINTS / elements, 1.0 / space.dimension()));
    }

    /** The rule on the elements from {@code from} to {@code to}. Both ends are added with no weight, for the maximum. */
    static Gauss on(Knots knots, double from, double to, int affordable) {
        double[] breaks = knots.breaks();
        int elements = breaks.length - 1;
        int degree = knots.degree();
        int full = Math.max(degree + 2, Math.min(affordable, Math.max(degree + 3, 32 / elements)));
        Gauss gauss = Gauss.on(new double[] {0, 1}, full);
        Gauss[] even = {evenlySpaced(affordable, 0.25), evenlySpaced(affordable, 0.75)};
        double[] points = new double[elements * full + 2];
        double[] weights = new double[points.length];
        int count = 0;
        points[count++] = from;
        for (int e = 0; e < elements; e++) {
            if (breaks[e] >= from && breaks[e] < to) {
                Gauss rule = affordable < degree + 2 && isPeriodic(knots, breaks, e) ? even[e % 2] : gauss;
                for (int q = 0; q < rule.points().length; q++, count++) {
                    points[count] = breaks[e] + rule.points()[q] * (breaks[e + 1] - breaks[e]);
                    weights[count] = rule.weights()[q] * (breaks[e + 1] - breaks[e]);
                }
            }
        }
        points[count++] = to;
        return new Gauss(Arrays.copyOf(points, count), Arrays.copyOf(weights, count));
    }

    private static Gauss evenlySpaced(int count, double offset) {
        double[] points = new double[Math.min(count, 64)];
        double[] weights = new double[points.length];
        for (int q = 0; q < points.length; q++) {
            points[q] = (q + offset) / points.length;
            weights[q] = 1.0 / points.length;
        }
        return new Gauss(points, weights);
    }

    /** Whether an element lies among simple knots. */
    private static boolean isPeriodic(Knots knots, double[] breaks, int element) {
        int margin = Integer.getInteger("margin", 1);
        for (int k = element - margin; k <= element + 1 + margin; k++) {
            if (k < 0 || k >= breaks.length || knots.multiplicity(breaks[k]) > 1) {
                return false;
            }
        }
        return true;
    }
}
