package igal.internal.formulation;

import igal.internal.diagnostics.FreeModes;
import igal.internal.diagnostics.LoadBalance;
import igal.internal.evaluation.Chart;
import igal.internal.evaluation.GridSweep;
import igal.internal.evaluation.Lattice;
import igal.internal.expression.Expr;
import igal.internal.features.DataFeatures;
import igal.internal.formulation.Formulation.Direction;
import igal.internal.geometry.Geometry;
import igal.internal.geometry.Side;
import igal.internal.linalg.iterative.SystemKind;
import igal.internal.problem.Constraint;
import igal.internal.problem.Equation;
import igal.internal.problem.Part;
import igal.internal.problem.Problem;
import igal.internal.problem.Tie;
import igal.internal.rows.RowBlock;
import igal.internal.space.BaseMesh;
import igal.internal.space.Field;
import igal.internal.space.Partition;
import igal.internal.space.Refinement;
import igal.internal.space.Refiner;
import igal.internal.space.Remeshing;
import igal.internal.space.Space;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A problem as row blocks. Nothing here grows with the number of unknowns, so every rank builds all of it. */
public final class Scheme {
    /** What the schemes of one problem on all meshes have in common. */
    private record Common(DataFeatures features, BaseMesh base, boolean plainIsSafe) {}

    private final Problem problem;
    private final Common common;
    private final Formulation formulation;
    private final List<Refinement> mesh;
    private final Partition partition;
    private final SystemKind kind;
    private final List<Chart> charts = new ArrayList<>();
    private final List<Region> regions = new ArrayList<>();
    private final List<RowBlock> blocks = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();
    private final List<FreeModes.Mode> modes;

    public Scheme(Problem problem, Discretization discretization, int ranks) {
        this(problem, discretization, ranks, common(problem, discretization));
    }

    /** The stiffness of a symmetric problem with no loads, on the discretization's mesh. */
    public static Scheme forModes(Problem problem, Discretization discretization, int ranks) {
        discretization.requireDegrees(new ReducedGalerkin());
        return new Scheme(
                problem, common(problem, discretization), new ReducedGalerkin(), discretization.mesh(), ranks, null);
    }

    private static Common common(Problem problem, Discretization discretization) {
        DataFeatures features = DataFeatures.of(problem);
        // The user's own points are counted for the user's own knots.
        boolean own = discretization.hasOwnPoints();
        BaseMesh base = own ? BaseMesh.of(problem.geometry()) : BaseMesh.of(problem.geometry(), features::jumps);
        return new Common(features, base, !own && PlainSafety.holds(problem, features, discretization.patches()));
    }

    private Scheme(Problem problem, Discretization discretization, int ranks, Common common) {
        this(problem, common, discretization.formulation(common.plainIsSafe()), discretization.mesh(), ranks, null);

        if (problem.isSymmetric()) {
            LoadBalance.check(problem, charts, modes);
        } else if (!modes.isEmpty()) {
            warnings.add(
                    "nothing holds the " + modes.get(0).name() + ", and with advection the balance of the loads"
                            + " cannot be checked beforehand; if the residuals do not fall on a finer mesh, there is no solution");
        }
    }

    /** If {@code finest} is given, the rows are weighted as they would be on that space. */
    private Scheme(
            Problem problem,
            Common common,
            Formulation formulation,
            List<Refinement> mesh,
            int ranks,
            @Nullable Space finest) {
        this.problem = problem;
        this.common = common;
        this.formulation = formulation;
        this.mesh = mesh;
        SystemKind shape = formulation.kind(problem);
        Geometry geometry = problem.geometry();
        Space space = Refiner.space(common.base(), problem.components(), mesh);
        partition = new Partition(space, ranks);
        double[] materials = relativeMaterials();
        List<Tie> joints = problem.joints();
        for (int p = 0; p < materials.length; p++) {
            Line[] lines = {Line.SINGLE, Line.SINGLE, Line.SINGLE};
            for (int k = 0; k < geometry.dimension(); k++) {
                lines[k] = formulation.points(
                        new Direction(
                                problem,
                                common.features(),
                                p,
                                k,
                                space.knots(p, k),
                                mesh.get(p).points(),
                                finest != null),
                        warnings);
            }
            boolean[] closed = new boolean[3];
            for (Tie tie : joints) {
                Side side = tie.joint().a();
                closed[side.direction()] |= side.patch() == p
                        && TestedRows.isSeam(tie, problem.equations().get(p));
            }
            Chart chart = new Chart(geometry, problem.inputs(), p);
            Equation equation = problem.equations().get(p);
            Region.Mesh own = new Region.Mesh(
                    space.patches().get(p),
                    lines,
                    (finest == null ? space : finest).patches().get(p),
                    closed);
            charts.add(chart);
            regions.add(new Region(chart, equation, own, formulation.scale(chart, equation, materials[p]), shape));
        }
        // Conjugate gradients and Cholesky both need a positive definite matrix.
        kind = shape == SystemKind.SYMMETRIC && mayResonate() ? SystemKind.UNSYMMETRIC : shape;

        modes = FreeModes.of(problem, charts);
        Formulation.Rows rows = formulation.rows(problem, common.features(), regions);
        for (RowBlock interior : rows.interiors()) {
            blocks.addAll(interior.slabs(partition));
        }
        List<RowBlock> faces = new ArrayList<>(rows.faces());
        if (formulation.isSolved()) {
            faces.addAll(Pins.of(modes, geometry, regions, kind.isSquare()));
        }
        for (int f = 0; f < faces.size(); f++) {
            if (faces.get(f).points() > 0) {
                blocks.add(faces.get(f).ownedBy(f % ranks));
            }
        }
    }

