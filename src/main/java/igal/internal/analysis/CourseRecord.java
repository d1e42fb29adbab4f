package igal.internal.analysis;

import igal.internal.fault.Fault;
import igal.internal.geometry.Location;
import igal.internal.problem.Linearisation;
import igal.internal.problem.Problem;
import igal.internal.problem.Timetable;
import igal.internal.solution.Probe;
import igal.internal.solution.Probes;
import igal.internal.solution.SolvedField;
import igal.internal.solution.Totals;
import igal.internal.space.Field;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import no.uib.cipr.matrix.DenseVector;

/**
 * What is kept of a course in time as it goes, and its checkpoints. Collective.
 *
 * <p>A checkpoint's vectors are the field, its rate of change, and the field at each output so far. Its tables are: one row
 * with the time at which the data were read, the rejected steps, the next length, the starting steps left, the field's greatest
 * size and the iterations; the strides, as from, to, starts and stops; the history; and one row with the time at which each
 * output's data were read.
 */
final class CourseRecord {
    private final Job job;
    private final Analysis.Transient course;
    private final CorrectionSolver solver;
    private final Context context;
    private final Checkpoints.Share share;
    private final StateAudit audit;
    private final List<Location> probes = new ArrayList<>();
    private final List<double[]> history = new ArrayList<>();
    private final List<Details.Snapshot> frames = new ArrayList<>();
    private final List<Double> frameTimes = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();
    private final March march;
    private final int resumedFrom;
    private int earlierIterations;
    private March.Mark last;

    /** Takes up a checkpoint, if there is one. */
    CourseRecord(Job job, Analysis.Transient course, CorrectionSolver solver, Context context) {
        this.job = job;
        this.course = course;
        this.solver = solver;
        this.context = context;
        share = Checkpoints.Share.of(solver.base().partition(), context.world().rank());
        audit = new StateAudit(job.problem());
        for (double[] point : job.goal().probes()) {
            probes.add(Probes.locate(job.problem().geometry(), point, null));
        }
        Checkpoints.Course saved = context.checkpoints().restoreCourse(share);
        march = saved == null ? new March(job.problem(), course, solver, context, null, List.of()) : restored(saved);
        resumedFrom = saved == null ? 0 : saved.step();
        last = march.mark();
    }

    private March restored(Checkpoints.Course saved) {
        double[] control = saved.tables().get(0).get(0);
        List<TimeStepper.Stride> strides = new ArrayList<>();
        for (double[] row : saved.tables().get(1)) {
            strides.add(new TimeStepper.Stride(row[0], row[1], row[2] != 0, row[3] != 0));
        }
        history.addAll(saved.tables().get(2));
        warnings.addAll(saved.warnings());
        for (double time : saved.tables().get(3).get(0)) {
            addFrame(time, solver.field(new DenseVector(saved.vectors().get(2 + frames.size()), false)));
        }
        earlierIterations = (int) control[5];
        TimeStepper.Reached state = new TimeStepper.Reached(
                control[0],
                new DenseVector(saved.vectors().get(0), false),
                new DenseVector(saved.vectors().get(1), false),
                0);
        March.Mark mark =
                new March.Mark(state, strides.size(), (int) control[1], control[2], (int) control[3], control[4]);
        return new March(job.problem(), course, solver, context, mark, strides);
    }

    private Checkpoints.Course checkpoint() {
        List<double[]> vectors = new ArrayList<>(
                List.of(last.state().value().getData(), last.state().change().getData()));
        for (Details.Snapshot frame : frames) {
            vectors.add(frame.solved().field().owned());
        }
        List<double[]> strides = new ArrayList<>();
        for (TimeStepper.Stride step : strides()) {
            strides.add(new double[] {step.from(), step.to(), step.starts() ? 1 : 0, step.stops() ? 1 : 0});
        }
        double[] control = {
            last.state().time(), last.rejected(), last.length(), last.startsLeft(), last.largest(), iterations()
        };
        double[] times = frameTimes.stream().mapToDouble(Double::doubleValue).toArray();
        return new Checkpoints.Course(
                history.size() - 1, vectors, List.of(List.of(control), strides, history, List.of(times)), warnings);
    }

    /** Steps to the end, and saves that too. A request to stop saves the last step. */
    void complete(Stopwatch watch) {
        if (history.isEmpty()) {
            add(0, last, watch);
        }
        try {
            march.through(Timetable.of(job.problem(), course.end()), (time, mark) -> {
                add(time, mark, watch);
                context.checkpoints().offer(share, this::checkpoint, false);
            });
        } catch (Fault fault) {
            if (fault.kind() == Fault.Kind.STOPPED
                    && history.size() > 1
                    && context.checkpoints().offer(share, this::checkpoint, true)) {
                throw Fault.of(
                        Fault.Kind.STOPPED,
                        "stopped on request after step %d, at t = %.6g, with a checkpoint; run the same command again to resume",
                        history.size() - 1,
                        history.get(history.size() - 1)[0]);
            }
            throw fault;
        }
        context.checkpoints().offer(share, this::checkpoint, true);
    }

    private void add(double time, March.Mark mark, Stopwatch watch) {
        Stopwatch quiet = watch.quiet();
        quiet.begin("history");
        last = mark;
        Problem settled = settled();
        Field field = field();
        int entries = job.goal().totals() ? settled.boundary().entries() : 0;
        double[] row = new double[1 + probes.size() + entries];
        row[0] = time;
        int column = 1;
        for (Probe probe :
                new Probes(new SolvedField(field, settled)).at(job.goal().probes(), probes)) {
            row[column++] = probe.field()[0];
        }
        // At the start the field need not fit the conditions, so no flow is known.
        Arrays.fill(row, column, row.length, Double.NaN);
        if (entries > 0 && time > 0) {
            for (double[] flow : Totals.of(field, solver.base().with(settled), false, context.workers())
                    .resultants()) {
                row[column++] = flow[0];
            }
        }
        history.add(row);
        while (frames.size() < course.outputs().size()
                && course.outputs().get(frames.size()) <= time + 8 * Timetable.INSTANT * course.end()) {
            addFrame(mark.state().time(), field);
        }
        String overrun = warnings.isEmpty() ? audit.overrun(mark.state().time(), field.whole()) : null;
        if (overrun != null) {
            warnings.add(String.format(Locale.ROOT, "at t = %.5g, %s", time, overrun));
        }
        quiet.end("output");
    }

    private void addFrame(double time, Field field) {
        Problem data = Linearisation.settled(job.problem(), time, field.whole(), null);
        frames.add(new Details.Snapshot(course.outputs().get(frames.size()), new SolvedField(field, data)));
        frameTimes.add(time);
    }

    /** After the last step. */
    Field field() {
        return solver.field(last.state().value());
    }

    private Problem settled() {
        return Linearisation.settled(
                job.problem(),
                last.state().time(),
                field().whole(),
                solver.field(last.state().change()).whole());
    }

    List<TimeStepper.Stride> strides() {
        return march.taken().subList(0, last.taken());
    }

    Details.Evolution evolution() {
        return new Details.Evolution(settled(), history.size() - 1, last.rejected(), history, frames);
    }

    List<String> warnings() {
        return warnings;
    }

    int iterations() {
        return earlierIterations + solver.iterations();
    }

    /** The step at which a checkpoint was taken up, or 0. */
    int resumedFrom() {
        return resumedFrom;
    }
}
