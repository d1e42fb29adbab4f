package igal.internal.problem;

import igal.internal.expression.Expr;
import igal.internal.geometry.Patch;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * -div(diffusion grad T) + advection . grad T + reaction T = source.
 *
 * @param diffusion a symmetric matrix, by rows
 * @param advection one entry per axis, or none
 */
public record ScalarEquation(List<List<Expr>> diffusion, List<Expr> advection, Expr reaction, Data data)
        implements Equation {

    /** The matrix of a diffusion that is the same in every direction. */
    public static List<List<Expr>> isotropic(Expr diffusion, int dimension) {
        List<List<Expr>> matrix = new ArrayList<>();
        for (int a = 0; a < dimension; a++) {
            matrix.add(new ArrayList<>(Collections.nCopies(dimension, Expr.ZERO)));
            matrix.get(a).set(a, diffusion);
        }
        return matrix;
    }

    /** Whether a matrix is symmetric on a patch. Its entries may say the same in different words, so they are sampled. */
    public static boolean isSymmetric(List<List<Expr>> matrix, Patch patch) {
        List<Expr> diagonal = new ArrayList<>();
        List<Expr> gaps = new ArrayList<>();
        for (int a = 0; a < matrix.size(); a++) {
            diagonal.add(matrix.get(a).get(a));
            for (int b = 0; b < a; b++) {
                gaps.add(matrix.get(a).get(b).minus(matrix.get(b).get(a)));
            }
        }
        Samples samples = Samples.inside(patch, 32);
        return samples.largest(gaps) <= 1e-12 * samples.largest(diagonal);
    }

    @Override
    public int dimension() {
        return diffusion.size();
    }

    @Override
    public int components() {
        return 1;
    }

    @Override
    public Form flux(int i, int axis) {
        return timesGradient(diffusion.get(axis));
    }

    @Override
    public Form lower(int i) {
        return timesGradient(advection).plus(Form.of(0, 0).times(reaction));
    }

    private static Form timesGradient(List<Expr> vector) {
        Form form = Form.ZERO;
        for (int axis = 0; axis < vector.size(); axis++) {
            form = form.plus(Form.of(0, 1 + axis).times(vector.get(axis)));
        }
        return form;
    }

    /** A symmetric matrix is positive definite exactly when the pivots of its elimination are positive. */
    @Override
    public List<Requirement> requirements() {
        int d = dimension();
        Expr[][] k = new Expr[d][];
        for (int a = 0; a < d; a++) {
            k[a] = diffusion.get(a).toArray(new Expr[0]);
        }
        boolean scalar = diffusion.equals(isotropic(k[0][0], d));
        String message = "diffusion must be positive" + (scalar ? "" : " definite");
        List<Requirement> requirements = new ArrayList<>();
        for (int p = 0; p < (scalar ? 1 : d); p++) {
            requirements.add(new Requirement(key("diffusion"), k[p][p], message));
            for (int a = p + 1; a < d; a++) {
                for (int b = p + 1; b < d; b++) {
                    k[a][b] = k[a][b].minus(k[a][p].over(k[p][p]).times(k[p][b]));
                }
            }
        }
        return requirements;
    }

    @Override
    public boolean symmetric() {
        return timesGradient(advection).isZero();
    }
}
