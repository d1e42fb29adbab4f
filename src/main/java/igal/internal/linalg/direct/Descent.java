package igal.internal.linalg.direct;

import igal.internal.linalg.sparse.SparseRows;

/**
 * Conjugate gradients on |b - A x|^2, or on the energy of a symmetric system, preconditioned by the factor. The first
 * step after a restart is classical iterative refinement. Every step starts from the true residual and searches its
 * line exactly, so rounding can stall the iteration but not derail it.
 */
final class Descent {
    private final SparseRows a;
    private final boolean symmetric;
    private final SparseCholesky factor;
    private final double[] residual;
    private final double[] gradient;
    private final double[] correction;
    private final double[] direction;
    private double previous;

    Descent(SparseRows a, boolean symmetric, SparseCholesky factor) {
        this.a = a;
        this.symmetric = symmetric;
        this.factor = factor;
        residual = new double[a.numRows()];
        gradient = new double[a.numColumns()];
        correction = new double[a.numColumns()];
        direction = new double[a.numColumns()];
    }

    /** Forgets the search direction. */
    void restart() {
        previous = 0;
    }

    /** Improves x towards the solution for {@code weight b}. */
    void step(double[] b, double weight, double[] x) {
        a.multiply(x, residual);
        for (int i = 0; i < residual.length; i++) {
            residual[i] = weight * b[i] - residual[i];
        }
        if (symmetric) {
            System.arraycopy(residual, 0, gradient, 0, gradient.length);
        } else {
            a.multiplyTranspose(residual, gradient);
        }
        double overlap = dot(gradient, correction);
        factor.solve(gradient, correction);
        double product = dot(gradient, correction);
        // Polak and Ribiere's formula, which falls to zero when the iteration stalls.
        double beta = previous > 0 ? Math.max(0, (product - overlap) / previous) : 0;
        previous = product;
        for (int i = 0; i < x.length; i++) {
            direction[i] = correction[i] + beta * direction[i];
        }
        a.multiply(direction, residual);
        double curvature = dot(symmetric ? direction : residual, residual);
        double length = curvature > 0 ? dot(gradient, direction) / curvature : 0;
        for (int i = 0; i < x.length; i++) {
            x[i] += length * direction[i];
        }
    }

    /** The length of A x, in the scaled system. */
    double image(double[] x) {
        a.multiply(x, residual);
        for (int i = 0; symmetric && i < residual.length; i++) {
            residual[i] *= factor.scale()[i];
        }
        return Math.sqrt(dot(residual, residual));
    }

    static double dot(double[] u, double[] v) {
        double sum = 0;
        for (int i = 0; i < u.length; i++) {
            sum += u[i] * v[i];
        }
        return sum;
    }
}
