package igal.internal.analysis;

import igal.internal.fault.Fault;
import igal.internal.formulation.Scheme;
import igal.internal.space.Refinement;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Solves, estimates and refines until the accuracy is met, each solve starting from the last. Collective. */
final class Refinements<R extends Refinements.Judged> {
    /** What an analysis has found on one mesh. */
    interface Judged {
        /** What {@code accuracy} is compared with; infinite if there is no estimate. */
        double share();

        /** The part of that which the solver has left. */
        double algebraicShare();

        /** The next mesh, or null if nothing can be refined. */
        @Nullable
        List<Refinement> next(double accuracy);
    }

    /** An analysis on one mesh after another. */
    @FunctionalInterface
    interface Rounds<R> {
        /** The watch is in the phase of planning. {@code last} is null in the first round of a process. */
        R solve(Scheme scheme, int number, @Nullable R last);

        /** Saves a round that is not the last. */
        default void keep(R best) {}
    }

    /** The best round, and why it is the last if it falls short; else null. */
    record Ending<R extends Judged>(
            R best, int rounds, @Nullable String obstacle) {
        Outcome.@Nullable Refined refined(Goal goal) {
            return goal.accuracy() > 0 ? new Outcome.Refined(goal.accuracy(), best.share(), rounds, obstacle) : null;
        }
    }

    /** Rounds without a gain of a fifth after which none is expected. An unresolved layer needs many to show one. */
    private static final int PATIENCE = 4;

    private static final int UNRESOLVED_PATIENCE = 9;

    private final Rounds<R> analysis;
    private Checkpoints.Mesh bestMesh;
    private int lastRound;

    private Refinements(Rounds<R> analysis, Checkpoints.@Nullable Mesh saved) {
        this.analysis = analysis;
        bestMesh = saved == null ? new Checkpoints.Mesh(1, List.of()) : saved;
        lastRound = bestMesh.round();
    }

    /** One round, unless the job asks for an accuracy. The watch is in the phase of planning. */
    static <R extends Judged> Ending<R> run(
            Scheme first, Rounds<R> analysis, Job job, Context context, Stopwatch watch) {
        if (job.goal().accuracy() == 0) {
            return new Ending<>(analysis.solve(first, 1, null), 1, null);
        }
        Refinements<R> refinements =
                new Refinements<>(analysis, context.checkpoints().restoreMesh());
        Ending<R> ending = refinements.refine(first, job, context, watch);
        if (ending.obstacle() != null && refinements.bestMesh.round() != refinements.lastRound) {
            // The checkpoint is that of a worse round, or of one that failed.
            context.checkpoints().saveMesh(refinements.bestMesh);
            analysis.keep(ending.best());
        }
        return ending;
    }

    private Ending<R> refine(Scheme first, Job job, Context context, Stopwatch watch) {
        double accuracy = job.goal().accuracy();
        int rounds = bestMesh.round();
        R round = analysis.solve(bestMesh.patches().isEmpty() ? first : first.on(bestMesh.patches()), rounds, null);
        R best = round;
        double mark = round.share();
        for (int idle = 0; !(round.share() <= accuracy); rounds++) {
            if (idle >= (mark < 0.05 ? PATIENCE : UNRESOLVED_PATIENCE)) {
                return new Ending<>(best, rounds, "refining no longer helps");
            }
            if (round.algebraicShare() > accuracy && round.algebraicShare() > round.share() / 10) {
                return new Ending<>(
                        best,
                        rounds,
                        job.solver().tolerance() > accuracy / 10
                                ? "solver.tolerance allows no more"
                                : "rounding allows no more");
            }
            watch.begin("plan");
            List<Refinement> mesh = round.next(accuracy);
            if (mesh == null) {
                return new Ending<>(best, rounds, "no element can be cut further");
            }
            lastRound = rounds + 1;
            Checkpoints.Mesh begun = new Checkpoints.Mesh(lastRound, mesh);
            context.checkpoints().saveMesh(begun);
            try {
                round = analysis.solve(first.on(mesh), lastRound, round);
            } catch (Fault fault) {
                // A full disk says nothing about the mesh.
                if (fault.getCause() instanceof IOException || !fault.isOutOfReach()) {
                    throw fault;
                }
                return new Ending<>(
                        best,
                        rounds,
                        fault.kind() == Fault.Kind.DOES_NOT_FIT
                                ? "the next mesh does not fit in memory"
                                : "the solver fails on the next mesh");
            }
            if (round.share() < best.share()) {
                best = round;
                bestMesh = begun;
            }
            idle = round.share() < 0.8 * mark ? 0 : idle + 1;
            mark = idle == 0 ? round.share() : mark;
        }
        return new Ending<>(round, rounds, null);
    }
}
