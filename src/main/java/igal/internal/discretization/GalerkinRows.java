package igal.internal.discretization;

import igal.internal.expression.Expr;
import igal.internal.geometry.Interface;
import igal.internal.geometry.Side;
import igal.internal.problem.Condition;
import igal.internal.problem.Equation;
import igal.internal.problem.Form;
import igal.internal.spline.Gauss;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.TreeSet;

/**
 * The rows of the weak form at Gauss points. Values and interfaces are imposed by Nitsche's method, which is
 * consistent, keeps the unknowns of each patch apart, and so takes curved symmetry sides and unlike meshes as they are.
 */
final class GalerkinRows {
    /** Penalty over the constant of the inverse trace inequality: enough for coercivity with a varying metric. */
    private static final double SAFE = 6;

    /** The same for a given value: so large that the result is that of a fit of the data, fixed beforehand. */
    private static final double FIRM = 1e3;

    private GalerkinRows() {}

    static RowBlock interior(Region region) {
        Equation equation = region.equation();
        Chart chart = region.chart();
        int n = equation.components();
        WeakForm form = new WeakForm(n * Form.DERIVATIVES);
        for (int i = 0; i < n; i++) {
            for (int axis = 0; axis < equation.dimension(); axis++) {
                Expr[] test = chart.pullBack(Form.of(i, 1 + axis), n, List.of());
                form.add(chart.volume(), test, chart.pullBack(equation.flux(i, axis), n, List.of()), Expr.ZERO);
            }
            form.add(
                    chart.volume(),
                    chart.pullBack(Form.of(i, 0), n, List.of()),
                    chart.pullBack(equation.lower(i), n, List.of()),
                    chart.place(equation.source(i), List.of()));
        }
        return region.interior(form.rows(equation.symmetric()));
    }

    static List<RowBlock> side(Region region, Side side, Condition condition) {
        Face face = Face.of(region, side, 0);
        Chart chart = face.chart();
        int n = face.components();
        List<Expr> normal = face.normal();
        List<Expr> data = chart.place(condition.value(), normal);
        Expr area = chart.area(face.direction());
        WeakForm form = new WeakForm(n * Form.DERIVATIVES);
        List<RowBlock> blocks = new ArrayList<>();
        switch (condition.kind()) {
            case VALUE -> {
                for (int c = 0; c < n; c++) {
                    nitsche(form, area, face.value(c), face.flux(c, normal), penalty(face), data.get(c));
                }
                blocks.add(firmValue(face, data, condition));
            }
            case FLUX -> {
                for (int c = 0; c < n; c++) {
                    Expr[] robin = chart.pullBack(Form.of(c, 0).times(condition.coefficient()), n, normal);
                    form.add(area, face.value(c), robin, data.get(c));
                }
                double robin = Math.abs(
                        face.mean(chart.place(condition.coefficient(), normal).times(area)));
                if (robin > 0) {
                    addPenalty(face, Penalty.ALL, robin);
                }
            }
            case SYMMETRY -> symmetry(face, form);
        }
        List<Row> rows = form.rows(true);
        if (!rows.isEmpty()) {
            blocks.add(block(face, region.faceWeights(face.direction(), region.everyPoint()), rows, condition));
        }
        return blocks;
    }

    /** Adds -flux(u) value(v) - flux(v) (value(u) - data) + penalty value(v) (value(u) - data). */
    private static void nitsche(WeakForm form, Expr area, Expr[] value, Expr[] flux, Expr penalty, Expr data) {
        form.add(area.negate(), value, flux, Expr.ZERO);
        form.add(area.negate(), flux, value, data);
        form.add(area.times(penalty), value, value, data);
    }

    private static Expr penalty(Face face) {
        return face.conductance().times(SAFE * face.components() * inverseTrace(face));
    }

    private static double inverseTrace(Face face) {
        return (face.degree() + 1.0) * (face.degree() + 1) / face.element();
    }

    /** A separable penalty, so that the preconditioner holds it exactly and its size costs no iterations. */
    private static RowBlock firmValue(Face face, List<Expr> data, Condition condition) {
        Region region = face.region();
        double size = FIRM * face.components() * inverseTrace(face) * Math.pow(face.amplitude(face.direction()), 2);
        WeakForm form = new WeakForm(face.components() * Form.DERIVATIVES);
        for (int c = 0; c < face.components(); c++) {
            form.add(Expr.of(size), face.value(c), face.value(c), data.get(c));
        }
        addPenalty(face, Penalty.ALL, size);
        return block(face, region.penaltyWeights(face.direction(), region.everyPoint(), 1), form.rows(true), condition);
    }

