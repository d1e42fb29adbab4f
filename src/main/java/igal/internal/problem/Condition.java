package igal.internal.problem;

import igal.internal.expression.Expr;
import igal.internal.fault.Fault;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A boundary condition. Its formulas are in x, y, z and the outward unit {@link #normal}.
 *
 * @param value one entry per component
 * @param coefficient that of the field in a flux condition, else zero
 * @param key the case key to blame for the value
 */
public record Condition(Kind kind, List<Expr> value, Expr coefficient, String key) {
    /** The variable that holds the normal's x component; y and z follow. */
    public static final int NORMAL = 3;

    public enum Kind {
        /** u = value. */
        VALUE,
        /** normal flux + coefficient u = value. */
        FLUX,
        /** u . n = 0, and no tangential flux. */
        SYMMETRY
    }

    public static Expr normal(int axis) {
        return Expr.variable(NORMAL + axis);
    }

    /** The field is {@code value}, or the exact solution if that is null. */
    public static Condition fixed(Equation equation, @Nullable List<Expr> value, String key) {
        return new Condition(Kind.VALUE, value != null ? value : exact(equation, key), Expr.ZERO, key);
    }

    /** The normal flux plus {@code coefficient} times the field is {@code value}, or as for the exact solution. */
    public static Condition flux(Equation equation, Expr coefficient, @Nullable List<Expr> value, String key) {
        List<Expr> data = value != null ? value : fluxOf(exact(equation, key), equation, coefficient);
        return new Condition(Kind.FLUX, data, coefficient, key);
    }

    /** The traction is {@code -pressure n}. If null, the pressure is that of the exact solution, -n . sigma n. */
    public static Condition pressure(Equation equation, @Nullable Expr pressure, String key) {
        Expr normalStress =
                pressure != null ? pressure.negate() : normalPart(fluxOf(exact(equation, key), equation, Expr.ZERO));
        List<Expr> traction = new ArrayList<>();
        for (int axis = 0; axis < equation.dimension(); axis++) {
            traction.add(normalStress.times(normal(axis)));
        }
        return new Condition(Kind.FLUX, traction, Expr.ZERO, key);
    }

    public static Condition symmetry(Equation equation, String key) {
        return new Condition(Kind.SYMMETRY, Collections.nCopies(equation.components(), Expr.ZERO), Expr.ZERO, key);
    }

    /** The left sides of a flux condition for a given field. */
    static List<Expr> fluxOf(List<Expr> field, Equation equation, Expr coefficient) {
        List<Expr> sides = new ArrayList<>();
        for (int i = 0; i < field.size(); i++) {
            sides.add(equation.normalFlux(i).apply(field).plus(coefficient.times(field.get(i))));
        }
        return sides;
    }

    static Expr normalPart(List<Expr> vector) {
        Expr sum = Expr.ZERO;
        for (int axis = 0; axis < vector.size(); axis++) {
            sum = sum.plus(vector.get(axis).times(normal(axis)));
        }
        return sum;
    }

    private static List<Expr> exact(Equation equation, String key) {
        List<Expr> exact = equation.data().exact();
        if (exact == null) {
            throw Fault.input(key, "this condition has no value, and there is no exact solution to derive one from");
        }
        return exact;
    }
}
