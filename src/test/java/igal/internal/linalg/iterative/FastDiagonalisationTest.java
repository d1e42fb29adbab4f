package igal.internal.linalg.iterative;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import igal.internal.parallel.Communicator;
import igal.internal.parallel.Workers;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import no.uib.cipr.matrix.DenseVector;
import no.uib.cipr.matrix.Vector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FastDiagonalisationTest {
    private static final int[] SMALL = {13, 17, 6};
    private static final int[] LARGE = {130, 3, 125};

    @ParameterizedTest
    @ValueSource(ints = {-1, 0, 1, 2})
    void invertsTheDiscreteLaplacian(int banded) {
        assertEquals(0, error(SMALL, banded, 1, 1, true), 1e-13);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-100, 1, 1e100})
    void aLargeBlockIsRoundedOnlyIfAllowedAndAtAnyScale(double scale) {
        double rough = error(LARGE, -1, scale, 1, true);
        assertTrue(rough > 1e-9 && rough < 1e-5, "off by " + rough);
        assertEquals(0, error(LARGE, -1, scale, 1, false), 1e-12);
    }

    @Test
    void aWideSpectrumKeepsDoublePrecision() {
        assertEquals(error(LARGE, -1, 1, 1e-14, false), error(LARGE, -1, 1, 1e-14, true));
    }

    /**
     * The largest relative error in solving the seven-point Laplacian, whose modes are sines and whose factors are tridiagonal.
     * The lowest mode along the first direction is then made {@code softer}.
     */
    private static double error(int[] sizes, int banded, double scale, double softer, boolean rough) {
        double[][] sines = new double[3][];
        List<double[][]> terms = new ArrayList<>();
        for (int k = 0; k < 3; k++) {
            int n = sizes[k];
            sines[k] = new double[n * n];
            for (int e = 0; e < n * n; e++) {
                sines[k][e] = Math.sqrt(2.0 / (n + 1)) * Math.sin(Math.PI * (e / n + 1) * (e % n + 1) / (n + 1));
            }
            terms.add(new double[][] {
                factor(sizes, 0, k, banded), factor(sizes, 1, k, banded), factor(sizes, 2, k, banded)
            });
            terms.get(k)[0][0] *= softer;
        }
        double[] x =
                new Random(5).doubles(sizes[0] * sizes[1] * sizes[2], 0, scale).toArray();
        double[] b = new double[x.length];
        for (int q = 0; q < x.length; q++) {
            for (int k = 0, stride = 1; k < 3; stride *= sizes[k++]) {
                int i = q / stride % sizes[k];
                b[q] += 2 * x[q] - (i > 0 ? x[q - stride] : 0) - (i < sizes[k] - 1 ? x[q + stride] : 0);
            }
        }
        DenseVector out = new DenseVector(x.length);
        new FastDiagonalisation(
                        List.of(new KroneckerSum(sizes, sines, terms, banded, null)),
                        rough,
                        Workers.of(2),
                        Communicator.SELF)
                .apply(new DenseVector(b), out);
        return out.add(-1, new DenseVector(x)).norm(Vector.Norm.Infinity) / scale;
    }

    private static double[] factor(int[] sizes, int direction, int differenced, int banded) {
        int n = sizes[direction];
        double[] factor = new double[direction == banded ? 2 * n : n];
        for (int i = 0; i < n; i++) {
            if (direction == banded) {
                factor[2 * i] = direction == differenced ? 2 : 1;
                factor[2 * i + 1] = direction == differenced && i > 0 ? -1 : 0;
            } else {
                factor[i] = direction == differenced ? 2 - 2 * Math.cos(Math.PI * (i + 1) / (n + 1)) : 1;
            }
        }
        return factor;
    }
}
