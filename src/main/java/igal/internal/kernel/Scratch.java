package igal.internal.kernel;

/** One thread's work array, which grows on demand and starts on a cache line. */
public final class Scratch {
    /** Uses between checks of the offset, which the collector may have changed. The first few are not worth one. */
    private static final int PERIOD = 64;

    private final Kernels kernels;
    private double[] array = new double[0];
    private int start;
    private int uses;

    public Scratch(Kernels kernels) {
        this.kernels = kernels;
    }

    /** Makes room for {@code length} values from {@link #start}. They are finite, and otherwise undefined. */
    public void reserve(int length) {
        if (array.length < length + CacheLines.LENGTH) {
            array = new double[length + CacheLines.LENGTH];
        }
        if (++uses % PERIOD == PERIOD / 4) {
            start = CacheLines.offset(kernels, array);
        }
    }

    public double[] array() {
        return array;
    }

    public int start() {
        return start;
    }
}
