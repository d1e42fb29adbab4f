package igal.internal.linalg.iterative;

import java.util.Arrays;
import no.uib.cipr.matrix.DenseVector;

/**
 * LSQR (Paige and Saunders, 1982) on A R, where R R^T is the preconditioner. R itself is never needed: each Lanczos
 * vector is kept both as v, a change of x, and as p, with v = R R^T p. The error is bounded by |R^T A^T r| over the
 * smallest singular value of A R, which is estimated from the bidiagonal matrix; and by |r| itself.
 *
 * <p>An iteration reads the operator once, reads and writes the rows once, applies the preconditioner once and makes
 * fifteen passes over vectors of unknowns.
 */
public final class Lsqr extends Krylov {
    private final DenseVector v;
    private final DenseVector p;
    private final DenseVector w;
    private final DenseVector product;

    private double alpha;
    /** The length of the operator's u, which is not normalised. */
    private double beta;

    private double rhoBar;
    /** The bidiagonal factor: diagonal and superdiagonal entries in turn. */
    private double[] factor = new double[64];

    private int steps;
    private double smallest = Double.POSITIVE_INFINITY;

    public Lsqr(Task task, int size) {
        super(task);
        v = new DenseVector(size);
        p = new DenseVector(size);
        w = new DenseVector(size);
        product = new DenseVector(size);
    }

    @Override
    double start(DenseVector x) {
        beta = Math.sqrt(operator.residual(x, product));
        residual = beta;
        steps = 0;
        extend(0);
        vectors.combine(1, v, 0, w);
        rhoBar = alpha;
        return beta * Math.min(1, alpha / (Double.isFinite(smallest) ? smallest : 1));
    }

    /** The next right Lanczos vector: p = A^T u - {@code previous} p, normalised. */
    private void extend(double previous) {
        vectors.combine(beta > 0 ? 1 / beta : 0, product, -previous, p);
        preconditioner.apply(p, v);
        alpha = Math.sqrt(Math.max(vectors.dot(p, v), 0));
        if (alpha > 0) {
            vectors.combine(0, p, 1 / alpha, p);
            vectors.combine(0, v, 1 / alpha, v);
        }
    }

    @Override
    DenseVector zeroed() {
        return w.zero();
    }

    @Override
    double advance(DenseVector x) {
        beta = Math.sqrt(operator.step(v, -alpha / beta, product));
        extend(beta);
        double rho = Math.hypot(rhoBar, beta);
        double cosine = rhoBar / rho;
        double sine = beta / rho;
        double theta = sine * alpha;
        if (!Double.isFinite(theta)) {
            return Double.NaN;
        }
        // The operator's residual is A x - b, so x moves against w.
        vectors.combine(-cosine * residual / rho, w, 1, x);
        vectors.combine(1, v, -theta / rho, w);
        rhoBar = -cosine * alpha;
        residual *= sine;
        if (2 * steps == factor.length) {
            factor = Arrays.copyOf(factor, 4 * steps);
        }
        factor[2 * steps] = rho;
        factor[2 * steps++ + 1] = theta;
        smallest = smallestSingularValue(Math.min(smallest, rho));
        return residual * Math.min(1, Math.abs(rhoBar) / smallest);
    }

    /** The value only falls as the factor grows, so it is lowered until the shifted matrix is positive definite. */
    private double smallestSingularValue(double guess) {
        double sigma = guess;
        int i = 0;
        double shifted = -sigma * sigma;
        while (i < steps && sigma > Double.MIN_NORMAL) {
            double pivot = factor[2 * i] * factor[2 * i] + shifted;
            if (pivot > 0) {
                shifted = shifted * factor[2 * i + 1] * factor[2 * i + 1] / pivot - sigma * sigma;
                i++;
            } else {
                sigma *= 0.9;
                shifted = -sigma * sigma;
                i = 0;
            }
        }
        return sigma;
    }
}
