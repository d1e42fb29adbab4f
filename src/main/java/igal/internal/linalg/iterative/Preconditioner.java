package igal.internal.linalg.iterative;

import no.uib.cipr.matrix.DenseVector;

/** A symmetric positive definite likeness of the inverse of A^T A, or of K. Collective. */
public interface Preconditioner {
    /** The two vectors are distinct. */
    void apply(DenseVector in, DenseVector out);
}
