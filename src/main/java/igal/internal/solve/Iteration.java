package igal.internal.solve;

import igal.internal.discretization.Partition;
import igal.internal.discretization.Scheme;
import igal.internal.discretization.Space;
import igal.internal.discretization.operator.MatrixFreeOperator;
import igal.internal.discretization.operator.Preconditioners;
import igal.internal.discretization.operator.Prolongation;
import igal.internal.kernel.Kernels;
import igal.internal.linalg.iterative.Amplification;
import igal.internal.linalg.iterative.BiCgStab;
import igal.internal.linalg.iterative.ConjugateGradients;
import igal.internal.linalg.iterative.Krylov;
import igal.internal.linalg.iterative.Lsqr;
import igal.internal.linalg.iterative.Vectors;
import java.util.ArrayList;
import java.util.List;
import no.uib.cipr.matrix.DenseVector;

/** The iterative solver that suits a scheme, and its first guess. Collective. */
record Iteration(Scheme scheme, Context context) {
    /** The guess is only a guess: past this many iterations it is taken as it is. */
    private static final int GUESS_ITERATIONS = 1000;

    DenseVector zero() {
        return new DenseVector(
                Math.toIntExact(scheme.partition().size(context.world().rank())));
    }

    /** Improves x, the iterate after {@code done} iterations. */
    Krylov.Result solve(Krylov.Task task, DenseVector x, int done) {
        Krylov.Result result = solver(task, x.size()).solve(x, done);
        // A negative reaction can make a symmetric problem indefinite.
        return result.stop() == Krylov.Stop.INDEFINITE
                ? new BiCgStab(task, x.size()).solve(x, result.iterations())
                : result;
    }

    private Krylov solver(Krylov.Task task, int size) {
        if (!scheme.isGalerkin()) {
            return new Lsqr(task, size);
        }
        return scheme.isSymmetric() ? new ConjugateGradients(task, size) : new BiCgStab(task, size);
    }

    /**
     * Sets x, which is zero, to the solution on a rougher mesh. The iterations then have a fixed
     * number of digits to gain, however fine the mesh.
     */
    void guess(Scheme rough, DenseVector x) {
        Iteration below = new Iteration(rough, context);
        DenseVector part = below.zero();
        Scheme rougher = rough.rougher();
        if (rougher != null) {
            below.guess(rougher, part);
        }
        // A solve that went astray would be a worse start than zero.
        if (!(below.solve(below.quietTask(), part, 0).error() < 1e-3)) {
            return;
        }
        double[] whole = new double[Math.toIntExact(rough.space().unknowns())];
        int at = 0;
        for (Checkpoints.Segment segment : below.share().segments()) {
            System.arraycopy(part.getData(), at, whole, (int) segment.start(), segment.length());
            at += segment.length();
        }
        context.world().sum(whole);
        new Prolongation(rough.space(), scheme.partition(), context.world().rank(), context.workers())
                .add(whole, x.getData());
    }

    /** See {@link Amplification}. */
    double amplification(double enough) {
        DenseVector load = zero();
        int at = 0;
        for (Checkpoints.Segment segment : share().segments()) {
            for (int i = 0; i < segment.length(); i++) {
                load.set(at++, Amplification.load(segment.start() + i));
            }
        }
        return Amplification.of(quietTask(), scheme.isGalerkin(), load, enough);
    }

    private Krylov.Task quietTask() {
        Runnable poll = context.monitor()::poll;
        return new Krylov.Task(
                new MatrixFreeOperator(scheme, Kernels.best(), context.workers(), context.world(), poll),
                Preconditioners.of(scheme, context.workers(), context.world(), poll),
                new Vectors(context.workers(), context.world()),
                0,
                GUESS_ITERATIONS,
                (number, error, target) -> poll.run());
    }

    /** Where this rank's unknowns lie among all. */
    Checkpoints.Share share() {
        Partition partition = scheme.partition();
        Space space = partition.space();
        int rank = context.world().rank();
        List<Checkpoints.Segment> segments = new ArrayList<>();
        long offset = 0;
        for (int p = 0; p < space.patches().size(); p++) {
            int k = partition.direction();
            long before = space.functions(p) / space.sizes(p)[k] * partition.low(p, rank)[k];
            for (int c = 0; c < space.components(); c++, offset += space.functions(p)) {
                segments.add(new Checkpoints.Segment(offset + before, (int) partition.functions(p, rank)));
            }
        }
        return new Checkpoints.Share(offset, segments);
    }
}
