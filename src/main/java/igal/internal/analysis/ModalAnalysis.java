package igal.internal.analysis;

import igal.internal.diagnostics.ResidualCheck;
import igal.internal.estimate.MeshAdapter;
import igal.internal.fault.Fault;
import igal.internal.formulation.Scheme;
import igal.internal.linalg.iterative.LowestModes;
import igal.internal.linalg.iterative.StoppingRule;
import igal.internal.linalg.iterative.Vectors;
import igal.internal.problem.Problem;
import igal.internal.problem.Vibration;
import igal.internal.solution.SolvedField;
import igal.internal.space.Field;
import igal.internal.space.Refinement;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The lowest modes, from the weak form's stiffness K and mass M. Supports and interfaces are penalties in K alone, which only
 * raise the modes that break them. A body that is free to move is solved for K + s M, which is positive definite.
 * Collective.
 */
final class ModalAnalysis {
    /** s over {@link Vibration#scale}: below the first bending mode of a free beam 200 times as long as it is thick. */
    private static final double SHIFT = 1e-3;

    /** Up to this many unknowns the estimate halves the elements. Past it, coarser meshes give a start and the estimate. */
    private static final long SMALL = 1500;

    /** An eigenvalue's error is at most this many times its change on halving, down to the rate at a crack's tip. */
    private static final double SAFETY = 2;

    /** The change from one mesh to the next is taken to shrink by no more than the first, and no less than the second. */
    private static final double FASTEST = 0.2;

    private static final double SLOWEST = 0.8;

    /** An uncertainty of 1% in a frequency draws a warning. */
    private static final double NOTABLE = 0.02;

    private final Job job;
    private final int count;
    private final Context context;
    private final Stopwatch watch;
    private int free;
    private double shift;

    /** The modes of one round, with the uncertainty of each eigenvalue, or none. */
    private final class Estimated implements Refinements.Judged {
        private final Scheme scheme;
        private final MeshModes modes;
        private final MeshModes sharpest;
        private final List<Double> uncertainty;

        Estimated(Scheme scheme, MeshModes modes, MeshModes sharpest, List<Double> uncertainty) {
            this.scheme = scheme;
            this.modes = modes;
            this.sharpest = sharpest;
            this.uncertainty = uncertainty;
        }

        double value(int mode) {
            return Math.max(modes.value(mode) - shift, 0);
        }

        double share(int mode) {
            return mode < free
                    ? 0
                    : uncertainty.isEmpty() ? Double.POSITIVE_INFINITY : uncertainty.get(mode) / value(mode);
        }

        @Override
        public double share() {
            return IntStream.range(0, count).mapToDouble(this::share).max().orElseThrow();
        }

        @Override
        public double algebraicShare() {
            return Math.pow(modes.pairs().error(), 2);
        }

        /** For the sum of the shapes that fall short, each at the same energy. */
        @Override
        public @Nullable List<Refinement> next(double accuracy) {
            Field first = sharpest.shapes().get(0);
            double[] sum = new double[first.owned().length];
            for (int i = 0; i < count; i++) {
                double weight = share(i) > accuracy ? 1 / Math.sqrt(modes.value(i)) : 0;
                Vectors.combine(weight, sharpest.shapes().get(i).owned(), 1, sum, 0, sum.length);
            }
            return new MeshAdapter(scheme, new Field(first.geometry(), first.space(), first.world(), sum))
                    .next(share() / accuracy);
        }
    }

    private ModalAnalysis(Job job, int count, Context context) {
        this.job = job;
        this.count = count;
        this.context = context;
        watch = new Stopwatch(context.monitor());
    }

    /** The s of a free body. */
    static double shift(Problem stated) {
        return SHIFT * Vibration.scale(stated);
    }

    static Outcome outcome(Job job, Analysis.Modal modal, Context context) {
        return new ModalAnalysis(job, modal.count(), context).outcome();
    }

