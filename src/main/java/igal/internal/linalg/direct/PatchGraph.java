package igal.internal.linalg.direct;

import igal.internal.linalg.sparse.Layout;
import java.util.Arrays;
import java.util.BitSet;

/** Which patches touch, and how to halve a set of them. The ordering and its cost estimate share it, so they agree. */
final class PatchGraph {
    private static final int MOST_SEEDS = 16;

    private final Layout layout;
    private final BitSet[] neighbours;

    PatchGraph(Layout layout) {
        this.layout = layout;
        neighbours = new BitSet[layout.patchSizes().size()];
        Arrays.setAll(neighbours, p -> new BitSet());
    }

    void connect(int a, int b) {
        neighbours[a].set(b);
        neighbours[b].set(a);
    }

    BitSet all() {
        BitSet all = new BitSet();
        all.set(0, neighbours.length);
        return all;
    }

    /** The first half of two or more patches: the sparsest cut met while growing a region from each of some seeds. */
    BitSet firstHalf(BitSet patches) {
        int count = patches.cardinality();
        double total = 0;
        for (int p = patches.nextSetBit(0); p >= 0; p = patches.nextSetBit(p + 1)) {
            total += layout.functions(p);
        }
        BitSet best = new BitSet();
        double bestScore = Double.POSITIVE_INFINITY;
        int seen = 0;
        for (int seed = patches.nextSetBit(0); seed >= 0; seed = patches.nextSetBit(seed + 1)) {
            if (seen++ % (1 + count / MOST_SEEDS) != 0) {
                continue;
            }
            BitSet inside = new BitSet();
            double weight = 0;
            int cut = 0;
            int[] order = breadthFirst(patches, seed);
            for (int i = 0; i < count - 1; i++) {
                int p = order[i];
                for (int q = neighbours[p].nextSetBit(0); q >= 0; q = neighbours[p].nextSetBit(q + 1)) {
                    cut += q == p || !patches.get(q) ? 0 : inside.get(q) ? -1 : 1;
                }
                inside.set(p);
                weight += layout.functions(p);
                double score = Cuts.score(cut, weight, total - weight);
                if (score < bestScore) {
                    bestScore = score;
                    best = (BitSet) inside.clone();
                }
            }
        }
        return best;
    }

    private int[] breadthFirst(BitSet patches, int seed) {
        BitSet left = (BitSet) patches.clone();
        int[] order = new int[patches.cardinality()];
        int tail = 0;
        for (int head = 0; head < order.length; head++) {
            if (head == tail) {
                order[tail++] = head == 0 ? seed : left.nextSetBit(0);
                left.clear(order[head]);
            }
            BitSet next = neighbours[order[head]];
            for (int q = next.nextSetBit(0); q >= 0; q = next.nextSetBit(q + 1)) {
                if (left.get(q)) {
                    left.clear(q);
                    order[tail++] = q;
                }
            }
        }
        return order;
    }

    static BitSet without(BitSet all, BitSet some) {
        BitSet rest = (BitSet) all.clone();
        rest.andNot(some);
        return rest;
    }
}
