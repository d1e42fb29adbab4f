package igal.internal.solution;

import igal.internal.evaluation.Lattice;
import igal.internal.evaluation.Sampler;
import igal.internal.expression.Expr;
import igal.internal.fault.Fault;
import igal.internal.geometry.Points;
import igal.internal.kernel.Kernels;
import igal.internal.linalg.iterative.Vectors;
import igal.internal.parallel.Workers;
import igal.internal.problem.Equation;
import igal.internal.problem.Form;
import igal.internal.problem.Quantity;
import igal.internal.space.Field;
import igal.internal.spline.Gauss;
import igal.internal.spline.Tile;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The distance of a solved field from the exact solution, streamed tile by tile. */
public final class ErrorNorms {
    /** An exact quantity this far below the scale of the others is zero, and its error is taken relative to them. */
    private static final double NEGLIGIBLE = 1e-9;

    // The integrands. From FIELD on they come in pairs: the squared error, then the squared exact value.
    private static final int VOLUME = 0;
    private static final int STIFF_FIELD = 1;
    private static final int FIELD = 2;
    private static final int GRADIENT = 4;
    private static final int DERIVED = 6;

    private final SolvedField solved;
    private final Workers workers;
    private final int affordable;
    private final List<Quantity> derived;
    private final double[] integrals;
    private double largest;

    private ErrorNorms(SolvedField solved, Workers workers, int affordable) {
        this.solved = solved;
        this.workers = workers;
        this.affordable = affordable;
        derived = solved.equations().get(0).derived();
        integrals = new double[DERIVED + 2 * derived.size()];
    }

    /**
     * "l2" and "h1" (the gradient's L2 norm), both relative; "max", absolute; and the relative L2 error of each stress.
     * Empty if there is no exact solution. Collective.
     */
    public static Map<String, Double> of(SolvedField solved, Workers workers) {
        return of(solved, workers, NormRule.affordable(solved));
    }

    /** With about this many points per element and direction. */
    static Map<String, Double> of(SolvedField solved, Workers workers, int points) {
        if (!solved.hasExact()) {
            return Map.of();
        }
        ErrorNorms norms = new ErrorNorms(solved, workers, points);
        for (int patch = 0; patch < solved.equations().size(); patch++) {
            norms.add(patch);
        }
        solved.field().world().sum(norms.integrals);
        return norms.relative(solved.field().world().max(norms.largest));
    }

    private Map<String, Double> relative(double largestSquare) {
        double area = solved.geometry().size() * solved.geometry().size();
        Map<String, Double> norms = new LinkedHashMap<>();
        norms.put("l2", relative(FIELD, 0));
        norms.put("h1", relative(GRADIENT, integrals[FIELD + 1] / area));
        norms.put("max", Math.sqrt(largestSquare));
        double stress = 0;
        for (int k = 0; k < derived.size(); k++) {
            stress = Math.max(stress, integrals[DERIVED + 2 * k + 1]);
        }
        stress = scale(stress, integrals[STIFF_FIELD] / area);
        for (int k = 0; k < derived.size(); k++) {
            norms.put(derived.get(k).name(), relative(DERIVED + 2 * k, stress));
        }
        return norms;
    }

    /** If the exact solution gives no scale at all, this is the root mean square of the error. */
    private double relative(int pair, double fallback) {
        double scale = scale(integrals[pair + 1], fallback);
        return Math.sqrt(integrals[pair] / (scale > 0 ? scale : integrals[VOLUME]));
    }

    private static double scale(double square, double fallback) {
        return square > NEGLIGIBLE * NEGLIGIBLE * fallback ? square : fallback;
    }

    private void add(int patch) {
        Field field = solved.field();
        Gauss middle = new Gauss(new double[] {0.5}, new double[] {1});
        Gauss[] rules = {middle, middle, middle};
        for (int dir = 0; dir < field.space().dimension(); dir++) {
            double[] own = field.breaks(patch, dir);
            if (own.length < 2) {
                return;
            }
            rules[dir] = NormRule.on(field.space().knots(patch, dir), own[0], own[own.length - 1], affordable);
        }
        Lattice lattice = Lattice.of(patch, rules[0].points(), rules[1].points(), rules[2].points());
        Sampler sampler = new Sampler(field, solved.inputs(), patch);
        Sampler.Compiled compiled =
                sampler.compile(integrands(solved.equations().get(patch), sampler));
        // Sums are kept by tile and added in order, so they do not depend on the threads.
        double[][] sums = new double[compiled.tiles(lattice)][integrals.length + 1];
        compiled.run(lattice, workers, (index, tile, plane, values) -> {
            accumulate(sums[index], rules, tile, plane, values);
            requireFinite(sums[index], lattice, tile, plane);
        });
        for (double[] sum : sums) {
            for (int k = 0; k < integrals.length; k++) {
                integrals[k] += sum[k];
            }
            largest = Math.max(largest, sum[integrals.length]);
        }
    }

