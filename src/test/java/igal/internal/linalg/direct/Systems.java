package igal.internal.linalg.direct;

import igal.internal.linalg.direct.CholeskyCost.Coupling;
import igal.internal.linalg.sparse.Layout;
import igal.internal.linalg.sparse.SparseRows;
import igal.internal.parallel.Workers;
import igal.internal.spline.Knots;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Builds collocation matrices, and random ones with the same kinds of pattern. */
final class Systems {
    private final Layout layout;
    private final Random random = new Random(7);
    private final List<int[]> columns = new ArrayList<>();
    private final List<double[]> values = new ArrayList<>();

    Systems(Layout layout) {
        this.layout = layout;
    }

    Layout layout() {
        return layout;
    }

    /** The Laplacian on the unit cube at Greville points, with the value or else the normal derivative on the sides. */
    static Systems laplacian(int dimension, int degree, int elements, int points, boolean dirichlet) {
        Knots[] knots = new Knots[3];
        double[][] at = new double[3][];
        for (int d = 0; d < 3; d++) {
            knots[d] = d < dimension ? Knots.uniform(degree, elements) : Knots.POINT;
            at[d] = (d < dimension ? Knots.uniform(degree, points - degree) : Knots.POINT).greville();
        }
        Systems system =
                new Systems(new Layout(1, List.of(new int[] {knots[0].size(), knots[1].size(), knots[2].size()})));
        for (double w : at[2]) {
            for (double v : at[1]) {
                for (double u : at[0]) {
                    system.collocate(knots, new double[] {u, v, w}, dirichlet, elements);
                }
            }
        }
        return system;
    }

    private void collocate(Knots[] knots, double[] point, boolean dirichlet, double elements) {
        double[][][] basis = new double[3][][];
        int[] from = new int[3];
        int[] count = new int[3];
        int normal = -1;
        for (int d = 0; d < 3; d++) {
            count[d] = knots[d].degree() + 1;
            from[d] = knots[d].first(point[d], false);
            basis[d] = new double[3][count[d]];
            knots[d].evaluate(point[d], from[d], basis[d]);
            normal = point[d] == 0 || point[d] == 1 ? d : normal;
        }
        double[] row = new double[count[0] * count[1] * count[2]];
        for (int k = 0; k < row.length; k++) {
            for (int d = 0; d < 3; d++) {
                int order = normal < 0 ? 2 : dirichlet ? 0 : 1;
                row[k] += normal >= 0 && d != normal
                        ? 0
                        : basis[0][d == 0 ? order : 0][k % count[0]]
                                * basis[1][d == 1 ? order : 0][k / count[0] % count[1]]
                                * basis[2][d == 2 ? order : 0][k / count[0] / count[1]]
                                / Math.pow(elements, order);
            }
        }
        add(box(0, from, count), row);
    }

    void add(int[] rowColumns, double[] rowValues) {
        columns.add(rowColumns);
        values.add(rowValues);
    }

    private void addRandom(int[] rowColumns, int rows) {
        for (int r = 0; r < rows; r++) {
            add(rowColumns, random.doubles(rowColumns.length, -1, 1).toArray());
        }
    }

    private int[] box(int patch, int[] from, int[] count) {
        int[] size = layout.patchSizes().get(patch);
        int each = count[0] * count[1] * count[2];
        int[] box = new int[each * layout.components()];
        int offset = layout.offset(patch);
        Arrays.setAll(box, k -> {
            int i = from[0] + k % count[0];
            int j = from[1] + k / count[0] % count[1];
            int l = from[2] + k % each / count[0] / count[1];
            return offset + k / each * layout.functions(patch) + i + size[0] * (j + size[1] * l);
        });
        return box;
    }

    /** Random rows over every element of every patch, and a unit row for each unknown to give full rank. */
    Systems withElements(int degree, int rowsEach) {
        for (int patch = 0; patch < layout.patchSizes().size(); patch++) {
            int[] size = layout.patchSizes().get(patch);
            int[] count = Arrays.stream(size).map(n -> Math.min(n, degree + 1)).toArray();
            for (int k = 0; k + count[2] <= size[2]; k++) {
                for (int j = 0; j + count[1] <= size[1]; j++) {
                    for (int i = 0; i + count[0] <= size[0]; i++) {
                        addRandom(box(patch, new int[] {i, j, k}, count), rowsEach);
                    }
                }
            }
        }
        for (int v = 0, n = layout.unknowns(); v < n; v++) {
            add(new int[] {v}, new double[] {1});
        }
        return this;
    }

    /** Random rows for a coupling; a local one needs sides of the same direction and size. */
    Systems with(Coupling c, int rowsEach) {
        int[] size = layout.patchSizes().get(c.patchA());
        int first = (c.sideA() / 2 + 1) % 3;
        int second = (c.sideA() / 2 + 2) % 3;
        for (int i = 0; i < (c.dense() ? 1 : Math.max(1, size[first] - 2)); i++) {
            for (int j = 0; j < (c.dense() ? 1 : Math.max(1, size[second] - 2)); j++) {
                IntStream a = Arrays.stream(face(c.patchA(), c.sideA(), c, i, j));
                IntStream b = Arrays.stream(face(c.patchB(), c.sideB(), c, i, j));
                addRandom(IntStream.concat(b, a).distinct().toArray(), rowsEach);
            }
        }
        return this;
    }

    private int[] face(int patch, int side, Coupling c, int i, int j) {
        int[] size = layout.patchSizes().get(patch);
        int[] from = new int[3];
        int[] count =
                Arrays.stream(size).map(n -> c.dense() ? n : Math.min(n, 3)).toArray();
        from[(side / 2 + 1) % 3] = i;
        from[(side / 2 + 2) % 3] = j;
        from[side / 2] = side % 2 * (size[side / 2] - c.layers());
        count[side / 2] = c.layers();
        return box(patch, from, count);
    }

    SparseRows matrix(Workers workers) {
        SparseRows a = SparseRows.allocate(columns.size(), layout.unknowns(), r -> columns.get(r).length, workers);
        for (int r = 0; r < a.numRows(); r++) {
            System.arraycopy(columns.get(r), 0, a.columns(a.page(r)), a.offset(r), a.length(r));
            System.arraycopy(values.get(r), 0, a.values(a.page(r)), a.offset(r), a.length(r));
        }
        return a;
    }
}
