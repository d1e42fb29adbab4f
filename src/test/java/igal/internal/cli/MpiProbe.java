package igal.internal.cli;

import igal.internal.parallel.Communicator;
import igal.internal.parallel.mpi.Launch;
import igal.internal.parallel.mpi.Mpi;
import java.util.Arrays;

/** A command for {@link MpiIT} to run in every rank, with its behaviour named by the second argument. */
final class MpiProbe {
    private MpiProbe() {}

    public static void main(String[] args) {
        System.exit(Rank.run(Launch.of(System.getenv()), args, MpiProbe::run));
    }

    private static int run(String[] args) {
        Communicator world = Mpi.world();
        boolean last = world.rank() == world.size() - 1;
        switch (args[1]) {
            case "huge" -> sendPastTwoGibibytes(world);
            case "killed" -> {
                world.sum(0);
                if (last) {
                    Runtime.getRuntime().halt(9);
                }
                world.sum(0);
            }
            case "astray" -> world.sum(new double[last ? 2 : 1]);
            default -> {
                reduce(world);
                exchange(world);
                System.out.println("checked " + Mpi.describe());
                if (last) {
                    System.err.println("igal: error: the last rank failed");
                    return 4;
                }
                world.sum(0);
            }
        }
        return 0;
    }

    private static void reduce(Communicator world) {
        int size = world.size();
        double[] many = new double[40_000];
        Arrays.setAll(many, i -> i + world.rank());
        world.sum(many);
        for (int i = 0; i < many.length; i++) {
            require(many[i] == size * (i + (size - 1) / 2.0));
        }
        require(world.sum(1) == size);
        double[] largest = {-1.0 - world.rank(), world.rank(), world.rank() == 1 ? Double.NaN : 0};
        world.max(largest);
        require(Arrays.equals(largest, new double[] {-1, size - 1, Double.NaN}));
    }

    /** Rank r sends 50,000 p values to rank p: none, one piece, and two. */
    private static void exchange(Communicator world) {
        double[][] send = new double[world.size()][];
        double[][] receive = new double[world.size()][50_000 * world.rank()];
        long bytes = 0;
        long messages = 0;
        for (int peer = 0; peer < world.size(); peer++) {
            send[peer] = new double[50_000 * peer];
            Arrays.setAll(send[peer], i -> i + 0.125 * world.rank());
            bytes += peer == world.rank() ? 0 : 8L * send[peer].length;
            messages += peer == world.rank() ? 0 : peer;
        }
        long bytesBefore = Mpi.traffic().get("bytes_sent");
        long messagesBefore = Mpi.traffic().get("messages_sent");
        world.exchange(send, receive);
        for (int peer = 0; peer < world.size(); peer++) {
            for (int i = 0; i < receive[peer].length; i++) {
                require(receive[peer][i] == i + 0.125 * peer);
            }
        }
        require(Mpi.traffic().get("bytes_sent") - bytesBefore == bytes);
        require(Mpi.traffic().get("messages_sent") - messagesBefore == messages);
    }

    private static void sendPastTwoGibibytes(Communicator world) {
        double[] values = new double[(1 << 28) + 7];
        double[] none = {};
        if (world.rank() == 0) {
            Arrays.setAll(values, i -> i);
            world.exchange(new double[][] {none, values}, new double[][] {none, none});
        } else {
            world.exchange(new double[][] {none, none}, new double[][] {values, none});
        }
        for (int i = 0; i < values.length; i++) {
            require(values[i] == i);
        }
    }

    private static void require(boolean condition) {
        if (!condition) {
            throw new AssertionError("wrong value");
        }
    }
}
