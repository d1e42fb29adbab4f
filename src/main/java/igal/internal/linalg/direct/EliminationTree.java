package igal.internal.linalg.direct;

import java.util.Arrays;

/** The symbolic factorisation: the rows of every supernode, and who waits for whom. */
final class EliminationTree {
    private final Supernode[] nodes;
    private final IntLists children;
    private final IntLists levels;

    EliminationTree(Nets nets, Ordering ordering) {
        int[] starts = ordering.supernodeStarts();
        int[] positionOf = ordering.positionOf();
        int count = starts.length - 1;
        int[] nodeAt = new int[positionOf.length];
        for (int s = 0; s < count; s++) {
            Arrays.fill(nodeAt, starts[s], starts[s + 1], s);
        }
        IntLists ownNets = netsByFirstNode(nets, positionOf, nodeAt, count);
        nodes = new Supernode[count];
        int[] lastChild = new int[count];
        int[] sibling = new int[count];
        Arrays.fill(lastChild, -1);
        Union union = new Union(positionOf.length);
        int panels = 0;
        int tallest = 0;
        for (int s = 0; s < count; s++) {
            union.restart(starts[s + 1]);
            for (int i = ownNets.start(s); i < ownNets.end(s); i++) {
                union.addNet(nets, ownNets.item(i), positionOf);
            }
            int height = 0;
            for (int child = lastChild[s]; child >= 0; child = sibling[child]) {
                union.addAll(nodes[child].boundary());
                height = Math.max(height, nodes[child].height() + 1);
            }
            int[] boundary = union.sorted();
            nodes[s] = new Supernode(starts[s], starts[s + 1] - starts[s], boundary, panels, height);
            panels += nodes[s].panels();
            tallest = Math.max(tallest, height);
            if (boundary.length > 0) {
                sibling[s] = lastChild[nodeAt[boundary[0]]];
                lastChild[nodeAt[boundary[0]]] = s;
            }
        }
        children = IntLists.collect(count, sink -> {
            for (int s = 0; s < count; s++) {
                for (int child = lastChild[s]; child >= 0; child = sibling[child]) {
                    sink.add(s, child);
                }
            }
        });
        levels = IntLists.collect(tallest + 1, sink -> {
            for (int s = 0; s < count; s++) {
                sink.add(nodes[s].height(), s);
            }
        });
    }

    /** A clique counts only where its first member is eliminated: the ancestors inherit the rest. */
    private static IntLists netsByFirstNode(Nets nets, int[] positionOf, int[] nodeAt, int count) {
        int[] first = new int[nets.count()];
        Arrays.setAll(first, net -> nets.areStars() ? positionOf[net] : nets.least(net, positionOf));
        return IntLists.collect(count, sink -> {
            for (int net = 0; net < first.length; net++) {
                if (nets.start(net) < nets.end(net)) {
                    sink.add(nodeAt[first[net]], net);
                }
            }
        });
    }

    /** In order of elimination. */
    Supernode[] nodes() {
        return nodes;
    }

    IntLists children() {
        return children;
    }

    /** The supernodes of each height; those of one height do not depend on each other. */
    IntLists levels() {
        return levels;
    }

    /** A set of the positions from some bound on. */
    private static final class Union {
        private final int[] stamp;
        private final int[] items;
        private int bound;
        private int size;

        Union(int positions) {
            stamp = new int[positions];
            items = new int[positions];
        }

        /** Empties the set. Bounds must rise, for they serve as stamps. */
        void restart(int newBound) {
            bound = newBound;
            size = 0;
        }

        void addNet(Nets nets, int net, int[] positionOf) {
            int[] members = nets.members(net);
            for (int k = nets.start(net), end = nets.end(net); k < end; k++) {
                add(positionOf[members[k]]);
            }
        }

        void addAll(int[] positions) {
            for (int position : positions) {
                add(position);
            }
        }

        private void add(int position) {
            if (position >= bound && stamp[position] != bound) {
                stamp[position] = bound;
                items[size++] = position;
            }
        }

        int[] sorted() {
            Arrays.sort(items, 0, size);
            return Arrays.copyOf(items, size);
        }
    }
}
