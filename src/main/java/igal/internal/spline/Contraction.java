package igal.internal.spline;

import igal.internal.kernel.Kernels;
import igal.internal.kernel.RowCoefficients;

/**
 * Takes one scalar spline to the points of one tile, or back; one per thread. Going forward, {@link #load} comes first,
 * then {@link #toPlanes} for each group of four planes, and {@link #values} or {@link #expand} for each of those. The
 * transpose runs {@link #clear}, then {@link #reduce} and {@link #fromPlanes} for each group, then {@link #store}.
 */
public sealed interface Contraction permits BoxContraction, LineContraction {
    /** For tiles that are one line, or for the others. */
    static Contraction of(boolean line, Kernels kernels) {
        return line ? new LineContraction() : new BoxContraction(kernels);
    }

    /** Reads the tile's coefficients. Bit d of {@code derivatives} says that derivative d will be asked for. */
    void load(Tile tile, int derivatives, double[] source, Window window, int component);

    /** Makes ready the planes from {@code 4 * group}. */
    default void toPlanes(Tile tile, int group) {}

    /** Writes a derivative at the points of one ready plane. */
    void values(Tile tile, int derivative, int plane, double[] out);

    /** Adds each derivative d, times the coefficients {@code terms[d]}, at one ready plane, to the rows from {@code at}. */
    void expand(Tile tile, RowCoefficients[][] terms, int plane, double[] rows, int at);

    /** Starts a transposed contraction from zero. */
    void clear(Tile tile, int derivatives);

    /** The transpose of {@link #expand}. */
    void reduce(Tile tile, RowCoefficients[][] terms, int plane, double[] rows, int at);

    /** The transpose of {@link #toPlanes}. */
    default void fromPlanes(Tile tile, int group) {}

    /** Ends a transposed contraction: writes a value for each of the tile's functions, first axis fastest. */
    void store(Tile tile, double[] out);
}
