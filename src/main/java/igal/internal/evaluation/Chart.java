package igal.internal.evaluation;

import igal.internal.expression.Expr;
import igal.internal.geometry.Geometry;
import igal.internal.geometry.Patch;
import igal.internal.kernel.Derivatives;
import igal.internal.problem.Form;
import igal.internal.problem.Inputs;
import igal.internal.problem.Variables;
import igal.internal.space.Field;
import igal.internal.spline.Knots;
import igal.internal.spline.Window;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A patch's map as formulas in the derivatives of its homogeneous splines, and the pull-back of linear forms through
 * it. As formulas, one code serves every dimension and equation, and terms that vanish cost nothing.
 */
public final class Chart {

    private static final int JETS = Derivatives.COUNT;
    private static final int WEIGHT = 3;

    private final Geometry geometry;
    private final Inputs inputs;
    private final int index;
    private final Patch patch;
    private final int dimension;
    private final int firstVariable;
    private final Knots[] knots;
    /** x W, y W, z W and W, about the patch's centre: differences of large coordinates would lose digits. */
    private final double[] net;

    /** Whether a coordinate is a polynomial spline, as along an extrusion of a rational shape; its net then has no W. */
    private final boolean[] polynomial = new boolean[3];

    /** See {@link GridSweep.Source}. */
    private final int[][] constantFrom = new int[4][3];

    private final double[] centre = new double[3];
    /** By coordinate and parametric derivative. */
    private final Expr[][] x = new Expr[3][JETS];
    /** Derivatives of W, over W. */
    private final Expr[] logWeight = new Expr[JETS];
    /** det J times the gradient of each parameter. */
    private final Expr[][] cofactor = new Expr[3][3];

    private final Expr weight;
    private final Expr determinant;

    public Chart(Geometry geometry, Inputs inputs, int patch) {
        this(geometry, inputs, patch, 0);
    }

    private Chart(Geometry geometry, Inputs inputs, int index, int slot) {
        this.geometry = geometry;
        this.inputs = inputs;
        this.index = index;
        patch = geometry.patches().get(index);
        dimension = patch.dimension();
        firstVariable = Variables.CHART + slot * Variables.PER_CHART;
        knots = new Knots[] {patch.knots(0), patch.knots(1), patch.knots(2)};
        net = homogeneousNet();
        boolean[][] varies = new boolean[4][];
        for (int i = 0; i < 4; i++) {
            varies[i] = i == WEIGHT || (i < dimension && polynomial[i])
                    ? variation(i == WEIGHT ? patch.weights() : patch.coordinate(i))
                    : variation(Arrays.copyOfRange(net, i * net.length / 4, (i + 1) * net.length / 4));
            for (int k = 0; k < 3; k++) {
                constantFrom[i][k] = !varies[i][k] ? 0 : knots[k].size() == 2 ? 1 : 3;
            }
        }
        weight = patch.rational() ? Expr.variable(firstVariable + WEIGHT * JETS) : Expr.ONE;
        Expr inverse = Expr.ONE.over(weight);
        for (int d = 1; d < JETS; d++) {
            logWeight[d] = jet(WEIGHT, d, varies).times(inverse);
        }
        for (int i = 0; i < 3; i++) {
            if (polynomial[i]) {
                for (int d = 0; d < JETS; d++) {
                    x[i][d] = jet(i, d, varies);
                }
                continue;
            }
            x[i][0] = jet(i, 0, varies).times(inverse);
            for (int a = 0; a < 3; a++) {
                int d = Derivatives.first(a);
                x[i][d] = jet(i, d, varies).times(inverse).minus(x[i][0].times(logWeight[d]));
                for (int b = 0; b <= a; b++) {
                    int e = Derivatives.first(b);
                    int f = Derivatives.second(b, a);
                    Expr lower = x[i][d].times(logWeight[e]).plus(x[i][e].times(logWeight[d]));
                    x[i][f] = jet(i, f, varies).times(inverse).minus(lower.plus(x[i][0].times(logWeight[f])));
                }
            }
        }
        Expr sum = Expr.ZERO;
        for (int a = 0; a < 3; a++) {
            for (int i = 0; i < 3; i++) {
                cofactor[a][i] = jacobian(i + 1, a + 1)
                        .times(jacobian(i + 2, a + 2))
                        .minus(jacobian(i + 1, a + 2).times(jacobian(i + 2, a + 1)));
            }
            sum = sum.plus(cofactor[a][0].times(jacobian(0, a)));
        }
        determinant = sum;
    }

