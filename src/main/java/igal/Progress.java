package igal;

/** Watches a solve, on the thread that called it. An exception thrown here ends the solve and reaches that caller. */
public interface Progress {
    /** A phase begins. The names are for people, and may change. */
    default void phase(String name) {}

    /** An iteration has ended with this estimate of the relative algebraic error; the solve stops at the target. */
    default void iteration(int number, double error, double target) {}
}
