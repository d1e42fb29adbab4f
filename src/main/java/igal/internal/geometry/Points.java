package igal.internal.geometry;

import java.math.BigDecimal;
import java.math.MathContext;

/** Places as messages give them. */
public final class Points {
    private Points() {}

    /** The first {@code dimension} coordinates to six digits, such as "(1, 0.5)"; rounding noise shows as 0. */
    public static String format(double[] x, int dimension) {
        double largest = 0;
        for (int axis = 0; axis < dimension; axis++) {
            largest = Math.max(largest, Math.abs(x[axis]));
        }
        StringBuilder text = new StringBuilder("(");
        for (int axis = 0; axis < dimension; axis++) {
            text.append(axis == 0 ? "" : ", ").append(number(Math.abs(x[axis]) < 1e-13 * largest ? 0 : x[axis]));
        }
        return text.append(')').toString();
    }

    private static String number(double value) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        BigDecimal rounded = new BigDecimal(value, new MathContext(6)).stripTrailingZeros();
        return Math.abs(value) >= 1 && Math.abs(value) < 1e9 ? rounded.toPlainString() : rounded.toString();
    }
}
