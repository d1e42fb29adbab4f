package igal.internal.linalg.direct;

import igal.internal.fault.Fault;
import igal.internal.linalg.sparse.Layout;
import igal.internal.linalg.sparse.SparseRows;
import java.util.Optional;

/** Diagonal scalings by powers of two. They round nothing, and they make the test of rank independent of units. */
final class Scaling {
    private Scaling() {}

    /** Brings the largest entry of each column between 1 and 2. */
    static double[] ofColumns(SparseRows a, Layout layout) {
        double[] scale = new double[a.numColumns()];
        for (int row = 0; row < a.numRows(); row++) {
            double[] values = a.values(a.page(row));
            int[] columns = a.columns(a.page(row));
            for (int k = a.offset(row), end = k + a.length(row); k < end; k++) {
                scale[columns[k]] = Math.max(scale[columns[k]], Math.abs(values[k]));
            }
        }
        for (int column = 0; column < scale.length; column++) {
            if (scale[column] == 0) {
                throw Fault.of(
                        Fault.Kind.NOT_SOLVED,
                        "the system is rank-deficient: no equation involves %s; add collocation points there",
                        Grid.of(layout).describe(column));
            }
            if (!Double.isFinite(scale[column])) {
                throw Fault.of(
                        Fault.Kind.NOT_SOLVED,
                        "the matrix is not finite at %s; check the data and the geometry there",
                        Grid.of(layout).describe(column));
            }
            scale[column] = inverse(scale[column]);
        }
        return scale;
    }

    /** Brings the diagonal between 1 and 4; empty if it is not positive and finite. */
    static Optional<double[]> ofDiagonal(SparseRows k) {
        double[] scale = new double[k.numRows()];
        for (int row = 0; row < scale.length; row++) {
            double diagonal = k.get(row, row);
            if (!(diagonal > 0 && Double.isFinite(diagonal))) {
                return Optional.empty();
            }
            scale[row] = inverse(Math.sqrt(diagonal));
        }
        return Optional.of(scale);
    }

    /** The power of two that brings a positive number between 1 and 2. */
    static double inverse(double size) {
        return Math.scalb(1.0, -Math.getExponent(size));
    }
}
