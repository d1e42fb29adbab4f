package igal.internal.spline;

import igal.internal.kernel.Derivatives;
import igal.internal.kernel.RowCoefficients;
import java.util.Arrays;

/** For a tile that is one line. Its points share no partial sums, so each is summed from the table of its axis. */
final class LineContraction implements Contraction {
    /** For each derivative, the coefficients along the line once the two other axes are summed. */
    private final double[][] lines = new double[Derivatives.COUNT][0];

    /** For each point, where its first function lies in those. */
    private final int[] starts = new int[Tiling.PLANE];

    private final double[] atPoints = new double[Tiling.PLANE];
    private BasisTable table = BasisTable.of(Knots.POINT, new double[0]);
    private int derivatives;

    @Override
    public void clear(Tile tile, int wanted) {
        derivatives = wanted;
        Panel x = tile.x();
        table = x.table().part(x.start(), x.count(), table);
        int[] functions = x.functions();
        for (int q = 0, at = 0; q < x.count(); q++) {
            int first = table.first(x.start() + q);
            while (functions[at] != first) {
                at += functions[at] < first ? 1 : -1;
            }
            starts[q] = at;
        }
        for (int left = wanted; left != 0; left &= left - 1) {
            int d = Integer.numberOfTrailingZeros(left);
            lines[d] = lines[d].length < functions.length ? new double[functions.length] : lines[d];
            Arrays.fill(lines[d], 0, functions.length, 0);
        }
    }

    /** A derivative of the product of the j-th function of the second axis and the k-th of the third. */
    private static double across(Tile tile, int derivative, int j, int k) {
        return tile.y().table().value(0, Derivatives.order(derivative, 1), j)
                * tile.z().table().value(0, Derivatives.order(derivative, 2), k);
    }

    @Override
    public void load(Tile tile, int wanted, double[] source, Window window, int component) {
        clear(tile, wanted);
        int[] xs = tile.x().functions();
        int[] ys = tile.y().functions();
        int[] zs = tile.z().functions();
        int stride = window.strides()[0];
        for (int left = wanted; left != 0; left &= left - 1) {
            int d = Integer.numberOfTrailingZeros(left);
            for (int line = 0; line < ys.length * zs.length; line++) {
                double factor = across(tile, d, line % ys.length, line / ys.length);
                int from = window.index(component, xs[0], ys[line % ys.length], zs[line / ys.length]);
                for (int i = 0; i < xs.length; i++) {
                    lines[d][i] += factor * source[from + (xs[i] - xs[0]) * stride];
                }
            }
        }
    }

    @Override
    public void values(Tile tile, int derivative, int plane, double[] out) {
        Panel x = tile.x();
        int order = Derivatives.order(derivative, 0);
        double[] line = lines[derivative];
        for (int q = 0; q < x.count(); q++) {
            double sum = 0;
            for (int j = 0; j < table.width(); j++) {
                sum += table.value(x.start() + q, order, j) * line[starts[q] + j];
            }
            out[q] = sum;
        }
        Arrays.fill(out, x.count(), tile.planeSize(), table.weighted() ? 0 : out[x.count() - 1]);
    }

    @Override
    public void expand(Tile tile, RowCoefficients[][] terms, int plane, double[] rows, int at) {
        int size = tile.planeSize();
        for (int d = 0; d < terms.length; d++) {
            if (terms[d].length > 0) {
                values(tile, d, plane, atPoints);
            }
            for (RowCoefficients term : terms[d]) {
                addProducts(term.values(), atPoints, 0, rows, at + term.row() * size, size);
            }
        }
    }

    private static void addProducts(double[] factors, double[] x, int from, double[] y, int to, int count) {
        for (int q = 0; q < count; q++) {
            y[to + q] += factors[q] * x[from + q];
        }
    }

    @Override
    public void reduce(Tile tile, RowCoefficients[][] terms, int plane, double[] rows, int at) {
        int count = tile.x().count();
        for (int d = 0; d < terms.length; d++) {
            if (terms[d].length > 0) {
                Arrays.fill(atPoints, 0, count, 0);
                for (RowCoefficients term : terms[d]) {
                    addProducts(term.values(), rows, at + term.row() * tile.planeSize(), atPoints, 0, count);
                }
                spread(tile.x(), Derivatives.order(d, 0), lines[d]);
            }
        }
    }

    private void spread(Panel x, int order, double[] line) {
        for (int q = 0; q < x.count(); q++) {
            for (int j = 0; j < table.width(); j++) {
                line[starts[q] + j] += table.value(x.start() + q, order, j) * atPoints[q];
            }
        }
    }

    @Override
    public void store(Tile tile, double[] out) {
        int width = tile.x().functions().length;
        int ny = tile.y().functions().length;
        Arrays.fill(out, 0, tile.functions(), 0);
        for (int left = derivatives; left != 0; left &= left - 1) {
            int d = Integer.numberOfTrailingZeros(left);
            for (int line = 0; line * width < tile.functions(); line++) {
                double factor = across(tile, d, line % ny, line / ny);
                for (int i = 0; i < width; i++) {
                    out[line * width + i] += factor * lines[d][i];
                }
            }
        }
    }
}
