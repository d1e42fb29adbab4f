package igal.internal.linalg.direct;

import igal.internal.linalg.sparse.Layout;
import igal.internal.linalg.sparse.SparseRows;
import igal.internal.parallel.Workers;

/** The inverse of A^T A as a preconditioner: symmetric and positive definite, with no check of rank or accuracy. */
public final class NormalFactor {
    private final SparseCholesky factor;

    public NormalFactor(SparseRows a, Layout layout, Workers workers, Runnable poll) {
        factor = SparseCholesky.ofNormalEquations(a, layout, workers, poll);
    }

    public void solve(double[] rhs, double[] x) {
        factor.solve(rhs, x);
    }
}
