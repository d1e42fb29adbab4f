package igal.internal.io.market;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import igal.internal.linalg.sparse.SparseRows;
import igal.internal.parallel.Workers;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExportTest {
    /** SciPy reads the text; NumPy reads the binary file by the layout in MatLoad's manual page. They must be equal. */
    private static final String READER = """
            import numpy as np, scipy.io
            a = scipy.io.mmread('A.mtx').tocsr()
            a.sort_indices()
            b = scipy.io.mmread('b.mtx').ravel()
            with open('system.petsc', 'rb') as f:
                kind, m, n, entries = np.fromfile(f, '>i4', 4)
                assert (kind, (m, n), entries) == (1211216, a.shape, a.nnz)
                assert (np.fromfile(f, '>i4', m) == np.diff(a.indptr)).all()
                assert (np.fromfile(f, '>i4', entries) == a.indices).all()
                assert (np.fromfile(f, '>f8', entries) == a.data).all()
                assert list(np.fromfile(f, '>i4', 2)) == [1211214, m]
                assert (np.fromfile(f, '>f8') == b).all()
            bits = lambda v: v.view(np.uint64)
            weights = ((a.tocoo().row + 1) * (a.indices + 7)).astype(np.uint64)
            print(np.int64(np.sum(bits(a.data) * weights).view(np.int64)), np.sum(bits(b)).view(np.int64), end='')
            """;

    private static String python(String program, Path folder) {
        try {
            Process process = new ProcessBuilder("/usr/bin/python3", "-c", program)
                    .directory(folder.toFile())
                    .redirectErrorStream(true)
                    .start();
            return new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            return e.toString();
        }
    }

    @Test
    void sciPyReadsBackEveryBit(@TempDir Path folder) throws IOException {
        assumeTrue(
                "true".equals(System.getenv("CI"))
                        || python("import scipy", folder).isEmpty(),
                "SciPy is absent (Debian: python3-scipy)");
        Workers workers = Workers.of(2);
        Random random = new Random(5);
        SparseRows a = SparseRows.allocate(20_011, 97, row -> row % 17, workers);
        double[] b = new double[a.numRows()];
        double[] awkward = {0, Double.MIN_VALUE, -Double.MAX_VALUE, 1e23, 0.1, 2e-3};
        long matrixSum = 0;
        long vectorSum = 0;
        for (int row = 0; row < a.numRows(); row++) {
            b[row] = random.nextGaussian();
            vectorSum += Double.doubleToLongBits(b[row]);
            for (int k = 0; k < a.length(row); k++) {
                int column = (row + 31 * k) % 97;
                double value =
                        k < awkward.length ? awkward[k] : Math.scalb(random.nextGaussian(), random.nextInt(-900, 900));
                a.columns(0)[a.offset(row) + k] = column;
                a.values(0)[a.offset(row) + k] = value;
                matrixSum += Double.doubleToLongBits(value) * ((row + 1L) * (column + 7));
            }
        }
        MatrixMarket.write(a, folder.resolve("A.mtx"), workers);
        MatrixMarket.write(b, folder.resolve("b.mtx"), workers);
        PetscBinary.write(a, b, folder.resolve("system.petsc"));
        assertEquals(matrixSum + " " + vectorSum, python(READER, folder));
    }
}
