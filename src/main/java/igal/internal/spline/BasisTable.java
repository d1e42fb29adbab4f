package igal.internal.spline;

import java.util.Arrays;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The values and first two derivatives of a basis at a list of points, each point's times its weight. A very long table
 * would outweigh the unknowns, so it holds no values, and is read through a {@link #part}.
 */
public final class BasisTable {
    public static final int LONGEST_HELD = 1 << 16;

    private final Knots knots;
    private final double[] points;
    private final double @Nullable [] weights;
    private final int skipped;
    private final int width;
    private final int[] first;

    /** Of the points from {@code held} on. */
    private final double[] values;

    private final int held;

    /**
     * @param weights a factor per point, or null for none
     * @param fromLeft whether a point on a knot belongs to the element on its left
     * @param order the highest derivative that will be used. At a single point, functions that vanish up to it are
     *     left out, so a face touches only the layers that it must.
     */
    public BasisTable(Knots knots, double[] points, double @Nullable [] weights, boolean fromLeft, int order) {
        this.knots = knots;
        this.points = points;
        this.weights = weights;
        int low = 0;
        int high = knots.degree();
        if (points.length == 1) {
            double[][] local = new double[3][knots.degree() + 1];
            knots.evaluate(points[0], knots.first(points[0], fromLeft), local);
            while (vanishes(local, low, order)) {
                low++;
            }
            while (vanishes(local, high, order)) {
                high--;
            }
        }
        skipped = low;
        width = high - low + 1;
        first = new int[points.length];
        for (int q = 0; q < points.length; q++) {
            first[q] = knots.first(points[q], fromLeft) + low;
        }
        held = 0;
        values = new double[points.length <= LONGEST_HELD ? 3 * width * points.length : 0];
        evaluate(values.length / (3 * width));
    }

    private BasisTable(BasisTable whole, int from, int count, double[] room) {
        knots = whole.knots;
        points = whole.points;
        weights = whole.weights;
        skipped = whole.skipped;
        width = whole.width;
        first = whole.first;
        held = from;
        values = room.length >= 3 * width * count ? room : new double[Math.multiplyExact(3 * width, count)];
        evaluate(count);
    }

    private void evaluate(int count) {
        double[][] local = new double[3][knots.degree() + 1];
        for (int q = held, at = 0; q < held + count; q++) {
            knots.evaluate(points[q], first[q] - skipped, local);
            double weight = weights == null ? 1 : weights[q];
            for (double[] derivative : local) {
                for (int j = 0; j < width; j++) {
                    values[at++] = derivative[skipped + j] * weight;
                }
            }
        }
    }

    /** This table with the values of at least so many points, which keep their numbers. */
    public BasisTable part(int from, int count) {
        return part(from, count, null);
    }

    /** The same, in the storage of an earlier part that is no longer read. */
    public BasisTable part(int from, int count, @Nullable BasisTable spent) {
        if (points.length <= LONGEST_HELD) {
            return this;
        }
        return new BasisTable(
                this, from, count, spent == null || spent.points.length <= LONGEST_HELD ? new double[0] : spent.values);
    }

    /** Hands over each point in turn, with a part that holds it. */
    public void forEach(ObjIntConsumer<BasisTable> action) {
        BasisTable part = null;
        for (int from = 0; from < points.length; from += Tiling.PLANE) {
            int count = Math.min(Tiling.PLANE, points.length - from);
            part = part(from, count, part);
            for (int q = from; q < from + count; q++) {
                action.accept(part, q);
            }
        }
    }

    public static BasisTable of(Knots knots, double[] points) {
        return new BasisTable(knots, points, null, false, 2);
    }

    private static boolean vanishes(double[][] local, int function, int order) {
        for (int a = 0; a <= order; a++) {
            if (local[a][function] != 0) {
                return false;
            }
        }
        return true;
    }

    public int points() {
        return first.length;
    }

    /** The number of functions listed at each point. */
    public int width() {
        return width;
    }

    public int first(int point) {
        return first[point];
    }

    /** Derivative {@code order} of function {@code first(point) + j}. */
    public double value(int point, int order, int j) {
        return values[((point - held) * 3 + order) * width + j];
    }

    /** All of one point's values, derivative by derivative. */
    public double[] values(int point) {
        return Arrays.copyOfRange(values, (point - held) * 3 * width, (point - held + 1) * 3 * width);
    }

    /** The lowest function that any point meets. Points run either up or down. */
    public int lowest() {
        return Math.min(first[0], first[first.length - 1]);
    }

    /** One past the highest function that any point meets. */
    public int limit() {
        return Math.max(first[0], first[first.length - 1]) + width;
    }

    boolean weighted() {
        return weights != null;
    }
}
