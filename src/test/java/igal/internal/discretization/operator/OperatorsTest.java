package igal.internal.discretization.operator;

import static igal.internal.solve.Solved.side;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import igal.internal.discretization.Scheme;
import igal.internal.kernel.Kernels;
import igal.internal.linalg.iterative.SystemOperator;
import igal.internal.linalg.sparse.SparseRows;
import igal.internal.parallel.Communicator;
import igal.internal.solve.Context;
import igal.internal.solve.Job;
import igal.internal.solve.Pipeline;
import igal.internal.solve.Solved;
import java.util.List;
import java.util.Random;
import no.uib.cipr.matrix.DenseVector;
import no.uib.cipr.matrix.Vector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The matrix-free product and its transpose against the assembled matrix, with both kinds of kernel. */
class OperatorsTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "twisted-bar | false | iga-l | [2,5,3] | [19,3,17]",
                "twisted-bar | false | iga-c | [9,2,4] | [11,33,2]",
                "ring | false | iga-g | [2,3,4] | [7,9,8]",
                "twisted-bar | true | iga-l | 3 | [3,1,2]",
                "ring | true | iga-g | 2 | [2,6,3]",
                "paper/example-6 | false | iga-l | [7,4] | [23,19]"
            })
    void bothReadingsOfTheBlocksAgree(String solid, boolean elastic, String method, String degree, String elements) {
        String equation = elastic
                ? "type = \"elasticity\"\nyoung = \"2 + x\"\npoisson = 0.3\nexact = [\"y\", \"x*z\", 1]\n"
                        + side("all", "traction") + side("u0", "displacement")
                : "reaction = 2\nexact = \"sin(x + y)\"\n" + side("all", "dirichlet")
                        + side("u1 v0", "robin", "coefficient = 2");
        Job job = Solved.job(
                Solved.geometry(solid) + "[equation]\n" + equation,
                "method=" + method,
                "degree=" + degree,
                "elements=" + elements);
        Scheme scheme = new Scheme(job.problem(), job.discretization(), 1);
        AssembledOperator reference =
                AssembledOperator.of(scheme, Kernels.plain(), Solved.WORKERS, Communicator.SELF, () -> {});
        int n = reference.matrix().numColumns();
        DenseVector x = new DenseVector(new Random(1).doubles(n, -1, 1).toArray());
        DenseVector v = new DenseVector(new Random(2).doubles(n, -1, 1).toArray());
        // By MTJ's own interface: r = A x - b, then u = A v - r / 2.
        Vector r = reference.matrix().multAdd(x, new DenseVector(reference.rhs()).scale(-1));
        Vector u = reference.matrix().multAdd(v, r.copy().scale(scheme.isGalerkin() ? 0 : -0.5));
        for (SystemOperator operator : List.of(
                new MatrixFreeOperator(scheme, Kernels.best(), Solved.WORKERS, Communicator.SELF, () -> {}),
                new MatrixFreeOperator(scheme, Kernels.plain(), Solved.WORKERS, Communicator.SELF, () -> {}),
                AssembledOperator.of(scheme, Kernels.best(), Solved.WORKERS, Communicator.SELF, () -> {}))) {
            DenseVector out = new DenseVector(n);
            check(scheme, reference, r, operator.residual(x, out), out);
            check(scheme, reference, u, operator.step(v, -0.5, out), out);
        }
    }

    /** Other programs rely on this to find the diagonal of a square system. */
    @Test
    void exportedRowsFollowTheirPoints() {
        Job job = Solved.job("paper/example-3", "method=iga-c", "degree=2", "elements=[35,40,3]");
        SparseRows matrix = Pipeline.system(job, Context.of(Solved.WORKERS)).matrix();
        for (int row = 0; row < 35 * 40 * 3; row++) {
            int unknown = 1 + row % 35 + 37 * (1 + row / 35 % 40 + 42 * (1 + row / (35 * 40)));
            assertTrue(matrix.get(row, unknown) > 0, "row " + row);
        }
    }

    private static void check(Scheme scheme, AssembledOperator reference, Vector rows, double square, DenseVector out) {
        DenseVector expected = new DenseVector(
                scheme.isGalerkin() ? rows : reference.matrix().transMult(rows, new DenseVector(out.size())));
        assertArrayEquals(expected.getData(), out.getData(), 1e-12 * expected.norm(Vector.Norm.Infinity));
        assertEquals(scheme.isGalerkin() ? 0 : rows.dot(rows), square, 1e-12 * square);
    }
}
