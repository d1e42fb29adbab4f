package igal.internal.expression;

/**
 * One pass over a batch of points. The fields a to d, {@code target} and {@code second} first hold graph positions,
 * which {@link Compiler} then replaces by registers; -1 is unused.
 */
final class Step {
    enum Kind {
        /** target = variable {@code index}. */
        LOAD,
        /** output {@code index} = a. */
        STORE,
        /** target = s. */
        FILL,
        /** target = s a + t. */
        LINEAR,
        /** target = s a + t c. */
        SUM,
        /** target = s a b + t. */
        PRODUCT,
        /** target = s a b + t c. */
        PRODUCT_SUM,
        /** target = s a b + t c d. */
        TWO_PRODUCTS,
        /** target = sin a, second = cos a; either may be unused. */
        SIN_COS,
        /** target = the node's own function of a, b and c. */
        CALL
    }

    final Kind kind;
    final Expr node;
    int target = -1;
    int second = -1;
    int a = -1;
    int b = -1;
    int c = -1;
    int d = -1;
    int index;
    double s;
    double t;

    Step(Kind kind, Expr node) {
        this.kind = kind;
        this.node = node;
    }
}