    private double[] homogeneousNet() {
        double[] weights = patch.weights();
        int n = weights.length;
        double mean = 0;
        for (double w : weights) {
            mean += w / n;
        }
        boolean[] weighs = variation(weights);
        double[] values = new double[4 * n];
        for (int p = 0; p < n; p++) {
            values[WEIGHT * n + p] = patch.rational() ? weights[p] / mean : 1;
        }
        for (int i = 0; i < dimension; i++) {
            double[] coordinate = patch.coordinate(i);
            centre[i] = (coordinate[0] + coordinate[n - 1]) / 2;
            boolean[] moves = variation(coordinate);
            polynomial[i] = !(moves[0] && weighs[0]) && !(moves[1] && weighs[1]) && !(moves[2] && weighs[2]);
            for (int p = 0; p < n; p++) {
                values[i * n + p] = (coordinate[p] - centre[i]) * (polynomial[i] ? 1 : values[WEIGHT * n + p]);
            }
        }
        return values;
    }

    /** Whether control values change along each direction by more than their rounding. */
    private boolean[] variation(double[] values) {
        double largest = 0;
        for (double value : values) {
            largest = Math.max(largest, Math.abs(value));
        }
        boolean[] varies = new boolean[3];
        for (int k = 0, stride = 1; k < dimension; stride *= knots[k++].size()) {
            for (int p = 0; p < values.length; p++) {
                varies[k] |= p / stride % knots[k].size() > 0
                        && Math.abs(values[p] - values[p - stride]) > 2 * Math.ulp(largest);
            }
        }
        return varies;
    }

    private Expr jet(int component, int derivative, boolean[][] varies) {
        for (int k = 0; k < 3; k++) {
            if (Derivatives.order(derivative, k) > (varies[component][k] ? knots[k].degree() : 0)) {
                return Expr.ZERO;
            }
        }
        return component >= dimension && component != WEIGHT
                ? Expr.ZERO
                : Expr.variable(firstVariable + component * JETS + derivative);
    }

    /** dx_i/du_a, indices taken modulo 3, padded with the identity. */
    private Expr jacobian(int i, int a) {
        if (i % 3 >= dimension || a % 3 >= dimension) {
            return i % 3 == a % 3 ? Expr.ONE : Expr.ZERO;
        }
        return x[i % 3][Derivatives.first(a % 3)];
    }

    /** The same chart in variables of its own, for the second side of an interface or a C0 knot. */
    public Chart second() {
        return new Chart(geometry, inputs, index, 1);
    }

    /** The patch's number. */
    public int index() {
        return index;
    }

    public Inputs inputs() {
        return inputs;
    }

    public Patch patch() {
        return patch;
    }

    /** What gives this chart's variables their values on a grid. */
    public GridSweep.Source on(Lattice lattice) {
        int[] sizes = {knots[0].size(), knots[1].size(), knots[2].size()};
        Window window = Window.box(0, new int[3], sizes);
        List<GridSweep.Source> fields = new ArrayList<>();
        for (int f = 0; f < inputs.fields().size(); f++) {
            fields.add(source(inputs.fields().get(f), lattice, fieldVariable(f)));
        }
        return new GridSweep.Source(lattice, knots, net, window, 4, firstVariable, constantFrom, fields);
    }

    private int fieldVariable(int field) {
        return firstVariable + 4 * JETS + 3 + field * (JETS + 3);
    }

    /** Whether a formula on this chart reads any of the fields among its inputs. */
    public boolean usesFields(Expr formula) {
        int from = fieldVariable(0);
        int to = fieldVariable(inputs.fields().size());
        return from < to
                && !Expr.substitute(List.of(formula), v -> v >= from && v < to ? Expr.ONE : null)
                        .get(0)
                        .equals(formula);
    }

    /** What gives a field's spline, from {@code first} on, its values on a grid. */
    GridSweep.Source source(Field field, Lattice lattice, int first) {
        return new GridSweep.Source(
                lattice,
                field.space().patches().get(index),
                field.gathered(),
                field.window(index),
                field.space().components(),
                first,
                new int[0][],
                List.of());
    }

    /** A linear form of a field whose spline has the variables from {@code first} on. */
    Expr of(Form form, List<Expr> normal, Field field, int first) {
        int components = field.space().components();
        Expr[] terms = pullBack(form, components, normal);
        Expr[] shift = new Expr[components];
        for (int c = 0; c < components; c++) {
            double[] affine = field.shift()[index][c];
            shift[c] = Expr.of(affine[0]);
            for (int axis = 0; axis < dimension; axis++) {
                shift[c] = shift[c].plus(Expr.variable(axis).times(affine[1 + axis]));
            }
        }
        Expr sum = place(form.apply(List.of(shift)), normal);
        for (int term = 0; term < terms.length; term++) {
            sum = sum.plus(terms[term].times(Expr.variable(first + term)));
        }
        return sum;
    }

    public Expr position(int axis) {
        return x[axis][0].plus(Expr.of(centre[axis]));
    }

    public Expr parameter(int direction) {
        return Expr.variable(firstVariable + 4 * JETS + direction);
    }

    /** The weight function W. */
    public Expr weight() {
        return weight;
    }

    /** The control values of W. */
    public double[] controlWeights() {
        return Arrays.copyOfRange(net, WEIGHT * net.length / 4, net.length);
    }