    private Outcome outcome() {
        watch.begin("plan");
        Scheme held = Pipeline.scheme(Pipeline.sized(job), context);
        Scheme bare = held.with(Vibration.shifted(job.problem(), 0, false));
        if (bare.mayResonate()) {
            throw Fault.input(
                    "modes",
                    "modes need a reaction and boundary coefficients that are nowhere negative; adding a multiple of the capacity to the reaction only adds that number to every eigenvalue");
        }
        free = bare.freeModes().size();
        shift = free == 0 ? 0 : shift(job.problem());
        Scheme first = free == 0 ? bare : held;
        while (job.goal().accuracy() > 0 && isTooCoarse(first, 2)) {
            first = first.on(first.remeshing().bisected());
        }
        if (isTooCoarse(first, 2)) {
            throw Fault.input(
                    "modes.count",
                    "%d unknowns are too few for %d modes; raise discretization.elements, or ask for fewer",
                    first.space().unknowns(),
                    count);
        }
        Refinements.Ending<Estimated> ending =
                Refinements.run(first, (scheme, number, last) -> round(scheme, last), job, context, watch);
        Estimated best = ending.best();
        List<Details.Snapshot> shapes = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            shapes.add(new Details.Snapshot(
                    best.value(i),
                    new SolvedField(
                            best.modes.shapes().get(i), Vibration.shifted(job.problem(), -best.value(i), false))));
        }
        Field lowest = best.modes.shapes().get(0);
        Problem problem = Vibration.shifted(job.problem(), -best.value(0), false);
        return new Outcome(
                lowest,
                best.modes.plan(),
                StoppingRule.Stop.TOLERANCE.label(),
                best.modes.pairs().iterations(),
                0,
                best.modes.pairs().error(),
                ResidualCheck.of(lowest, problem),
                null,
                List.of(),
                null,
                ending.refined(job.goal()),
                List.of(),
                watch.phases(),
                ending.obstacle() != null ? List.of(Verdicts.shortfall(ending, job.goal())) : warnings(best),
                new Details.Spectrum(problem, shapes, best.uncertainty, Math.min(free, count)));
    }

    private boolean isTooCoarse(Scheme scheme, long blocks) {
        return scheme.space().unknowns() < blocks * LowestModes.block(count);
    }

    private Estimated round(Scheme scheme, @Nullable Estimated last) {
        Plan plan = plan(scheme, job);
        watch.end("plan");
        context.monitor().planned(plan);
        watch.begin("first guess");
        List<MeshModes> coarser = below(scheme, scheme.space().unknowns() > SMALL ? 2 : 0);
        watch.end("solve");
        MeshModes start = last != null ? last.sharpest : coarser.isEmpty() ? null : coarser.get(0);
        MeshModes found = MeshModes.of(
                scheme,
                plan,
                new MeshModes.Request(count, job.solver()),
                start == null ? List.of() : start.shapes(),
                coarser,
                watch,
                context);
        boolean estimates = job.goal().needsEstimate();
        MeshModes finer = null;
        if (estimates && coarser.isEmpty()) {
            watch.begin("estimate");
            finer = helper(scheme.on(scheme.remeshing().bisected()), found.shapes(), List.of());
            watch.end("errors");
        }
        List<Double> uncertainty = new ArrayList<>();
        for (int i = 0; i < count && estimates && (finer != null || !coarser.isEmpty()); i++) {
            double value = found.value(i);
            double mesh = finer != null ? SAFETY * Math.abs(finer.value(i) - value) : extrapolated(value, coarser, i);
            uncertainty.add(mesh + Math.pow(found.pairs().residuals()[i], 2) * value);
        }
        return new Estimated(scheme, found, finer != null ? finer : found, uncertainty);
    }

    /** By Richardson's formula, as in {@link igal.internal.estimate.ErrorEstimate}. */
    private static double extrapolated(double value, List<MeshModes> coarser, int mode) {
        double last = Math.abs(coarser.get(0).value(mode) - value);
        if (coarser.size() < 2 || last == 0) {
            return last;
        }
        double rate = Math.max(
                FASTEST,
                Math.min(
                        SLOWEST,
                        last
                                / Math.abs(coarser.get(1).value(mode)
                                        - coarser.get(0).value(mode))));
        return SAFETY * last * rate / (1 - rate);
    }

    /** On meshes with ever half the elements, the finest first: as many as are wanted, or more while they are large. */
    private List<MeshModes> below(Scheme fine, int wanted) {
        if (wanted <= 0 && fine.space().unknowns() <= SMALL) {
            return List.of();
        }
        Scheme coarse = fine.on(fine.remeshing().coarsened(2));
        if (coarse.space().unknowns() == fine.space().unknowns() || isTooCoarse(coarse, 4)) {
            return List.of();
        }
        List<MeshModes> chain = new ArrayList<>(below(coarse, wanted - 1));
        MeshModes modes =
                helper(coarse, chain.isEmpty() ? List.of() : chain.get(0).shapes(), chain);
        if (modes == null) {
            return List.of();
        }
        chain.add(0, modes);
        return chain;
    }

    private List<String> warnings(Estimated found) {
        if (!job.goal().estimate() || job.goal().accuracy() > 0) {
            return List.of();
        }
        if (found.uncertainty.isEmpty()) {
            return List.of(
                    "the error could not be estimated, since the modes could not be found on any other mesh; compare two meshes before you rely on them");
        }
        for (int i = 0; i < count; i++) {
            if (!(found.share(i) <= NOTABLE)) {
                return List.of(String.format(
                        Locale.ROOT,
                        "the eigenvalue of mode %d may be off by %.0f%%, and so may later ones; set discretization.accuracy = 1e-3 to have the mesh refined",
                        i + 1,
                        100 * found.share(i)));
            }
        }
        return List.of();
    }

    private Plan plan(Scheme scheme, Job asked) {
        Plan plan = Pipeline.planner(scheme, asked, context).plan();
        MemoryCheck.require(plan, Pipeline.sized(asked), context);
        return plan;
    }

    /** The modes on another mesh, or null if they do not fit or converge. */
    private @Nullable MeshModes helper(Scheme scheme, List<Field> start, List<MeshModes> coarser) {
        try {
            Job plain = job.asHelper();
            return MeshModes.of(
                    scheme,
                    plan(scheme, plain),
                    new MeshModes.Request(count, plain.solver()),
                    start,
                    coarser,
                    Stopwatch.silent(),
                    context.aside());
        } catch (Fault fault) {
            if (!fault.isOutOfReach()) {
                throw fault;
            }
            return null;
        }
    }
}