    private static void symmetry(Face face, WeakForm form) {
        int n = face.components();
        Form along = face.region().equation().normalValue();
        Form pressure = face.region().equation().normalStress();
        Chart chart = face.chart();
        List<Expr> normal = face.normal();
        Expr area = chart.area(face.direction());
        nitsche(
                form,
                area,
                chart.pullBack(along, n, normal),
                chart.pullBack(pressure, n, normal),
                penalty(face),
                Expr.ZERO);
        for (int c = 0; c < n; c++) {
            if (face.mean(normal.get(c).abs()) > 0.999) {
                addPenalty(face, c, face.mean(penalty(face).times(area)));
            }
        }
    }

    private static void addPenalty(Face face, int component, double size) {
        double[] row = Face.combine(Math.sqrt(size), face.basis(0), 0, face.basis(0));
        face.region().penalties().add(new Penalty(component, face.direction(), row, Penalty.Kind.SPRING));
    }

    private static RowBlock block(Face face, double[][] weights, List<Row> rows, Condition condition) {
        Region region = face.region();
        Lattice lattice = face.press(region.lattice(region.everyPoint()));
        return RowBlock.of(face.chart(), lattice, weights, rows, new Checks(region.equation(), condition));
    }

    /** The mean flux leans to the softer side, which keeps the penalty small beside a stiff one. */
    static RowBlock joint(Interface joint, Region first, Region second) {
        Face a = Face.of(first, joint.a(), 0);
        Face b = Face.of(second, joint.b(), 1);
        int n = a.components();
        List<Expr> normal = a.normal();
        Expr shareA = penalty(b).over(penalty(a).plus(penalty(b)));
        Expr shareB = Expr.ONE.minus(shareA);
        Expr area = a.chart().area(a.direction());
        WeakForm form = new WeakForm(2 * n * Form.DERIVATIVES);
        for (int c = 0; c < n; c++) {
            Row jump = Row.across(a.value(c), Row.scaled(b.value(c), Expr.of(-1)));
            Row flux = Row.across(Row.scaled(a.flux(c, normal), shareA), Row.scaled(b.flux(c, normal), shareB));
            nitsche(
                    form,
                    area,
                    jump.coefficients(),
                    flux.coefficients(),
                    penalty(a).times(shareA),
                    Expr.ZERO);
        }
        Lattice lattice = a.press(first.probes());
        Sweep sizes = new Sweep(
                List.of(a.chart().on(lattice), b.chart().on(lattice.across(joint))),
                List.of(penalty(a).times(shareA).times(area)));
        double size = Face.mean(sizes);
        if (CouplingRows.isSeam(joint)) {
            double[] jump = Face.combine(Math.sqrt(size), a.basis(0), -Math.sqrt(size), b.basis(0));
            first.penalties().add(new Penalty(Penalty.ALL, a.direction(), jump, Penalty.Kind.SEAM));
        } else {
            addPenalty(a, Penalty.ALL, size);
            addPenalty(b, Penalty.ALL, size);
        }
        double[][] weights = {{1}, {1}, {1}};
        for (int axis = 0; axis < first.equation().dimension() - 1; axis++) {
            Gauss gauss = commonRule(joint, lattice.direction()[axis], first, second);
            lattice = lattice.withAxis(axis, gauss.points());
            weights[axis] = new double[gauss.weights().length];
            Arrays.setAll(weights[axis], i -> Math.sqrt(gauss.weights()[i]));
        }
        return new RowBlock(
                List.of(a.chart(), b.chart()),
                List.of(lattice, lattice.across(joint)),
                weights,
                form.rows(true),
                new Checks(first.equation(), null),
                null,
                0);
    }

    /** Gauss points between the knots of both sides. */
    private static Gauss commonRule(Interface joint, int k, Region first, Region second) {
        int l = joint.direction()[k];
        TreeSet<Double> breaks = new TreeSet<>();
        for (double t : first.knots(k).breaks()) {
            breaks.add(t);
        }
        double[] others = second.knots(l).breaks();
        for (double t : joint.reversed()[k] ? Lattice.mirrored(others) : others) {
            if (breaks.subSet(t - 1e-7, t + 1e-7).isEmpty()) {
                breaks.add(t);
            }
        }
        double[] all = new double[breaks.size()];
        int at = 0;
        for (double t : breaks) {
            all[at++] = t;
        }
        return Gauss.on(all, Math.max(first.knots(k).degree(), second.knots(l).degree()) + 1);
    }
}
