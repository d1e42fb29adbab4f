package igal;

import igal.internal.expression.Expr;
import igal.internal.problem.Form;
import igal.internal.problem.GeneralSystem;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * A linear elliptic operator, given by its coefficients. With one row per component, row i reads
 *
 * <pre>-div(flux of row i) + (terms of row i) = source i</pre>
 *
 * <p>The flux is what {@link Condition#flux} prescribes and what is continuous between patches. Write the leading terms
 * with the sign of minus the Laplacian.
 */
public final class Operator extends Equation {
    /** {@code axis} is that of the flux, or -1 outside the divergence. */
    private record Term(int row, int axis, Datum coefficient, int component, Derivative derivative) {}

    private final int components;
    private final List<Term> terms = new ArrayList<>();

    Operator(int components) {
        if (components < 1) {
            throw IgalException.badInput("an operator needs at least one component");
        }
        this.components = components;
    }

    /** Adds {@code coefficient} times the value or a first derivative of a component to a row's flux along an axis. */
    public Operator flux(int row, int axis, Datum coefficient, int component, Derivative derivative) {
        if (axis < 0 || derivative.second >= 0) {
            throw IgalException.badInput("a flux is along axis 0, 1 or 2, and holds no second derivative");
        }
        return add(new Term(row, axis, coefficient, component, derivative));
    }

    /**
     * Adds {@code coefficient} times a derivative of a component to a row. A second derivative c u_ab also adds
     * -c u_b / 2 to the flux along a, and -c u_a / 2 to that along b.
     */
    public Operator term(int row, Datum coefficient, int component, Derivative derivative) {
        return add(new Term(row, -1, coefficient, component, derivative));
    }

    /** One datum per row. */
    public Operator source(Datum... values) {
        source = List.of(values);
        return this;
    }

    /** One datum per component. */
    public Operator exact(Datum... solution) {
        exact = List.of(solution);
        return this;
    }

    private Operator add(Term term) {
        if (Math.min(term.row, term.component) < 0 || Math.max(term.row, term.component) >= components) {
            throw IgalException.badInput("rows and components count from 0 to " + (components - 1));
        }
        terms.add(term);
        return this;
    }

    @Override
    igal.internal.problem.Equation build(Scope scope) {
        List<Form> lowers = new ArrayList<>(Collections.nCopies(components, Form.ZERO));
        List<List<Form>> fluxes = new ArrayList<>();
        for (int row = 0; row < components; row++) {
            fluxes.add(new ArrayList<>(Collections.nCopies(scope.dimension(), Form.ZERO)));
        }
        for (Term term : terms) {
            Derivative derivative = term.derivative;
            if (Math.max(term.axis, Math.max(derivative.first, derivative.second)) >= scope.dimension()) {
                throw IgalException.badInput(
                        "row " + term.row + " uses an axis that the " + scope.dimension() + "D geometry lacks");
            }
            Expr coefficient = scope.of(term.coefficient);
            List<Form> flux = fluxes.get(term.row);
            if (derivative.second < 0) {
                Form form = Form.of(term.component, derivative.ordinal()).times(coefficient);
                addTo(term.axis < 0 ? lowers : flux, term.axis < 0 ? term.row : term.axis, form);
                continue;
            }
            // c u_ab = -d_a(-c u_b) - c_a u_b, taken half each way round so that the flux stays symmetric.
            Expr half = coefficient.times(-0.5);
            for (int a : new int[] {derivative.first, derivative.second}) {
                Form slope = Form.of(term.component, 1 + derivative.first + derivative.second - a);
                addTo(flux, a, slope.times(half));
                addTo(lowers, term.row, slope.times(half.derivative(a)));
            }
        }
        return new GeneralSystem(fluxes, lowers, data(scope, components));
    }

    private static void addTo(List<Form> forms, int index, Form form) {
        forms.set(index, forms.get(index).plus(form));
    }
}
