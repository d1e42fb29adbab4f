package igal.internal.spline;

import igal.internal.kernel.Bands;
import igal.internal.kernel.Kernels;

/**
 * A box of points small enough to work on in cache. Its values are stored plane by plane; a plane is a whole number of
 * groups of lines, so point (i, j, k) is at {@code k * planeSize() + j * Kernels.LINE + i}. A grid that is one
 * line has tiles that are one line too, as long as a plane.
 */
public record Tile(Panel x, Panel y, Panel z) {
    public int planeSize() {
        return isLine() ? Panel.roundUp(x.count(), Kernels.LINE) : Panel.roundUp(y.count(), Bands.GROUP) * Kernels.LINE;
    }

    public boolean isLine() {
        return Tiling.isLine(y.table().points(), z.table().points());
    }

    /** The point, along the first or second axis of the grid, of an index in a plane. Padding gives the last. */
    public int point(int axis, int index) {
        return axis == 0
                ? x.start() + Math.min(isLine() ? index : index % Kernels.LINE, x.count() - 1)
                : y.start() + Math.min(index / Kernels.LINE, y.count() - 1);
    }

    /** The stored length, padding included. */
    public int size() {
        return planeSize() * z.count();
    }

    public int points() {
        return x.count() * y.count() * z.count();
    }

    /** The number of basis functions that the points meet. */
    public int functions() {
        return x.functions().length * y.functions().length * z.functions().length;
    }
}
