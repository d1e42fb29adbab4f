package igal.internal.analysis;

import igal.internal.fault.Fault;
import igal.internal.formulation.Scheme;
import igal.internal.space.Field;
import org.jspecify.annotations.Nullable;

/** A solve on another mesh that serves the main one, as its first guess or to judge its error. Collective. */
final class HelperSolve {
    /** From a start on a neighbouring mesh, this much of the error may be left: little beside the two meshes' difference. */
    private static final double GAIN = 1e-3;

    /** Enough for any solve that is going to converge. */
    private static final SolverOptions OPTIONS =
            new SolverOptions(SolverOptions.Type.AUTO, SolverOptions.Operator.AUTO, 0, 1000);

    private HelperSolve() {}

    /** The solution, whole on every rank; or null if it does not fit or converge. {@code start} is whole too. */
    static @Nullable Field of(Scheme scheme, @Nullable Field start, double gain, Context context) {
        Context quiet = context.aside();
        try {
            Planner planner = new Planner(scheme, OPTIONS, quiet, Planner.Besides.NOTHING);
            Plan plan = planner.plan();
            return plan.chosen().peakBytes() > plan.availableBytes()
                    ? null
                    : new LinearSolve(planner, OPTIONS, quiet, Stopwatch.silent())
                            .run(plan, () -> start, gain)
                            .field()
                            .whole();
        } catch (Fault fault) {
            if (fault.isOutOfReach()) {
                return null;
            }
            throw fault;
        }
    }

    /** The same for a finer mesh, of which only the difference from the start matters. */
    static @Nullable Field from(Field start, Scheme scheme, Context context) {
        return of(scheme, start, GAIN, context);
    }
}
