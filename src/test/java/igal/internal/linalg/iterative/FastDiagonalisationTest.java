package igal.internal.linalg.iterative;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import igal.internal.parallel.Communicator;
import igal.internal.parallel.Workers;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import no.uib.cipr.matrix.DenseVector;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FastDiagonalisationTest {
    private static final int[] SIZES = {13, 17, 6};

    /** The seven-point Laplacian: its modes are sines, and its factors are tridiagonal. */
    @ParameterizedTest
    @ValueSource(ints = {-1, 0, 1, 2})
    void invertsTheDiscreteLaplacian(int banded) {
        double[][] sines = new double[3][];
        List<double[][]> terms = new ArrayList<>();
        for (int k = 0; k < 3; k++) {
            int n = SIZES[k];
            sines[k] = new double[n * n];
            for (int e = 0; e < n * n; e++) {
                sines[k][e] = Math.sqrt(2.0 / (n + 1)) * Math.sin(Math.PI * (e / n + 1) * (e % n + 1) / (n + 1));
            }
            terms.add(new double[][] {factor(0, k, banded), factor(1, k, banded), factor(2, k, banded)});
        }
        double[] x = new Random(5).doubles(13 * 17 * 6).toArray();
        double[] b = new double[x.length];
        for (int q = 0; q < x.length; q++) {
            for (int k = 0, stride = 1; k < 3; stride *= SIZES[k++]) {
                int i = q / stride % SIZES[k];
                b[q] += 2 * x[q] - (i > 0 ? x[q - stride] : 0) - (i < SIZES[k] - 1 ? x[q + stride] : 0);
            }
        }
        DenseVector out = new DenseVector(x.length);
        new FastDiagonalisation(
                        List.of(new KroneckerSum(SIZES, sines, terms, banded, null)), Workers.of(2), Communicator.SELF)
                .apply(new DenseVector(b), out);
        assertArrayEquals(x, out.getData(), 1e-13);
    }

    private static double[] factor(int direction, int differenced, int banded) {
        int n = SIZES[direction];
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
