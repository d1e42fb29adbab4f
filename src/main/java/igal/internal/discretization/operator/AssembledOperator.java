package igal.internal.discretization.operator;

import igal.internal.discretization.Halo;
import igal.internal.discretization.Scheme;
import igal.internal.kernel.Kernels;
import igal.internal.linalg.iterative.SystemOperator;
import igal.internal.linalg.iterative.Vectors;
import igal.internal.linalg.sparse.SparseRows;
import igal.internal.parallel.Communicator;
import igal.internal.parallel.Workers;
import no.uib.cipr.matrix.DenseVector;

/** The system in compressed rows. A rank holds its own rows, with columns numbered as its halo gathers them. */
public final class AssembledOperator implements SystemOperator {
    private final SparseRows matrix;
    private final double[] rhs;
    private final boolean square;
    private final Halo halo;
    private final Communicator world;
    private final double[] gathered;
    private final double[] scattered;
    private double[] rows = new double[0];

    private AssembledOperator(SparseRows matrix, double[] rhs, boolean square, Halo halo, Communicator world) {
        this.matrix = matrix;
        this.rhs = rhs;
        this.square = square;
        this.halo = halo;
        this.world = world;
        gathered = halo.buffer();
        scattered = halo.buffer();
    }

    /** Assembles the rows; {@code poll} is called often, and may throw. */
    public static AssembledOperator of(
            Scheme scheme, Kernels kernels, Workers workers, Communicator world, Runnable poll) {
        return of(scheme, kernels, workers, world, poll, true);
    }

    /** For other programs: within each block, rows follow their points, first direction fastest. */
    public static AssembledOperator inGridOrder(Scheme scheme, Workers workers, Runnable poll) {
        return of(scheme, Kernels.best(), workers, Communicator.SELF, poll, false);
    }

    private static AssembledOperator of(
            Scheme scheme, Kernels kernels, Workers workers, Communicator world, Runnable poll, boolean byTile) {
        if (scheme.isGalerkin()) {
            MatrixFreeOperator tiles = new MatrixFreeOperator(scheme, kernels, workers, world, poll);
            int size = Math.toIntExact(scheme.partition().size(world.rank()));
            DenseVector load = new DenseVector(size);
            tiles.residual(new DenseVector(size), load);
            SparseRows stiffness = StiffnessAssembly.of(tiles, kernels, workers, poll);
            return new AssembledOperator(stiffness, load.scale(-1).getData(), true, tiles.halo(), world);
        }
        PlacedBlock.Share share = PlacedBlock.place(scheme, world);
        RowAssembly assembly = new RowAssembly(share, workers, byTile);
        assembly.fill(kernels, poll);
        return new AssembledOperator(assembly.matrix(), assembly.rhs(), false, share.halo(), world);
    }

    public SparseRows matrix() {
        return matrix;
    }

    public double[] rhs() {
        return rhs;
    }

    @Override
    public double residual(DenseVector x, DenseVector out) {
        if (square) {
            step(x, 0, out);
            Vectors.combine(-1, rhs, 1, out.getData(), 0, rhs.length);
            return 0;
        }
        System.arraycopy(rhs, 0, rows(), 0, rhs.length);
        return step(x, -1, out);
    }

    private double[] rows() {
        rows = rows.length == rhs.length ? rows : new double[rhs.length];
        return rows;
    }

    @Override
    public double step(DenseVector v, double scale, DenseVector out) {
        double[] x = halo.gather(v.getData(), gathered);
        double[] total = halo.sums(out.getData(), scattered);
        double sum = 0;
        if (square) {
            matrix.multiply(x, total);
        } else {
            sum = matrix.forwardBackward(x, scale, rows(), total);
        }
        halo.scatter(total, out.getData());
        return world.sum(sum);
    }
}
