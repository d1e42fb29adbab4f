package igal.internal.analysis;

import igal.internal.linalg.iterative.StoppingRule.Result;
import igal.internal.space.Partition;
import igal.internal.space.Partition.Segment;
import igal.internal.space.Refinement;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Saves and restores the iterate of a solve. Every rank calls each method, in the same order. */
public interface Checkpoints {
    Checkpoints NONE = new Checkpoints() {
        @Override
        public int restore(Share share, double[] x) {
            return 0;
        }

        @Override
        public void offer(Share share, Supplier<double[]> x, int iterations) {}
    };

    /** This rank's part of all {@code unknowns}: its vector is these segments, one after another. */
    record Share(long unknowns, List<Segment> segments) {
        static Share of(Partition partition, int rank) {
            return new Share(partition.space().unknowns(), partition.segments(rank));
        }
    }

    /**
     * How far a solve has come, beyond what its iterate tells.
     *
     * @param options the solver options that it holds for, as text
     * @param solver the way that has converged, or that is to go on after another has failed
     * @param result null unless it has converged
     */
    record Milestone(
            String options,
            String solver,
            boolean direct,
            SolverOptions.Operator operator,
            @Nullable Result result) {}

    /** The mesh of a round of refinement, as knots added to the base; no patches stand for the first mesh. */
    record Mesh(int round, List<Refinement> patches) {}

    /**
     * A course in time after one of its steps. {@link CourseRecord} gives the numbers their meaning.
     *
     * @param vectors this rank's part of each
     * @param tables rows of numbers, the same on all ranks
     */
    record Course(int step, List<double[]> vectors, List<List<double[]>> tables, List<String> warnings) {}

    /** Saves a course if that is due or cheap, or if it must be {@code now}. Returns whether it did. */
    default boolean offer(Share share, Supplier<Course> course, boolean now) {
        return false;
    }

    /** The last course that was saved, if any. */
    default @Nullable Course restoreCourse(Share share) {
        return null;
    }

    /** The unknowns of the newest saved iterate, or 0 if there is none. */
    default long unknowns() {
        return 0;
    }

    /** Notes that a round begins, and drops the iterates of the last. */
    default void saveMesh(Mesh mesh) {}

    /** The last mesh that was saved, if any. */
    default @Nullable Mesh restoreMesh() {
        return null;
    }

    /** Fills {@code x} from a checkpoint and returns its iteration count, or leaves {@code x} alone and returns 0. */
    int restore(Share share, double[] x);

    /** What was kept with the iterate that {@link #restore} gave, if anything. */
    default @Nullable Milestone milestone() {
        return null;
    }

    /** Saves now, whether or not a checkpoint is due. */
    default void keep(Share share, double[] x, int iterations, Milestone milestone) {}

    /** Called after every iteration. Saves if a checkpoint is due, and throws a STOPPED fault if asked to stop. */
    void offer(Share share, Supplier<double[]> x, int iterations);
}
