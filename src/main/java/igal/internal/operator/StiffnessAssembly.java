package igal.internal.operator;

import igal.internal.kernel.Bands;
import igal.internal.kernel.Derivatives;
import igal.internal.kernel.Kernels;
import igal.internal.kernel.RowCoefficients;
import igal.internal.linalg.sparse.SparseRows;
import igal.internal.operator.TileRows.Channel;
import igal.internal.parallel.Workers;
import igal.internal.spline.Panel;
import igal.internal.spline.Tile;
import igal.internal.spline.Window;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Assembles the square matrix of tested rows from the matrix-free tiles, by sum factorisation over pairs of functions. */
final class StiffnessAssembly {
    /** Pieces integrated at once. It is fixed, so that the order of the sums does not depend on the threads. */
    private static final int BATCH = 8;

    /** The part of the matrix from one tile, one test channel and one trial channel. */
    private record Piece(Cell cell, Channel test, Channel trial) {
        Pairs pairs(int axis) {
            Tile tile = cell.tile().shape();
            Panel panel = axis == 0 ? tile.x() : axis == 1 ? tile.y() : tile.z();
            PlacedBlock block = cell.block();
            return Pairs.of(
                    block.table(test.side(), axis).part(panel.start(), panel.count()),
                    block.table(trial.side(), axis).part(panel.start(), panel.count()),
                    panel.start(),
                    panel.count());
        }
    }

    private final Kernels kernels;
    private double[] lines = new double[0];
    private double[] planes = new double[0];
    private double[] entries = new double[0];

    private StiffnessAssembly(Kernels kernels) {
        this.kernels = kernels;
    }

    static SparseRows of(MatrixFreeOperator operator, Kernels kernels, Workers workers, Runnable poll) {
        SparseRows matrix = pattern(operator.blocks(), operator.halo().size(), workers);
        List<Piece> pieces = new ArrayList<>();
        for (Cell cell : operator.cells()) {
            for (Channel test : cell.tile().test()) {
                for (Channel trial : cell.tile().trial()) {
                    pieces.add(new Piece(cell, test, trial));
                }
            }
        }
        StiffnessAssembly[] slots = new StiffnessAssembly[BATCH];
        Arrays.setAll(slots, s -> new StiffnessAssembly(kernels));
        for (int from = 0; from < pieces.size(); from += BATCH) {
            poll.run();
            List<Piece> batch = pieces.subList(from, Math.min(from + BATCH, pieces.size()));
            workers.forEach(batch.size(), (worker, s) -> slots[s].integrate(batch.get(s)));
            for (int s = 0; s < batch.size(); s++) {
                scatter(batch.get(s), slots[s].entries, matrix, workers);
            }
        }
        return matrix;
    }

    private static SparseRows pattern(List<PlacedBlock> blocks, int size, Workers workers) {
        int[][] rows = new int[size][0];
        for (PlacedBlock block : blocks) {
            for (int sides = 0; sides < block.sides() * block.sides(); sides++) {
                int test = sides / block.sides();
                int trial = sides % block.sides();
                Pairs[] p = new Pairs[3];
                Arrays.setAll(
                        p,
                        a -> Pairs.of(
                                block.table(test, a),
                                block.table(trial, a),
                                0,
                                block.table(0, a).points()));
                workers.forEach(p[1].functions() * p[2].functions(), (worker, line) -> {
                    int j = line % p[1].functions();
                    int k = line / p[1].functions();
                    for (int i = 0; i < p[0].functions(); i++) {
                        int[] low = {p[0].low()[i], p[1].low()[j], p[2].low()[k]};
                        int[] limit = {p[0].limit()[i], p[1].limit()[j], p[2].limit()[k]};
                        int[] box = Columns.box(block.windows().get(trial), block.components(), low, limit);
                        for (int c = 0; c < block.components(); c++) {
                            int row = block.windows()
                                    .get(test)
                                    .index(c, p[0].first() + i, p[1].first() + j, p[2].first() + k);
                            rows[row] = Columns.union(rows[row], box);
                        }
                    }
                });
            }
        }
        SparseRows matrix = SparseRows.allocate(size, size, row -> rows[row].length, workers);
        for (int row = 0; row < size; row++) {
            System.arraycopy(rows[row], 0, matrix.columns(matrix.page(row)), matrix.offset(row), rows[row].length);
        }
        return matrix;
    }

