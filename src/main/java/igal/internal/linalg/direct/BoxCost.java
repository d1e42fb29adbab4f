package igal.internal.linalg.direct;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Sums over some supernodes, and those sums for the {@link PlaneDissection} of a box of indices. */
record BoxCost(double entries, double stored, double flops, double rows) {
    static final BoxCost NONE = new BoxCost(0, 0, 0, 0);

    static BoxCost ofSupernode(double width, double boundary) {
        return new BoxCost(
                Supernode.entries(width, boundary),
                Supernode.stored(width, boundary),
                Supernode.flops(width, boundary),
                width == 0 ? 0 : width + boundary);
    }

    /** {@code halo} gives, per side, the layers of unknowns around the box that are eliminated after it. */
    static BoxCost ofBox(int components, int[] size, int[] reach, int[] halo) {
        return dissect(components, size, reach, halo, new HashMap<>());
    }

    BoxCost plus(BoxCost other) {
        return new BoxCost(entries + other.entries, stored + other.stored, flops + other.flops, rows + other.rows);
    }

    private static BoxCost dissect(
            int components, int[] size, int[] reach, int[] halo, Map<List<Integer>, BoxCost> known) {
        List<Integer> key = new ArrayList<>();
        double inside = components;
        double padded = components;
        for (int d = 0; d < 3; d++) {
            key.addAll(List.of(size[d], halo[2 * d], halo[2 * d + 1]));
            inside *= size[d];
            padded *= size[d] + halo[2 * d] + halo[2 * d + 1];
        }
        BoxCost cost = known.get(key);
        if (cost != null) {
            return cost;
        }
        int d = bestDirection(inside, size, reach);
        cost = ofSupernode(d < 0 ? inside : inside / size[d] * reach[d], padded - inside);
        for (int end = 0; end < 2 && d >= 0; end++) {
            int[] partSize = size.clone();
            int[] partHalo = halo.clone();
            partSize[d] = (size[d] - reach[d] + end) / 2;
            partHalo[2 * d + 1 - end] = reach[d];
            cost = cost.plus(dissect(components, partSize, reach, partHalo, known));
        }
        known.put(key, cost);
        return cost;
    }

    private static int bestDirection(double unknowns, int[] size, int[] reach) {
        int best = -1;
        double bestScore = Double.POSITIVE_INFINITY;
        for (int d = 0; d < 3; d++) {
            double plane = unknowns / Math.max(size[d], 1);
            int left = (size[d] - reach[d]) / 2;
            int right = size[d] - reach[d] - left;
            double score = Cuts.score(plane * reach[d], plane * left, plane * right);
            if (Cuts.pays(plane * left, plane * right) && score < bestScore) {
                bestScore = score;
                best = d;
            }
        }
        return best;
    }
}
