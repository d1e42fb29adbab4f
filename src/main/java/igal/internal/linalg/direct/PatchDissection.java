package igal.internal.linalg.direct;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * The top of the nested dissection: separators between halves of the set of patches, then, in each patch, the unknowns
 * of rows that are dense over a face. What is left of a patch has only local couplings, and goes to
 * {@link PlaneDissection}.
 */
final class PatchDissection {
    private final Nets nets;
    private final Grid grid;
    private final Ordering ordering;
    private final PatchGraph graph;
    /** The nets with members in more than one patch. */
    private final List<Integer> crossing = new ArrayList<>();
    /** Per direction, the unknowns of cliques that hold every index of their patch in that direction. */
    private final BitSet[] spanning = {new BitSet(), new BitSet(), new BitSet()};

    private PatchDissection(Nets nets, Grid grid) {
        this.nets = nets;
        this.grid = grid;
        ordering = new Ordering(grid);
        graph = new PatchGraph(grid.layout());
    }

    static Ordering order(Nets nets, Grid grid) {
        PatchDissection top = new PatchDissection(nets, grid);
        for (int net = 0; net < nets.count(); net++) {
            top.survey(net);
        }
        top.dissect(top.graph.all(), top.crossing);
        PlaneDissection.finish(nets, grid, top.ordering);
        return top.ordering;
    }

    private void survey(int net) {
        int[] members = nets.members(net);
        int start = nets.start(net);
        int end = nets.end(net);
        if (start == end) {
            return;
        }
        int home = grid.patch()[nets.areStars() ? net : members[start]];
        findSpans(net, home);
        BitSet others = null;
        for (int k = start; k < end; k++) {
            int patch = grid.patch()[members[k]];
            if (patch != home && others == null) {
                others = new BitSet();
                crossing.add(net);
            }
            if (patch != home && others != null && !others.get(patch)) {
                others.set(patch);
                graph.connect(home, patch);
                findSpans(net, patch);
            }
        }
    }

    private void findSpans(int net, int patch) {
        int[] members = nets.members(net);
        int start = nets.start(net);
        int end = nets.end(net);
        for (int d = 0; d < 3 && !nets.areStars(); d++) {
            if (spans(members, start, end, patch, d)) {
                for (int k = start; k < end; k++) {
                    if (grid.patch()[members[k]] == patch) {
                        spanning[d].set(members[k]);
                    }
                }
            }
        }
    }

    private boolean spans(int[] members, int start, int end, int patch, int direction) {
        int size = grid.size(patch, direction);
        int[] index = grid.index()[direction];
        // Most nets fail one of these two tests, which need no set.
        if (size == 1 || size > end - start) {
            return false;
        }
        int lowest = size;
        for (int k = start; k < end; k++) {
            lowest = Math.min(lowest, index[members[k]]);
        }
        if (lowest > 0) {
            return false;
        }
        BitSet seen = new BitSet();
        for (int k = start; k < end; k++) {
            if (grid.patch()[members[k]] == patch) {
                seen.set(index[members[k]]);
            }
        }
        return seen.cardinality() == size;
    }

    private void dissect(BitSet patches, List<Integer> candidates) {
        if (patches.cardinality() == 1) {
            placeDenseFaces(patches.nextSetBit(0));
            return;
        }
        BitSet left = graph.firstHalf(patches);
        BitSet right = PatchGraph.without(patches, left);
        BitSet separator = new BitSet();
        List<Integer> inLeft = new ArrayList<>();
        List<Integer> inRight = new ArrayList<>();
        for (int net : candidates) {
            if (touches(net, left)) {
                inLeft.add(net);
                addNeighbours(net, right, separator);
            }
            if (touches(net, right)) {
                inRight.add(net);
            }
        }
        place(separator);
        dissect(right, inRight);
        dissect(left, inLeft);
    }

    private boolean isFreeIn(int unknown, BitSet patches) {
        return patches.get(grid.patch()[unknown]) && !ordering.isPlaced(unknown);
    }

    private boolean touches(int net, BitSet patches) {
        int[] members = nets.members(net);
        for (int k = nets.start(net), end = nets.end(net); k < end; k++) {
            if (isFreeIn(members[k], patches)) {
                return true;
            }
        }
        return false;
    }

    /** Adds those unknowns of some patches that are neighbours of all the net's members. */
    private void addNeighbours(int net, BitSet patches, BitSet found) {
        int[] members = nets.members(net);
        for (int k = nets.start(net), end = nets.end(net); k < end; k++) {
            if ((!nets.areStars() || members[k] == net) && isFreeIn(members[k], patches)) {
                found.set(members[k]);
            }
        }
    }

    private void placeDenseFaces(int patch) {
        int from = grid.patchStart()[patch];
        int to = grid.patchStart()[patch + 1];
        BitSet dense = new BitSet();
        for (BitSet span : spanning) {
            // Where every unknown is in such a clique, the patch is merely one element thick.
            if (span.nextClearBit(from) < to) {
                for (int v = span.nextSetBit(from); v >= 0 && v < to; v = span.nextSetBit(v + 1)) {
                    dense.set(v, !ordering.isPlaced(v));
                }
            }
        }
        place(dense);
    }

    private void place(BitSet unknowns) {
        int[] list = new int[unknowns.cardinality()];
        for (int i = 0, v = unknowns.nextSetBit(0); v >= 0; v = unknowns.nextSetBit(v + 1)) {
            list[i++] = v;
        }
        ordering.prepend(list, 0, list.length);
    }
}
