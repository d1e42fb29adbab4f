package igal.internal.discretization;

import igal.internal.expression.Expr;
import igal.internal.geometry.Geometry;
import igal.internal.geometry.Side;
import igal.internal.problem.Condition;
import igal.internal.problem.Equation;
import igal.internal.problem.Form;
import igal.internal.problem.Problem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** Finds the constants and rigid motions that no condition holds. */
public final class FreeModes {
    /** Normals from a file with seven digits hold a mode by about this much. */
    private static final double NOISE = 1e-5;

    /**
     * A field that can be added to the solution on one body, the patches joined by interfaces.
     *
     * @param affine per component, (a, b, c, d) for a + b x + c y + d z
     */
    public record Mode(int body, String name, double[][] affine) {
        public Expr component(int c) {
            Expr sum = Expr.of(affine[c][0]);
            for (int axis = 0; axis < 3; axis++) {
                sum = sum.plus(Expr.variable(axis).times(affine[c][1 + axis]));
            }
            return sum;
        }

        double at(int c, double[] x) {
            return affine[c][0] + affine[c][1] * x[0] + affine[c][2] * x[1] + affine[c][3] * x[2];
        }
    }

    private FreeModes() {}

    static List<Mode> of(Problem problem, List<Region> regions) {
        Geometry geometry = problem.geometry();
        List<Integer> bodies = new ArrayList<>();
        List<Mode> modes = new ArrayList<>();
        for (Region region : regions) {
            int body = geometry.body(region.index());
            if (!bodies.contains(body)) {
                bodies.add(body);
                modes.addAll(unheld(problem, regions, candidates(problem, region, body)));
            }
        }
        return modes;
    }

    private static List<Mode> candidates(Problem problem, Region region, int body) {
        int n = problem.components();
        boolean elastic = region.equation().elastic();
        String where = region.index() == 0 ? "" : " of the body with patch " + region.index();
        List<Mode> modes = new ArrayList<>();
        for (int c = 0; c < n; c++) {
            if (!isHeld(problem, body, c)) {
                double[][] affine = new double[n][4];
                affine[c][0] = 1;
                String name = elastic
                        ? "translation along " + "xyz".charAt(c)
                        : n == 1 ? "constant" : "constant of component " + c;
                modes.add(new Mode(body, name + where, affine));
            }
        }
        double[] centre = new double[3];
        region.chart().patch().map(new double[] {0.5, 0.5, 0.5}, centre, new double[3][3]);
        double size = problem.geometry().size();
        boolean turns = elastic && modes.size() == n;
        for (int axis = n == 2 ? 2 : 0; turns && axis < 3 && n > 1; axis++) {
            int a = (axis + 1) % 3;
            int b = (axis + 2) % 3;
            double[][] affine = new double[n][4];
            affine[a][0] = centre[b] / size;
            affine[a][1 + b] = -1 / size;
            affine[b][0] = -centre[a] / size;
            affine[b][1 + a] = 1 / size;
            modes.add(new Mode(body, "rotation about " + "xyz".charAt(axis) + where, affine));
        }
        return modes;
    }

    /** Whether a given value, a Robin term or a reaction acts on a component anywhere on a body. */
    private static boolean isHeld(Problem problem, int body, int c) {
        for (Map.Entry<Side, Condition> entry : problem.conditions().entrySet()) {
            Condition condition = entry.getValue();
            if (problem.geometry().body(entry.getKey().patch()) == body
                    && (condition.kind() == Condition.Kind.VALUE
                            || !condition.coefficient().isZero())) {
                return true;
            }
        }
        for (int p = 0; p < problem.equations().size(); p++) {
            Equation equation = problem.equations().get(p);
            for (int i = 0; problem.geometry().body(p) == body && i < equation.components(); i++) {
                if (!equation.lower(i).coefficient(c, 0).isZero()
                        || !equation.normalFlux(i).coefficient(c, 0).isZero()) {
                    return true;
                }
            }
        }
        return false;
    }

