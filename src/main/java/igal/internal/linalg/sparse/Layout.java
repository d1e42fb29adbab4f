package igal.internal.linalg.sparse;

import java.util.List;

/**
 * Where the unknowns sit: {@code offset(patch) + component n0 n1 n2 + i0 + n0 (i1 + n1 i2)}.
 *
 * @param patchSizes the functions along each of the three directions, per patch
 */
public record Layout(int components, List<int[]> patchSizes) {
    /** The functions of one component on a patch. */
    public int functions(int patch) {
        int[] size = patchSizes.get(patch);
        return Math.multiplyExact(Math.multiplyExact(size[0], size[1]), size[2]);
    }

    /** The first unknown of a patch. */
    public int offset(int patch) {
        long offset = 0;
        for (int p = 0; p < patch; p++) {
            offset += (long) components * functions(p);
        }
        return Math.toIntExact(offset);
    }

    public int unknowns() {
        return offset(patchSizes.size());
    }
}