    /** Leaves in {@code entries} a value for each triple of pairs, first axis fastest. */
    private void integrate(Piece piece) {
        Tile tile = piece.cell().tile().shape();
        Pairs[] pairs = {piece.pairs(0), piece.pairs(1), piece.pairs(2)};
        int nx = pairs[0].size(Kernels.LINE);
        int ny = pairs[1].size(Bands.GROUP);
        int nz = pairs[2].size(Bands.GROUP);
        int height = tile.isLine() ? 1 : tile.planeSize() / Kernels.LINE;
        int depth = tile.z().count();
        lines = lines.length >= height * nx ? lines : new double[height * nx];
        planes = planes.length >= depth * ny * nx ? planes : new double[depth * ny * nx];
        entries = entries.length >= nz * ny * nx ? entries : new double[nz * ny * nx];
        boolean add = false;
        for (int orders = 0; orders < 6; orders++) {
            boolean any = false;

            for (int both = 0; both < Derivatives.COUNT * Derivatives.COUNT; both++) {
                int test = both / Derivatives.COUNT;
                int trial = both % Derivatives.COUNT;
                for (RowCoefficients term : piece.trial().terms()[trial]) {
                    if (3 * Derivatives.order(test, 2) + Derivatives.order(trial, 2) != orders
                            || !tests(piece, test, term)) {
                        continue;
                    }
                    int ofTest = Derivatives.order(test, 0);
                    int ofTrial = Derivatives.order(trial, 0);
                    double[] x = tile.isLine() ? lines : pairs[0].products(ofTest, ofTrial, Kernels.LINE, nx);
                    double[] y = pairs[1].products(Derivatives.order(test, 1), Derivatives.order(trial, 1), height, ny);
                    for (int k = 0; k < depth; k++) {
                        int at = k * term.planeStride();
                        if (tile.isLine()) {
                            Arrays.fill(lines, 0, nx, 0);
                            pairs[0].add(ofTest, ofTrial, term.values(), lines, 0);
                        } else {
                            kernels.multiply(
                                    term.values(),
                                    at,
                                    Kernels.LINE,
                                    1,
                                    x,
                                    0,
                                    lines,
                                    0,
                                    height,
                                    nx,
                                    Kernels.LINE,
                                    false);
                        }
                        kernels.multiply(y, 0, 1, ny, lines, 0, planes, k * ny * nx, ny, nx, height, any);
                    }
                    any = true;
                }
            }
            if (any) {
                double[] z = pairs[2].products(orders / 3, orders % 3, depth, nz);
                kernels.multiply(z, 0, 1, nz, planes, 0, entries, 0, nz, ny * nx, depth, add);
                add = true;
            }
        }
        if (!add) {
            Arrays.fill(entries, 0);
        }
    }

    /** Whether a term's row multiplies this derivative of the piece's test function. */
    private static boolean tests(Piece piece, int derivative, RowCoefficients term) {
        RowCoefficients[] unit = piece.test().terms()[derivative];
        return unit.length > 0 && unit[0].row() == term.row();
    }

    private static void scatter(Piece piece, double[] entries, SparseRows matrix, Workers workers) {
        Pairs x = piece.pairs(0);
        Pairs y = piece.pairs(1);
        Pairs z = piece.pairs(2);
        Window rows = piece.cell().block().windows().get(piece.test().side());
        Window columns = piece.cell().block().windows().get(piece.trial().side());
        workers.forEach(y.functions() * z.functions(), (worker, line) -> {
            int j = line % y.functions();
            int k = line / y.functions();
            for (int i = 0; i < x.functions(); i++) {
                int row = rows.index(piece.test().component(), x.first() + i, y.first() + j, z.first() + k);
                for (int kk = z.low()[k]; kk < z.limit()[k]; kk++) {
                    for (int jj = y.low()[j]; jj < y.limit()[j]; jj++) {
                        int pair = (z.starts()[k] + kk - z.low()[k]) * y.size(Bands.GROUP)
                                + y.starts()[j]
                                + jj
                                - y.low()[j];
                        int from = pair * x.size(Kernels.LINE) + x.starts()[i];
                        int column = columns.index(piece.trial().component(), x.low()[i], jj, kk);
                        add(matrix, row, column, columns.strides()[0], entries, from, x.limit()[i] - x.low()[i]);
                    }
                }
            }
        });
    }

    private static void add(SparseRows matrix, int row, int column, int stride, double[] entries, int from, int count) {
        int[] columns = matrix.columns(matrix.page(row));
        double[] values = matrix.values(matrix.page(row));
        int start = matrix.offset(row);
        int at = 0;
        for (int e = 0; e < count; e++) {
            at = e > 0 && stride == 1
                    ? at + 1
                    : Arrays.binarySearch(columns, start, start + matrix.length(row), column + e * stride);
            values[at] += entries[from + e];
        }
    }
}
