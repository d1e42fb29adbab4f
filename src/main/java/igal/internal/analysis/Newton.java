package igal.internal.analysis;

import igal.internal.evaluation.Chart;
import igal.internal.expression.Glossary;
import igal.internal.fault.Fault;
import igal.internal.geometry.Geometry;
import igal.internal.parallel.Communicator;
import igal.internal.problem.Dependence;
import igal.internal.problem.Inputs;
import igal.internal.problem.Linearisation;
import igal.internal.problem.Problem;
import igal.internal.space.Field;
import igal.internal.space.Space;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import no.uib.cipr.matrix.DenseVector;
import no.uib.cipr.matrix.Vector;
import org.jspecify.annotations.Nullable;

/**
 * Newton's method on a {@link Linearisation}, with the error-oriented line search of Deuflhard (2004): a step of length
 * lambda is taken if the correction that the same matrix would make next is at most 1 - lambda / 4 of this one. That test
 * is blind to the scale of the rows, so penalties and units do not enter it.
 *
 * <p>The penalties of the supports are held fixed in the derivative. So the corrections shrink quadratically until they
 * are below the mesh's own error, and from there by about that error each time.
 *
 * <p>In time the matrix is kept from stage to stage, for as long as each correction is a small share of the last.
 * Collective.
 */
final class Newton {
    private static final int MOST_ITERATIONS = 40;

    /** A step below this share of both the correction and the field shows a fold, or a start too far off. */
    private static final double SHORTEST = 1.0 / 256;

    /** The progress of a step below this share of the correction is lost in the error of a rough solve. */
    private static final double SHORT = 1.0 / 32;

    /** An old matrix serves while it gains this much an iteration; a new one costs about two such iterations. */
    private static final double CONTRACTION = 0.1;

    /** The share of a correction that a linear solve may leave: where that is the answer, and where it is only judged. */
    private static final double EXACT = 1e-8;

    private static final double ROUGH = 1e-3;

    /** A linear stage leaves no more than this, so that its rate of change is right however high the field's level. */
    private static final double LOOSEST = 1e-4;

    /** A relative correction below this that does not shrink is rounding. */
    private static final double ROUNDING = 1e-7;

    private final CorrectionSolver solver;
    private final Problem problem;
    private final StateAudit audit;
    private final Context context;
    private final double tolerance;
    private final boolean linear;
    private final boolean fixedOperator;
    private final List<Double> corrections = new ArrayList<>();
    private Linearisation.@Nullable Stage anchor;
    private double expected;

    /** {@code tolerance} is the relative correction at which it stops. */
    Newton(CorrectionSolver solver, Problem problem, double tolerance, Context context) {
        this.solver = solver;
        this.problem = problem;
        this.tolerance = tolerance;
        this.context = context;
        audit = new StateAudit(problem);
        List<Dependence.Stated> data = Dependence.withInertia(problem);
        linear = Dependence.firstWith(data, Glossary.UNKNOWN) == null;
        data.removeIf(entry -> !entry.inOperator());
        fixedOperator = linear && Dependence.firstWith(data, Glossary.TIME) == null;
    }

    /** The relative sizes of the corrections of the last solve, whether or not it failed. */
    List<Double> corrections() {
        return List.copyOf(corrections);
    }

    DenseVector steady(DenseVector guess) {
        corrections.clear();
        return iterate(0, 0, solver.field(guess).whole(), guess);
    }

    /** Solves one implicit stage; see {@link Linearisation} for the rate and the past. */
    DenseVector stage(double time, double rate, DenseVector past, DenseVector guess) {
        corrections.clear();
        Field known = solver.field(past).whole();
        Linearisation.Stage kept = anchor;
        if (linear) {
            Linearisation.Stage now =
                    new Linearisation.Stage(time, rate, solver.field(guess).whole(), known);
            boolean serves = kept != null && kept.rate() == rate && fixedOperator;
            return linearStage(
                    kept != null && serves ? solver.load(Linearisation.of(problem, kept, now)) : prepare(now, 1),
                    guess);
        }
        if (kept == null || kept.rate() != rate) {
            return iterate(time, rate, known, guess);
        }
        DenseVector x = guess;
        DenseVector step = chord(kept, time, known, x, ROUGH);
        while (step != null) {
            DenseVector next = solver.sum(x, 1, step);
            double size = solver.norm(step);
            double enough = tolerance * solver.norm(next);
            DenseVector after = chord(kept, time, known, next, ROUGH);
            if (after == null || !(solver.norm(after) <= Math.max(CONTRACTION * size, enough / 100))) {
                break;
            }
            // What is left after the next correction is about its size times the contraction.
            if (solver.norm(after) * Math.min(1, solver.norm(after) / size + ROUGH) <= enough || size == 0) {
                return solver.sum(next, 1, after);
            }
            x = next;
            step = after;
        }
        return iterate(time, rate, known, x);
    }

