package igal.internal.discretization.operator;

import igal.internal.kernel.Kernels;
import igal.internal.linalg.sparse.SparseRows;
import igal.internal.parallel.Workers;
import igal.internal.spline.Table;
import igal.internal.spline.Tile;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Writes least-squares rows straight into compressed storage. Every row's length is known beforehand, so tiles fill
 * their rows in parallel with no locks. A plain block's rows are numbered point by point, tile after tile, so that writes stream; a smoothed block's are
 * numbered row by row, and are dense over the layers of coefficients at its face.
 */
final class RowAssembly {
    /** Columns of a smoothed block that one task filters: a cache line of each row. */
    private static final int BATCH = 8;

    private final List<PlacedBlock> blocks;
    private final Workers workers;
    private final boolean byTile;
    private final int[] starts;
    /** For a smoothed block, its columns in increasing order; else empty. */
    private final int[][] faceColumns;

    private final SparseRows matrix;
    private final double[] rhs;

    /** Without {@code byTile}, points keep the order of their grid, which is slower to write. */
    RowAssembly(PlacedBlock.Share share, Workers workers, boolean byTile) {
        this.byTile = byTile;
        this.workers = workers;
        blocks = share.blocks();
        starts = new int[blocks.size() + 1];
        faceColumns = new int[blocks.size()][];
        int[] lengths = new int[blocks.size()];
        for (int b = 0; b < lengths.length; b++) {
            PlacedBlock block = blocks.get(b);
            starts[b + 1] = Math.toIntExact(starts[b] + block.block().rowCount());
            faceColumns[b] = block.block().smoothing() == null ? new int[0] : columns(block);
            lengths[b] = faceColumns[b].length > 0 ? faceColumns[b].length : RowWriter.length(block);
        }
        rhs = new double[starts[lengths.length]];
        matrix = SparseRows.allocate(rhs.length, share.halo().size(), row -> lengths[blockOf(row)], workers);
    }

    private int blockOf(int row) {
        int found = Arrays.binarySearch(starts, row);
        return found >= 0 ? found : -found - 2;
    }

    private static int[] columns(PlacedBlock block) {
        int[] columns = {};
        for (int side = 0; side < block.sides(); side++) {
            Table[] t = {block.table(side, 0), block.table(side, 1), block.table(side, 2)};
            int[] low = {t[0].lowest(), t[1].lowest(), t[2].lowest()};
            int[] limit = {t[0].limit(), t[1].limit(), t[2].limit()};
            columns = Columns.union(columns, Columns.box(block.windows().get(side), block.components(), low, limit));
        }
        return columns;
    }

    SparseRows matrix() {
        return matrix;
    }

    double[] rhs() {
        return rhs;
    }

    void fill(Kernels kernels, Runnable poll) {
        Filling.run(blocks, workers, poll, (worker, b, t, rows) -> fill(b, rows, kernels));
        @Nullable FaceFilter[] filters = FaceFilter.of(blocks, workers);
        for (int b = 0; b < filters.length; b++) {
            FaceFilter filter = filters[b];
            for (int r = 0; filter != null && r < blocks.get(b).rows(); r++) {
                poll.run();
                smooth(filter, starts[b] + r * filter.size(), faceColumns[b].length);
            }
        }
    }

    private void fill(int b, TileRows rows, Kernels kernels) {
        PlacedBlock block = blocks.get(b);
        RowWriter writer = new RowWriter(block, rows, kernels, matrix);
        Tile tile = rows.shape();
        int m0 = block.table(0, 0).points();
        int m1 = block.table(0, 1).points();
        int before = tile.z().start() * m1 * m0
                + tile.z().count()
                        * (tile.y().start() * m0 + tile.y().count() * tile.x().start());
        for (int k = 0; k < tile.z().count(); k++) {
            for (int j = 0; j < tile.y().count(); j++) {
                int first = faceColumns[b].length > 0 || !byTile
                        ? ((tile.z().start() + k) * m1 + tile.y().start() + j) * m0
                                + tile.x().start()
                        : before + (k * tile.y().count() + j) * tile.x().count();
                fillLine(b, rows, writer, first, j, k);
            }
        }
    }

    private void fillLine(int b, TileRows rows, RowWriter writer, int first, int j, int k) {
        int count = blocks.get(b).rows();
        int points = (starts[b + 1] - starts[b]) / count;
        int[] dense = faceColumns[b];
        Tile tile = rows.shape();
        int step = dense.length > 0 ? 1 : count;
        for (int r = 0; r < count; r++) {
            int row = starts[b] + (dense.length > 0 ? r * points + first : first * count + r);
            writer.write(r, j, k, row, step, dense);
            double[] data = rows.rhs()[r];
            for (int i = 0; data.length > 0 && i < tile.x().count(); i++) {
                rhs[row + i * step] = data[k * tile.planeSize() + j * Kernels.LINE + i];
            }
        }
    }

    /** Filters each column of one row of a smoothed block, and its right-hand side. */
    private void smooth(FaceFilter filter, int first, int columns) {
        int m = filter.size();
        double[][][] scratch = new double[workers.threads()][BATCH + 1][m];
        workers.forEach((columns + BATCH - 1) / BATCH, (worker, task) -> {
            double[][] work = scratch[worker];
            int count = Math.min(BATCH, columns - task * BATCH);
            for (int q = 0; q < m; q++) {
                double[] values = matrix.values(matrix.page(first + q));
                for (int c = 0, at = matrix.offset(first + q) + task * BATCH; c < count; c++) {
                    work[c][q] = values[at + c];
                }
            }
            for (int c = 0; c < count; c++) {
                filter.toModes(work[c], work[BATCH]);
            }
            for (int q = 0; q < m; q++) {
                double[] values = matrix.values(matrix.page(first + q));
                for (int c = 0, at = matrix.offset(first + q) + task * BATCH; c < count; c++) {
                    values[at + c] = work[c][q];
                }
            }
        });
        System.arraycopy(rhs, first, scratch[0][0], 0, m);
        filter.toModes(scratch[0][0], scratch[0][1]);
        System.arraycopy(scratch[0][0], 0, rhs, first, m);
    }
}
