package igal.internal.discretization.operator;

import igal.internal.blas.Blas;
import igal.internal.discretization.Partition;
import igal.internal.discretization.Scheme;
import igal.internal.discretization.Space;
import igal.internal.kernel.Kernels;
import igal.internal.linalg.direct.NormalFactor;
import igal.internal.linalg.iterative.Preconditioner;
import igal.internal.linalg.iterative.Vectors;
import igal.internal.linalg.sparse.Layout;
import igal.internal.parallel.Communicator;
import igal.internal.parallel.Workers;
import igal.internal.spline.Interpolation;
import java.util.Arrays;
import no.uib.cipr.matrix.DenseVector;

/**
 * Adds to a preconditioner the exact solve of the same problem on a few elements. That catches what no patch sees on
 * its own: bending of slender parts, modes that spread over many patches, and the level of a stiff inclusion. Every
 * rank holds the small factor, so a correction costs one sum over the ranks.
 */
final class CoarseCorrection implements Preconditioner {
    /** Enough to lift the slow modes, without doubling those that the local part already has. */
    private static final double DAMPING = 0.5;

    private final Preconditioner local;
    private final Workers workers;
    private final Communicator world;
    private final NormalFactor factor;
    private final Transfer[] transfers;
    private final double[] residual;
    private final double[] correction;

    /**
     * One component of one patch.
     *
     * @param matrices per direction, this rank's fine functions by the coarse ones, by columns
     * @param planes room for the coarse functions in each fine plane
     */
    private record Transfer(int fineAt, int coarseAt, int[] fine, int[] coarse, double[][] matrices, double[] lines, double[] planes) {}

    CoarseCorrection(Preconditioner local, Scheme fine, Scheme coarse, Workers workers, Communicator world, Runnable poll) {
        this.local = local;
        this.workers = workers;
        this.world = world;
        Space space = coarse.space();
        Layout layout = space.layout();
        AssembledOperator rows = AssembledOperator.of(coarse, Kernels.plain(), workers, Communicator.SELF, poll);
        factor = new NormalFactor(rows.matrix(), layout, workers, poll);
        residual = new double[layout.unknowns()];
        correction = new double[residual.length];
        transfers = new Transfer[space.patches().size() * space.components()];
        Partition partition = fine.partition();
        int fineAt = 0;
        int coarseAt = 0;
        for (int p = 0, t = 0; t < transfers.length; p++) {
            int[] low = partition.low(p, world.rank());
            int[] limit = partition.limit(p, world.rank());
            int[] n = new int[3];
            int[] m = space.sizes(p);
            double[][] matrices = new double[3][];
            for (int k = 0; k < 3; k++) {
                n[k] = limit[k] - low[k];
                matrices[k] = Interpolation.matrix(space.knots(p, k), fine.space().knots(p, k), low[k], limit[k]);
            }
            for (int c = 0; c < space.components(); c++) {
                transfers[t++] = new Transfer(fineAt, coarseAt, n, m, matrices, new double[m[0] * n[1]], new double[m[0] * m[1] * n[2]]);
                fineAt += n[0] * n[1] * n[2];
                coarseAt += m[0] * m[1] * m[2];
            }
        }
    }

    @Override
    public void apply(DenseVector in, DenseVector out) {
        local.apply(in, out);
        Arrays.fill(residual, 0);
        workers.forEach(transfers.length, (worker, t) -> restrict(transfers[t], in.getData()));
        world.sum(residual);
        factor.solve(residual, correction);
        Vectors.combine(0, residual, DAMPING, correction, 0, correction.length);
        workers.forEach(transfers.length, (worker, t) -> prolong(transfers[t], out.getData()));
    }

    private void restrict(Transfer t, double[] x) {
        int[] n = t.fine();
        int[] m = t.coarse();
        if (n[0] * n[1] * n[2] == 0) {
            return;
        }
        double[][] p = t.matrices();
        int plane = m[0] * m[1];
        for (int k = 0; k < n[2]; k++) {
            int at = t.fineAt() + k * n[0] * n[1];
            Blas.blas().dgemm("T", "N", m[0], n[1], n[0], 1, p[0], 0, n[0], x, at, n[0], 0, t.lines(), 0, m[0]);
            Blas.blas().dgemm("N", "N", m[0], m[1], n[1], 1, t.lines(), 0, m[0], p[1], 0, n[1], 0, t.planes(), k * plane, m[0]);
        }
        Blas.blas().dgemm("N", "N", plane, m[2], n[2], 1, t.planes(), 0, plane, p[2], 0, n[2], 0, residual, t.coarseAt(), plane);
    }

    private void prolong(Transfer t, double[] x) {
        int[] n = t.fine();
        int[] m = t.coarse();
        if (n[0] * n[1] * n[2] == 0) {
            return;
        }
        double[][] p = t.matrices();
        int plane = m[0] * m[1];
        Blas.blas().dgemm("N", "T", plane, n[2], m[2], 1, correction, t.coarseAt(), plane, p[2], 0, n[2], 0, t.planes(), 0, plane);
        for (int k = 0; k < n[2]; k++) {
            int at = t.fineAt() + k * n[0] * n[1];
            Blas.blas().dgemm("N", "T", m[0], n[1], m[1], 1, t.planes(), k * plane, m[0], p[1], 0, n[1], 0, t.lines(), 0, m[0]);
            Blas.blas().dgemm("N", "N", n[0], n[1], m[0], 1, p[0], 0, n[0], t.lines(), 0, m[0], 1, x, at, n[0]);
        }
    }
}
