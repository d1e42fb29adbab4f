package igal.internal.formulation;

import igal.internal.features.DataFeatures;
import igal.internal.linalg.iterative.SystemKind;
import igal.internal.problem.Problem;
import java.util.List;

/**
 * The weak form at p / 2 + 2 Gauss points in each element where the data are wide. Its matrix is symmetric, and its error of quadrature in an
 * eigenvalue is of order p + 3 at least, for a third of {@link Galerkin}'s points at degree 5 in 3D. Rigid motions have no strain at
 * any point, so thin parts need no more.
 */
record ReducedGalerkin() implements TestedForm {
    private static final Galerkin FULL = new Galerkin();

    @Override
    public SystemKind kind(Problem problem) {
        return SystemKind.SYMMETRIC;
    }

    @Override
    public int lowestDegree() {
        return FULL.lowestDegree();
    }

    @Override
    public boolean isStrong(DataFeatures features, int patch) {
        return false;
    }

    @Override
    public double penalty() {
        return FULL.penalty();
    }

    @Override
    public Line points(Direction direction, List<String> warnings) {
        int degree = direction.knots().degree();
        return EnergyWeighted.hasWideData(direction.features(), direction.patch())
                ? EnergyWeighted.gauss(direction.knots(), Math.min(degree / 2 + 2, degree + 1))
                : FULL.points(direction, warnings);
    }
}
