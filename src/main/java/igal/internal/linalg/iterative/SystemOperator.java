package igal.internal.linalg.iterative;

import no.uib.cipr.matrix.DenseVector;

/**
 * A least-squares problem, min |A x - b|, or a square one, K x = f. The vector of rows u stays inside, in whatever
 * layout suits, so that both products of a step share one pass over the matrix. Collective; norms are global.
 */
public interface SystemOperator {
    /** Sets u = A x - b and {@code out} = A^T u, and returns |u|^2; or sets {@code out} = K x - f and returns 0. */
    double residual(DenseVector x, DenseVector out);

    /** Sets u = A v + scale u and {@code out} = A^T u, and returns |u|^2; or sets {@code out} = K v and returns 0. */
    double step(DenseVector v, double scale, DenseVector out);
}
