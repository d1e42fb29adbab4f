package igal.internal.geometry;

/**
 * Two whole sides that coincide. Direction k of {@code a} runs along {@code direction[k]} of {@code b}, for all three
 * k. Tangential parameters match as t or, if {@code reversed[k]}, as 1 - t; knots and degrees may differ. For the
 * normal direction, {@code reversed} says that the two parameters run against each other.
 */
public record Interface(Side a, Side b, int[] direction, boolean[] reversed) {
    /** The parameters in the patch of {@code b} of the point {@code u} on side {@code a}. */
    public double[] across(double[] u) {
        double[] v = {0.5, 0.5, 0.5};
        for (int k = 0; k < u.length; k++) {
            v[direction[k]] = reversed[k] ? 1 - u[k] : u[k];
        }
        v[b.direction()] = b.end();
        return v;
    }

    /** The same interface, seen from {@code b}. */
    public Interface swapped() {
        int[] back = new int[3];
        boolean[] backReversed = new boolean[3];
        for (int k = 0; k < 3; k++) {
            back[direction[k]] = k;
            backReversed[direction[k]] = reversed[k];
        }
        return new Interface(b, a, back, backReversed);
    }
}
