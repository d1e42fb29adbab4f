package igal.internal.analysis;

import igal.internal.diagnostics.Residuals;
import igal.internal.estimate.Balance;
import igal.internal.estimate.ErrorEstimate;
import igal.internal.estimate.Measurement;
import igal.internal.features.Shortfall;
import igal.internal.geometry.Points;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Turns what is measured on a solve into warnings. */
final class Verdicts {
    /** An estimate is good to a factor of about two, and an error of 2% must not pass in silence. */
    private static final double NOTABLE = 0.01;

    /** The same for stresses and totals, which converge more slowly. */
    private static final double NOTABLE_STRESS = 0.02;

    private final Job job;
    private final Round round;
    private final List<String> warnings;

    private Verdicts(Job job, Round round) {
        this.job = job;
        this.round = round;
        warnings = new ArrayList<>(round.scheme().warnings());
    }

    static List<String> on(Refinements.Ending<Round> ending, Residuals residuals, Job job) {
        Verdicts verdicts = new Verdicts(job, ending.best());
        verdicts.onSolver();
        verdicts.onData(residuals);
        if (ending.obstacle() != null) {
            verdicts.warnings.add(shortfall(ending, job.goal()));
        } else if (job.goal().estimate() && job.goal().accuracy() == 0) {
            verdicts.onEstimate();
        }
        verdicts.onSingularProbes();
        return verdicts.warnings;
    }

    /** For refinement that met an obstacle. */
    static String shortfall(Refinements.Ending<?> ending, Goal goal) {
        return String.format(
                Locale.ROOT,
                "discretization.accuracy = %s was not reached: the best mesh gives %s, and %s",
                goal.accuracy(),
                share(ending.best().share()),
                ending.obstacle());
    }

    private void warn(String format, Object... arguments) {
        warnings.add(String.format(Locale.ROOT, format, arguments));
    }

    private void onSolver() {
        double error = round.solved().result().error();
        if (job.solver().tolerance() > 0 && error > job.solver().tolerance()) {
            warn(
                    "rounding stopped %s at a relative error of %.1e, above solver.tolerance",
                    round.solved().plan().chosen().solver(), error);
        }
    }

    private void onData(Residuals residuals) {
        if (residuals.undefinedAt() != null) {
            warn(
                    "the data or the residual are not finite at %s, between the points of the solve; give data that are"
                            + " finite on the whole solid",
                    residuals.undefinedAt());
        }
        double notable = job.goal().accuracy() > 0 ? job.goal().accuracy() : NOTABLE / 2;
        for (Shortfall gap : round.scheme().features().shortfalls()) {
            if (Math.abs(gap.applied() - gap.given()) > notable * Math.abs(gap.given())) {
                warn(
                        "%s jumps across the parameter lines %s: its total is %.5g, and about %.5g is applied; give it patches"
                                + " whose sides follow the jump",
                        gap.key(), gap.place(), gap.given(), gap.applied());
            }
        }
    }

    /** One warning, for whichever is worst. */
    private void onEstimate() {
        ErrorEstimate estimate = round.estimate();
        if (estimate == null) {
            warn(
                    "the error could not be estimated, since the problem could not be solved on any other mesh; compare two meshes before you rely on the answer");
            return;
        }
        double worst = estimate.relative() / NOTABLE;
        String what = "the field may be off by " + share(estimate.relative());
        for (Measurement probe : round.probes()) {
            if (probe.ownShare() / NOTABLE > worst) {
                worst = probe.ownShare() / NOTABLE;
                what = "the value at " + place(probe.probe().point()) + " may be off by " + share(probe.ownShare());
            }
            if (probe.stressShare() / NOTABLE_STRESS > worst) {
                worst = probe.stressShare() / NOTABLE_STRESS;
                what = "the stress at " + place(probe.probe().point()) + " may be off by " + share(probe.stressShare());
            }
        }

        Balance balance = round.balance();
        for (int entry = 0; balance != null && entry < balance.shares().length; entry++) {
            if (balance.shares()[entry] / NOTABLE_STRESS > worst) {
                worst = balance.shares()[entry] / NOTABLE_STRESS;
                what = "the total of boundary[" + entry + "] may be off by " + share(balance.shares()[entry]);
            }
        }
        if (!(worst <= 1)) {
            warn("%s, and the error is largest near %s; %s", what, place(estimate.place()), mend(estimate));
        }
    }

    private String mend(ErrorEstimate estimate) {
        if (round.solved().fieldError() > estimate.relative() / 4) {
            return job.solver().tolerance() > 0
                    ? "leave out solver.tolerance"
                    : "rounding causes it, so use one element and degree 3 across a thin wall";
        }
        if (job.analysis() instanceof Analysis.Transient course && course.steps() > 0) {
            return "leave out time.steps and set discretization.accuracy = 1e-3, or raise both time.steps and discretization.elements";
        }
        return round.scheme().isReliable()
                ? "set discretization.accuracy = 1e-3 to have the mesh refined"
                : LinearSolve.ENERGY + ", and set discretization.accuracy = 1e-3";
    }

    private void onSingularProbes() {
        List<String> places = new ArrayList<>();
        for (Measurement probe : round.probes()) {
            if (probe.singular() != null) {
                places.add(place(probe.probe().point()) + ", " + probe.singular());
            }
        }
        if (!places.isEmpty()) {
            warn(
                    "the %s is unbounded, or has no one value, at %s%s: what is printed there depends on the mesh alone; move the probe, or round the corner",
                    job.problem().equations().get(0).elastic() ? "stress" : "gradient",
                    places.get(0),
                    places.size() > 1 ? ", and at " + (places.size() - 1) + " more" : "");
        }
    }

    private static String place(double[] point) {
        return Points.format(point, point.length);
    }

    private static String share(double share) {
        if (!(share < 1)) {
            return "100% or more";
        }
        return share >= 0.005
                ? String.format(Locale.ROOT, share < 0.095 ? "%.1f%%" : "%.0f%%", 100 * share)
                : String.format(Locale.ROOT, "%.1e", share);
    }
}
