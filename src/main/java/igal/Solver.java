package igal;

import igal.internal.analysis.Analysis;
import igal.internal.analysis.Checkpoints;
import igal.internal.analysis.Context;
import igal.internal.analysis.Details;
import igal.internal.analysis.Goal;
import igal.internal.analysis.Job;
import igal.internal.analysis.Monitor;
import igal.internal.analysis.Outcome;
import igal.internal.analysis.Pipeline;
import igal.internal.analysis.SolverOptions;
import igal.internal.formulation.Discretization;
import igal.internal.parallel.Communicator;
import igal.internal.parallel.Workers;
import igal.internal.solution.Probes;
import igal.internal.space.PieceRefinement;
import igal.internal.space.PointFamily;
import igal.internal.space.Refinement;
import igal.internal.space.Refiner;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ForkJoinPool;
import java.util.function.BooleanSupplier;

/** How a problem is solved. At first: IGA-L of degree 5 on 8 elements each way, on the common pool. */
public final class Solver {
    /** How the equation becomes a linear system. */
    public enum Method {
        /** Least-squares collocation. */
        IGA_L,
        /** Collocation at Greville points. */
        IGA_C,
        /** Least-squares collocation at superconvergent points. */
        IGA_SC,
        /** Galerkin's method. */
        IGA_G
    }

    /** How IGA-L measures its residuals. */
    public enum Weighting {
        /** Plain where that is known to be safe, or if {@link #points} are given; otherwise by energy. */
        AUTO,
        /** By the sum of their squares. */
        PLAIN,
        /** In the norm dual to the energy, which gives Galerkin's accuracy on any part. */
        ENERGY
    }

    /** How that system is solved. */
    public enum Algorithm {
        /** Whichever is estimated to be faster, and fits. */
        AUTO,
        /** The iterative solver that suits the system: LSQR, CG or GMRES. */
        LSQR,
        /** The direct solver: Cholesky, or LU where the matrix is not symmetric and positive definite. */
        CHOLESKY
    }

    private Method method = Method.IGA_L;
    private Weighting weighting = Weighting.AUTO;
    private Algorithm algorithm = Algorithm.AUTO;
    private int[] degree = {};
    private int[] elements = {8};
    private int[] points = {};
    private boolean meshIsGiven;
    private double accuracy;
    private boolean estimate = true;
    private List<double[]> probes = List.of();
    private Analysis steady = Analysis.LINEAR;
    private double grading = 1;
    private double tolerance = SolverOptions.DEFAULT.tolerance();
    private int maxIterations = SolverOptions.DEFAULT.maxIterations();
    private ForkJoinPool pool = ForkJoinPool.commonPool();
    private Progress progress = new Progress() {};
    private BooleanSupplier cancelled = () -> false;

    public Solver method(Method value) {
        method = value;
        return this;
    }

    public Solver weighting(Weighting value) {
        weighting = value;
        return this;
    }

    public Solver algorithm(Algorithm value) {
        algorithm = value;
        return this;
    }

    /** One number, or one per direction. Odd degrees converge best. */
    public Solver degree(int... value) {
        degree = counts("degree", value, Refiner.MAX_DEGREE);
        return this;
    }

    /** The elements of each patch: one number, or one per direction. */
    public Solver elements(int... value) {
        elements = counts("elements", value, Refiner.MAX_ELEMENTS);
        meshIsGiven = true;
        return this;
    }

    /** For IGA-L: this many Greville points, both ends included, in place of the superconvergent ones. */
    public Solver points(int... value) {
        points = counts("points", value, 4_000_000);
        return this;
    }

    /** From 1, for even elements, to 10; above 1 they shrink towards the patches' edges. */
    public Solver grading(double value) {
        require(value >= 1 && value <= 10, "grading must lie between 1 and 10");
        grading = value;
        return this;
    }

    /**
     * Refines the mesh until every value at the {@link #probes} is within this share of its size, or of its root mean square
     * in the body; with no probes, the field in L2. See {@link Solution#isAccurate}.
     */
    public Solver accuracy(double value) {
        require(value > 0 && value < 1, "accuracy must lie between 0 and 1");
        accuracy = value;
        return this;
    }

    /** The points that matter: {@link #accuracy} aims at them, and the warnings cover them. */
    public Solver probes(double[]... points) {
        probes = Arrays.stream(points).map(double[]::clone).toList();
        return this;
    }

    /** Whether to estimate the error, as at first. Without that, a wrong answer draws no warning. */
    public Solver estimate(boolean value) {
        estimate = value;
        return this;
    }

    /** The relative algebraic error to reach. Without it, the solve stops well below the discretisation error. */
    public Solver tolerance(double value) {
        require(value > 0 && value < 1, "tolerance must lie between 0 and 1");
        tolerance = value;
        return this;
    }

    /** Where the data of a steady problem depend on T: the uniform value from which Newton's method starts. */
    public Solver start(double value) {
        require(Double.isFinite(value), "start must be finite");
        steady = new Analysis.Nonlinear(value);
        return this;
    }

    public Solver maxIterations(int value) {
        require(value > 0, "maxIterations must be positive");
        maxIterations = value;
        return this;
    }

