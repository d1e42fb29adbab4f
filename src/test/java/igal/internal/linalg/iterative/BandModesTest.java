package igal.internal.linalg.iterative;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;

import igal.internal.parallel.Workers;
import org.junit.jupiter.api.Test;

class BandModesTest {
    private static final int N = 300;
    private static final SymmetricBand SHAPE = new SymmetricBand(N, 2);

    private static double[] band(double diagonal, double beside) {
        double[] band = new double[2 * N];
        for (int i = 0; i < N; i++) {
            band[2 * i] = diagonal;
            band[2 * i + 1] = i > 0 ? beside : 0;
        }
        return band;
    }

    /** Linear elements on a string, whose two ends are tied by equal springs so stiff that their own modes coincide. */
    @Test
    void findsTheModesOfAStringBesideHugePenalties() {
        double[] stiffness = band(2, -1);
        double[] mass = band(4 / 6.0, 1 / 6.0);
        stiffness[0] = 1e12;
        stiffness[2 * N - 2] = 1e12;
        double[] modes = BandModes.of(SHAPE, stiffness, mass, 1e-4, Workers.of(2));
        assertNotNull(modes);
        double[] values = SHAPE.diagonal(stiffness, modes, Workers.SERIAL);
        for (int k = 1; k < N - 1; k++) {
            double cos = Math.cos(Math.PI * k / (N - 1));
            assertEquals(1, values[k - 1] / (6 * (1 - cos) / (2 + cos)), 1e-8, "mode " + k);
        }
        assertEquals(1, values[N - 1] / values[N - 2], 1e-8);
    }

    @Test
    void givesUpOnAMassThatIsNotPositive() {
        assertNull(BandModes.of(SHAPE, band(2, -1), band(1, 2), 1, Workers.SERIAL));
    }
}
