package igal.internal.discretization;

/**
 * A heavily weighted face as the preconditioner sees it: one row on the functions of the direction across the face,
 * repeated along the face with the weights {@link Profile#faceShape}.
 *
 * @param component the component that it holds, or {@link #ALL}
 * @param anchors whether it holds the field's value, and so leaves no constant free
 */
public record Penalty(int component, int direction, double[] row, boolean anchors) {
    public static final int ALL = -1;
}