    private static List<Expr> integrands(Equation equation, Sampler sampler) {
        List<Expr> exact = equation.exact().orElseThrow();
        List<List<Form>> groups = new ArrayList<>(List.of(new ArrayList<>(), new ArrayList<>()));
        for (int c = 0; c < equation.components(); c++) {
            for (int d = 0; d <= equation.dimension(); d++) {
                groups.get(Math.min(d, 1)).add(Form.of(c, d));
            }
        }
        for (Quantity quantity : equation.derived()) {
            groups.add(List.of(quantity.form()));
        }
        List<Expr> integrands = new ArrayList<>(List.of(sampler.volume().abs(), Expr.ZERO));
        for (List<Form> group : groups) {
            Expr error = Expr.ZERO;
            Expr size = Expr.ZERO;
            for (Form form : group) {
                Expr value = form.apply(exact);
                Expr difference = sampler.of(form).minus(value);
                error = error.plus(difference.times(difference));
                size = size.plus(value.times(value));
            }
            integrands.add(error);
            integrands.add(size);
        }
        if (!equation.derived().isEmpty()) {
            // The scale of stresses for a rigid motion, which has none: stiffness times displacement, over the size.
            Expr stiffness = equation.flux(0, 0).coefficient(0, 1);
            integrands.set(STIFF_FIELD, stiffness.times(stiffness).times(integrands.get(FIELD + 1)));
        }
        return integrands;
    }

    /** Points of no weight lie on knots, where the map or the exact solution may be singular. */
    private static void accumulate(double[] sum, Gauss[] rules, Tile tile, int plane, double[][] values) {
        double[] xWeights = rules[0].weights();
        int start = tile.x().start();
        int count = tile.x().count();
        double[] volume = values[VOLUME];
        double[] weights = new double[tile.planeSize()];
        double total = 0;
        double largest = sum[values.length];
        for (int j = 0; j < tile.y().count(); j++) {
            int line = j * Kernels.LINE;
            for (int i = line; i < line + count; i++) {
                double error = values[FIELD][i];
                if (error > largest && error < Double.POSITIVE_INFINITY) {
                    largest = error;
                }
            }
            double weight = rules[1].weights()[tile.y().start() + j]
                    * rules[2].weights()[tile.z().start() + plane];
            for (int i = 0; i < count; i++) {
                double own = weight * xWeights[start + i];
                weights[line + i] = own > 0 ? own * volume[line + i] : 0;
                total += weights[line + i];
            }
        }
        sum[VOLUME] += total;
        for (int k = VOLUME + 1; k < values.length; k++) {
            sum[k] += weighted(weights, values[k]);
        }
        sum[values.length] = largest;
    }

    private static double weighted(double[] weights, double[] values) {
        double sum = Vectors.dot(weights, values);
        if (Double.isNaN(sum)) {
            sum = 0;
            for (int q = 0; q < weights.length; q++) {
                sum += weights[q] == 0 ? 0 : weights[q] * values[q];
            }
        }
        return sum;
    }

    private void requireFinite(double[] sum, Lattice lattice, Tile tile, int plane) {
        for (double value : sum) {
            if (!Double.isFinite(value)) {
                double[] u = lattice.parameter(
                        tile.x().start() + tile.x().count() / 2,
                        tile.y().start() + tile.y().count() / 2,
                        tile.z().start() + plane);
                double[] x = new double[3];
                solved.geometry().patches().get(lattice.patch()).map(u, x, new double[3][3]);
                throw Fault.input(
                        solved.equations().get(lattice.patch()).key("exact"),
                        "exact or its gradient is not finite in patch %d, in the region around %s, so the error"
                                + " cannot be measured; mend it, or set output.errors = false",
                        lattice.patch(),
                        Points.format(x, solved.geometry().dimension()));
            }
        }
    }
}
