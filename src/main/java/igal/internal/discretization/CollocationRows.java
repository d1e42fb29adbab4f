package igal.internal.discretization;

import igal.internal.expression.Expr;
import igal.internal.geometry.Side;
import igal.internal.problem.Condition;
import igal.internal.problem.Equation;
import igal.internal.problem.Form;
import igal.internal.problem.Problem;
import java.util.ArrayList;
import java.util.List;

/** The rows of the strong form inside a patch and on its outer sides, for IGA-L, IGA-SC and IGA-C. */
final class CollocationRows {
    private final Problem problem;
    private final Corners corners;
    /** IGA-C: each point gets one row per component, so a side gives way at some of its edges. */
    private final boolean square;

    CollocationRows(Problem problem, Corners corners, boolean square) {
        this.problem = problem;
        this.corners = corners;
        this.square = square;
    }

    RowBlock interior(Region region) {
        Equation equation = region.equation();
        Chart chart = region.chart();
        Expr scale = region.scale().times(corners.fade(chart, region.index()));
        List<Row> rows = new ArrayList<>();
        for (int i = 0; i < equation.components(); i++) {
            Expr[] terms = chart.pullBack(equation.strong(i), equation.components(), List.of());
            rows.add(Row.of(terms, chart.place(equation.source(i), List.of())).times(scale));
        }
        return region.interior(rows);
    }

    List<RowBlock> side(Region region, Side side, Condition condition) {
        Face face = Face.of(region, side, 0);
        int[][] indices = region.everyPoint();
        for (int k = 0; square && k < problem.geometry().dimension(); k++) {
            Line line = region.line(k);
            boolean first = yields(side, new Side(side.patch(), 2 * k));
            boolean last = yields(side, new Side(side.patch(), 2 * k + 1));
            indices[k] = line.where(i -> !(first && i == 0) && !(last && i == line.size() - 1));
        }
        return switch (condition.kind()) {
            case VALUE -> List.of(value(face, indices, condition));
            case FLUX -> List.of(flux(face, indices, condition));
            case SYMMETRY -> symmetry(face, indices, condition);
        };
    }

    /** Whether a side leaves their common edge to another: values come before fluxes, then u before v before w. */
    private boolean yields(Side side, Side other) {
        Condition own = problem.conditions().get(side);
        Condition theirs = problem.conditions().get(other);
        if (own == null || theirs == null || side.direction() == other.direction()) {
            return false;
        }
        if (own.kind() == theirs.kind()) {
            return own.kind() != Condition.Kind.SYMMETRY && other.direction() < side.direction();
        }
        return theirs.kind() == Condition.Kind.VALUE;
    }

    private RowBlock value(Face face, int[][] indices, Condition condition) {
        Chart chart = face.chart();
        List<Row> rows = new ArrayList<>();
        List<Expr> values = chart.place(condition.value(), face.normal());
        for (int c = 0; c < face.components(); c++) {
            rows.add(Row.of(face.value(c), values.get(c)));
        }
        double weight = FaceWeights.value(face);
        double[] row = Face.combine(weight, face.basis(0), 0, face.basis(0));
        face.region().penalties().add(new Penalty(Penalty.ALL, face.direction(), row, Penalty.Kind.VALUE));
        Lattice lattice = face.press(face.region().lattice(indices));
        return block(face, lattice, face.region().penaltyWeights(face.direction(), indices, weight), rows, condition);
    }

    private RowBlock flux(Face face, int[][] indices, Condition condition) {
        Region region = face.region();
        Chart chart = face.chart();
        List<Expr> normal = face.normal();
        Expr coefficient = chart.place(condition.coefficient(), normal);
        double slope = face.basisLength(1);
        // Each row's coefficient on the normal derivative becomes 1, or less where the Robin term takes over.
        Expr scale = Expr.ONE.over(face.conductance().plus(coefficient.abs().times(1 / slope)));
        List<Expr> values = chart.place(condition.value(), normal);
        List<Row> rows = new ArrayList<>();
        for (int c = 0; c < face.components(); c++) {
            Form form = region.equation().normalFlux(c).plus(Form.of(c, 0).times(condition.coefficient()));
            rows.add(Row.of(chart.pullBack(form, face.components(), normal), values.get(c))
                    .times(scale));
        }
        if (face.components() > 1) {
            return smoothed(face, indices, rows, condition, 1);
        }
        double weight = FaceWeights.flux(face);
        double robin = coefficient.isZero() ? 0 : face.mean(coefficient.times(scale));
        double[] row =
                Face.combine(weight * (1 - Math.abs(robin) / slope), face.basis(1), weight * robin, face.basis(0));
        region.penalties()
                .add(new Penalty(
                        Penalty.ALL, face.direction(), row, robin == 0 ? Penalty.Kind.FLUX : Penalty.Kind.SPRING));
        Lattice lattice = FaceWeights.offBreaks(face.press(region.lattice(indices)), region);
        return block(face, lattice, region.penaltyWeights(face.direction(), indices, weight), rows, condition);
    }

    private List<RowBlock> symmetry(Face face, int[][] indices, Condition condition) {
        Equation equation = face.region().equation();
        Chart chart = face.chart();
        int n = face.components();
        Form along = equation.normalValue();
        Form pressure = equation.normalStress();
        List<Row> shear = new ArrayList<>();
        Expr scale = Expr.ONE.over(face.conductance());
        for (int c = 0; c < n; c++) {
            Form form = equation.normalFlux(c).minus(pressure.times(Condition.normal(c)));
            shear.add(Row.of(chart.pullBack(form, n, face.normal()), Expr.ZERO).times(scale));
        }
        Row held = Row.of(chart.pullBack(along, n, face.normal()), Expr.ZERO);
        return List.of(
                smoothed(face, indices, List.of(held), condition, 0), smoothed(face, indices, shear, condition, 1));
    }

    private RowBlock smoothed(Face face, int[][] indices, List<Row> rows, Condition condition, int order) {
        Region region = face.region();
        Lattice lattice = FaceWeights.offBreaks(face.press(region.lattice(indices)), region);
        Smoothing smoothing = new Smoothing(
                order, List.of(FaceWeights.trace(face, lattice.direction(), 1)), FaceWeights.axes(face, indices));
        return block(face, lattice, region.faceWeights(face.direction(), indices), rows, condition)
                .smoothed(smoothing);
    }

    private RowBlock block(Face face, Lattice lattice, double[][] weights, List<Row> rows, Condition condition) {
        Expr fade = corners.fade(face.chart(), face.region().index());
        List<Row> faded = new ArrayList<>();
        for (Row row : rows) {
            faded.add(row.times(fade));
        }
        return RowBlock.of(
                face.chart(), lattice, weights, faded, new Checks(face.region().equation(), condition));
    }
}
