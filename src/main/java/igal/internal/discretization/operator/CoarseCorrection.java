package igal.internal.discretization.operator;

import igal.internal.discretization.Scheme;
import igal.internal.kernel.Kernels;
import igal.internal.linalg.direct.NormalFactor;
import igal.internal.linalg.iterative.Preconditioner;
import igal.internal.linalg.iterative.Vectors;
import igal.internal.linalg.sparse.Layout;
import igal.internal.parallel.Communicator;
import igal.internal.parallel.Workers;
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
    private final Communicator world;
    private final NormalFactor factor;
    private final Prolongation prolongation;
    private final double[] residual;
    private final double[] correction;

    CoarseCorrection(
            Preconditioner local, Scheme fine, Scheme coarse, Workers workers, Communicator world, Runnable poll) {
        this.local = local;
        this.world = world;
        Layout layout = coarse.space().layout();
        AssembledOperator rows = AssembledOperator.of(coarse, Kernels.plain(), workers, Communicator.SELF, poll);
        factor = new NormalFactor(rows.matrix(), layout, workers, poll);
        prolongation = new Prolongation(coarse.space(), fine.partition(), world.rank(), workers);
        residual = new double[layout.unknowns()];
        correction = new double[residual.length];
    }

    @Override
    public void apply(DenseVector in, DenseVector out) {
        local.apply(in, out);
        prolongation.restrict(in.getData(), residual);
        world.sum(residual);
        factor.solve(residual, correction);
        Vectors.combine(0, residual, DAMPING, correction, 0, correction.length);
        prolongation.add(correction, out.getData());
    }
}
