package igal.internal.geometry;

/** One side of a patch, numbered {@code 2 * direction + end}: u0 u1 v0 v1 w0 w1. */
public record Side(int patch, int side) implements Comparable<Side> {
    public int direction() {
        return side / 2;
    }

    public int end() {
        return side % 2;
    }

    /** The first ({@code k = 0}) or second direction along the side. */
    public int tangential(int k) {
        return k < direction() ? k : k + 1;
    }

    /** The parameters of the middle of the side. */
    double[] middle() {
        double[] u = {0.5, 0.5, 0.5};
        u[direction()] = end();
        return u;
    }

    /** The side within its patch, such as "v1". */
    public String name() {
        return "uvw".substring(direction(), direction() + 1) + end();
    }

    /** The side as a case file names it, such as "2:v1". */
    public String label() {
        return patch + ":" + name();
    }

    @Override
    public int compareTo(Side other) {
        return Integer.compare(hashCode(), other.hashCode());
    }

    // Written out because the generated ones take tens of milliseconds to link on a cold JVM.
    @Override
    public boolean equals(Object other) {
        return other instanceof Side that && patch == that.patch && side == that.side;
    }

    @Override
    public int hashCode() {
        return 6 * patch + side;
    }
}
