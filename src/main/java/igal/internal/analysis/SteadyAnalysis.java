package igal.internal.analysis;

import igal.internal.diagnostics.FreeModes;
import igal.internal.diagnostics.ResidualCheck;
import igal.internal.diagnostics.Residuals;
import igal.internal.estimate.Balance;
import igal.internal.formulation.Scheme;
import igal.internal.linalg.iterative.StoppingRule;
import igal.internal.solution.SolvedField;
import igal.internal.space.Field;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A linear steady problem: one solve, or as many as an accuracy takes, and the checks on the answer. */
final class SteadyAnalysis {
    private SteadyAnalysis() {}

    /** {@code start} is a field to begin the iterations from, or null. */
    static Outcome outcome(Job job, @Nullable Field start, Context context) {
        Stopwatch watch = new Stopwatch(context.monitor());
        watch.begin("plan");
        Refinements.Rounds<Round> rounds = new Refinements.Rounds<>() {
            @Override
            public Round solve(Scheme scheme, int number, @Nullable Round last) {
                return Round.of(scheme, last == null ? start : last.sharpest(), job, context, watch);
            }

            @Override
            public void keep(Round best) {
                LinearSolve.keep(best.solved(), job.solver(), context);
            }
        };
        Refinements.Ending<Round> ending = Refinements.run(Pipeline.scheme(job, context), rounds, job, context, watch);
        if (job.goal().accuracy() > 0 && job.analysis() instanceof Analysis.Linear) {
            Resonance.requireNone(ending.best().scheme(), context.team(), watch);
        }
        return concluded(ending, job, watch);
    }

    /** Checks the answer, and says what there is to say of it. */
    static Outcome concluded(Refinements.Ending<Round> ending, Job job, Stopwatch watch) {
        Round round = ending.best();
        watch.begin("residuals");
        LinearSolve.Solved solved = round.solved();
        Residuals residuals = ResidualCheck.of(solved.field(), job.problem());
        Balance balance = round.balance();
        Survey survey = balance == null
                ? null
                : Survey.of(new SolvedField(solved.field(), job.problem()), balance, round.estimate());
        List<String> warnings = Verdicts.on(ending, residuals, job);
        watch.end("errors");
        List<String> fixed = new ArrayList<>();
        for (FreeModes.Mode mode : round.scheme().freeModes()) {
            fixed.add(mode.name());
        }
        StoppingRule.Result result = solved.result();

        return new Outcome(
                solved.field(),
                solved.plan(),
                result.stop().label(),
                result.iterations(),
                solved.resumedFrom(),
                result.error(),
                residuals,
                round.estimate(),
                round.probes(),
                survey,
                ending.refined(job.goal()),
                fixed,
                watch.phases(),
                warnings,
                null);
    }
}
