package igal.internal.parallel;

import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Parallel loops on a ForkJoin pool. Callers cut their work into tasks by its size alone, never by the thread count,
 * so results are bit-identical for any number of threads.
 */
public final class Workers {
    /** Runs every loop on the calling thread. */
    public static final Workers SERIAL = new Workers(null, 1);

    /** One step of a loop. No two running tasks of one loop share a {@code worker}, so it can index scratch space. */
    @FunctionalInterface
    public interface Task {
        void run(int worker, int index);
    }

    private final @Nullable ForkJoinPool pool;
    private final int threads;

    private Workers(@Nullable ForkJoinPool pool, int threads) {
        this.pool = pool;
        this.threads = threads;
    }

    /** Workers on a pool that the caller owns. */
    public static Workers on(ForkJoinPool pool) {
        return new Workers(pool, pool.getParallelism());
    }

    /** Workers on a new pool of daemon threads, which end when idle. */
    public static Workers of(int threads) {
        return threads == 1 ? SERIAL : on(new ForkJoinPool(threads));
    }

    public int threads() {
        return threads;
    }

    /** Runs tasks 0 to {@code count - 1}; loops may nest. If tasks throw, the one of lowest index is rethrown. */
    public void forEach(int count, Task task) {
        int width = Math.min(threads, count);
        if (pool == null || width <= 1) {
            for (int i = 0; i < count; i++) {
                task.run(0, i);
            }
            return;
        }
        Loop loop = new Loop(count, task);
        ForkJoinTask<?>[] others = new ForkJoinTask<?>[width - 1];
        for (int w = 1; w < width; w++) {
            int worker = w;
            others[w - 1] = pool.submit(() -> loop.drain(worker));
        }
        loop.drain(0);
        for (int w = others.length - 1; w >= 0; w--) {
            // Short spinning saves a sleep and a wake-up in the many loops that last under a millisecond.
            for (int spin = 0; spin < 2000 && !others[w].isDone(); spin++) {
                Thread.onSpinWait();
            }
            others[w].join();
        }
        loop.rethrow();
    }

    /** The sum of {@code term(0)} to {@code term(count - 1)}, added in that order. */
    public double sum(int count, IntToDoubleFunction term) {
        double[] terms = new double[count];
        forEach(count, (worker, i) -> terms[i] = term.applyAsDouble(i));
        double sum = 0;
        for (double t : terms) {
            sum += t;
        }
        return sum;
    }

    private static final class Loop {
        private final AtomicInteger next = new AtomicInteger();
        private final int count;
        private final Task task;
        private @Nullable Throwable failure;
        private int failedAt = Integer.MAX_VALUE;

        Loop(int count, Task task) {
            this.count = count;
            this.task = task;
        }

        void drain(int worker) {
            for (int i = next.getAndIncrement(); i < count; i = next.getAndIncrement()) {
                try {
                    task.run(worker, i);
                } catch (RuntimeException | Error e) {
                    fail(i, e);
                }
            }
        }

        private synchronized void fail(int index, Throwable cause) {
            next.set(count);
            if (index < failedAt) {
                failedAt = index;
                failure = cause;
            }
        }

        synchronized void rethrow() {
            if (failure instanceof RuntimeException e) {
                throw e;
            }
            if (failure instanceof Error e) {
                throw e;
            }
        }
    }
}
