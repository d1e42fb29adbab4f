package igal.internal.discretization.operator;

import igal.internal.discretization.Halo;
import igal.internal.discretization.Scheme;
import igal.internal.discretization.operator.TileProduct.Pass;
import igal.internal.kernel.Kernels;
import igal.internal.linalg.iterative.SystemOperator;
import igal.internal.linalg.iterative.Vectors;
import igal.internal.parallel.Communicator;
import igal.internal.parallel.Workers;
import igal.internal.spline.Tile;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import no.uib.cipr.matrix.DenseVector;
import org.jspecify.annotations.Nullable;

/**
 * The system as coefficients at points, applied by sum factorisation. Tiles run in any order, each writing its own
 * sums; {@link TileSums} then adds those in a fixed order. There are no races and no colours.
 */
public final class MatrixFreeOperator implements SystemOperator {
    /** One row of a smoothed block, with its part of u in modes. */
    private record Filtered(FaceFilter filter, List<Cell> cells, int row, int width, double[] modes) {}

    private final Workers workers;
    private final Communicator world;
    private final Halo halo;
    private final List<PlacedBlock> blocks;
    private final List<Cell> cells = new ArrayList<>();
    private final List<Cell> smoothed = new ArrayList<>();
    private final List<Filtered> filtered = new ArrayList<>();
    private final TileProduct[] products;
    private final double[][][] faceScratch;
    private final TileSums sums;
    /** Holds the halo of x, and then the sums, which are formed only when x is no longer needed. */
    private final double[] buffer;

    /** Evaluates the coefficients; {@code poll} is called often, and may throw. */
    public MatrixFreeOperator(Scheme scheme, Kernels kernels, Workers workers, Communicator world, Runnable poll) {
        this.workers = workers;
        this.world = world;
        PlacedBlock.Share share = PlacedBlock.place(scheme, world);
        halo = share.halo();
        blocks = share.blocks();
        Cell[][] filled = new Cell[blocks.size()][];
        Arrays.setAll(filled, b -> new Cell[blocks.get(b).tiles()]);
        Filling.run(blocks, workers, poll, (worker, b, t, rows) -> filled[b][t] = Cell.of(blocks.get(b), rows));
        @Nullable FaceFilter[] filters = FaceFilter.of(blocks, workers);
        int face = 0;
        for (int b = 0; b < filled.length; b++) {
            List<Cell> own = Arrays.asList(filled[b]);
            cells.addAll(own);
            FaceFilter filter = filters[b];
            if (filter != null) {
                smoothed.addAll(own);
                face = Math.max(face, filter.size());
                for (int r = 0; r < blocks.get(b).rows(); r++) {
                    filtered.add(new Filtered(
                            filter, own, r, blocks.get(b).table(0, 0).points(), new double[filter.size()]));
                }
            }
        }
        products = new TileProduct[workers.threads()];
        Arrays.setAll(products, w -> new TileProduct(kernels, 2 * scheme.space().components()));
        faceScratch = new double[workers.threads()][2][face];
        sums = new TileSums(cells, scheme.space(), workers);
        buffer = halo.buffer();
    }

    @Override
    public double residual(DenseVector x, DenseVector out) {
        return apply(x, -1, true, out);
    }

    @Override
    public double step(DenseVector v, double scale, DenseVector out) {
        return apply(v, scale, false, out);
    }

    private double apply(DenseVector in, double scale, boolean residual, DenseVector out) {
        double[] x = halo.gather(in.getData(), buffer);
        Pass both = new Pass(x, scale, residual, true, true);
        Pass forward = new Pass(x, residual ? scale : 0, residual, true, false);
        Pass backward = new Pass(x, 1, false, false, true);
        double[] squares = new double[cells.size() + filtered.size()];
        workers.forEach(cells.size(), (worker, c) -> {
            boolean plain = cells.get(c).block().block().smoothing() == null;
            double square = run(cells.get(c), plain ? both : forward, products[worker]);
            squares[c] = plain ? square : 0;
        });
        workers.forEach(filtered.size(), (worker, f) -> {
            squares[cells.size() + f] = filter(filtered.get(f), residual ? 0 : scale, faceScratch[worker]);
        });
        workers.forEach(smoothed.size(), (worker, c) -> run(smoothed.get(c), backward, products[worker]));
        double[] total = halo.sums(out.getData(), buffer);
        sums.addUp(total);
        halo.scatter(total, out.getData());
        double square = 0;
        for (double part : squares) {
            square += part;
        }
        return world.sum(square);
    }

    private static double run(Cell cell, Pass pass, TileProduct product) {
        return product.run(cell.block(), cell.tile(), pass, cell.rows(), cell.sums());
    }

    private static double filter(Filtered row, double scale, double[][] work) {
        double[] modes = row.modes();
        move(row, work[0], true);
        row.filter().toModes(work[0], work[1]);
        Vectors.combine(1, work[0], scale, modes, 0, modes.length);
        System.arraycopy(modes, 0, work[0], 0, modes.length);
        row.filter().fromModes(work[0], work[1]);
        move(row, work[0], false);
        return Vectors.dot(modes, modes, 0, modes.length);
    }

    private static void move(Filtered row, double[] face, boolean toFace) {
        for (Cell cell : row.cells()) {
            Tile tile = cell.tile().shape();
            for (int j = 0; j < tile.y().count(); j++) {
                int inTile = row.row() * tile.size() + j * Kernels.LINE;
                int inFace = (tile.y().start() + j) * row.width() + tile.x().start();
                if (toFace) {
                    System.arraycopy(cell.rows(), inTile, face, inFace, tile.x().count());
                } else {
                    System.arraycopy(face, inFace, cell.rows(), inTile, tile.x().count());
                }
            }
        }
    }

    /** The least work of one {@link #step}: useful flops, and bytes that must cross the memory bus. */
    public record Work(double flops, double bytes) {}

    /** For rooflines. Padding, the overlap of tiles and zeros in the packed bands do not count. */
    public Work work() {
        double flops = 0;
        double bytes = 0;
        for (Cell cell : cells) {
            flops += cell.usefulFlops();
            bytes += cell.storedBytes();
        }
        return new Work(flops, bytes + 16.0 * halo.size());
    }

    Halo halo() {
        return halo;
    }

    List<PlacedBlock> blocks() {
        return blocks;
    }

    List<Cell> cells() {
        return cells;
    }
}
