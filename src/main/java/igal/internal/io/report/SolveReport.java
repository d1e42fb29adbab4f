package igal.internal.io.report;

import igal.internal.analysis.Details;
import igal.internal.analysis.Job;
import igal.internal.analysis.Outcome;
import igal.internal.analysis.Phase;
import igal.internal.analysis.Plan;
import igal.internal.analysis.Survey;
import igal.internal.diagnostics.Residuals;
import igal.internal.estimate.ErrorEstimate;
import igal.internal.geometry.Points;
import igal.internal.solution.Probe;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The plan and the result of a solve, as text. */
public final class SolveReport {
    private static final int PROBES_SHOWN = 10;

    private SolveReport() {}

    /** The size of the job, in one line. */
    public static String size(Job job, Plan plan) {
        return job.discretization().method().label() + ": " + Text.count(plan.unknowns(), "unknown") + ", "
                + Text.count(plan.rows(), "row") + ", "
                + Text.count(job.problem().geometry().patches().size(), "patch");
    }

    public static String way(Plan.Option option) {
        return option.solver() + ", " + option.operator().label();
    }

    /** Every way to solve, with its memory and time. */
    public static String options(Plan plan) {
        List<List<String>> rows = new ArrayList<>(List.of(List.of("solver", "peak memory", "rough time", "")));
        for (Plan.Option option : plan.options()) {
            boolean fits = option.peakBytes() <= plan.availableBytes();
            rows.add(List.of(
                    way(option),
                    Text.bytes(option.peakBytes()),
                    Text.number(option.seconds(), 1) + " s",
                    !fits ? "does not fit" : way(option).equals(way(plan.chosen())) ? "chosen" : ""));
        }
        return Text.table("lrrl", rows);
    }

    /** The phase table, and then the answer. */
    public static String closing(SolvedCase result) {
        Outcome outcome = result.outcome();
        List<List<String>> rows = new ArrayList<>();
        boolean refines = outcome.plan().chosen().direct() && !(outcome.details() instanceof Details.Spectrum);
        String step = refines ? "refinement step" : "iteration";
        rows.add(List.of("converged", "after " + Text.count(outcome.iterations(), step) + ": " + outcome.stopReason()));
        if (outcome.resumedFrom() > 0) {
            rows.add(List.of(
                    "resumed",
                    "from the checkpoint at " + (outcome.details() == null ? "iteration " : "step ")
                            + outcome.resumedFrom()));
        }
        if (!outcome.fixedModes().isEmpty()) {
            rows.add(List.of("fixed modes", String.join("; ", outcome.fixedModes())));
        }
        rows.addAll(AnalysisReport.rows(outcome));
        rows.add(List.of("residuals", residuals(outcome.residuals())));
        if (!result.errors().isEmpty()) {
            rows.add(List.of("errors", named(result.errors(), 3)));
        }
        ErrorEstimate estimate = outcome.estimate();
        if (estimate != null) {
            rows.add(List.of("estimate", Text.number(estimate.relative(), 2) + ", the field's relative error in L2"));
        }
        Outcome.Refined refined = outcome.refined();
        if (refined != null) {
            rows.add(List.of(
                    "accuracy",
                    Text.number(refined.reached(), 2) + " after " + Text.count(refined.rounds(), "round")
                            + "; asked for " + Text.number(refined.asked(), 2)));
        }
        for (int i = 0; i < Math.min(PROBES_SHOWN, result.probes().size()); i++) {
            Probe uncertainty =
                    outcome.probes().isEmpty() ? null : outcome.probes().get(i).uncertainty();
            rows.add(List.of("probe", probe(result.probes().get(i), uncertainty, result.fieldName())));
        }
        if (result.probes().size() > PROBES_SHOWN) {
            rows.add(List.of("", "and " + (result.probes().size() - PROBES_SHOWN) + " more in the summary"));
        }
        Survey survey = outcome.survey();
        if (survey != null) {
            rows.addAll(new SurveyReport(survey, result.source().job().problem()).rows());
        }
        rows.add(List.of("peak memory", Text.bytes(result.peakBytes()) + (result.ranks() > 1 ? " per rank" : "")));
        return "\n" + phases(result) + "\n" + Text.table("ll", rows);
    }

    private static String phases(SolvedCase result) {
        List<List<String>> rows = new ArrayList<>(List.of(List.of("phase", "seconds", "share", "rate")));
        for (Phase phase : result.phases()) {
            rows.add(List.of(
                    phase.name(),
                    Text.seconds(phase.seconds()),
                    Math.round(100 * phase.seconds() / result.totalSeconds()) + "%",
                    phase.work() > 0 && phase.seconds() > 0 ? rate(phase) : ""));
        }
        rows.add(List.of("total", Text.seconds(result.totalSeconds())));
        return Text.table("lrrl", rows);
    }

    private static String rate(Phase phase) {
        double rate = phase.work() / phase.seconds();
        int thousands = Math.max(0, Math.min(4, (int) (Math.log10(rate) / 3)));
        String prefix = List.of("", " k", " M", " G", " T").get(thousands);
        return Text.number(rate / Math.pow(1000, thousands), 3) + prefix + " " + phase.unit() + "/s";
    }

    private static String residuals(Residuals residuals) {
        return "equation " + Text.number(residuals.equation(), 2) + ", boundary " + Text.number(residuals.boundary(), 2)
                + (residuals.interfaces() > 0 ? ", interfaces " + Text.number(residuals.interfaces(), 2) : "");
    }

    private static String probe(Probe probe, @Nullable Probe uncertainty, String fieldName) {
        double[] field = probe.field().clone();

        double largest = 0;
        for (double error : uncertainty == null ? new double[0] : uncertainty.field()) {
            largest = Math.max(largest, error);
        }
        for (int c = 0; c < field.length; c++) {
            field[c] = Math.abs(field[c]) < largest / 100 && field.length > 1 ? 0 : field[c];
        }
        String text = Points.format(probe.point(), probe.point().length) + ": " + fieldName + " "
                + (field.length == 1 ? Text.number(field[0], 8) : Points.format(field, field.length))
                + (uncertainty == null ? "" : " +- " + Text.number(largest, 1));
        Double vonMises = probe.derived().get("von_mises");
        Double error = uncertainty == null ? null : uncertainty.derived().get("von_mises");
        if (vonMises == null) {
            return text;
        }
        if (error != null && error.isInfinite()) {
            return text + ", von_mises unbounded";
        }
        return text + ", von_mises " + Text.number(vonMises, 6) + (error == null ? "" : " +- " + Text.number(error, 1));
    }

    private static String named(Map<String, Double> values, int digits) {
        List<String> parts = new ArrayList<>();
        for (Map.Entry<String, Double> entry : values.entrySet()) {
            parts.add(entry.getKey() + " " + Text.number(entry.getValue(), digits));
        }
        return String.join(", ", parts);
    }
}
