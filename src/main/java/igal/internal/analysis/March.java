package igal.internal.analysis;

import igal.internal.fault.Fault;
import igal.internal.problem.Linearisation;
import igal.internal.problem.Problem;
import igal.internal.problem.Timetable;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeSet;
import no.uib.cipr.matrix.DenseVector;
import org.jspecify.annotations.Nullable;

/** One course from the initial state to the end, on one mesh. Collective. */
final class March {
    /** Told after each step. */
    @FunctionalInterface
    interface Observer {
        void reached(double time, Mark mark);
    }

    /**
     * Where a course stands between two steps: all that it needs to go on.
     *
     * @param taken how many strides lie behind
     * @param length of the next chosen step
     * @param startsLeft how many starting steps are still to come
     * @param largest the greatest size that the field has had
     */
    record Mark(TimeStepper.Reached state, int taken, int rejected, double length, int startsLeft, double largest) {}

    /**
     * The first fixed step is taken in these parts. The methods turn the sign of a mode that decays in about an eighth of a
     * step, and keep 13% of it; the short parts damp it first, so a sudden start does not ring.
     */
    private static final double[] OPENING = {0, 0.125, 0.25, 0.5, 1};

    /** The first starting step ends on a state that fits the conditions, and the second on a rate of change that does. */
    private static final int STARTS = 2;

    /** A chosen step is at most this share of the span, so that a slow start does not leap over what follows. */
    private static final double LONGEST = 1.0 / 16;

    /** A step of this share of its period is taken whatever its error: from a field of zero, that need never fall. */
    private static final double SHORTEST = 1e-6;

    /** A step's error is relative to the field, but to no less than this share of the largest that it has been. */
    private static final double FADED = 1e-2;

    /** The tolerance of a stage, against that of a chosen step. */
    private static final double STAGE_SHARE = 1e-3;

    /** With n fixed steps it is this over n^3, as their error is, within these bounds. */
    private static final double FIXED_SHARE = 1e-4;

    private static final double LOOSEST_STAGE = 1e-7;
    private static final double TIGHTEST_STAGE = 1e-10;

    /** The fit of the initial state must be better than any mesh. */
    private static final double FIT = 1e-12;

    /** Progress is told this often, so that a log stays short. */
    private static final long ANNOUNCE_NANOS = 5_000_000_000L;

    private final Analysis.Transient course;
    private final CorrectionSolver solver;
    private final TimeStepper stepper;
    private final Context context;
    private final List<TimeStepper.Stride> taken = new ArrayList<>();
    private TimeStepper.Reached state;
    private int rejected;
    private double length;
    private int startsLeft;
    private double largest;
    private long announced = System.nanoTime();

    /** From the initial state or, given the strides that led there, from a mark. */
    March(
            Problem problem,
            Analysis.Transient course,
            CorrectionSolver solver,
            Context context,
            @Nullable Mark from,
            List<TimeStepper.Stride> before) {
        this.course = course;
        this.solver = solver;
        this.context = context;
        double tolerance = course.steps() > 0
                ? Math.max(TIGHTEST_STAGE, Math.min(LOOSEST_STAGE, FIXED_SHARE / Math.pow(course.steps(), 3)))
                : Math.max(STAGE_SHARE * course.tolerance(), 1e-12);
        stepper = new TimeStepper(solver, new Newton(solver, problem, tolerance, context), course.end());
        Mark mark = from != null
                ? from
                : new Mark(new TimeStepper.Reached(0, initial(problem), solver.zero(), 0), 0, 0, 0, 0, 0);
        state = mark.state();
        rejected = mark.rejected();
        length = mark.length();
        startsLeft = mark.startsLeft();
        largest = mark.largest();
        taken.addAll(before);
    }

    private DenseVector initial(Problem problem) {
        OptionalDouble level = course.initial().get(0).constant();
        if (level.isPresent() && Set.copyOf(course.initial()).size() == 1) {
            return solver.interpolated(Newton.uniform(problem.geometry(), level.getAsDouble()));
        }
        return solver.correction(
                solver.prepare(Linearisation.projection(problem, course.initial())), solver.zero(), FIT);
    }

    Mark mark() {
        return new Mark(state, taken.size(), rejected, length, startsLeft, largest);
    }

    List<TimeStepper.Stride> taken() {
        return taken;
    }

    /** Takes given steps. */
    void along(List<TimeStepper.Stride> steps) {
        for (TimeStepper.Stride step : steps) {
            context.pollTogether();
            try {
                accept(step, stepper.advance(state, step));
            } catch (Fault fault) {
                throw fault.kind() == Fault.Kind.NOT_SOLVED
                        ? stuck(step, fault, "raise time.steps, or give time.tolerance in its place")
                        : fault;
            }
        }
    }

