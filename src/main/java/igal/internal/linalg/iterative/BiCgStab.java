package igal.internal.linalg.iterative;

import no.uib.cipr.matrix.DenseVector;

/**
 * BiCGStab (van der Vorst, 1992) for unsymmetric or indefinite K. Inner products are those of the preconditioner, so
 * heavy boundary rows do not dominate them. Each residual r is kept with its preconditioned twin z.
 */
public final class BiCgStab extends Krylov {
    /** Sleijpen and van der Vorst's lower bound on the cosine in the smoothing step, which advection needs. */
    private static final double ANGLE = 0.7;

    private final DenseVector r;
    private final DenseVector z;
    private final DenseVector shadow;
    private final DenseVector direction;
    private final DenseVector image;
    private final DenseVector product;
    private final DenseVector twin;
    private double rho;

    public BiCgStab(Task task, int size) {
        super(task);
        r = new DenseVector(size);
        z = new DenseVector(size);
        shadow = new DenseVector(size);
        direction = new DenseVector(size);
        image = new DenseVector(size);
        product = new DenseVector(size);
        twin = new DenseVector(size);
    }

    @Override
    double start(DenseVector x) {
        operator.residual(x, r);
        preconditioner.apply(r, z);
        shadow.set(z);
        direction.set(z);
        rho = vectors.dot(r, z);
        return Math.sqrt(Math.abs(rho));
    }

    @Override
    DenseVector zeroed() {
        return twin.zero();
    }

    @Override
    double advance(DenseVector x) {
        operator.step(direction, 0, product);
        preconditioner.apply(product, image);
        double alpha = rho / vectors.dot(shadow, product);
        if (!Double.isFinite(alpha)) {
            return Double.NaN;
        }
        vectors.combine(-alpha, direction, 1, x);
        vectors.combine(-alpha, product, 1, r);
        // Afresh, or the twins would drift apart and stall the solve.
        preconditioner.apply(r, z);
        operator.step(z, 0, product);
        preconditioner.apply(product, twin);
        double length = Math.sqrt(Math.abs(vectors.dot(r, z)));
        double productLength = Math.sqrt(vectors.dot(product, twin));
        double cosine = vectors.dot(product, z) / (length * productLength);
        double omega = Math.copySign(Math.max(Math.abs(cosine), ANGLE), cosine) * length / productLength;
        if (!Double.isFinite(omega)) {
            return length == 0 ? 0 : Double.NaN;
        }
        vectors.combine(-omega, z, 1, x);
        vectors.combine(-omega, product, 1, r);
        vectors.combine(-omega, twin, 1, z);
        double previous = rho;
        rho = vectors.dot(shadow, r);
        vectors.combine(-omega, image, 1, direction);
        vectors.combine(1, z, rho / previous * alpha / omega, direction);
        return Math.sqrt(Math.abs(vectors.dot(r, z)));
    }
}
