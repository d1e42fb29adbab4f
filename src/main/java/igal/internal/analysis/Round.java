package igal.internal.analysis;

import igal.internal.estimate.Balance;
import igal.internal.estimate.ErrorEstimate;
import igal.internal.estimate.ErrorEstimate.Basis;
import igal.internal.estimate.Measurement;
import igal.internal.estimate.MeshAdapter;
import igal.internal.formulation.Scheme;
import igal.internal.space.Field;
import igal.internal.space.Refinement;
import igal.internal.space.Space;
import igal.internal.spline.Knots;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A solve on one mesh, with its estimate if one was asked for.
 *
 * @param sharpest the finest solution that was found, whole or not
 */
record Round(
        Scheme scheme,
        LinearSolve.Solved solved,
        @Nullable ErrorEstimate estimate,
        List<Measurement> probes,
        @Nullable Balance balance,
        Field sharpest)
        implements Refinements.Judged {
    /**
     * Up to this many points, times pairs of components and directions, a solve on the halved mesh takes about a second.
     * It gives the sharper estimate; past that, coarser meshes keep the estimate's cost to a share of the solve's.
     */
    private static final double SMALL = 6e6;

    /** A point along one direction costs as much as so many of the grid, since the splines are evaluated there. */
    private static final double ALONG = 15;

    /** Plans, solves and estimates. {@code start} is a solution on an earlier mesh, or null. Collective. */
    static Round of(Scheme scheme, @Nullable Field start, Job job, Context context, Stopwatch watch) {
        CoarserSolutions coarser = new CoarserSolutions(scheme, context);
        Planner planner = Pipeline.planner(scheme, job, context);
        Plan plan = planner.plan();
        MemoryCheck.require(plan, job, context);
        watch.end("plan");
        context.monitor().planned(plan);
        if (job.goal().accuracy() == 0 && job.analysis() instanceof Analysis.Linear) {
            Resonance.requireNone(scheme, context.team(), watch);
        }
        Supplier<@Nullable Field> guess =
                () -> start != null ? start.whole() : coarser.firstGuess(planner.preconditioning(), watch);
        LinearSolve.Solved solved = new LinearSolve(planner, job.solver(), context, watch).run(plan, guess, 0);
        Field field = solved.field();
        if (!job.goal().needsEstimate()) {
            return new Round(
                    scheme,
                    solved,
                    null,
                    List.of(),
                    balance(field, scheme, null, List.of(), job, context, watch),
                    field);
        }
        watch.begin("estimate");
        boolean small = isSmall(scheme);
        Field finer = small ? finer(scheme, field, context) : null;
        List<Field> others = finer != null ? List.of(finer) : coarser.fields();
        if (others.isEmpty() && !small) {
            finer = finer(scheme, field, context);
            others = finer != null ? List.of(finer) : others;
        }
        Basis basis = finer != null
                ? Basis.FINER
                : scheme.isReliable() && others.size() > 1 ? Basis.COARSER : Basis.UNRELATED;
        others = others.subList(0, Math.min(others.size(), basis == Basis.COARSER ? 2 : 1));
        ErrorEstimate estimate = others.isEmpty()
                ? null
                : new ErrorEstimate(
                        scheme.problem(),
                        field,
                        basis,
                        others,
                        finer != null ? 2 : coarser.ratio(),
                        solved.fieldError(),
                        context.workers());
        List<Measurement> probes =
                estimate == null ? List.of() : estimate.at(job.goal().probes());
        watch.end("errors");
        return new Round(
                scheme,
                solved,
                estimate,
                probes,
                balance(field, scheme, estimate, others, job, context, watch),
                finer != null ? finer : field);
    }

    static @Nullable Balance balance(
            Field field,
            Scheme scheme,
            @Nullable ErrorEstimate estimate,
            List<Field> others,
            Job job,
            Context context,
            Stopwatch watch) {
        if (!job.goal().totals()) {
            return null;
        }
        watch.begin("totals");
        Balance balance = Balance.of(field, scheme, estimate, others, context.workers());
        watch.end("errors");
        return balance;
    }

    static boolean isSmall(Scheme scheme) {
        Space space = scheme.space();
        double work = 0;
        for (Knots[] patch : space.patches()) {
            double points = space.components() * space.components() * space.dimension();
            for (int k = 0; k < space.dimension(); k++) {
                double along = (2.0 * (patch[k].breaks().length - 1) + 2) * (patch[k].degree() / 2 + 1);
                points *= along;
                work += ALONG * along;
            }
            work += points;
        }
        return work <= SMALL;
    }

    private static @Nullable Field finer(Scheme scheme, Field field, Context context) {
        return HelperSolve.from(
                field.whole(), scheme.referenceOn(scheme.remeshing().bisected()), context);
    }

    @Override
    public double share() {
        double share = estimate == null ? Double.POSITIVE_INFINITY : probes.isEmpty() ? estimate.relative() : 0;
        for (Measurement probe : probes) {
            share = Math.max(share, probe.share());
        }
        return balance == null ? share : Math.max(share, balance.share());
    }

    @Override
    public double algebraicShare() {
        return solved.fieldError();
    }

    @Override
    public @Nullable List<Refinement> next(double accuracy) {
        MeshAdapter adapter = new MeshAdapter(scheme, sharpest);
        double share = probes.isEmpty() ? share() : balance == null ? 0 : balance.share();
        for (Measurement probe : probes) {
            // Derivatives at a corner are a local matter, and may never settle.
            share = Math.max(share, probe.atCorner() ? probe.fieldShare() : probe.share());
            if (Math.max(probe.gradientShare(), probe.stressShare()) > Math.max(accuracy, 2 * probe.fieldShare())) {
                adapter.markAround(probe.location(), probe.atCorner());
            }
        }
        return adapter.next(share / accuracy);
    }
}
