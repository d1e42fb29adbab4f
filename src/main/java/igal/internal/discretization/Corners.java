package igal.internal.discretization;

import igal.internal.discretization.Singularities.Singularity;
import igal.internal.expression.Expr;
import igal.internal.geometry.Ridge;
import igal.internal.problem.Problem;
import java.util.ArrayList;
import java.util.List;

/**
 * Row weights that fade like r^power towards singular corners and edges. A solution like r^exponent has finite
 * weighted second derivatives once the power passes 1 - exponent, and least squares then converges to it (Kondratiev's
 * weighted spaces). The power stays below 1, beyond which a point source in the corner would go unseen.
 */
public final class Corners {
    private static final int PLACES_NAMED = 4;
    static final double POWER = Double.parseDouble(System.getProperty("power", "0.75"));
    static final double REACH = Double.parseDouble(System.getProperty("reach", "0.5"));
    static final double CORE = Double.parseDouble(System.getProperty("core", "0.25"));

    /** Distances from a ridge, in units of the fade's reach: {@code scale} per unit parameter, at least {@code core}. */
    private record Fade(Ridge ridge, double scaleA, double scaleB, double core, double power) {}

    private final List<Singularity> found;
    private final List<Fade> fades = new ArrayList<>();
    private final int dimension;

    Corners(Problem problem, List<Region> regions, boolean weighted) {
        dimension = problem.geometry().dimension();
        found = Singularities.of(problem);
        for (int s = 0; weighted && s < found.size(); s++) {
            add(found.get(s), regions);
        }
    }

    private void add(Singularity singularity, List<Region> regions) {
        List<Ridge> ridges = singularity.wedge().ridges();
        double[][] lengths = new double[ridges.size()][2];
        double reach = Double.POSITIVE_INFINITY;
        double element = Double.POSITIVE_INFINITY;
        for (int r = 0; r < ridges.size(); r++) {
            Ridge ridge = ridges.get(r);
            Region region = regions.get(ridge.patch());
            for (int which = 0; which < (ridge.dirB() < 0 ? 1 : 2); which++) {
                int direction = which == 0 ? ridge.dirA() : ridge.dirB();
                double at = which == 0 ? ridge.atA() : ridge.atB();
                // A little way in, where the map is regular even if it is not on the ridge.
                double[] u = Singularities.onRidge(ridge, 0.5);
                u[direction] += at < 0.5 ? 0.1171 : -0.1171;
                double[][] jacobian = new double[3][3];
                region.chart().patch().map(u, new double[3], jacobian);
                lengths[r][which] = Math.sqrt(Singularities.dot(jacobian, direction, direction));
                reach = Math.min(reach, REACH * lengths[r][which]);
                element = Math.min(element, lengths[r][which] * region.element(direction, at, at == 1));
            }
        }
        double exponent = singularity.exponent();
        double power = Math.min(1 - exponent + POWER * exponent, 4 * (1 - exponent));
        for (int r = 0; r < ridges.size(); r++) {
            fades.add(new Fade(ridges.get(r), lengths[r][0] / reach, lengths[r][1] / reach, CORE * element / reach, power));
        }
    }

    /** The factor on a patch's rows. */
    Expr fade(Chart chart, int patch) {
        return fade(List.of(chart.parameter(0), chart.parameter(1), chart.parameter(2)), patch);
    }

    /** The factor on a patch's rows, as a formula in its parameters. It follows the nearest ridge. */
    public Expr fade(List<Expr> u, int patch) {
        Expr sum = Expr.ONE;
        for (Fade fade : fades) {
            Ridge ridge = fade.ridge();
            if (ridge.patch() == patch) {
                Expr a = u.get(ridge.dirA()).minus(Expr.of(ridge.atA())).times(fade.scaleA());
                Expr b = u.get(Math.max(ridge.dirB(), 0)).minus(Expr.of(ridge.atB())).times(fade.scaleB());
                Expr square = a.times(a).plus(b.times(b)).plus(Expr.of(fade.core() * fade.core()));
                sum = sum.plus(square.pow(Expr.of(-fade.power())));
            }
        }
        return Expr.ONE.over(sum.sqrt());
    }

    /** What users should know, for a method on the strong form. */
    List<String> warnings(Method method) {
        if (found.isEmpty() || method == Method.IGA_G) {
            return List.of();
        }
        List<String> places = new ArrayList<>();
        for (Singularity singularity : found.subList(0, Math.min(found.size(), PLACES_NAMED))) {
            places.add(Checks.place(singularity.wedge().point(), dimension) + ", " + singularity.cause());
        }
        String more = found.size() > PLACES_NAMED ? "; and " + (found.size() - PLACES_NAMED) + " more" : "";
        String effect = fades.isEmpty()
                ? method.label() + " can then converge to a wrong answer; use method = \"iga-g\", or iga-l with"
                        + " corner_weights on"
                : "the rows are weighted to converge all the same, but slowly; set grading = 3 to refine there, and"
                        + " compare with method = \"iga-g\"";
        return List.of("the solution may be singular, and not smooth enough for the strong form, at "
                + (dimension == 3 ? "the edge through " : "") + String.join("; ", places) + more + ": " + effect);
    }
}
