package igal.internal.kernel;

/**
 * Vector code runs about a thousand times slower until the optimising compiler has built it, and that waits for many
 * calls. Tiny calls get there soonest. They take every branch, or the first real call would undo the work.
 */
public final class WarmUp {
    private static final int CALLS = 6000;

    private WarmUp() {}

    /** Warms the kernels of sum factorisation. */
    public static void run() {
        Kernels kernels = Kernels.best();
        double[] in = new double[16 * Kernels.LINE];
        double[] out = new double[16 * Kernels.LINE];
        Bands[] bands = {new Bands(in, new int[1], 7), new Bands(in, new int[2], 8), new Bands(in, new int[2], 3)};
        RowCoefficients[][] terms = {
            Kernels.BARE,
            {new RowCoefficients(in, 0, 0)},
            {new RowCoefficients(in, 0, 0), new RowCoefficients(in, 0, 0)}
        };
        for (int call = 0; call < CALLS; call++) {
            kernels.multiply(in, 0, 1, 1, in, 0, out, 0, Bands.GROUP, Kernels.LINE, 2, call % 2 == 0);
        }
        for (int call = 0; call < CALLS; call++) {
            kernels.clear(out, 0, 2 * Kernels.LINE);
            kernels.copy(1, in, 0, out, 0, 2 * Kernels.LINE);
        }
        for (int call = 0; call < CALLS; call++) {
            kernels.expand(bands[Math.max(call % 5 - 2, 0)], 0, in, 0, terms[call % 7 / 3], 0, out, 0);
        }
        for (int call = 0; call < CALLS; call++) {
            kernels.reduce(bands[Math.max(call % 5 - 2, 0)], 0, out, 0, terms[call % 7 / 3], 0, in, 0);
        }
    }
}
