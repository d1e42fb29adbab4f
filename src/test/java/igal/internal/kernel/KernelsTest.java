package igal.internal.kernel;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotSame;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.Random;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The vector kernels against their plain twins, at awkward lengths and offsets. */
class KernelsTest {
    private final Random random = new Random(7);

    @BeforeAll
    static void needsVectors() {
        assumeTrue(Simd.enabled(), Simd.obstacle());
        assertNotSame(Kernels.plain(), Kernels.best());
    }

    private double[] values(int count) {
        return random.doubles(count, -1, 1).toArray();
    }

    private void compare(int length, BiConsumer<Kernels, double[]> call) {
        double[] plain = values(length);
        double[] vector = plain.clone();
        call.accept(Kernels.plain(), plain);
        call.accept(Kernels.best(), vector);
        assertArrayEquals(plain, vector, 1e-13);
    }

    @Test
    void multiply() {
        double[] a = values(400);
        double[] b = values(1000);
        for (int k = 0; k < 14; k++) {
            int depth = k;
            compare(500, (kernels, c) -> kernels.multiply(a, 3, 17, 1, b, 5, c, 7, 8, 48, depth, depth % 2 == 0));
        }
        double[] c = new double[64];
        Kernels.best().multiply(a, 0, 1, 4, b, 0, c, 0, 4, 16, 2, false);
        assertEquals(a[2] * b[5] + a[6] * b[21], c[2 * 16 + 5], 1e-15);
    }

    @Test
    void expandAndReduce() {
        for (int width = 1; width < 12; width++) {
            Bands bands = new Bands(values(3 * 12 * Bands.STEP), new int[] {2, 0, 5}, width);
            RowCoefficients[] terms = {new RowCoefficients(values(600), 192, 0), new RowCoefficients(values(192), 0, 2)
            };
            double[] data = values(800);
            int order = 4 * (width % 3);
            compare(800, (kernels, rows) -> kernels.expand(bands, order, data, 3, terms, 1, rows, 192));
            compare(300, (kernels, out) -> kernels.reduce(bands, order, out, 3, terms, 1, data, 192));
            Bands across = new Bands(bands.values(), bands.first(), width, 0, 16, 48);
            compare(200, (kernels, lines) -> kernels.expand(across, order, data, 3, Kernels.BARE, 0, lines, 5));
            compare(500, (kernels, both) -> kernels.reduce(across, order, both, 3, Kernels.BARE, 0, both, 300));
        }
    }

    @Test
    void clearAndCopy() {
        double[] x = values(100);
        compare(100, (kernels, y) -> kernels.clear(y, 3, 48));
        compare(100, (kernels, y) -> y[0] = kernels.copy(-0.7, x, 5, y, 11, 80));
    }

    @Test
    void sparseRows() {
        for (int length = 1; length < 40; length++) {
            int n = length;
            double[] c = values(10);
            double[] x = values(3 * n);
            double[] y = values(3 * n);
            double[] z = values(9);
            compare(3 * n + 4, (kernels, out) -> kernels.row(c, x, y, z, n, 3, out, 2));
            int[] pattern = random.ints(n, 0, 1000).toArray();
            int[] plain = new int[n + 2];
            int[] vector = new int[n + 2];
            Kernels.plain().shift(pattern, 17, plain, 1);
            Kernels.best().shift(pattern, 17, vector, 1);
            assertArrayEquals(plain, vector);
        }
    }

    @Test
    void sineAndCosineAreTheSameNumbers() {
        for (double reach : new double[] {1, 10, 1e6, 1e9}) {
            for (int n : new int[] {512, 13}) {
                double[] angles = random.doubles(n, -reach, reach).toArray();
                double[][] found = new double[4][n];
                Kernels.plain().sinCos(found[0], found[1], angles, n);
                Kernels.best().sinCos(found[2], found[3], angles, n);
                assertArrayEquals(found[0], found[2], 0);
                assertArrayEquals(found[1], found[3], 0);
            }
        }
    }
}
