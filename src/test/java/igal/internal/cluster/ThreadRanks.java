package igal.internal.cluster;

import igal.internal.parallel.Communicator;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Phaser;
import java.util.function.Consumer;
import java.util.function.DoubleBinaryOperator;

/** Ranks as threads of the test's JVM. */
public record ThreadRanks(int rank, int size, Phaser barrier, double[][][] posted) implements Communicator {
    public static void run(int size, Consumer<Communicator> body) {
        Phaser barrier = new Phaser(size);
        double[][][] posted = new double[size][][];
        List<CompletableFuture<Void>> ranks = new ArrayList<>();
        for (int rank = 0; rank < size; rank++) {
            Communicator world = new ThreadRanks(rank, size, barrier, posted);
            ranks.add(CompletableFuture.runAsync(() -> body.accept(world), task -> new Thread(task).start())
                    .whenComplete((nothing, failure) -> barrier.arriveAndDeregister()));
        }
        CompletableFuture.allOf(ranks.toArray(new CompletableFuture<?>[0])).join();
    }

    @Override
    public void sum(double[] values) {
        reduce(values, Double::sum);
    }

    @Override
    public void max(double[] values) {
        reduce(values, Math::max);
    }

    private void reduce(double[] values, DoubleBinaryOperator operation) {
        posted[rank] = new double[][] {values.clone()};
        barrier.arriveAndAwaitAdvance();
        for (int i = 0; i < values.length; i++) {
            values[i] = posted[0][0][i];
            for (int other = 1; other < size; other++) {
                values[i] = operation.applyAsDouble(values[i], posted[other][0][i]);
            }
        }
        barrier.arriveAndAwaitAdvance();
    }

    @Override
    public void exchange(double[][] send, double[][] receive) {
        posted[rank] = send;
        barrier.arriveAndAwaitAdvance();
        for (int other = 0; other < size; other++) {
            System.arraycopy(posted[other][rank], 0, receive[other], 0, receive[other].length);
        }
        barrier.arriveAndAwaitAdvance();
    }
}
