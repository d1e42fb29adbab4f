package igal.internal.formulation;

import igal.internal.features.DataFeatures;
import igal.internal.geometry.Extents;
import igal.internal.linalg.iterative.SystemKind;
import igal.internal.problem.Problem;
import igal.internal.spline.Gauss;
import igal.internal.spline.Knots;
import java.util.List;

/**
 * IGA-L in the norm dual to the energy (Bramble, Lazarov and Pasciak, 1997). With r = A x - b the residuals of the strong
 * form, Q the points' quadrature weights, B the basis there and K the stiffness, it makes r^T Q B K^-1 B^T Q r least. The
 * minimiser solves B^T Q r = 0, in which K does not appear. The exact solution makes r zero at any points, so far fewer
 * are needed than would integrate the weak form (Fahrendorf, De Lorenzis and Gomez, 2018).
 */
record EnergyWeighted() implements TestedForm {
    /** Below these ratios, of length to thickness and of stiffnesses, the fewer points cost about 1e-5 on eight elements. */
    private static final double SLENDER = 12;

    private static final double ANISOTROPIC = 20;

    @Override
    public SystemKind kind(Problem problem) {
        return SystemKind.UNSYMMETRIC;
    }

    @Override
    public int lowestDegree() {
        return 2;
    }

    /** The strong form cannot see a jump in the material, and few points would miss a narrow load. */
    @Override
    public boolean isStrong(DataFeatures features, int patch) {
        return hasWideData(features, patch) && !features.kinksWithField(patch);
    }

    static boolean hasWideData(DataFeatures features, int patch) {
        boolean strong = !features.hasUnevenMaterial(patch) && !features.hasSharpLoad(patch);
        for (int k = 0; k < 3; k++) {
            strong &= features.quadratureBreaks(patch, k).length == 0;
        }
        return strong;
    }

    /** Its solvers need no margin, and the iterations on several patches grow like the penalty's root. */
    @Override
    public double penalty() {
        return 1.5;
    }

    /**
     * Gauss points: (p + 1) / 2, rounded up, which still balance the forces and moments on each element. The functions
     * crowd at the ends of a run of simple knots, so its first and last element get p + 1. On a curved map the rule's error
     * is magnified by the ratio of the stiffest response to the softest, and one more point makes up for that: along a thin
     * wall, and in a nearly incompressible solid. Two points never suffice for bending.
     */
    @Override
    public Line points(Direction direction, List<String> warnings) {
        if (!isStrong(direction.features(), direction.patch())) {
            return new ReducedGalerkin().points(direction, warnings);
        }
        Knots knots = direction.knots();
        Problem problem = direction.problem();
        double[] lengths = Extents.of(problem.geometry().patches().get(direction.patch()));
        boolean stiff = problem.anisotropy(direction.patch()) > ANISOTROPIC;
        for (double length : lengths) {
            stiff |= lengths[direction.direction()] > SLENDER * length;
        }
        return gauss(knots, Math.max(knots.degree() / 2 + (stiff ? 2 : 1), problem.components() > 1 ? 3 : 2));
    }

    /** So many points in each element, and p + 1 at the ends of each run of simple knots. */
    static Line gauss(Knots knots, int inner) {
        double[] breaks = knots.breaks();
        int[] counts = new int[breaks.length - 1];
        for (int e = 0; e < counts.length; e++) {
            boolean end = knots.multiplicity(breaks[e]) > 1 || knots.multiplicity(breaks[e + 1]) > 1;
            counts[e] = end ? knots.degree() + 1 : inner;
        }
        Gauss gauss = Gauss.on(breaks, counts);
        return Line.inside(gauss.points(), gauss.weights());
    }
}
