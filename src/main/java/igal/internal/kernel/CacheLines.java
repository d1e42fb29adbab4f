package igal.internal.kernel;

/**
 * Finds where cache lines begin in an array. A vector that straddles two lines costs two accesses, and the kernels run
 * about a tenth faster when none does. Java aligns arrays to eight bytes and tells no addresses, so the stores are timed at
 * each offset. The answer affects speed alone, and holds until the collector moves the array.
 */
public final class CacheLines {
    /** Doubles in a cache line; an array needs this much slack. */
    public static final int LENGTH = 8;

    private static final int WIDTH = 512;

    private CacheLines() {}

    /** The first index that starts a line, or 0 if the array is too short to tell. It overwrites the array's start. */
    public static int offset(Kernels kernels, double[] array) {
        if (array.length < 4 * WIDTH + LENGTH) {
            return 0;
        }
        int best = 0;
        long least = Long.MAX_VALUE;
        for (int trial = 0; trial < 3 * LENGTH; trial++) {
            long start = System.nanoTime();
            for (int repeat = 0; repeat < 2; repeat++) {
                kernels.clear(array, trial % LENGTH, 4 * WIDTH);
            }
            long time = System.nanoTime() - start;
            best = time < least ? trial % LENGTH : best;
            least = Math.min(least, time);
        }
        return best;
    }
}
