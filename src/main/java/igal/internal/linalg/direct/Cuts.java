package igal.internal.linalg.direct;

/** What makes a good cut. The ordering and its cost estimate share these rules, so they agree. */
final class Cuts {
    /** Below this many unknowns, a part's products are too thin to repay its own update of the ancestors. */
    private static final int SMALLEST_PART = 24;

    private Cuts() {}

    /** Lower is better: a small separator between even parts. The half keeps empty separators in order of balance. */
    static double score(double separator, double left, double right) {
        return (separator + 0.5) / (left * right);
    }

    static boolean pays(double left, double right) {
        return Math.min(left, right) >= SMALLEST_PART;
    }
}
