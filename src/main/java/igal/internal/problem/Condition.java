package igal.internal.problem;

import igal.internal.expression.Expr;
import igal.internal.expression.Glossary;
import igal.internal.fault.Fault;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What holds on one side: a list of constraints. Data that are left out are derived from the exact solution. */
public record Condition(List<Constraint> constraints) {
    /** The field is {@code value}. */
    public static Condition fixed(Equation equation, @Nullable List<Expr> value, String key) {
        return byComponent(equation, true, Expr.ZERO, value, key);
    }

    /** The normal flux plus {@code coefficient} times the field is {@code value}. */
    public static Condition flux(Equation equation, Expr coefficient, @Nullable List<Expr> value, String key) {
        return byComponent(equation, false, coefficient, value, key);
    }

    /** The traction is {@code -pressure n}. */
    public static Condition pressure(Equation equation, @Nullable Expr pressure, String key) {
        Expr normalStress = pressure != null
                ? pressure.negate()
                : derived(new Constraint(normal(equation), false, Expr.ZERO, Expr.ZERO, key), equation);
        List<Expr> traction = new ArrayList<>();
        for (Expr part : normal(equation)) {
            traction.add(normalStress.times(part));
        }
        return flux(equation, Expr.ZERO, traction, key);
    }

    /** Some components are given. The others, which are empty, keep the load that lies under this condition. */
    public static Condition partlyFixed(List<Optional<Expr>> value, String key) {
        List<Constraint> constraints = new ArrayList<>();
        for (int c = 0; c < value.size(); c++) {
            if (value.get(c).isPresent()) {
                constraints.add(new Constraint(
                        Constraint.unit(c, value.size()),
                        true,
                        Expr.ZERO,
                        value.get(c).get(),
                        key));
            }
        }
        if (constraints.isEmpty()) {
            throw Fault.input(key, "every component is free, so nothing is held; give one a value, or use a traction");
        }
        return new Condition(constraints);
    }

    /** Along each component, the traction plus its own coefficient times the displacement is {@code value}: by default, zero. */
    public static Condition springs(
            Equation equation, List<Expr> coefficients, @Nullable List<Expr> value, String key) {
        List<Expr> load = value == null && equation.exact().isEmpty()
                ? Collections.nCopies(equation.components(), Expr.ZERO)
                : value;
        List<Constraint> constraints = new ArrayList<>();
        for (int c = 0; c < equation.components(); c++) {
            constraints.add(flux(equation, coefficients.get(c % coefficients.size()), load, key)
                    .constraints
                    .get(c));
        }
        return new Condition(constraints);
    }

    /** u . n is given, with no traction along the side. A curved side has no smooth tangents, so each axis is projected. */
    public static Condition symmetry(Equation equation, Expr displacement, String key) {
        List<Expr> normal = normal(equation);
        List<Constraint> constraints =
                new ArrayList<>(List.of(new Constraint(normal, true, Expr.ZERO, displacement, key)));
        for (int c = 0; c < normal.size(); c++) {
            List<Expr> tangent = Constraint.unit(c, normal.size());
            for (int axis = 0; axis < normal.size(); axis++) {
                tangent.set(axis, tangent.get(axis).minus(normal.get(c).times(normal.get(axis))));
            }
            constraints.add(new Constraint(tangent, false, Expr.ZERO, Expr.ZERO, key));
        }
        return new Condition(constraints);
    }

    private static List<Expr> normal(Equation equation) {
        List<Expr> normal = new ArrayList<>();
        for (int axis = 0; axis < equation.dimension(); axis++) {
            normal.add(Variables.normal(axis));
        }
        return normal;
    }

    private static Condition byComponent(
            Equation equation, boolean held, Expr coefficient, @Nullable List<Expr> value, String key) {
        List<Constraint> constraints = new ArrayList<>();
        for (int c = 0; c < equation.components(); c++) {
            Constraint bare =
                    new Constraint(Constraint.unit(c, equation.components()), held, coefficient, Expr.ZERO, key);
            constraints.add(bare.withValue(value != null ? value.get(c) : derived(bare, equation)));
        }
        return new Condition(constraints);
    }

    private static Expr derived(Constraint constraint, Equation equation) {
        List<Expr> exact = equation.data().exact();
        if (exact == null) {
            throw Fault.input(
                    constraint.key(), "this condition has no value, and there is no exact solution to derive one from");
        }
        return Dependence.at(constraint.left(equation).apply(exact), Glossary.UNKNOWN, exact.get(0));
    }

    /** The same, marked as given by an entry. */
    public Condition from(int entry) {
        List<Constraint> marked = new ArrayList<>();
        for (Constraint constraint : constraints) {
            marked.add(constraint.from(entry));
        }
        return new Condition(marked);
    }

    /** With a constraint for each component that is left free: the flux that lies under it, or else none. */
    Condition over(@Nullable Condition under) {
        int n = constraints.get(0).direction().size();
        if (constraints.size() >= n) {
            return this;
        }
        List<Constraint> all = new ArrayList<>(constraints);
        for (int c = 0; c < n; c++) {
            if (on(c) == null) {
                Constraint kept = under == null ? null : under.on(c);
                all.add(
                        kept != null && !kept.held()
                                ? kept
                                : new Constraint(Constraint.unit(c, n), false, Expr.ZERO, Expr.ZERO, key()));
            }
        }
        return new Condition(all);
    }

    /** The constraint that acts on just this component. */
    @Nullable
    Constraint on(int component) {
        for (Constraint constraint : constraints) {
            if (constraint.component() == component) {
                return constraint;
            }
        }
        return null;
    }

    /** The case key of the entry that set it. */
    public String key() {
        return constraints.get(0).key();
    }

    /** The index of that entry, or {@link Constraint#NO_ENTRY}, as on an axis. */
    public int entry() {
        return constraints.get(0).entry();
    }

    /** The constraints on the value. */
    public List<Constraint> held() {
        return select(true);
    }

    /** The constraints on the flux. */
    public List<Constraint> natural() {
        return select(false);
    }

    private List<Constraint> select(boolean held) {
        List<Constraint> chosen = new ArrayList<>();
        for (Constraint constraint : constraints) {
            if (constraint.held() == held) {
                chosen.add(constraint);
            }
        }
        return chosen;
    }

    /** Whether the whole field is given. */
    public boolean isFixed() {
        return natural().isEmpty();
    }

    /** Whether no part of the field is given. */
    public boolean isFree() {
        return held().isEmpty();
    }

    /** The value of each constraint. */
    public List<Expr> values() {
        List<Expr> values = new ArrayList<>();
        for (Constraint constraint : constraints) {
            values.add(constraint.value());
        }
        return values;
    }

    /** One component of the given flux or traction. */
    public Expr load(int component) {
        Expr sum = Expr.ZERO;
        for (Constraint constraint : natural()) {
            sum = sum.plus(constraint.direction().get(component).times(constraint.value()));
        }
        return sum;
    }
}
