package igal.internal.kernel;

/**
 * Basis values at points taken four at a time, and where their lines lie. Group g meets {@code width} functions, and
 * derivative a of its k-th function at its r-th point is {@code values[(g * pitch + k) * 12 + 4 * a + r]}.
 *
 * @param first per group, the line of its first function
 * @param pitch 0 if all groups have the same values
 * @param next the distance between the first points' lines of neighbouring groups
 * @param apart that between the lines of one group's points
 */
public record Bands(double[] values, int[] first, int width, int pitch, int next, int apart) {
    /** Points in a group. */
    public static final int GROUP = 4;

    /** Entries per function: three derivatives at four points. */
    public static final int STEP = 12;

    /** For functions and points whose lines follow each other. */
    public Bands(double[] values, int[] first, int width) {
        this(values, first, width, width, GROUP * Kernels.LINE, Kernels.LINE);
    }
}
