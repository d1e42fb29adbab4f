package igal;

import igal.internal.expression.Expr;
import java.util.List;

/** A boundary condition. It takes one datum per component; with none, they are derived from the exact solution. */
public final class Condition {
    private enum Type {
        VALUE,
        FLUX,
        PRESSURE,
        SYMMETRY
    }

    private final Type type;
    private final Datum coefficient;
    private final List<Datum> data;

    private Condition(Type type, Datum coefficient, Datum... data) {
        this.type = type;
        this.coefficient = coefficient;
        this.data = List.of(data);
    }

    /** The field is given: a Dirichlet or displacement condition. */
    public static Condition value(Datum... values) {
        return new Condition(Type.VALUE, Datum.of(0), values);
    }

    /** The flux along the outward normal is given: n . (diffusion grad T), or the traction sigma n. */
    public static Condition flux(Datum... values) {
        return robin(Datum.of(0), values);
    }

    /** The normal flux plus {@code coefficient} times the field is given: a film of fluid, or a bed of springs. */
    public static Condition robin(Datum coefficient, Datum... values) {
        return new Condition(Type.FLUX, coefficient, values);
    }

    /** For elasticity: sigma n = -pressure n. */
    public static Condition pressure(Datum pressure) {
        return new Condition(Type.PRESSURE, pressure);
    }

    /** For elasticity: u . n = 0, and no tangential traction. */
    public static Condition symmetry() {
        return new Condition(Type.SYMMETRY, Datum.of(0));
    }

    igal.internal.problem.Condition build(Scope scope, igal.internal.problem.Equation equation, String key) {
        if ((type == Type.PRESSURE || type == Type.SYMMETRY) && !equation.elastic()) {
            throw IgalException.badInput(key + ": pressure and symmetry are for elasticity");
        }
        List<Expr> values = scope.optional(data, equation.components(), key);
        return switch (type) {
            case VALUE -> igal.internal.problem.Condition.fixed(equation, values, key);
            case FLUX -> igal.internal.problem.Condition.flux(equation, scope.of(coefficient), values, key);
            case PRESSURE -> igal.internal.problem.Condition.pressure(equation, scope.of(coefficient), key);
            case SYMMETRY -> igal.internal.problem.Condition.symmetry(equation, key);
        };
    }
}