    /**
     * Each patch's material over the stiffest. Rows keep this ratio: if they did not, a stiff inclusion could trade its
     * balance of flux, which alone sets its level, for a slightly better fit elsewhere.
     */
    private double[] relativeMaterials() {
        double[] sizes = new double[problem.equations().size()];
        double largest = 0;
        for (int p = 0; p < sizes.length; p++) {
            double[] x = new double[3];
            problem.geometry().patches().get(p).map(new double[] {0.4719, 0.5281, 0.4171}, x, new double[3][3]);
            double size = problem.material(p, x);
            // Bad data are reported, with their place, when the rows are evaluated.
            sizes[p] = size > 0 && Double.isFinite(size) ? size : 1;
            largest = Math.max(largest, sizes[p]);
        }
        for (int p = 0; p < sizes.length; p++) {
            sizes[p] /= largest;
        }
        return sizes;
    }

    /** The same formulation and mesh for other data. */
    public Scheme with(Problem other) {
        return new Scheme(other, common, formulation, mesh, partition.ranks(), null);
    }

    /** The mass matrix on the same mesh, for a problem that leaves no mode free. */
    public Scheme mass() {
        return new Scheme(problem, common, new MassForm(), mesh, partition.ranks(), null);
    }

    /** The same problem and formulation on another mesh. */
    public Scheme on(List<Refinement> other) {
        Scheme scheme = new Scheme(problem, common, formulation, other, partition.ranks(), null);
        scheme.warnings.addAll(warnings);
        return scheme;
    }

    /** The same problem on another mesh, by a formulation that converges to the true solution whatever the problem. */
    public Scheme referenceOn(List<Refinement> other) {
        return new Scheme(problem, common, formulation.reference(), other, partition.ranks(), null);
    }

    /** The rows from which the reactions of a field follow; it may be on any mesh of this problem. */
    public Scheme releasedOn(Field field) {
        List<Refinement> its = new Remeshing(common.base(), field.space()).same();
        return new Scheme(
                problem, common, formulation.released(), its, field.world().size(), null);
    }

    /** Whether this formulation is known to converge to the true solution of this problem. */
    public boolean isReliable() {
        return formulation.isVariational() || common.plainIsSafe();
    }

    public Remeshing remeshing() {
        return new Remeshing(common.base(), space());
    }

    /** The space of the same refinements, had it no knots where the data jump. */
    public Space spaceAsAsked() {
        return Refiner.space(BaseMesh.of(problem.geometry()), problem.components(), mesh);
    }

    public DataFeatures features() {
        return common.features();
    }

    /** Whether plain least squares can take this problem. */
    public boolean canBeSquared() {
        return StrongForm.obstacle(problem) == null;
    }

    /** The same problem by plain least squares, whose A^T A is semi-definite whatever the problem. */
    public Scheme squaredOn(List<Refinement> other) {
        return new Scheme(problem, common, new LeastSquares(), other, partition.ranks(), null);
    }

    /** This scheme's own energy on a coarse space, whole on one process. */
    public Scheme onCoarseSpace(List<Refinement> other) {
        return new Scheme(problem, common, formulation.coarse(), other, 1, space());
    }

    public Problem problem() {
        return problem;
    }

    public Formulation formulation() {
        return formulation;
    }

    public SystemKind kind() {
        return kind;
    }

    public Space space() {
        return partition.space();
    }

    public Partition partition() {
        return partition;
    }

    public List<Region> regions() {
        return regions;
    }

    /** Those of all ranks. */
    public List<RowBlock> blocks() {
        return blocks;
    }

    /** Whether a reaction or Robin coefficient is negative anywhere that was sampled, so the problem may be singular. */
    public boolean mayResonate() {
        for (Region region : regions) {
            if (region.model().hasNegativeReaction()) {
                return true;
            }
        }
        for (Part part : problem.boundary().parts()) {
            Region region = regions.get(part.zone().patch());
            for (Constraint constraint : part.condition().natural()) {
                Expr negative = constraint.coefficient().min(Expr.ZERO);
                if (!negative.isZero()
                        && new GridSweep(
                                                List.of(region.chart()
                                                        .on(region.probes().into(part.zone()))),
                                                List.of(region.chart()
                                                        .place(
                                                                negative,
                                                                region.measure().normal(part.zone()))))
                                        .mean()
                                < 0) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Whether any smoothed rows act on a patch. */
    public boolean isSmoothed(int patch) {
        for (RowBlock block : blocks) {
            for (Lattice lattice : block.lattices()) {
                if (block.smoothing() != null && lattice.patch() == patch) {
                    return true;
                }
            }
        }
        return false;
    }

    public List<FreeModes.Mode> freeModes() {
        return modes;
    }

    public List<String> warnings() {
        return warnings;
    }

    /** The rows of the linear system. */
    public long rows() {
        long rows = 0;
        for (RowBlock block : blocks) {
            rows += block.rowCount();
        }
        return kind.isSquare() ? space().unknowns() : rows;
    }
}
