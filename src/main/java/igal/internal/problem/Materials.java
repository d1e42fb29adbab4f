package igal.internal.problem;

import igal.internal.expression.Expr;
import igal.internal.geometry.Patch;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/** Materials that collocation handles badly: those that jump inside a patch, and nearly incompressible ones. */
public final class Materials {
    private static final double NEARLY_INCOMPRESSIBLE = 0.48;
    private static final int GRID = 17;
    private static final int SCATTERED = 256;
    /** A switch this small, against its largest value, counts as zero. */
    private static final double TOUCHING = 1e-9;

    private Materials() {}

    /**
     * A datum as one patch sees it. A jump that lies on the patch's boundary is moved just outside, so that each side
     * of an interface gets its own material and not the mean of the two.
     */
    public static Expr seenFrom(Patch patch, Expr datum) {
        if (datum.isSmooth()) {
            return datum;
        }
        Samples samples = Samples.inside(patch, SCATTERED);
        return datum.withShiftedJumps(argument -> {
            double[] range = range(samples.values(List.of(argument))[0]);
            return range[0] * range[1] > 0 ? TOUCHING * (range[0] + range[1]) : 0;
        });
    }

    static List<String> warnings(Problem problem) {
        Optional<String> incompressible = Optional.empty();
        Optional<String> rough = Optional.empty();
        for (int p = 0; p < problem.equations().size(); p++) {
            Patch patch = problem.geometry().patches().get(p);
            Equation equation = problem.equations().get(p);
            if (incompressible.isEmpty() && equation instanceof Elasticity elasticity) {
                incompressible = incompressible(elasticity, patch);
            }
            if (rough.isEmpty()) {
                rough = rough(equation, patch, p);
            }
        }
        List<String> warnings = new ArrayList<>();
        for (Optional<String> warning : List.of(incompressible, rough)) {
            if (warning.isPresent()) {
                warnings.add(warning.get());
            }
        }
        return warnings;
    }

    private static Optional<String> incompressible(Elasticity equation, Patch patch) {
        Expr poisson = equation.poisson();
        double largest = poisson.constant().isPresent()
                ? poisson.at()
                : range(Samples.inside(patch, SCATTERED).values(List.of(poisson))[0])[1];
        // A thin plate is free to change its thickness, so it does not lock.
        if (equation.model() == Elasticity.Model.PLANE_STRESS || !(largest >= NEARLY_INCOMPRESSIBLE)) {
            return Optional.empty();
        }
        return Optional.of(String.format(
                Locale.ROOT,
                "the material is nearly incompressible (%s reaches %s): the solve slows down and the answer may lock,"
                        + " stresses first; use degree 5 or more and compare two meshes",
                equation.key("poisson"),
                (float) largest));
    }

    private static Optional<String> rough(Equation equation, Patch patch, int index) {
        Set<Expr> switches = new LinkedHashSet<>();
        for (int i = 0; i < equation.components(); i++) {
            for (int axis = 0; axis < equation.dimension(); axis++) {
                Form flux = equation.flux(i, axis);
                for (int term = 0; term < 4 * equation.components(); term++) {
                    switches.addAll(flux.coefficient(term / 4, term % 4).switches());
                }
            }
        }
        if (switches.isEmpty()) {
            return Optional.empty();
        }
        Samples samples = Samples.grid(patch, GRID);
        for (double[] values : samples.values(new ArrayList<>(switches))) {
            int place = zeroInside(values, samples);
            if (place >= 0) {
                return Optional.of("the material is not smooth inside patch " + index + ", near "
                        + samples.describe(place) + " (abs, sign, step, min or max): collocation cannot see a"
                        + " jump and then settles on a wrong answer, and a kink slows convergence; split the geometry"
                        + " there into patches, each with its own material");
            }
        }
        return Optional.empty();
    }

    /**
     * The inner point nearest to a zero of a switch, or -1 if there is no sign of one. A least magnitude inside the
     * patch counts as one, because a small inclusion may hide between the points.
     */
    private static int zeroInside(double[] values, Samples samples) {
        double[] range = range(values);
        int nearest = -1;
        double leastOnBoundary = Double.POSITIVE_INFINITY;
        for (int i = 0; i < values.length; i++) {
            if (samples.onBoundary(i)) {
                leastOnBoundary = Math.min(leastOnBoundary, Math.abs(values[i]));
            } else if (nearest < 0 || Math.abs(values[i]) < Math.abs(values[nearest])) {
                nearest = i;
            }
        }
        double noise = 10 * TOUCHING * Math.max(-range[0], range[1]);
        boolean crosses = range[0] < -noise && range[1] > noise;
        return crosses || Math.abs(values[nearest]) < leastOnBoundary - noise ? nearest : -1;
    }

    private static double[] range(double[] values) {
        double[] range = {Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY};
        for (double value : values) {
            if (Double.isFinite(value)) {
                range[0] = Math.min(range[0], value);
                range[1] = Math.max(range[1], value);
            }
        }
        return range;
    }
}
