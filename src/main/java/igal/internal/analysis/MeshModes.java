package igal.internal.analysis;

import igal.internal.fault.Fault;
import igal.internal.formulation.Scheme;
import igal.internal.kernel.Kernels;
import igal.internal.linalg.iterative.Amplification;
import igal.internal.linalg.iterative.LowestModes;
import igal.internal.linalg.iterative.Vectors;
import igal.internal.operator.MatrixFreeOperator;
import igal.internal.parallel.Communicator;
import igal.internal.parallel.Team;
import igal.internal.precondition.Preconditioning;
import igal.internal.space.Field;
import igal.internal.space.Partition;
import igal.internal.space.Prolongation;
import java.util.ArrayList;
import java.util.List;
import no.uib.cipr.matrix.DenseVector;
import no.uib.cipr.matrix.Matrix;

/** The lowest modes on one mesh: a whole block of them, of which the first are the wanted ones. */
record MeshModes(Plan plan, LowestModes.Eigenpairs pairs, List<Field> shapes) {
    /** The residual of a shape; its eigenvalue is then good to about the square. */
    private static final double TOLERANCE = 1e-6;

    /** Where coarser meshes tell the error of this one, the residual may be this share of it, but no more than the next. */
    private static final double MESH_SHARE = 0.1;

    private static final double LOOSEST = 1e-3;

    /** So many of the block start rough, so that a mode that another mesh has missed is still found. */
    private static final int ROUGH = 2;

    /** What is asked: so many modes, with a user's solver options. */
    record Request(int count, SolverOptions options) {}

    /**
     * Collective.
     *
     * @param start shapes on any mesh to begin from, or none
     * @param coarser the modes on ever coarser meshes, or none
     */
    static MeshModes of(
            Scheme scheme,
            Plan plan,
            Request request,
            List<Field> start,
            List<MeshModes> coarser,
            Stopwatch watch,
            Context context) {
        Team team = context.team();
        PreparedSystem system = PreparedSystem.of(new Preconditioning(scheme), plan.chosen(), team, watch)
                .system();
        watch.begin("mass");
        Matrix mass = MatrixFreeOperator.of(scheme.mass(), Kernels.best(), team)
                .operator()
                .matrix();
        watch.end("assemble");
        watch.begin("modes");
        LowestModes solver =
                new LowestModes(system.matrix(), mass, system.likeness(), new Vectors(team.workers(), team.world()));
        double given = request.options().tolerance();
        LowestModes.Eigenpairs pairs = solver.solve(
                block(scheme, request.count(), start, solver, team),
                request.count(),
                (mode, value) -> given > 0 ? given : tolerance(coarser, mode, value),
                request.options().maxIterations(),
                (number, error, target, iterate) -> {
                    context.monitor().iteration(number, error, target);
                    context.monitor().poll();
                });
        watch.end("solve", pairs.iterations(), "iterations");
        if (!pairs.converged()) {
            throw Fault.of(
                    Fault.Kind.NOT_SOLVED,
                    "the modes did not converge: after %d iterations the relative error is %.1e; raise solver.max_iterations, or use solver.type = \"cholesky\" on one rank",
                    pairs.iterations(),
                    pairs.error());
        }
        List<Field> shapes = new ArrayList<>();
        for (DenseVector vector : pairs.vectors()) {
            shapes.add(new Field(
                    scheme.problem().geometry(),
                    scheme.space(),
                    team.world(),
                    upright(vector, team.world()).getData()));
        }
        return new MeshModes(plan, pairs, shapes);
    }

    double value(int mode) {
        return pairs.values()[mode];
    }

    /** If the eigenvalue's changes go on shrinking as they have, the next is the mesh's error, and the square of the residual. */
    private static double tolerance(List<MeshModes> coarser, int mode, double value) {
        if (coarser.size() < 2) {
            return TOLERANCE;
        }
        double last = Math.abs(coarser.get(0).value(mode) / value - 1);
        double before = Math.abs(coarser.get(1).value(mode) / coarser.get(0).value(mode) - 1);
        double error = last < before ? last * last / before : last;
        return Math.max(TOLERANCE, Math.min(LOOSEST, MESH_SHARE * Math.sqrt(error)));
    }

    private static List<DenseVector> block(Scheme scheme, int count, List<Field> known, LowestModes solver, Team team) {
        int rank = team.world().rank();
        List<DenseVector> block = new ArrayList<>();
        Prolongation prolongation = known.isEmpty()
                ? null
                : new Prolongation(known.get(0).space(), scheme.partition(), rank, team.workers());
        for (int i = 0; i < LowestModes.block(count); i++) {
            DenseVector vector =
                    new DenseVector(Math.toIntExact(scheme.partition().size(rank)));
            if (prolongation != null && i < known.size() - ROUGH) {
                prolongation.add(known.get(i).whole().owned(), vector.getData());
                block.add(vector);
            } else {
                block.add(solver.smoothed(rough(vector, i, scheme.partition().segments(rank))));
            }
        }
        return block;
    }

    /** Fills a vector with noise that does not depend on the ranks. */
    private static DenseVector rough(DenseVector vector, int index, List<Partition.Segment> segments) {
        int at = 0;
        for (Partition.Segment segment : segments) {
            for (int i = 0; i < segment.length(); i++) {
                vector.set(at++, Amplification.load(((long) index << 40) + segment.start() + i));
            }
        }
        return vector;
    }

    /** With the sign that makes its largest coefficient positive. */
    private static DenseVector upright(DenseVector vector, Communicator world) {
        double[] reach = new double[2];
        for (double value : vector.getData()) {
            reach[0] = Math.max(reach[0], value);
            reach[1] = Math.max(reach[1], -value);
        }
        world.max(reach);
        return reach[1] > reach[0] ? vector.scale(-1) : vector;
    }
}
