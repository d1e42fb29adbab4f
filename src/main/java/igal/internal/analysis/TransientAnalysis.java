package igal.internal.analysis;

import igal.internal.estimate.ErrorEstimate;
import igal.internal.expression.Expr;
import igal.internal.fault.Fault;
import igal.internal.formulation.Scheme;
import igal.internal.linalg.iterative.StoppingRule;
import igal.internal.problem.Levels;
import igal.internal.problem.Linearisation;
import igal.internal.problem.Problem;
import igal.internal.problem.Timetable;
import igal.internal.space.Field;
import igal.internal.space.Refinement;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A scalar problem in time. The error at the end is estimated from a whole course on another mesh with shorter steps, so it
 * holds the errors of both.
 */
final class TransientAnalysis {
    /** Up to this many unknowns, a course with halved elements and steps is quick; it gives the sharper estimate. */
    private static final long SMALL = 1500;

    private final Job job;
    private final Analysis.Transient course;
    private final Context context;
    private final Stopwatch watch;

    /** A whole course on one mesh, judged at its end. */
    private record Passage(Round end, Details.Evolution evolution, List<String> warnings)
            implements Refinements.Judged {
        @Override
        public double share() {
            return end.share();
        }

        @Override
        public double algebraicShare() {
            return 0;
        }

        @Override
        public @Nullable List<Refinement> next(double accuracy) {
            return end.next(accuracy);
        }
    }

    private TransientAnalysis(Job job, Analysis.Transient course, Context context) {
        this.job = job;
        this.course = course;
        this.context = context;
        watch = new Stopwatch(context.monitor());
    }

    /** A linear problem that is like that of every stage, and whose data have the features of all. */
    static Problem typical(Problem stated, Analysis.Transient course) {
        List<Expr> features = new ArrayList<>();
        for (Expr datum : course.initial()) {
            features.add(stated.inputs().typical(datum));
        }
        Problem blended = Timetable.blended(
                Linearisation.alsoWith(stated, features),
                Timetable.of(stated, course.end()).navigableKeySet(),
                course.end());
        Field uniform = Newton.uniform(stated.geometry(), Levels.mean(stated, course.initial()));
        Linearisation.Stage state =
                new Linearisation.Stage(0, Math.max(course.steps(), 16) / course.end(), uniform, uniform);
        return Linearisation.of(blended, state, state);
    }

    static Outcome outcome(Job job, Analysis.Transient course, Context context) {
        return new TransientAnalysis(job, course, context).outcome();
    }

    private Outcome outcome() {
        watch.begin("plan");
        Refinements.Ending<Passage> ending = Refinements.run(
                Pipeline.scheme(Pipeline.sized(job), context),
                (scheme, number, last) -> passage(scheme, inRound(number)),
                job,
                context,
                watch);
        Passage best = ending.best();
        Outcome outcome = SteadyAnalysis.concluded(
                new Refinements.Ending<>(best.end(), ending.rounds(), ending.obstacle()),
                job.with(best.evolution().problem()),
                watch);
        return outcome.with(best.evolution(), outcome.iterations(), ending.rounds(), watch.phases(), best.warnings());
    }

    /** The estimate cannot tell the steps' error from the mesh's, so for an accuracy each round also halves their tolerance. */
    private Analysis.Transient inRound(int number) {
        double accuracy = job.goal().accuracy();
        double tolerance = Math.max(
                Analysis.Transient.TIGHTEST, Math.scalb(Math.min(course.tolerance(), accuracy / 10), 1 - number));
        return accuracy == 0
                ? course
                : new Analysis.Transient(course.end(), course.initial(), 0, tolerance, course.outputs());
    }

    private Passage passage(Scheme scheme, Analysis.Transient taken) {
        CorrectionSolver solver = new CorrectionSolver(scheme, job, context, watch);
        watch.end("plan");
        context.monitor().planned(solver.plan());
        context.monitor().phase("time steps");
        CourseRecord log = new CourseRecord(job, taken, solver, context);
        log.complete(watch);
        solver.release();
        Field field = log.field();
        Details.Evolution evolution = log.evolution();
        ErrorEstimate estimate = null;
        List<Field> others = new ArrayList<>();
        if (job.goal().needsEstimate()) {
            watch.begin("estimate");
            estimate = estimate(evolution.problem(), field, scheme, taken, log.strides(), others);
            watch.end("errors");
        }
        StoppingRule.Result result = new StoppingRule.Result(StoppingRule.Stop.TOLERANCE, log.iterations(), 0, 0);
        boolean finer = !others.isEmpty()
                && others.get(0).space().unknowns() > field.space().unknowns();
        Round round = new Round(
                scheme,
                new LinearSolve.Solved(field, solver.plan(), result, log.resumedFrom()),
                estimate,
                estimate == null ? List.of() : estimate.at(job.goal().probes()),
                Round.balance(field, scheme.with(evolution.problem()), estimate, others, job, context, watch),
                finer ? others.get(0) : field);
        return new Passage(round, evolution, log.warnings());
    }

    /**
     * The steps are always halved. Were they doubled with the elements, the mesh's fast rate of convergence would be taken for
     * theirs too. Fills {@code others} with the field that it compares with.
     */
    private @Nullable ErrorEstimate estimate(
            Problem settled,
            Field field,
            Scheme scheme,
            Analysis.Transient taken,
            List<TimeStepper.Stride> steps,
            List<Field> others) {
        Scheme coarse = scheme.on(scheme.remeshing().coarsened(2));
        boolean finer = scheme.space().unknowns() <= SMALL
                || coarse.space().unknowns() == scheme.space().unknowns();
        try {
            others.add(end(finer ? scheme.on(scheme.remeshing().bisected()) : coarse, taken, halved(steps)));
        } catch (Fault fault) {
            if (!fault.isOutOfReach()) {
                throw fault;
            }
            return null;
        }
        return new ErrorEstimate(
                settled,
                field,
                finer ? ErrorEstimate.Basis.FINER : ErrorEstimate.Basis.UNRELATED,
                others,
                2,
                0,
                context.workers());
    }

    /** The whole field at the end of another course. */
    private Field end(Scheme scheme, Analysis.Transient taken, List<TimeStepper.Stride> steps) {
        CorrectionSolver solver = new CorrectionSolver(scheme, job.asHelper(), context, Stopwatch.silent());
        March march = new March(job.problem(), taken, solver, context, null, List.of());
        march.along(steps);
        return solver.field(march.mark().state().value()).whole();
    }

    private static List<TimeStepper.Stride> halved(List<TimeStepper.Stride> steps) {
        List<TimeStepper.Stride> halves = new ArrayList<>();
        for (TimeStepper.Stride step : steps) {
            double middle = (step.from() + step.to()) / 2;
            halves.add(new TimeStepper.Stride(step.from(), middle, step.starts(), false));
            halves.add(new TimeStepper.Stride(middle, step.to(), step.starts(), step.stops()));
        }
        return halves;
    }
}
