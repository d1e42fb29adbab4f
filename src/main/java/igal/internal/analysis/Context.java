package igal.internal.analysis;

import igal.internal.fault.Fault;
import igal.internal.parallel.Communicator;
import igal.internal.parallel.Team;
import igal.internal.parallel.Workers;

/**
 * What a solve may use.
 *
 * @param memoryBytes the most that this process may hold, the JVM itself included
 */
public record Context(Workers workers, Communicator world, long memoryBytes, Monitor monitor, Checkpoints checkpoints) {
    Team team() {
        return new Team(workers, world, monitor::poll);
    }

    /** Polls so that all ranks stop at once, if any is asked to. Collective. */
    void pollTogether() {
        Fault stop = null;
        try {
            monitor.poll();
        } catch (Fault fault) {
            stop = fault;
        }
        if (world.max(stop == null ? 0 : 1) > 0) {
            throw stop != null
                    ? stop
                    : Fault.of(Fault.Kind.STOPPED, "stopped on request; run the same command again to resume");
        }
    }

    /** For work that must not stop on one rank alone, since all of them then have something to save. */
    Team teamTogether() {
        return world.size() == 1 ? team() : new Team(workers, world, () -> {});
    }

    /** One silent process, limited by its heap. */
    public static Context of(Workers workers) {
        return new Context(workers, Communicator.SELF, Long.MAX_VALUE, Monitor.SILENT, Checkpoints.NONE);
    }

    /** For a solve within an analysis: it can be stopped, but reports nothing and keeps no checkpoints. */
    Context aside() {
        Monitor polling = new Monitor() {
            @Override
            public void iteration(int number, double error, double target) {
                poll();
            }

            @Override
            public void poll() {
                monitor.poll();
            }
        };
        return new Context(workers, world, memoryBytes, polling, Checkpoints.NONE);
    }
}
