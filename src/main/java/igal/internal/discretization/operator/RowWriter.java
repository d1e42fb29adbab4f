package igal.internal.discretization.operator;

import igal.internal.discretization.Row;
import igal.internal.discretization.operator.TileRows.Channel;
import igal.internal.kernel.Derivatives;
import igal.internal.kernel.Kernels;
import igal.internal.kernel.Weighting;
import igal.internal.spline.Panel;
import igal.internal.spline.Table;
import igal.internal.spline.Tile;
import igal.internal.spline.Window;
import java.util.Arrays;

/** Expands the coefficients of one tile into sparse rows: per side and component, the box of functions at a point. */
final class RowWriter {
    /**
     * One side's basis on the tile. The two first axes are spread over a whole layer of the box, so that a row is built
     * from long vectors.
     */
    private record Basis(
            Table[] tables, double[][] x, double[][] y, int[] pattern, int layer, int layers, Window window) {}

    private final Kernels kernels;
    private final Tile tile;
    private final Basis[] bases;
    private final int components;
    /** Per row, channel and derivative: the coefficients, or an empty array. */
    private final double[][][][] values;

    private final int[][][] strides;
    private final boolean diagonal;
    /** Entries of the second side that are the same unknowns as the first side's last. */
    private final int shared;

    private final double[] coefficients = new double[Derivatives.COUNT];
    private final double[] boxValues;
    private final int[] boxColumns;

    RowWriter(PlacedBlock block, TileRows rows, Kernels kernels) {
        this.kernels = kernels;
        tile = rows.shape();
        components = block.components();
        diagonal = isDiagonal(block);
        shared = shared(block);
        bases = new Basis[block.sides()];
        Arrays.setAll(bases, side -> basis(block, side));
        values = new double[block.rows()][bases.length * components][Derivatives.COUNT][0];
        strides = new int[block.rows()][bases.length * components][Derivatives.COUNT];
        for (Channel channel : rows.trial()) {
            for (int d = 0; d < Derivatives.COUNT; d++) {
                for (Weighting term : channel.terms()[d]) {
                    int c = channel.side() * components + channel.component();
                    values[term.row()][c][d] = term.values();
                    strides[term.row()][c][d] = term.planeStride();
                }
            }
        }
        int largest = Math.max(bases[0].pattern().length, bases[bases.length - 1].pattern().length);
        boxValues = new double[largest];
        boxColumns = new int[largest];
    }

    /** The entries in each row of a block that is not smoothed. */
    static int length(PlacedBlock block) {
        int length = -shared(block);
        for (int side = 0; side < block.sides(); side++) {
            length += block.table(side, 0).width()
                    * block.table(side, 1).width()
                    * block.table(side, 2).width();
        }
        return isDiagonal(block) ? length : length * block.components();
    }

    /** Whether row r touches component r alone. */
    private static boolean isDiagonal(PlacedBlock block) {
        for (int r = 0; r < block.rows(); r++) {
            Row row = block.block().rows().get(r);
            for (int term = 0; term < row.coefficients().length; term++) {
                if (term / Derivatives.COUNT % block.components() != r && !row.coefficients()[term].isZero()) {
                    return false;
                }
            }
        }
        return true;
    }

    /** The two sides of a C0 knot share one layer. Such a block is either smoothed, or has one component. */
    private static int shared(PlacedBlock block) {
        boolean kink = block.sides() == 2
                && block.block().smoothing() == null
                && block.table(0, 2).limit() - 1 == block.table(1, 2).lowest();
        return kink ? block.table(0, 0).width() * block.table(0, 1).width() : 0;
    }

    private Basis basis(PlacedBlock block, int side) {
        Table[] tables = {block.table(side, 0), block.table(side, 1), block.table(side, 2)};
        Window window = block.windows().get(side);
        int width = tables[0].width();
        int layer = width * tables[1].width();
        int[] step = window.strides();
        int[] pattern = new int[layer * tables[2].width()];
        for (int e = 0, k = 0; e < pattern.length; k++) {
            for (int j = 0; j < tables[1].width(); j++) {
                for (int i = 0; i < width; i++) {
                    pattern[e++] = i * step[0] + j * step[1] + k * step[2];
                }
            }
        }
        double[][] x = spread(tables[0], tile.x(), layer, 1);
        return new Basis(
                tables, x, spread(tables[1], tile.y(), layer, width), pattern, layer, tables[2].width(), window);
    }

    /** Per point and derivative, a layer in which each function's value comes {@code run} times in a row. */
    private static double[][] spread(Table table, Panel panel, int layer, int run) {
        double[][] spread = new double[panel.count()][3 * layer];
        for (int q = 0; q < spread.length; q++) {
            for (int a = 0, e = 0; a < 3; a++) {
                while (e < (a + 1) * layer) {
                    for (int j = 0; j < table.width(); j++, e += run) {
                        Arrays.fill(spread[q], e, e + run, table.value(panel.start() + q, a, j));
                    }
                }
            }
        }
        return spread;
    }

    /** Writes row r at point (i, j, k) of the tile. */
    void write(int r, int i, int j, int k, double[] out, int[] columns, int start) {
        int at = start;
        for (int side = 0; side < bases.length; side++) {
            for (int c = diagonal ? r : 0; c < (diagonal ? r + 1 : components); c++) {
                int overlap = side * shared;
                at -= overlap;
                System.arraycopy(out, at, boxValues, 0, overlap);
                box(r, side, c, i, j, k, out, columns, at);
                for (int e = 0; e < overlap; e++) {
                    out[at + e] += boxValues[e];
                }
                at += bases[side].pattern().length;
            }
        }
    }

    /** The same into a zeroed row that lists all of {@code face}. */
    void writeDense(int r, int i, int j, int k, int[] face, double[] out, int[] columns, int start) {
        System.arraycopy(face, 0, columns, start, face.length);
        for (int side = 0; side < bases.length; side++) {
            for (int c = 0; c < components; c++) {
                box(r, side, c, i, j, k, boxValues, boxColumns, 0);
                for (int e = 0; e < bases[side].pattern().length; e++) {
                    out[start + Arrays.binarySearch(face, boxColumns[e])] += boxValues[e];
                }
            }
        }
    }

    private void box(int r, int side, int component, int i, int j, int k, double[] out, int[] columns, int at) {
        double[][] terms = values[r][side * components + component];
        int[] stride = strides[r][side * components + component];
        for (int d = 0; d < Derivatives.COUNT; d++) {
            coefficients[d] = terms[d].length == 0 ? 0 : terms[d][k * stride[d] + j * Kernels.LINE + i];
        }
        Basis basis = bases[side];
        Table[] tables = basis.tables();
        int z = tile.z().start() + k;
        kernels.row(
                coefficients, basis.x()[i], basis.y()[j], tables[2].values(z), basis.layer(), basis.layers(), out, at);
        int x0 = tables[0].first(tile.x().start() + i);
        int y0 = tables[1].first(tile.y().start() + j);
        kernels.shift(basis.pattern(), basis.window().index(component, x0, y0, tables[2].first(z)), columns, at);
    }
}
