package igal.internal.analysis;

import igal.internal.expression.Expr;
import igal.internal.expression.Glossary;
import igal.internal.fault.Fault;
import igal.internal.linalg.iterative.LowestModes;
import igal.internal.problem.Problem;
import igal.internal.problem.Vibration;
import java.util.List;

/** What is asked of a problem. */
public sealed interface Analysis {
    Analysis LINEAR = new Linear();

    /** The vectors of unknowns that it holds on each rank besides a solve's: its own parts, and whole ones. */
    double vectors(int ranks);

    /** The fields in its result besides the first. */
    default int snapshots() {
        return 0;
    }

    /** A linear problem like those that it solves. */
    Problem typical(Problem stated);

    /** Collective. */
    Outcome outcome(Job job, Context context);

    /** One steady linear solve. */
    record Linear() implements Analysis {
        @Override
        public Problem typical(Problem stated) {
            return stated;
        }

        @Override
        public Outcome outcome(Job job, Context context) {
            return SteadyAnalysis.outcome(job, null, context);
        }

        @Override
        public double vectors(int ranks) {
            return 0;
        }
    }

    /** A steady state of data that depend on T, from a uniform start. */
    record Nonlinear(double start) implements Analysis {
        @Override
        public Problem typical(Problem stated) {
            return NonlinearAnalysis.first(stated, start);
        }

        @Override
        public Outcome outcome(Job job, Context context) {
            return NonlinearAnalysis.outcome(job, this, context);
        }

        @Override
        public double vectors(int ranks) {
            return 7.0 / ranks + (ranks > 1 ? 3 : 0);
        }
    }

    /**
     * A course in time from 0.
     *
     * @param initial one datum for each patch
     * @param steps of equal length, or 0 to have them chosen
     * @param tolerance the relative error of each step that is chosen
     * @param outputs rising times at which the field is kept
     */
    record Transient(double end, List<Expr> initial, int steps, double tolerance, List<Double> outputs)
            implements Analysis {
        public static final double TOLERANCE = 1e-4;
        static final double TIGHTEST = 1e-10;
        public static final int MAX_STEPS = 1_000_000;

        public Transient {
            if (!(end > 0 && Double.isFinite(end))) {
                throw Fault.input("time.end", "the end must be a positive time");
            }
            if (!(tolerance >= TIGHTEST && tolerance < 1)) {
                throw Fault.input(
                        "time.tolerance", "tolerance is a relative error from 1e-10 to below 1, such as 1e-4");
            }
            double last = -1;
            for (double time : outputs) {
                if (!(time >= 0 && time > last && time <= end)) {
                    throw Fault.input(
                            "time.outputs",
                            "the output times must rise from 0 to the end, %s, but one is %s",
                            end,
                            time);
                }
                last = time;
            }
            for (Expr datum : initial) {
                if (datum.mayUse(Glossary.UNKNOWN)) {
                    throw Fault.input(
                            "time.initial", "the initial state cannot depend on T; give a formula in x, y and z");
                }
            }
        }

        @Override
        public Problem typical(Problem stated) {
            return TransientAnalysis.typical(stated, this);
        }

        @Override
        public Outcome outcome(Job job, Context context) {
            return TransientAnalysis.outcome(job, this, context);
        }

        @Override
        public int snapshots() {
            return outputs.size();
        }

        @Override
        public double vectors(int ranks) {
            return (18.0 + snapshots()) / ranks + (ranks > 1 ? 7 + 2 * snapshots() : 0);
        }
    }

    /** The lowest eigenvalues, with their shapes. */
    record Modal(int count) implements Analysis {
        public static final int MAX_COUNT = 200;

        @Override
        public Problem typical(Problem stated) {
            return Vibration.shifted(stated, ModalAnalysis.shift(stated), true);
        }

        @Override
        public Outcome outcome(Job job, Context context) {
            return ModalAnalysis.outcome(job, this, context);
        }

        @Override
        public int snapshots() {
            return LowestModes.block(count);
        }

        @Override
        public double vectors(int ranks) {
            return LowestModes.vectors(count) / (double) ranks + (ranks > 1 ? LowestModes.block(count) : 0);
        }
    }
}