    /** The combinations of the candidates that slide along every symmetry side, by Gram-Schmidt on their normal parts. */
    private static List<Mode> unheld(Problem problem, List<Region> regions, List<Mode> candidates) {
        List<Mode> free = new ArrayList<>();
        List<Mode> held = new ArrayList<>();
        List<double[]> heldParts = new ArrayList<>();
        for (Mode candidate : candidates) {
            Mode mode = candidate;
            double[] part = normalParts(problem, regions, candidate);
            for (int h = 0; h < held.size(); h++) {
                double along = dot(part, heldParts.get(h)) / dot(heldParts.get(h), heldParts.get(h));
                part = Face.combine(1, part, -along, heldParts.get(h));
                double[][] affine = new double[mode.affine().length][];
                for (int c = 0; c < affine.length; c++) {
                    affine[c] = Face.combine(
                            1, mode.affine()[c], -along, held.get(h).affine()[c]);
                }
                mode = new Mode(mode.body(), mode.name(), affine);
            }
            if (dot(part, part) > NOISE * NOISE * part.length) {
                held.add(mode);
                heldParts.add(part);
            } else {
                free.add(mode);
            }
        }
        return free;
    }

    private static double[] normalParts(Problem problem, List<Region> regions, Mode mode) {
        double[] parts = {};
        for (Map.Entry<Side, Condition> entry : problem.conditions().entrySet()) {
            Side side = entry.getKey();
            if (entry.getValue().kind() == Condition.Kind.SYMMETRY
                    && problem.geometry().body(side.patch()) == mode.body()) {
                Face face = Face.of(regions.get(side.patch()), side, 0);
                Expr sum = Expr.ZERO;
                for (int c = 0; c < face.components(); c++) {
                    sum = sum.plus(mode.component(c).times(Condition.normal(c)));
                }
                Sweep.Source source = face.chart().on(face.press(face.region().probes()));
                double[] more = new Sweep(List.of(source), List.of(face.chart().place(sum, face.normal()))).all()[0];
                parts = Arrays.copyOf(parts, parts.length + more.length);
                System.arraycopy(more, 0, parts, parts.length - more.length, more.length);
            }
        }
        return parts;
    }

    static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    /**
     * One row per mode, each holding a component at a point to zero. They pick one of the solutions and add nothing to
     * the residual. Greedy pivoting chooses the points where the modes differ most.
     */
    static List<RowBlock> pins(List<Mode> modes, Geometry geometry, List<Region> regions, boolean galerkin) {
        List<RowBlock> places = new ArrayList<>();
        List<double[]> values = new ArrayList<>();
        for (Region region : modes.isEmpty() ? List.<Region>of() : regions) {
            int n = region.equation().components();
            for (int q = 0; q < region.probes().size(); q++) {
                double[] u = region.probes().parameter(q);
                double[] x = new double[3];
                region.chart().patch().map(u, x, new double[3][3]);
                for (int c = 0; c < n; c++) {
                    double[] row = new double[modes.size()];
                    for (int m = 0; m < row.length; m++) {
                        row[m] = modes.get(m).body() == geometry.body(region.index())
                                ? modes.get(m).at(c, x)
                                : 0;
                    }
                    values.add(row);
                    places.add(pin(region, u, c, galerkin));
                }
            }
        }
        List<RowBlock> pins = new ArrayList<>();
        for (int m = 0; m < modes.size(); m++) {
            int best = 0;
            for (int v = 1; v < values.size(); v++) {
                best = dot(values.get(v), values.get(v)) > dot(values.get(best), values.get(best)) ? v : best;
            }
            double[] pivot = values.get(best);
            values.replaceAll(row -> Face.combine(1, row, -dot(row, pivot) / dot(pivot, pivot), pivot));
            pins.add(places.get(best));
        }
        return pins;
    }

    private static RowBlock pin(Region region, double[] u, int component, boolean galerkin) {
        int test = galerkin ? component * Form.DERIVATIVES : Row.SQUARED;
        Row row = new Row(
                region.chart().pullBack(Form.of(component, 0), region.equation().components(), List.of()),
                Expr.ZERO,
                test);
        return RowBlock.of(
                region.chart(),
                Lattice.of(region.index(), new double[] {u[0]}, new double[] {u[1]}, new double[] {u[2]}),
                new double[][] {{region.profile().gentlest()}, {1}, {1}},
                List.of(row),
                new Checks(region.equation(), null));
    }
}