    private void accept(TimeStepper.Stride step, TimeStepper.Reached next) {
        state = next;
        taken.add(step);

        if (System.nanoTime() - announced > ANNOUNCE_NANOS) {
            announced = System.nanoTime();
            context.monitor().phase(String.format(Locale.ROOT, "step %d: t = %.5g", taken.size(), step.to()));
        }
    }

    private static Fault stuck(TimeStepper.Stride step, Fault cause, String mend) {
        return Fault.of(
                Fault.Kind.NOT_SOLVED,
                "the step from t = %.6g failed: %s. The field may run away there; otherwise %s",
                step.from(),
                cause.getMessage(),
                mend);
    }

    /** Takes its own steps, which end on every output and on each of the {@link Timetable}'s switches. */
    void through(NavigableMap<Double, Boolean> switches, Observer observer) {
        double near = 8 * Timetable.INSTANT * course.end();
        NavigableSet<Double> stops = new TreeSet<>(List.of(0.0, course.end()));
        List<Double> wanted = new ArrayList<>(switches.keySet());
        wanted.addAll(course.outputs());
        for (int k = 1; k < course.steps(); k++) {
            wanted.add(course.end() * k / course.steps());
        }
        for (double time : wanted) {
            if (stops.subSet(time - near, time + near).isEmpty()) {
                stops.add(time);
            }
        }
        Control control = new Control(observer);
        double from = 0;
        boolean starts = true;
        double done = taken.isEmpty() ? 0 : taken.get(taken.size() - 1).to();
        for (double to : stops.tailSet(0.0, false)) {
            Map<Double, Boolean> here = switches.subMap(to - near, to + near);
            if (to > done && course.steps() == 0) {
                control.cross(new TimeStepper.Stride(from, to, starts, !here.isEmpty()), Math.max(from, done));
            } else if (to > done) {
                double[] parts = starts ? OPENING : new double[] {0, 1};
                for (int i = 1; i < parts.length; i++) {
                    boolean last = i == parts.length - 1;
                    along(List.of(new TimeStepper.Stride(
                            from + parts[i - 1] * (to - from),
                            last ? to : from + parts[i] * (to - from),
                            starts && i <= STARTS,
                            last && !here.isEmpty())));
                }
                observer.reached(to, mark());
            }
            starts = here.containsValue(true);
            from = to;
        }
    }

    /** Chooses steps by their error. A new length needs a new matrix, so it changes only by a factor of two or more. */
    private final class Control {
        private final Observer observer;

        Control(Observer observer) {
            this.observer = observer;
        }

        /** From a time within the period to its end. */
        void cross(TimeStepper.Stride period, double begin) {
            double span = period.to() - period.from();
            if (period.starts() && begin == period.from()) {
                // Starting steps are not judged, and their error is about the square of their length.
                length = span * Math.min(1e-2, Math.sqrt(course.tolerance())) / 4;
                startsLeft = STARTS;
            }
            for (double from = begin; from < period.to(); ) {
                double parts = Math.ceil((period.to() - from) / length * (1 - 1e-9));
                double to = parts <= 1 ? period.to() : from + (period.to() - from) / parts;
                TimeStepper.Stride step =
                        new TimeStepper.Stride(from, to, startsLeft > 0, parts <= 1 && period.stops());
                if (attempt(step, SHORTEST * span)) {
                    from = to;
                    startsLeft--;
                    observer.reached(to, mark());
                } else {
                    rejected++;
                }
                if (taken.size() + rejected > Analysis.Transient.MAX_STEPS) {
                    throw Fault.of(
                            Fault.Kind.NOT_SOLVED,
                            "%d steps got only to t = %.6g; raise time.tolerance",
                            Analysis.Transient.MAX_STEPS,
                            from);
                }
            }
        }

        private boolean attempt(TimeStepper.Stride step, double shortest) {
            context.pollTogether();
            double tried = step.to() - step.from();
            TimeStepper.Reached next;
            try {
                next = stepper.advance(state, step);
            } catch (Fault fault) {
                if (fault.kind() != Fault.Kind.NOT_SOLVED) {
                    throw fault;
                }
                if (tried <= shortest) {
                    throw stuck(step, fault, "use more elements, or data that hold over a wider range of T");
                }
                length = tried / 4;
                return false;
            }
            double size = Math.max(solver.norm(next.value()), solver.norm(state.value()));
            double excess =
                    next.error() == 0 ? 0 : next.error() / (course.tolerance() * Math.max(size, FADED * largest));
            double factor = 0.8 / Math.cbrt(excess);
            if (excess > 1 && tried > shortest) {
                length = Math.max(tried * Math.max(0.1, Math.min(0.5, factor)), shortest / 2);
                return false;
            }
            if (factor >= 2 && !step.starts()) {
                length = Math.min(Math.max(length, tried * Math.min(factor, 4)), LONGEST * course.end());
            }
            largest = Math.max(largest, size);
            accept(step, next);
            return true;
        }
    }
}
