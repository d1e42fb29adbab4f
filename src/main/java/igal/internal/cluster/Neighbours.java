package igal.internal.cluster;

import igal.internal.parallel.Communicator;
import java.util.Map;
import java.util.TreeMap;

/** The ranks that run on the same node. */
final class Neighbours {
    private Neighbours() {}

    /** Collective: what each rank on this node gave, this one included, by rank. */
    static Map<Integer, double[]> gather(Communicator world, double[] mine) {
        int size = world.size();
        String node = Hardware.host() + SystemFiles.LOCAL.text("/proc/sys/kernel/random/boot_id");
        double[] nodesAndLengths = new double[2 * size];
        nodesAndLengths[world.rank()] = node.hashCode();
        nodesAndLengths[size + world.rank()] = mine.length;
        world.sum(nodesAndLengths);
        double[][] send = new double[size][0];
        double[][] receive = new double[size][0];
        Map<Integer, double[]> gathered = new TreeMap<>();
        for (int rank = 0; rank < size; rank++) {
            if (nodesAndLengths[rank] == node.hashCode()) {
                send[rank] = mine;
                receive[rank] = new double[(int) nodesAndLengths[size + rank]];
                gathered.put(rank, receive[rank]);
            }
        }
        world.exchange(send, receive);
        return gathered;
    }
}
