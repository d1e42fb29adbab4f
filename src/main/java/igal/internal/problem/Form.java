package igal.internal.problem;

import igal.internal.expression.Expr;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;

/**
 * A linear form at a point: a sum of coefficients times derivatives of the field's components. Derivative 0 is the
 * value; 1 to 3 are along x, y, z; 4 to 6 are xx, yy, zz; 7 to 9 are xy, xz, yz. Immutable.
 */
public final class Form {
    public static final int DERIVATIVES = 10;
    public static final Form ZERO = new Form(new Expr[0]);

    /** The axes along which each derivative is taken. */
    private static final int[][] AXES = {{}, {0}, {1}, {2}, {0, 0}, {1, 1}, {2, 2}, {0, 1}, {0, 2}, {1, 2}};

    private final Expr[] terms;

    private Form(Expr[] terms) {
        this.terms = terms;
    }

    /** One derivative of one component. */
    public static Form of(int component, int derivative) {
        Expr[] terms = new Expr[DERIVATIVES * (component + 1)];
        Arrays.fill(terms, Expr.ZERO);
        terms[DERIVATIVES * component + derivative] = Expr.ONE;
        return new Form(terms);
    }

    /** The index of the second derivative along axes a and b. */
    public static int second(int a, int b) {
        return a == b ? 4 + a : 6 + a + b;
    }

    public static int orderOf(int derivative) {
        return AXES[derivative].length;
    }

    /** The derivative of {@code function} with the given index. */
    public static Expr differentiate(Expr function, int derivative) {
        Expr result = function;
        for (int axis : AXES[derivative]) {
            result = result.derivative(axis);
        }
        return result;
    }

    public Expr coefficient(int component, int derivative) {
        return term(DERIVATIVES * component + derivative);
    }

    private Expr term(int index) {
        return index < terms.length ? terms[index] : Expr.ZERO;
    }

    public Form plus(Form other) {
        Expr[] sum = new Expr[Math.max(terms.length, other.terms.length)];
        for (int i = 0; i < sum.length; i++) {
            sum[i] = term(i).plus(other.term(i));
        }
        return new Form(sum);
    }

    public Form minus(Form other) {
        return plus(other.times(Expr.of(-1)));
    }

    public Form times(Expr factor) {
        Expr[] product = new Expr[terms.length];
        for (int i = 0; i < product.length; i++) {
            product[i] = terms[i].isZero() ? Expr.ZERO : terms[i].times(factor);
        }
        return new Form(product);
    }

    /** The derivative along an axis, by the product rule, of a form of order at most one. */
    public Form derivative(int axis) {
        if (order() > 1) {
            throw new IllegalStateException("a form holds no third derivatives");
        }
        Expr[] result = new Expr[terms.length];
        for (int i = 0; i < terms.length; i++) {
            result[i] = terms[i].derivative(axis);
        }
        for (int base = 0; base < terms.length; base += DERIVATIVES) {
            for (int k = 0; k <= 3; k++) {
                int raised = base + (k == 0 ? 1 + axis : second(k - 1, axis));
                result[raised] = result[raised].plus(terms[base + k]);
            }
        }
        return new Form(result);
    }

    /** The form's value for a field given by one formula per component. */
    public Expr apply(List<Expr> field) {
        Expr sum = Expr.ZERO;
        for (int i = 0; i < terms.length; i++) {
            if (!terms[i].isZero()) {
                sum = sum.plus(terms[i].times(differentiate(field.get(i / DERIVATIVES), i % DERIVATIVES)));
            }
        }
        return sum;
    }

    /** The form's value, where {@code jet} gives the derivative of a component. It is asked only for those used. */
    public Expr apply(BiFunction<Integer, Integer, Expr> jet) {
        Expr sum = Expr.ZERO;
        for (int i = 0; i < terms.length; i++) {
            if (!terms[i].isZero()) {
                sum = sum.plus(terms[i].times(jet.apply(i / DERIVATIVES, i % DERIVATIVES)));
            }
        }
        return sum;
    }

    /** The order of the highest derivative that occurs; 0 for the zero form. */
    public int order() {
        int order = 0;
        for (int i = 0; i < terms.length; i++) {
            order = terms[i].isZero() ? order : Math.max(order, orderOf(i % DERIVATIVES));
        }
        return order;
    }

    public boolean isZero() {
        for (Expr term : terms) {
            if (!term.isZero()) {
                return false;
            }
        }
        return true;
    }
}
