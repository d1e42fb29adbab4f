package igal.internal.analysis;

import igal.internal.diagnostics.Residuals;
import igal.internal.estimate.ErrorEstimate;
import igal.internal.estimate.Measurement;
import igal.internal.problem.Problem;
import igal.internal.space.Field;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A solve that met its stopping test.
 *
 * @param iterations all of them, those before a checkpoint included; for Cholesky, the steps of refinement
 * @param resumedFrom the iteration at which a checkpoint was taken up, or 0
 * @param algebraicError the estimated error of the linear solve, relative to the right-hand side
 * @param probes the goal's, if there is an estimate
 * @param survey null unless totals were asked for
 * @param refined null unless an accuracy was asked for
 * @param fixedModes the free constants and rigid motions that were fixed, in words
 * @param details null for a linear steady problem
 */
public record Outcome(
        Field field,
        Plan plan,
        String stopReason,
        int iterations,
        int resumedFrom,
        double algebraicError,
        Residuals residuals,
        @Nullable ErrorEstimate estimate,
        List<Measurement> probes,
        @Nullable Survey survey,
        @Nullable Refined refined,
        List<String> fixedModes,
        List<Phase> phases,
        List<String> warnings,
        @Nullable Details details) {
    /**
     * How refinement ended.
     *
     * @param obstacle why it stopped short of what was asked, or null if it did not
     */
    public record Refined(
            double asked,
            double reached,
            int rounds,
            @Nullable String obstacle) {}

    /** Whether an accuracy was asked for and not reached. */
    public boolean fallsShort() {
        return refined != null && refined.obstacle() != null;
    }

    /** The problem to report on, given the one that was stated. */
    public Problem problem(Problem stated) {
        return details == null ? stated : details.problem();
    }

    /** As the end of a longer analysis, with the counts of all of it and with further warnings. */
    Outcome with(Details found, int allIterations, int rounds, List<Phase> allPhases, List<String> more) {
        List<String> all = new ArrayList<>(warnings);
        all.addAll(more);
        Refined counted =
                refined == null ? null : new Refined(refined.asked(), refined.reached(), rounds, refined.obstacle());
        return new Outcome(
                field,
                plan,
                stopReason,
                allIterations,
                resumedFrom,
                algebraicError,
                residuals,
                estimate,
                probes,
                survey,
                counted,
                fixedModes,
                allPhases,
                all,
                found);
    }
}
