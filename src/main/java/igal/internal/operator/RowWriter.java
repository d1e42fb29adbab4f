package igal.internal.operator;

import igal.internal.kernel.Derivatives;
import igal.internal.kernel.Kernels;
import igal.internal.kernel.RowCoefficients;
import igal.internal.linalg.sparse.SparseRows;
import igal.internal.operator.TileRows.Channel;
import igal.internal.rows.RowForm;
import igal.internal.spline.BasisTable;
import igal.internal.spline.Panel;
import igal.internal.spline.Tile;
import igal.internal.spline.Window;
import java.util.Arrays;

/** Expands the coefficients of one tile into sparse rows: per side and component, the box of functions at a point. */
final class RowWriter {
    /**
     * One side's basis on the tile. The two first axes are spread over a whole layer of the box, so that a row is built
     * from long vectors.
     *
     * @param pattern the box's columns, from its first
     * @param firsts the part of that first column that depends on the point in a line
     */
    private record Basis(
            BasisTable[] tables,
            double[][] x,
            double[][] y,
            double[][] z,
            int[] pattern,
            int[] firsts,
            int layer,
            Window window) {}

    private final Kernels kernels;
    private final SparseRows matrix;
    private final TileRows rows;
    private final Tile tile;
    private final Basis[] bases;
    private final int components;
    private final boolean diagonal;
    /** Entries of the second side that are the same unknowns as the first side's last. */
    private final int shared;

    /** For each point of a line, the coefficients of one row on one side and component. */
    private final double[][] coefficients;

    private final double[] boxValues;
    private final int[] boxColumns;

    RowWriter(PlacedBlock block, TileRows rows, Kernels kernels, SparseRows matrix) {
        this.kernels = kernels;
        this.matrix = matrix;
        this.rows = rows;
        tile = rows.shape();
        coefficients = new double[tile.x().count()][Derivatives.COUNT];
        components = block.components();
        diagonal = isDiagonal(block);
        shared = shared(block);
        bases = new Basis[block.sides()];
        Arrays.setAll(bases, side -> basis(block, side));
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
            RowForm row = block.block().rows().get(r);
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
        BasisTable[] tables = {block.table(side, 0), block.table(side, 1), block.table(side, 2)};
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
        int[] firsts = new int[tile.x().count()];
        Arrays.setAll(firsts, i -> tables[0].first(tile.x().start() + i) * step[0]);
        double[][] x = spread(tables[0], tile.x(), layer, 1);
        double[][] z = spread(tables[2], tile.z(), tables[2].width(), 1);
        return new Basis(tables, x, spread(tables[1], tile.y(), layer, width), z, pattern, firsts, layer, window);
    }

    /** Per point and derivative, a layer in which each function's value comes {@code run} times in a row. */
    private static double[][] spread(BasisTable table, Panel panel, int layer, int run) {
        int[] source = new int[3 * layer];
        Arrays.setAll(source, e -> e / layer * table.width() + e % layer / run % table.width());
        double[][] spread = new double[panel.count()][source.length];
        BasisTable part = table.part(panel.start(), panel.count());
        for (int q = 0; q < spread.length; q++) {
            double[] values = part.values(panel.start() + q);
            for (int e = 0; e < source.length; e++) {
                spread[q][e] = values[source[e]];
            }
        }
        return spread;
    }

    /**
     * Writes row r at each point of line (j, k) of the tile, into matrix rows from {@code first}, {@code step} apart.
     *
     * @param face for a smoothed block, the columns that each of its zeroed rows lists; else empty
     */
    void write(int r, int j, int k, int first, int step, int[] face) {
        int at = 0;
        for (int side = 0; side < bases.length; side++) {
            Basis basis = bases[side];
            for (int c = diagonal ? r : 0; c < (diagonal ? r + 1 : components); c++) {
                gather(r, side, c, j, k);
                at -= side * shared;
                box(basis, c, j, k, first, step, at, side * shared, face);
                at += basis.pattern().length;
            }
        }
    }

    private void gather(int r, int side, int component, int j, int k) {
        for (int i = 0; i < coefficients.length && (components > 1 || bases.length > 1); i++) {
            Arrays.fill(coefficients[i], 0);
        }
        for (int c = 0; c < rows.trial().size(); c++) {
            Channel channel = rows.trial().get(c);
            for (int d = 0; channel.side() == side && channel.component() == component && d < Derivatives.COUNT; d++) {
                for (RowCoefficients term : channel.terms()[d]) {
                    int from = k * term.planeStride() + j * Kernels.LINE;
                    for (int i = 0; term.row() == r && i < coefficients.length; i++) {
                        coefficients[i][d] = term.values()[from + i];
                    }
                }
            }
        }
    }

    /** The box goes {@code at} entries into each row, and adds to the first {@code overlap} that it finds there. */
    private void box(Basis basis, int component, int j, int k, int first, int step, int at, int overlap, int[] face) {
        BasisTable[] tables = basis.tables();
        double[] y = basis.y()[j];
        double[] z = basis.z()[k];
        int layers = tables[2].width();
        int line = basis.window()
                .index(
                        component,
                        0,
                        tables[1].first(tile.y().start() + j),
                        tables[2].first(tile.z().start() + k));
        boolean direct = face.length == 0 && overlap == 0;
        for (int i = 0, row = first; i < basis.firsts().length; i++, row += step) {
            double[] values = direct ? matrix.values(matrix.page(row)) : boxValues;
            int[] columns = direct ? matrix.columns(matrix.page(row)) : boxColumns;
            int start = direct ? matrix.offset(row) + at : 0;
            kernels.row(coefficients[i], basis.x()[i], y, z, basis.layer(), layers, values, start);
            kernels.shift(basis.pattern(), line + basis.firsts()[i], columns, start);
            if (!direct) {
                merge(row, basis.pattern().length, at, face);
            }
        }
    }

    /** Adds the box to what a row already holds. */
    private void merge(int row, int length, int at, int[] face) {
        double[] values = matrix.values(matrix.page(row));
        int[] columns = matrix.columns(matrix.page(row));
        int start = matrix.offset(row);
        if (at == 0) {
            System.arraycopy(face, 0, columns, start, face.length);
        }
        for (int e = 0; e < length; e++) {
            int place = start + (face.length > 0 ? Arrays.binarySearch(face, boxColumns[e]) : at + e);
            columns[place] = boxColumns[e];
            values[place] += boxValues[e];
        }
    }
}
