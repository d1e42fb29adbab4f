package igal.internal.spline;

/**
 * Where a patch's coefficients lie in an array: component c of function (i, j, k) is at {@code origin + c * component
 * + i * strides[0] + j * strides[1] + k * strides[2]}. The array may hold only a box of them, so the origin may be
 * negative.
 */
public record Window(long origin, int component, int[] strides) {
    /** The box from {@code low} up to {@code limit}, stored from {@code at}, one component after another. */
    public static Window box(int at, int[] low, int[] limit) {
        int[] strides = {1, limit[0] - low[0], (limit[0] - low[0]) * (limit[1] - low[1])};
        long origin = (long) at - low[0] - (long) low[1] * strides[1] - (long) low[2] * strides[2];
        return new Window(origin, strides[2] * (limit[2] - low[2]), strides);
    }

    public int index(int c, int i, int j, int k) {
        return (int)
                (origin + (long) c * component + (long) i * strides[0] + (long) j * strides[1] + (long) k * strides[2]);
    }

    /** The same coefficients on axes of which the k-th runs along {@code direction[k]}. */
    public Window onAxes(int[] direction) {
        return new Window(
                origin, component, new int[] {strides[direction[0]], strides[direction[1]], strides[direction[2]]});
    }
}
