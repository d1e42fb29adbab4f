package igal.internal.linalg.direct;

import igal.internal.linalg.sparse.SparseRows;

/**
 * Conjugate gradients on |b - A x|^2, or on the energy of a symmetric system, preconditioned by the factor. The first
 * step after a restart is classical iterative refinement. Every step searches its line
 * exactly, so rounding can stall the iteration but not derail it.
 */
final class Descent {
    private final SparseRows a;
    private final boolean symmetric;
    private final SparseCholesky factor;
    private final double[] residual;
    private final double[] image;
    private final double[] gradient;
    private final double[] correction;
    private final double[] direction;
    private double previous;

    Descent(SparseRows a, boolean symmetric, SparseCholesky factor) {
        this.a = a;
        this.symmetric = symmetric;
        this.factor = factor;
        residual = new double[a.numRows()];
        image = new double[a.numRows()];
        gradient = new double[a.numColumns()];
        correction = new double[a.numColumns()];
        direction = new double[a.numColumns()];
    }

    /** Forgets the search direction. */
    void restart() {
        previous = 0;
    }

    /** Computes the true residual, {@code weight b - A x}, for the steps that follow. */
    void measure(double[] b, double weight, double[] x) {
        a.multiply(x, residual);
        for (int i = 0; i < residual.length; i++) {
            residual[i] = weight * b[i] - residual[i];
        }
    }

    /** Improves x, and updates the residual by recurrence, which adds no fresh rounding of the size of b. */
    void step(double[] x) {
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
        a.multiply(direction, image);
        double curvature = dot(symmetric ? direction : image, image);
        double length = curvature > 0 ? dot(gradient, direction) / curvature : 0;
        for (int i = 0; i < x.length; i++) {
            x[i] += length * direction[i];
        }
        for (int i = 0; i < residual.length; i++) {
            residual[i] -= length * image[i];
        }
    }

    /** The length of the residual, in the scaled system. */
    double residualLength() {
        double squares = 0;
        for (int i = 0; i < residual.length; i++) {
            double scaled = symmetric ? residual[i] * factor.scale()[i] : residual[i];
            squares += scaled * scaled;
        }
        return Math.sqrt(squares);
    }

    private static double dot(double[] u, double[] v) {
        double sum = 0;
        for (int i = 0; i < u.length; i++) {
            sum += u[i] * v[i];
        }
        return sum;
    }
}
