package igal.internal.linalg.iterative;

import no.uib.cipr.matrix.DenseVector;

/** Preconditioned conjugate gradients (Hestenes and Stiefel, 1952). The error is the residual in the dual norm. */
public final class ConjugateGradients extends Krylov {
    private final DenseVector r;
    private final DenseVector direction;
    private final DenseVector work;
    private double square;

    public ConjugateGradients(Task task, int size) {
        super(task);
        r = new DenseVector(size);
        direction = new DenseVector(size);
        work = new DenseVector(size);
    }

    @Override
    double start(DenseVector x) {
        operator.residual(x, r);
        preconditioner.apply(r, direction);
        square = vectors.dot(r, direction);
        return Math.sqrt(Math.abs(square));
    }

    @Override
    DenseVector zeroed() {
        return work.zero();
    }

    @Override
    double advance(DenseVector x) {
        operator.step(direction, 0, work);
        double energy = vectors.dot(direction, work);
        if (!(energy > 0)) {
            return energy <= 0 ? -1 : Double.NaN;
        }
        vectors.combine(-square / energy, direction, 1, x);
        vectors.combine(-square / energy, work, 1, r);
        preconditioner.apply(r, work);
        double previous = square;
        square = vectors.dot(r, work);
        vectors.combine(1, work, square / previous, direction);
        return Math.sqrt(Math.abs(square));
    }
}
