package igal.internal.kernel;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import org.junit.jupiter.api.Test;

class PointwiseFunctionsTest {
    private static final double[] AWKWARD = {
        0, 1e-300, Math.PI, -Math.PI / 2, 355, 1e6, -1.1e6, 1e22, 709.7, -745, 710, Double.NaN, Double.NEGATIVE_INFINITY
    };

    @Test
    void staysWithinTwoUlpOfTheReferenceFunctions() {
        Random random = new Random(1);
        for (int round = 0; round < 400; round++) {
            int n = 1 + random.nextInt(500);
            double[] a = new double[n];
            for (int i = 0; i < n; i++) {
                a[i] = switch (round % 4) {
                    case 0 -> AWKWARD[i % AWKWARD.length];
                    case 1 -> random.nextInt(-600_000, 600_000) * (Math.PI / 2);
                    default -> random.nextGaussian() * Math.pow(10, random.nextInt(-3, 6));
                };
            }
            double[] sin = new double[n];
            double[] cos = new double[n];
            double[] exp = new double[n];
            PointwiseFunctions.sinCos(sin, cos, a, n);
            PointwiseFunctions.exp(exp, a, n);
            for (int i = 0; i < n; i++) {
                assertClose(StrictMath.sin(a[i]), sin[i], a[i]);
                assertClose(StrictMath.cos(a[i]), cos[i], a[i]);
                assertClose(StrictMath.exp(a[i]), exp[i], a[i]);
            }
        }
    }

    private static void assertClose(double expected, double actual, double argument) {
        assertEquals(expected, actual, Double.isFinite(expected) ? 2 * Math.ulp(expected) : 0, () -> "at " + argument);
    }
}
