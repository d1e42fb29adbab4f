package igal.internal.problem;

import igal.internal.expression.Expr;
import igal.internal.geometry.Patch;
import igal.internal.geometry.Side;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Finds sources and boundary data that the stated exact solution does not satisfy. Error norms then mean nothing. */
final class Contradictions {
    private static final int POINTS = 16;
    private static final double TOLERANCE = 1e-6;

    private final Problem problem;
    /** One warning for each key. */
    private final Map<String, String> warnings = new LinkedHashMap<>();

    private Contradictions(Problem problem) {
        this.problem = problem;
    }

    static List<String> warnings(Problem problem) {
        if (problem.equations().get(0).exact().isEmpty()) {
            return List.of();
        }
        Contradictions search = new Contradictions(problem);
        for (int patch = 0; patch < problem.equations().size(); patch++) {
            search.checkSource(patch);
        }
        for (Map.Entry<Side, Condition> entry : problem.conditions().entrySet()) {
            search.checkSide(entry.getKey(), entry.getValue());
        }
        return new ArrayList<>(search.warnings.values());
    }

    private void checkSource(int patch) {
        Equation equation = problem.equations().get(patch);
        if (equation.data().source() == null) {
            return;
        }
        List<Expr> gaps = new ArrayList<>();
        List<Form> rows = new ArrayList<>();
        for (int i = 0; i < equation.components(); i++) {
            rows.add(equation.strong(i));
            gaps.add(rows.get(i).apply(equation.exact().orElseThrow()).minus(equation.source(i)));
        }
        Samples samples = Samples.inside(problem.geometry().patches().get(patch), POINTS);
        compare(equation.key(equation.sourceName()), "inside patch " + patch, samples.largest(gaps), rows, patch);
    }

    private void checkSide(Side side, Condition condition) {
        Equation equation = problem.equations().get(side.patch());
        List<Expr> exact = equation.exact().orElseThrow();
        switch (condition.kind()) {
            case VALUE -> checkValues(side, condition, difference(exact, condition.value()));
            case FLUX -> {
                List<Expr> flux = Condition.fluxOf(exact, equation, condition.coefficient());
                checkFluxes(side, condition, difference(flux, condition.value()));
            }
            case SYMMETRY -> {
                checkValues(side, condition, List.of(Condition.normalPart(exact)));
                List<Expr> traction = Condition.fluxOf(exact, equation, Expr.ZERO);
                checkFluxes(
                        side,
                        condition,
                        difference(
                                traction, Condition.pressure(equation, null, "").value()));
            }
        }
    }

    private void checkValues(Side side, Condition condition, List<Expr> gaps) {
        compareOnSide(side, condition, gaps, List.of(Form.of(0, 0)));
    }

    private void checkFluxes(Side side, Condition condition, List<Expr> gaps) {
        Equation equation = problem.equations().get(side.patch());
        List<Form> fluxes = new ArrayList<>(List.of(Form.of(0, 0).times(condition.coefficient())));
        for (int axis = 0; axis < equation.dimension(); axis++) {
            fluxes.add(equation.flux(axis % equation.components(), axis));
        }
        compareOnSide(side, condition, gaps, fluxes);
    }

    private void compareOnSide(Side side, Condition condition, List<Expr> gaps, List<Form> forms) {
        if (!gaps.isEmpty()) {
            Patch patch = problem.geometry().patches().get(side.patch());
            double gap = Samples.on(patch, side, POINTS).largest(gaps);
            compare(condition.key(), "on side " + side.label(), gap, forms, side.patch());
        }
    }

    /** The differences that do not vanish as formulas. */
    private static List<Expr> difference(List<Expr> a, List<Expr> b) {
        List<Expr> gaps = new ArrayList<>();
        for (int i = 0; i < a.size(); i++) {
            if (!a.get(i).equals(b.get(i))) {
                gaps.add(a.get(i).minus(b.get(i)));
            }
        }
        return gaps;
    }

    private void compare(String key, String place, double gap, List<Form> forms, int patch) {
        if (gap == 0 || warnings.containsKey(key)) {
            return;
        }
        double scale = scale(forms, patch);
        if (gap > TOLERANCE * scale) {
            warnings.put(
                    key,
                    String.format(
                            Locale.ROOT,
                            "%s contradicts exact %s, by %.2g against a scale of %.2g, so the reported errors will not"
                                    + " go to zero; mend one of them, or leave the value out to have it derived",
                            key,
                            place,
                            gap,
                            scale));
        }
    }

    /** The largest single term of the forms: their sum may well cancel, as for a harmonic field. */
    private double scale(List<Form> forms, int patch) {
        List<Expr> exact = problem.equations().get(patch).exact().orElseThrow();
        Samples samples = Samples.inside(problem.geometry().patches().get(patch), POINTS);
        double magnitude = samples.largest(exact);
        List<Expr> terms = new ArrayList<>();
        for (Form form : forms) {
            for (int term = 0; term < Form.DERIVATIVES * exact.size(); term++) {
                int derivative = term % Form.DERIVATIVES;
                Expr coefficient = form.coefficient(term / Form.DERIVATIVES, derivative);
                if (!coefficient.isZero()) {
                    terms.add(coefficient.times(Form.differentiate(exact.get(term / Form.DERIVATIVES), derivative)));
                    terms.add(coefficient.times(
                            magnitude / Math.pow(problem.geometry().size(), Form.orderOf(derivative))));
                }
            }
        }
        return samples.largest(terms);
    }
}
