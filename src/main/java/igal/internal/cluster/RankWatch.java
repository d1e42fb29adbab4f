package igal.internal.cluster;

import igal.internal.parallel.Communicator;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntConsumer;

/**
 * Notices when a rank on this node dies without a word, as under the kernel's out-of-memory killer. mpirun then ends
 * the job, but srun by default leaves the other ranks waiting until the time limit.
 */
public final class RankWatch {
    private static final int PERIOD_MILLIS = 500;

    private RankWatch() {}

    /** Collective. Calls back with the dead rank, until the returned thread is interrupted. */
    public static Thread start(Communicator world, IntConsumer onDeath) {
        double[] me = {ProcessHandle.current().pid()};
        Map<Integer, String> watched = new TreeMap<>();
        for (Map.Entry<Integer, double[]> rank : Neighbours.gather(world, me).entrySet()) {
            String status = "/proc/" + (long) rank.getValue()[0] + "/status";
            // A rank in a container of its own has a process number that means nothing here.
            if (isRunning(status) && SystemFiles.LOCAL.field(status, "Name").equals("java")) {
                watched.put(rank.getKey(), status);
            }
        }
        Thread thread = new Thread(() -> watch(watched, onDeath), "igal-rank-watch");
        thread.setDaemon(true);
        thread.start();
        return thread;
    }

    private static void watch(Map<Integer, String> watched, IntConsumer onDeath) {
        try {
            while (true) {
                for (Map.Entry<Integer, String> rank : watched.entrySet()) {
                    if (!isRunning(rank.getValue())) {
                        // The pause lets an orderly end interrupt this thread first.
                        Thread.sleep(PERIOD_MILLIS);
                        onDeath.accept(rank.getKey());
                    }
                }
                Thread.sleep(PERIOD_MILLIS);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private static boolean isRunning(String status) {
        String state = SystemFiles.LOCAL.field(status, "State");
        return !state.isEmpty() && !state.startsWith("Z");
    }
}
