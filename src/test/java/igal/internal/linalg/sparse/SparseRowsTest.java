package igal.internal.linalg.sparse;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import igal.internal.parallel.Workers;
import java.util.Arrays;
import java.util.Random;
import no.uib.cipr.matrix.DenseVector;
import no.uib.cipr.matrix.sparse.FlexCompRowMatrix;
import org.junit.jupiter.api.Test;

class SparseRowsTest {
    private static final int COLUMNS = 2503;

    /** Rows of awkward lengths and unsorted columns; most share their pattern with a neighbour. */
    private static SparseRows random(int rows, int longest, Workers workers) {
        SparseRows a = SparseRows.allocate(rows, COLUMNS, row -> row / 3 * 7 % longest, workers);
        Random random = new Random(3);
        for (int row = 0; row < rows; row++) {
            for (int k = 0; k < a.length(row); k++) {
                a.columns(a.page(row))[a.offset(row) + k] = (row / 3 * 11 + k / 5 * 500 + k % 5) % COLUMNS;
                a.values(a.page(row))[a.offset(row) + k] = random.nextGaussian();
            }
        }
        return a;
    }

    @Test
    void productsMatchThoseOfMtj() {
        SparseRows a = random(9001, 25, Workers.of(3));
        FlexCompRowMatrix reference = new FlexCompRowMatrix(a.numRows(), COLUMNS);
        for (int row = 0; row < a.numRows(); row++) {
            for (int k = a.offset(row); k < a.offset(row) + a.length(row); k++) {
                reference.set(row, a.columns(0)[k], a.get(row, a.columns(0)[k]));
            }
        }
        DenseVector x = new DenseVector(new Random(1).doubles(COLUMNS).toArray());
        double[] u = new Random(2).doubles(a.numRows()).toArray();
        DenseVector expectedU = new DenseVector(u).scale(-0.5);
        reference.multAdd(x, expectedU);
        DenseVector expectedOut = new DenseVector(COLUMNS);
        reference.transMult(expectedU, expectedOut);

        DenseVector viaMtj = new DenseVector(u).scale(-0.5);
        a.multAdd(x, viaMtj);
        assertArrayEquals(expectedU.getData(), viaMtj.getData(), 1e-12);
        a.transMult(expectedU, viaMtj = new DenseVector(COLUMNS));
        assertArrayEquals(expectedOut.getData(), viaMtj.getData(), 1e-11);

        double[] out = new double[COLUMNS];
        Arrays.fill(out, Double.NaN);
        assertEquals(expectedU.dot(expectedU), a.forwardBackward(x.getData(), -0.5, u, out), 1e-8);
        assertArrayEquals(expectedU.getData(), u, 1e-12);
        assertArrayEquals(expectedOut.getData(), out, 1e-11);
    }

    @Test
    void manyPagesGiveTheSameBitsOnAnyNumberOfThreads() {
        double[][] outs = new double[2][COLUMNS];
        for (int run = 0; run < 2; run++) {
            SparseRows a = random(30_000, 200, Workers.of(1 + 4 * run));
            assertTrue(a.page(a.numRows() - 1) > 1);
            a.forwardBackward(new Random(1).doubles(COLUMNS).toArray(), 0, new double[a.numRows()], outs[run]);
        }
        assertArrayEquals(outs[0], outs[1]);
    }
}
