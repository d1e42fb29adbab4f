package igal.internal.problem;

import igal.internal.expression.Expr;
import igal.internal.geometry.Geometry;
import igal.internal.geometry.Interface;
import igal.internal.geometry.Side;
import igal.internal.linalg.iterative.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * Two periodic sides: an interface under a rigid motion. The field on side b is that on side a, turned with the side,
 * plus a jump.
 *
 * @param rotation 3 by 3, by rows; it takes directions at side a to those at side b
 * @param jump one number per component
 * @param entry the index of the boundary entry that gave it
 */
public record Tie(Interface joint, double[][] rotation, double[] jump, int entry) {
    /** Sides may differ by this share of the geometry's size. */
    private static final double NEAR = 1e-6;

    private static final double[][] IDENTITY = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};

    /** An ordinary interface. */
    public static Tie of(Interface joint, int components) {
        return new Tie(joint, IDENTITY, new double[components], Constraint.NO_ENTRY);
    }

    /** How the components of a field turn: with the sides if it is a displacement, and else not at all. */
    public double turn(Equation equation, int row, int column) {
        return equation.elastic() ? rotation[row][column] : row == column ? 1 : 0;
    }

    /** What stands for it on either side, where that side is taken alone. */
    public Condition support(Equation equation) {
        return Condition.fixed(
                equation, Collections.nCopies(equation.components(), Expr.ZERO), "boundary[" + entry + "].type");
    }

    public boolean turns() {
        return !Arrays.deepEquals(rotation, IDENTITY);
    }

    /** Pairs two groups of sides under the rigid motion that turns least. Empty if there is none. */
    static List<Tie> between(Geometry geometry, List<Side> first, List<Side> second, double[] jump, int entry) {
        List<Tie> best = List.of();
        for (Interface lead : first.size() == second.size() && !first.isEmpty()
                ? candidates(geometry, first.get(0), second)
                : List.<Interface>of()) {
            double[][] rotation = rotation(geometry, lead);
            if (determinant(rotation) < 0
                    || (!best.isEmpty() && trace(rotation) <= trace(best.get(0).rotation) + NEAR)) {
                continue;
            }
            double[] shift = gap(
                    geometry,
                    lead,
                    rotation,
                    Zone.of(lead.a(), geometry.dimension()).diagonal(0.5));
            List<Tie> ties = new ArrayList<>();
            for (Side side : first) {
                for (Interface joint : candidates(geometry, side, second)) {
                    if (fits(geometry, joint, rotation, shift)) {
                        ties.add(new Tie(joint, rotation, jump, entry));
                        break;
                    }
                }
            }
            best = ties.size() == first.size() ? ties : best;
        }
        return best;
    }

    private static List<Interface> candidates(Geometry geometry, Side a, List<Side> others) {
        List<Interface> joints = new ArrayList<>();
        for (Side b : others) {
            joints.addAll(Interface.orientations(a, b, geometry.dimension()));
        }
        return joints;
    }

    private static boolean fits(Geometry geometry, Interface joint, double[][] rotation, double[] shift) {
        Zone zone = Zone.of(joint.a(), geometry.dimension());
        for (int count : new int[] {2, 24}) {
            for (double[] u : zone.grid(count)) {
                double[] miss = Vectors.sum(1, gap(geometry, joint, rotation, u), -1, shift);
                if (!(Math.sqrt(Vectors.dot(miss, miss)) <= NEAR * geometry.size())) {
                    return false;
                }
            }
        }
        return true;
    }

    /** A point of side b less its turned partner. */
    private static double[] gap(Geometry geometry, Interface joint, double[][] rotation, double[] u) {
        double[] x = new double[3];
        double[] y = new double[3];
        geometry.patches().get(joint.a().patch()).map(u, x, new double[3][3]);
        geometry.patches().get(joint.b().patch()).map(joint.across(u), y, new double[3][3]);
        for (int i = 0; i < 3; i++) {
            y[i] -= Vectors.dot(rotation[i], x);
        }
        return y;
    }

    /** What takes the tangents and the outward normal of side a to the tangents and the inward normal of side b. */
    private static double[][] rotation(Geometry geometry, Interface joint) {
        int d = geometry.dimension();
        double[] u = Zone.of(joint.a(), d).diagonal(0.4719);
        double[][] here = new double[3][3];
        double[][] there = new double[3][3];
        geometry.patches().get(joint.a().patch()).map(u, new double[3], here);
        geometry.patches().get(joint.b().patch()).map(joint.across(u), new double[3], there);
        double[][] a = IDENTITY.clone();
        double[][] b = IDENTITY.clone();
        for (int n = 0; n < d; n++) {
            int k = n < d - 1 ? joint.a().tangential(n) : joint.a().direction();
            orthonormalise(a, n, here, k, 1);
            orthonormalise(b, n, there, joint.direction()[k], joint.reversed()[k] ? -1 : 1);
        }
        double[][] rotation = new double[3][3];
        for (int e = 0; e < 9; e++) {
            double entry = a[0][e % 3] * b[0][e / 3] + a[1][e % 3] * b[1][e / 3] + a[2][e % 3] * b[2][e / 3];
            rotation[e / 3][e % 3] = Math.abs(entry) < 1e-12 ? 0 : entry;
        }
        return 3 - trace(rotation) < NEAR * NEAR ? IDENTITY : rotation;
    }

    private static void orthonormalise(double[][] frame, int n, double[][] jacobian, int column, int sign) {
        double[] v = {sign * jacobian[0][column], sign * jacobian[1][column], sign * jacobian[2][column]};
        for (int m = 0; m < n; m++) {
            v = Vectors.sum(1, v, -Vectors.dot(v, frame[m]), frame[m]);
        }
        frame[n] = Vectors.sum(1 / Math.sqrt(Vectors.dot(v, v)), v, 0, v);
    }

    private static double trace(double[][] m) {
        return m[0][0] + m[1][1] + m[2][2];
    }

    private static double determinant(double[][] m) {
        double sum = 0;
        for (int i = 0; i < 3; i++) {
            sum += m[0][i] * (m[1][(i + 1) % 3] * m[2][(i + 2) % 3] - m[1][(i + 2) % 3] * m[2][(i + 1) % 3]);
        }
        return sum;
    }
}
