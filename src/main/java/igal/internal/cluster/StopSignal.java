package igal.internal.cluster;

import igal.internal.fault.Fault;
import sun.misc.Signal;
import sun.misc.SignalHandler;

/**
 * Turns SIGTERM and SIGUSR1 into a request to stop at the next safe point. SIGUSR1 is there because mpirun passes it
 * on and waits, where it follows SIGTERM with SIGKILL.
 */
public final class StopSignal {
    private static volatile boolean received;

    private StopSignal() {}

    public static void arm() {
        onStop(new Runnable() {
            @Override
            public void run() {}
        });
    }

    /** As {@link #arm}, and runs an action on the signal's thread. Classes, as lambdas would slow every start. */
    public static void onStop(Runnable action) {
        SignalHandler handler = new SignalHandler() {
            @Override
            public void handle(Signal signal) {
                received = true;
                action.run();
            }
        };
        Signal.handle(new Signal("TERM"), handler);
        Signal.handle(new Signal("USR1"), handler);
    }

    /** Ends the run if a stop was asked for. For the stages that have no iterate to save; any rank, any thread. */
    public static void poll() {
        if (received) {
            throw Fault.of(
                    Fault.Kind.STOPPED,
                    "stopped on request, with no new iterate to save; any earlier checkpoint is kept, so run the same"
                            + " command again to resume");
        }
    }

    public static boolean received() {
        return received;
    }
}
