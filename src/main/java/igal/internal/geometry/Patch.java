package igal.internal.geometry;

import igal.internal.fault.Fault;
import igal.internal.spline.Knots;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A NURBS map from [0, 1]^d to d-dimensional space that does not fold. Immutable. */
public final class Patch {
    private final int dimension;
    private final Knots[] knots = {Knots.POINT, Knots.POINT, Knots.POINT};
    private final double[][] ranges = {{0, 1}, {0, 1}, {0, 1}};
    private final double[][] coordinates;
    private final double[] weights;
    private final boolean rational;
    private final int orientation;

    private Patch(Net net) {
        dimension = net.degrees().length;
        for (int dir = 0; dir < dimension; dir++) {
            double[] t = net.knots()[dir].clone();
            double low = t[0];
            double high = t[t.length - 1];
            for (int i = 0; i < t.length; i++) {
                t[i] = (t[i] - low) / (high - low);
            }
            knots[dir] = new Knots(net.degrees()[dir], t);
            ranges[dir] = new double[] {low, high};
        }
        weights = net.values()[dimension].clone();
        coordinates = new double[dimension][weights.length];
        boolean varies = false;
        for (int i = 0; i < weights.length; i++) {
            varies |= Math.abs(weights[i] - weights[0]) > 4e-16 * weights[0];
            for (int axis = 0; axis < dimension; axis++) {
                coordinates[axis][i] = net.values()[axis][i] / weights[i];
            }
        }
        rational = varies;
        if (!rational) {
            Arrays.fill(weights, 1);
        }
        double[][] jacobian = new double[3][3];
        map(new double[] {0.37, 0.41, 0.43}, new double[3], jacobian);
        orientation = Vectors.determinant(jacobian, dimension) < 0 ? -1 : 1;
    }

    /**
     * A patch as users write it: knots in full, on any range, clamped or not; points with the first index fastest and
     * not premultiplied. Constant coordinates past the dimension are dropped.
     *
     * @throws Fault keyed {@code geometry.degrees}, {@code .knots}, {@code .points} or {@code .weights}
     */
    public static Patch of(int[] degrees, double[][] knots, double[][] points, double @Nullable [] weights) {
        return new Patch(PatchInput.net(degrees, knots, points, weights));
    }

    /** The box between two corners; u, v and w run along x, y and z. */
    public static Patch box(double[] min, double[] max) {
        int d = min.length;
        if (d < 1 || d > 3) {
            throw Fault.input("geometry.min", "min has %d entries; a box has 1 to 3", d);
        }
        if (max.length != d) {
            throw Fault.input("geometry.max", "max has %d entries, but min has %d", max.length, d);
        }
        int[] degrees = new int[d];
        double[][] knots = new double[d][];
        double[][] points = new double[1 << d][d];
        for (int axis = 0; axis < d; axis++) {
            if (!(min[axis] < max[axis]) || !Double.isFinite(max[axis] - min[axis])) {
                throw Fault.input(
                        Double.isFinite(min[axis]) ? "geometry.max" : "geometry.min",
                        "along %c the box runs from %s to %s; both must be finite, and max above min",
                        "xyz".charAt(axis),
                        min[axis],
                        max[axis]);
            }
            degrees[axis] = 1;
            knots[axis] = new double[] {0, 0, 1, 1};
            for (int i = 0; i < points.length; i++) {
                points[i][axis] = (i >> axis & 1) == 0 ? min[axis] : max[axis];
            }
        }
        return of(degrees, knots, points, null);
    }

    public int dimension() {
        return dimension;
    }

    /** The open knots on [0, 1] of direction 0, 1 or 2. */
    public Knots knots(int dir) {
        return knots[dir];
    }

    /** The ends of the user's knot range, which 0 and 1 stand for. */
    public double[] range(int dir) {
        return ranges[dir].clone();
    }

    /** False if all weights are 1. */
    public boolean rational() {
        return rational;
    }

    /** One coordinate of every control point, not premultiplied; zeros past the dimension. */
    public double[] coordinate(int axis) {
        return axis < dimension ? coordinates[axis].clone() : new double[weights.length];
    }

    public double[] weights() {
        return weights.clone();
    }

    /** The sign of det J. */
    public int orientation() {
        return orientation;
    }

    /**
     * Sets the first d entries of {@code x} to the point at {@code u}, and {@code jacobian[i][j]} to dx_i/du_j. On a
     * knot the derivative is that from the right.
     */
    public void map(double[] u, double[] x, double[][] jacobian) {
        double[][][] basis = new double[3][][];
        int[] first = new int[3];
        for (int dir = 0; dir < 3; dir++) {
            double t = dir < dimension ? u[dir] : 0.5;
            basis[dir] = new double[2][knots[dir].degree() + 1];
            first[dir] = knots[dir].first(t, false);
            knots[dir].evaluate(t, first[dir], basis[dir]);
        }
        double[][] sums = new double[dimension + 1][4];
        for (int k = 0; k < basis[2][0].length; k++) {
            for (int j = 0; j < basis[1][0].length; j++) {
                int row = first[0] + knots[0].size() * (first[1] + j + knots[1].size() * (first[2] + k));
                for (int c = 0; c <= dimension; c++) {
                    double value = 0;
                    double slope = 0;
                    for (int i = 0; i < basis[0][0].length; i++) {
                        double h = c < dimension ? weights[row + i] * coordinates[c][row + i] : weights[row + i];
                        value += basis[0][0][i] * h;
                        slope += basis[0][1][i] * h;
                    }
                    sums[c][0] += slope * basis[1][0][j] * basis[2][0][k];
                    sums[c][1] += value * basis[1][1][j] * basis[2][0][k];
                    sums[c][2] += value * basis[1][0][j] * basis[2][1][k];
                    sums[c][3] += value * basis[1][0][j] * basis[2][0][k];
                }
            }
        }
        double[] weight = sums[dimension];
        for (int axis = 0; axis < dimension; axis++) {
            x[axis] = sums[axis][3] / weight[3];
            for (int dir = 0; dir < dimension; dir++) {
                jacobian[axis][dir] = (sums[axis][dir] - x[axis] * weight[dir]) / weight[3];
            }
        }
    }
}
