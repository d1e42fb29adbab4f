package igal.internal.linalg.iterative;

import java.util.SplittableRandom;
import no.uib.cipr.matrix.DenseVector;

/**
 * How much more a system responds to a random load than its preconditioner expects. That is near 1 for a sound problem,
 * and grows without bound at a resonance. A solve cannot show this: data that have a solution hide the free mode.
 */
public final class Amplification {
    private static final int MOST_ITERATIONS = 400;
    /** A mode that has less than this share of the load is not looked for. */
    private static final double SHARE = 1e-4;

    private Amplification() {}

    /**
     * The root of g^T N^-1 g over g^T M^-1 g, from below, by conjugate gradients. N is A^T A or, if {@code square}, K
     * M^-1 K. It stops early on passing {@code enough}.
     *
     * @param load the random g; overwritten
     */
    public static double of(Krylov.Task task, boolean square, DenseVector load, double enough) {
        Vectors vectors = task.vectors();
        DenseVector direction = new DenseVector(load.size());
        DenseVector image = new DenseVector(load.size());
        DenseVector work = new DenseVector(load.size());
        task.preconditioner().apply(load, direction);
        double first = vectors.dot(load, direction);
        double rho = first;
        double response = 0;
        for (int k = 1;
                k <= MOST_ITERATIONS && rho > SHARE * SHARE * first && response < enough * enough * first;
                k++) {
            task.listener().iteration(k, Math.sqrt(rho / first), SHARE);
            task.operator().step(direction, 0, image);
            if (square) {
                task.preconditioner().apply(image, work);
                task.operator().step(work, 0, image);
            }
            double energy = vectors.dot(direction, image);
            if (!(energy > 0)) {
                return Double.POSITIVE_INFINITY;
            }
            response += rho * rho / energy;
            vectors.combine(-rho / energy, image, 1, load);
            task.preconditioner().apply(load, work);
            double previous = rho;
            rho = vectors.dot(load, work);
            vectors.combine(1, work, rho / previous, direction);
        }
        return Math.sqrt(response / first);
    }

    /** The entry of a random load at an index, the same however the vector is cut between ranks. */
    public static double load(long index) {
        return new SplittableRandom(index).nextDouble(-1, 1);
    }
}
