package igal.internal.kernel;

/**
 * Basis values at points taken four at a time. Group g meets the {@code width} functions from {@code first[g]}, and
 * derivative a of its k-th function at its r-th point is {@code values[(g * pitch + k) * 12 + 4 * a + r]}.
 *
 * @param pitch {@code width} rounded up to a multiple of four; the extra entries are zero
 */
public record Bands(double[] values, int[] first, int width, int pitch) {
    /** Points in a group. */
    public static final int GROUP = 4;

    /** Entries per function: three derivatives at four points. */
    public static final int STEP = 12;
}