    /** |det J|. */
    public Expr volume() {
        return determinant.times(patch.orientation());
    }

    /** The area, per unit of parametric area, of a face across a direction. */
    public Expr area(int direction) {
        Expr sum = Expr.ZERO;
        for (int i = 0; i < dimension; i++) {
            sum = sum.plus(cofactor[direction][i].times(cofactor[direction][i]));
        }
        return sum.sqrt();
    }

    /** The length of a parameter line, per unit of its parameter. */
    public Expr length(int direction) {
        Expr sum = Expr.ZERO;
        for (int i = 0; i < dimension; i++) {
            sum = sum.plus(jacobian(i, direction).times(jacobian(i, direction)));
        }
        return sum.sqrt();
    }

    /** The unit normal of a face across a direction: towards growing parameters if {@code end} is 1, else against. */
    public List<Expr> normal(int direction, int end) {
        Expr scale = Expr.of((2.0 * end - 1) * patch.orientation()).over(area(direction));
        List<Expr> normal = new ArrayList<>();
        for (int i = 0; i < dimension; i++) {
            normal.add(cofactor[direction][i].times(scale));
        }
        return normal;
    }

    /** Data as formulas on this chart. The normal may be empty. */
    public List<Expr> place(List<Expr> physical, List<Expr> normal) {
        return Variables.bind(
                physical,
                inputs.parameters(),
                (f, d) -> of(Form.of(0, d), List.of(), inputs.fields().get(f), fieldVariable(f)),
                v -> v < Variables.NORMAL
                        ? position(v)
                        : v - Variables.NORMAL < normal.size() ? normal.get(v - Variables.NORMAL) : null);
    }

    public Expr place(Expr physical, List<Expr> normal) {
        return place(List.of(physical), normal).get(0);
    }

    /**
     * The coefficients, at {@code 10 * component + derivative}, that a form has on the parametric derivatives of the
     * spline P, where the field is P / W.
     */
    public Expr[] pullBack(Form form, int components, List<Expr> normal) {
        List<Expr> physical = new ArrayList<>();
        for (int term = 0; term < components * JETS; term++) {
            physical.add(form.coefficient(term / JETS, term % JETS));
        }
        List<Expr> placed = place(physical, normal);
        Expr[] result = new Expr[components * JETS];
        for (int c = 0; c < components; c++) {
            Expr[] terms = overWeight(toParameters(placed.subList(c * JETS, (c + 1) * JETS)));
            System.arraycopy(terms, 0, result, c * JETS, JETS);
        }
        return result;
    }

    /** The chain rule: G = J^-1 F J^-T for second derivatives, and J^-1 (f - G : x'') for first ones. */
    private Expr[] toParameters(List<Expr> f) {
        Expr inverse = Expr.ONE.over(determinant);
        Expr[] g = new Expr[JETS];
        Arrays.fill(g, Expr.ZERO);
        g[0] = f.get(0);
        for (int a = 0; a < dimension; a++) {
            for (int i = 0; i < dimension; i++) {
                Expr row = Expr.ZERO;
                for (int j = 0; j < dimension; j++) {
                    row = row.plus(f.get(Derivatives.second(i, j))
                            .times(i == j ? 1 : 0.5)
                            .times(cofactor[a][j]));
                }
                for (int b = a; b < dimension; b++) {
                    int d = Derivatives.second(a, b);
                    g[d] = g[d].plus(row.times(cofactor[b][i]));
                }
            }
            for (int b = a; b < dimension; b++) {
                int d = Derivatives.second(a, b);
                g[d] = g[d].times(inverse.times(inverse)).times(a == b ? 1 : 2);
            }
        }
        for (int i = 0; i < dimension; i++) {
            Expr slope = f.get(Derivatives.first(i));
            for (int d = Derivatives.second(0, 0); d < JETS; d++) {
                slope = slope.minus(g[d].times(x[i][d]));
            }
            slope = slope.times(inverse);
            for (int a = 0; a < dimension; a++) {
                g[Derivatives.first(a)] = g[Derivatives.first(a)].plus(slope.times(cofactor[a][i]));
            }
        }
        return g;
    }

    /** The quotient rule, from the top down: W T'' = P'' - 2 W' T' - W'' T, and W T' = P' - W' T. */
    private Expr[] overWeight(Expr[] g) {
        for (int a = 0; a < dimension; a++) {
            for (int b = a; b < dimension; b++) {
                Expr top = g[Derivatives.second(a, b)];
                int da = Derivatives.first(a);
                int db = Derivatives.first(b);
                g[da] = g[da].minus(top.times(logWeight[db]));
                g[db] = g[db].minus(top.times(logWeight[da]));
            }
        }
        for (int d = 1; d < JETS; d++) {
            g[0] = g[0].minus(g[d].times(logWeight[d]));
        }
        Expr inverse = Expr.ONE.over(weight);
        for (int d = 0; d < JETS; d++) {
            g[d] = g[d].times(inverse);
        }
        return g;
    }
}
