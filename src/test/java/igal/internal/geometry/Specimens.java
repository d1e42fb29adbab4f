package igal.internal.geometry;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import igal.internal.fault.Fault;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.function.Executable;

/** Patches and checks that several tests share. */
public final class Specimens {
    public static final double[] LINEAR = {0, 0, 1, 1};
    public static final double[] QUADRATIC = {0, 0, 0, 1, 1, 1};

    private Specimens() {}

    /** A B-spline patch whose control points are a function of the Greville points; exact if that is multilinear. */
    public static Patch through(int[] degrees, double[][] knots, UnaryOperator<double[]> map) {
        int count = 1;
        for (int dir = 0; dir < degrees.length; dir++) {
            count *= knots[dir].length - degrees[dir] - 1;
        }
        double[][] points = new double[count][];
        for (int i = 0; i < count; i++) {
            double[] u = new double[degrees.length];
            for (int dir = 0, rest = i; dir < u.length; dir++) {
                int size = knots[dir].length - degrees[dir] - 1;
                for (int j = 1; j <= degrees[dir]; j++) {
                    u[dir] += knots[dir][rest % size + j] / degrees[dir];
                }
                rest /= size;
            }
            points[i] = map.apply(u);
        }
        return Patch.of(degrees, knots, points, null);
    }

    public static Patch quad(double... xy) {
        double[][] points = {{xy[0], xy[1]}, {xy[2], xy[3]}, {xy[4], xy[5]}, {xy[6], xy[7]}};
        return Patch.of(new int[] {1, 1}, new double[][] {LINEAR, LINEAR}, points, null);
    }

    public static Patch rectangle(double x0, double y0, double x1, double y1) {
        return Patch.box(new double[] {x0, y0}, new double[] {x1, y1});
    }

    public static double[] point(Patch patch, double... u) {
        double[] x = new double[patch.dimension()];
        patch.map(u, x, new double[3][3]);
        return x;
    }

    /** Requires bad input whose message holds every one of these parts. */
    public static Fault refused(Executable action, String... parts) {
        Fault fault = assertThrows(Fault.class, action);
        assertEquals(Fault.Kind.BAD_INPUT, fault.kind());
        for (String part : parts) {
            assertTrue(String.valueOf(fault.getMessage()).contains(part), "'" + part + "' in: " + fault.getMessage());
        }
        return fault;
    }
}
