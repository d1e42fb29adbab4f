package igal.internal.spline;

import igal.internal.kernel.Bands;
import igal.internal.kernel.Kernels;

/**
 * A box of points small enough to work on in cache. Its values are stored plane by plane; a plane is a whole number of
 * groups of lines, so point (i, j, k) is at {@code k * planeSize() + j * Kernels.LINE + i}.
 */
public record Tile(Panel x, Panel y, Panel z) {
    public int planeSize() {
        return Panel.roundUp(y.count(), Bands.GROUP) * Kernels.LINE;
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
