package igal.internal.formulation;

import igal.internal.evaluation.Chart;
import igal.internal.expression.Expr;
import igal.internal.features.DataFeatures;
import igal.internal.kernel.Derivatives;
import igal.internal.linalg.iterative.SystemKind;
import igal.internal.problem.Form;
import igal.internal.problem.Problem;
import igal.internal.rows.RowBlock;
import igal.internal.rows.WeakForm;
import java.util.ArrayList;
import java.util.List;

/** The integrals of the capacity or the density times each pair of functions, at the points of {@link ReducedGalerkin}. */
record MassForm() implements TestedForm {
    @Override
    public SystemKind kind(Problem problem) {
        return SystemKind.SYMMETRIC;
    }

    @Override
    public int lowestDegree() {
        return 1;
    }

    @Override
    public Line points(Direction direction, List<String> warnings) {
        return new ReducedGalerkin().points(direction, warnings);
    }

    @Override
    public boolean isStrong(DataFeatures features, int patch) {
        return false;
    }

    @Override
    public double penalty() {
        return 0;
    }

    @Override
    public Rows rows(Problem problem, DataFeatures features, List<Region> regions) {
        List<RowBlock> interiors = new ArrayList<>();
        int n = problem.components();
        for (Region region : regions) {
            Chart chart = region.chart();
            Expr mass = region.measure()
                    .volume()
                    .times(chart.place(region.equation().data().mass(), List.of()));
            WeakForm form = new WeakForm(n * Derivatives.COUNT);
            for (int c = 0; c < n; c++) {
                Expr[] value = chart.pullBack(Form.of(c, 0), n, List.of());
                form.add(mass, value, value, Expr.ZERO);
            }
            interiors.add(region.interior(form.rows(true)));
        }
        return new Rows(interiors, List.of());
    }
}