    /** The solve goes as far as the tolerance would need if the correction were like the last few, and on if it was larger. */
    private DenseVector linearStage(Vector load, DenseVector guess) {
        DenseVector x = guess;
        while (true) {
            double wanted = expected > 0 ? tolerance * solver.norm(x) / expected : 0;
            double share = wanted > EXACT ? Math.min(wanted, LOOSEST) : EXACT;
            DenseVector step = solver.correction(load, x, share);
            x = solver.sum(x, 1, step);
            double size = solver.norm(step);
            expected = Math.max(size, expected / 2);
            if (share == EXACT || share * size <= 4 * tolerance * solver.norm(x) || size <= ROUNDING * solver.norm(x)) {
                return x;
            }
        }
    }

    /** The correction by the matrix that is prepared, or null if the equation has no meaning at x. */
    private @Nullable DenseVector chord(Linearisation.Stage at, double time, Field past, DenseVector x, double share) {
        Field field = solver.field(x).whole();
        if (audit.failure(time, field) != null) {
            return null;
        }
        try {
            Problem next = Linearisation.of(problem, at, new Linearisation.Stage(time, at.rate(), field, past));
            return solver.correction(solver.load(next), x, share);
        } catch (Fault fault) {
            if (!isOfTheState(fault)) {
                throw fault;
            }
            return null;
        }
    }

    /** Bad data may strike one rank alone, which cannot go on without the others. */
    private boolean isOfTheState(Fault fault) {
        return fault.kind() == Fault.Kind.NOT_SOLVED
                || (fault.kind() == Fault.Kind.BAD_INPUT && context.world().size() == 1);
    }

    private DenseVector iterate(double time, double rate, Field past, DenseVector guess) {
        DenseVector x = guess;
        double scale = solver.norm(guess);
        double share = ROUGH;
        double moved = Double.POSITIVE_INFINITY;
        for (int iteration = 1; iteration <= MOST_ITERATIONS; iteration++) {
            Linearisation.Stage at =
                    new Linearisation.Stage(time, rate, solver.field(x).whole(), past);
            DenseVector step = solver.correction(prepare(at, iteration), x, share);
            DenseVector full = solver.sum(x, 1, step);
            double size = solver.norm(step);
            double level = Math.max(scale, solver.norm(full));
            corrections.add(size == 0 ? 0 : size / level);
            if (size <= tolerance * level) {
                return full;
            }
            if (rate == 0) {
                context.monitor().iteration(iteration, size / level, tolerance);
            }
            for (double length = Math.min(1, 4 * moved / size); ; ) {
                if (length < SHORT && share > EXACT) {
                    share = EXACT;
                    step = Objects.requireNonNullElse(chord(at, time, past, x, share), step);
                    size = solver.norm(step);
                }
                DenseVector trial = solver.sum(x, length, step);
                DenseVector after = chord(at, time, past, trial, length < SHORT ? EXACT : ROUGH);
                double rest = after == null ? Double.NaN : solver.norm(after);
                if (after != null && length == 1 && rest <= tolerance * level) {
                    corrections.add(rest / level);
                    return solver.sum(trial, 1, after);
                }
                if (rest <= (1 - length / 4) * size) {
                    x = trial;
                    moved = length * size;
                    // The solve need be no better than the next correction is small, for the error to square.
                    share = Math.max(EXACT, Math.min(ROUGH, 0.1 * rest / level));
                    break;
                }
                if (after != null && size <= ROUNDING * level) {
                    return full;
                }
                if (length <= EXACT || (length <= SHORTEST && length * size <= SHORTEST * solver.norm(x))) {
                    String reason = audit.failure(time, solver.field(trial).whole());
                    throw failure(reason == null ? "no step along its direction comes closer" : reason);
                }
                length /= rest <= 2 * size ? 2 : 4;
            }
        }
        throw failure("it was still moving after " + MOST_ITERATIONS + " iterations");
    }

    private Vector prepare(Linearisation.Stage at, int iteration) {
        anchor = null;
        String reason = audit.failure(at.time(), at.field());
        if (reason != null) {
            throw Fault.of(Fault.Kind.NOT_SOLVED, "%s", reason);
        }
        try {
            Vector load = solver.prepare(Linearisation.of(problem, at, at));
            anchor = at;
            return load;
        } catch (Fault fault) {
            throw iteration > 1 && isOfTheState(fault) ? failure(String.valueOf(fault.getMessage())) : fault;
        }
    }

    private Fault failure(String reason) {
        List<String> sizes = new ArrayList<>();
        for (double size : corrections) {
            sizes.add(String.format(Locale.ROOT, "%.1e", size));
        }
        return Fault.of(
                Fault.Kind.NOT_SOLVED,
                "Newton's method failed (%s; its relative corrections were %s)",
                reason,
                String.join(", ", sizes));
    }

    /** A uniform field, on the geometry's own knots. */
    static Field uniform(Geometry geometry, double level) {
        Space space = Space.of(geometry);
        double[] net = new double[Math.toIntExact(space.unknowns())];
        int at = 0;
        for (int p = 0; p < space.patches().size(); p++) {
            for (double weight : new Chart(geometry, Inputs.NONE, p).controlWeights()) {
                net[at++] = level * weight;
            }
        }
        return new Field(geometry, space, Communicator.SELF, net);
    }
}