    /** The pool that helps the calling thread. It is never shut down, and the solution's own methods use it too. */
    public Solver pool(ForkJoinPool value) {
        pool = value;
        return this;
    }

    public Solver progress(Progress value) {
        progress = value;
        return this;
    }

    /** Ends a solve as soon as this is true. It is asked often, from any thread. */
    public Solver cancelWhen(BooleanSupplier value) {
        cancelled = value;
        return this;
    }

    /**
     * Solves, and returns only an answer that met the stopping test.
     *
     * @throws IgalException for bad input, no convergence, or too little memory
     * @throws CancellationException on {@link #cancelWhen}, or if the calling thread is interrupted
     */
    public Solution solve(Problem problem) {
        Context context = context();
        return IgalException.guard(() -> {
            Job job = job(problem.build()).asking(steady);
            return new Solution(job.problem(), Pipeline.solve(job, context), context.workers());
        });
    }

    /** Solves a scalar problem in time, and returns the state at the end. It throws as {@link #solve(Problem)} does. */
    public Solution solve(Problem problem, Time time) {
        Context context = context();
        return IgalException.guard(() -> {
            Job job = time.of(job(problem.build()), problem);
            return new Solution(job.problem(), Pipeline.solve(job, context), context.workers());
        });
    }

    /** Finds the lowest modes, in which loads play no part. It throws as {@link #solve(Problem)} does. */
    public Spectrum modes(Problem problem, int count) {
        require(count >= 1 && count <= Analysis.Modal.MAX_COUNT, "count must be from 1 to " + Analysis.Modal.MAX_COUNT);
        Context context = context();
        return IgalException.guard(() -> {
            Job job = job(problem.build()).asking(new Analysis.Modal(count));
            Outcome outcome = Pipeline.solve(job, context);
            Details.Spectrum modes = (Details.Spectrum) Objects.requireNonNull(outcome.details());
            List<Snapshot> shapes = modes.shapes().stream()
                    .map(shape -> new Snapshot(shape, context.workers()))
                    .toList();
            return new Spectrum(
                    modes.eigenvalues(),
                    modes.frequencies(),
                    List.copyOf(modes.uncertainty()),
                    shapes,
                    new Solution(job.problem(), outcome, context.workers()).warnings());
        });
    }

    /** Assembles the system that {@link #solve} would solve. It throws as that does. */
    public LinearSystem system(Problem problem) {
        Context context = context();
        return IgalException.guard(
                () -> new LinearSystem(Pipeline.system(job(problem.build()).asking(steady), context)));
    }

    private Context context() {
        Watcher watcher = new Watcher(progress, cancelled, Thread.currentThread());
        watcher.poll();
        return new Context(Workers.on(pool), Communicator.SELF, Long.MAX_VALUE, watcher, Checkpoints.NONE);
    }

    private Job job(igal.internal.problem.Problem problem) {
        probes.forEach(point -> Probes.locate(problem.geometry(), point, "probes"));
        int dimension = problem.geometry().dimension();
        double[] gradings = new double[dimension];
        Arrays.fill(gradings, grading);
        Refinement refinement = new Refinement(
                perDirection(
                        "degree",
                        degree.length > 0 ? degree : new int[] {Refinement.usualDegree(problem.geometry())},
                        dimension),
                perDirection("elements", elements, dimension),
                null,
                gradings,
                points.length == 0
                        ? PointFamily.SUPERCONVERGENT
                        : new PointFamily.Greville(perDirection("points", points, dimension)));
        return new Job(
                problem,
                new Discretization(
                        igal.internal.formulation.Method.valueOf(method.name()),
                        igal.internal.formulation.Weighting.valueOf(weighting.name()),
                        PieceRefinement.of(
                                problem.geometry(),
                                Collections.nCopies(problem.equations().size(), refinement))),
                new SolverOptions(
                        SolverOptions.Type.valueOf(algorithm.name()),
                        SolverOptions.Operator.AUTO,
                        tolerance,
                        maxIterations),
                new Goal(probes, estimate, true, accuracy, meshIsGiven));
    }

    private static int[] counts(String name, int[] values, int limit) {
        require(
                values.length > 0 && Arrays.stream(values).allMatch(value -> value >= 1 && value <= limit),
                name + " must be from 1 to " + limit);
        return values.clone();
    }

    private static int[] perDirection(String name, int[] values, int dimension) {
        require(values.length == 1 || values.length == dimension, name + " needs 1 entry or " + dimension);
        int[] all = new int[dimension];
        Arrays.setAll(all, dir -> values[dir % values.length]);
        return all;
    }

    private static void require(boolean condition, String message) {
        if (!condition) {
            throw IgalException.badInput(message);
        }
    }

    private record Watcher(Progress progress, BooleanSupplier cancelled, Thread caller) implements Monitor {
        @Override
        public void phase(String name) {
            progress.phase(name);
            poll();
        }

        @Override
        public void iteration(int number, double error, double target) {
            progress.iteration(number, error, target);
            poll();
        }

        @Override
        public void poll() {
            if (caller.isInterrupted() || cancelled.getAsBoolean()) {
                throw new CancellationException("the solve was cancelled");
            }
        }
    }
}
