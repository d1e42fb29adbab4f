package igal;

/** A derivative of the field, in a term of an {@link Operator}. */
public enum Derivative {
    // In the order of the internal derivative indices.
    VALUE(-1, -1),
    X(0, -1),
    Y(1, -1),
    Z(2, -1),
    XX(0, 0),
    YY(1, 1),
    ZZ(2, 2),
    XY(0, 1),
    XZ(0, 2),
    YZ(1, 2);

    /** The axes along which it is taken, or -1. */
    final int first;

    final int second;

    Derivative(int first, int second) {
        this.first = first;
        this.second = second;
    }
}
