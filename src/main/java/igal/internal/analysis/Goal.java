package igal.internal.analysis;

import java.util.List;

/**
 * What is wanted of a solve.
 *
 * @param estimate whether to estimate the error; an accuracy needs that in any case
 * @param totals whether to find the totals of the boundary entries, and the extremes
 * @param accuracy the share to which those totals and the probes, or without any the field in L2, must be right; 0 keeps the mesh as it is
 * @param meshIsGiven whether refinement must start from the discretization's own elements
 */
public record Goal(List<double[]> probes, boolean estimate, boolean totals, double accuracy, boolean meshIsGiven) {
    /** The field alone. */
    public static final Goal FIELD = new Goal(List.of(), false, false, 0, true);

    boolean needsEstimate() {
        return estimate || accuracy > 0;
    }

    Goal onGivenMesh() {
        return new Goal(probes, estimate, totals, accuracy, true);
    }
}
