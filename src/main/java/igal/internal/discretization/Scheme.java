package igal.internal.discretization;

import igal.internal.discretization.Region.Mesh;
import igal.internal.expression.Expr;
import igal.internal.geometry.Geometry;
import igal.internal.geometry.Interface;
import igal.internal.geometry.Side;
import igal.internal.kernel.Derivatives;
import igal.internal.problem.Condition;
import igal.internal.problem.Equation;
import igal.internal.problem.Problem;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A problem as row blocks. Nothing here grows with the number of unknowns, so every rank builds all of it. */
public final class Scheme {
    private final Problem problem;
    private final Method method;
    private final Partition partition;
    private final List<Region> regions = new ArrayList<>();
    private final List<RowBlock> blocks = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();
    private final List<FreeModes.Mode> modes;
    private final Corners corners;
    private final boolean faded;
    private @Nullable Scheme coarse;

    public Scheme(Problem problem, Discretization discretization, int ranks) {
        this(problem, discretization, ranks, null);
        if (isSymmetric()) {
            Balance.check(problem, regions, modes);
        } else if (!modes.isEmpty()) {
            warnings.add(
                    "nothing holds the " + modes.get(0).name() + ", and with advection the balance of the loads"
                            + " cannot be checked beforehand; if the residuals do not fall on a finer mesh, there is no solution");
        }
    }

    /** If {@code finest} is given, the rows are weighted as they would be on that space. */
    private Scheme(Problem problem, Discretization discretization, int ranks, @Nullable Space finest) {
        this.problem = problem;
        method = discretization.method();
        Space space = Refiner.space(problem, discretization);
        partition = new Partition(space, ranks);
        Geometry geometry = problem.geometry();
        double[] materials = relativeMaterials();
        for (int p = 0; p < materials.length; p++) {
            Line[] lines = {Line.SINGLE, Line.SINGLE, Line.SINGLE};
            for (int k = 0; k < geometry.dimension(); k++) {
                Points family = discretization.patches().get(p).points();
                lines[k] = new Lines(problem, p, k, space.knots(p, k)).of(method, family, warnings);
            }
            boolean[] closed = new boolean[3];
            for (Interface joint : geometry.interfaces()) {
                closed[joint.a().direction()] |= joint.a().patch() == p && CouplingRows.isSeam(joint);
            }
            Chart chart = new Chart(geometry.patches().get(p), 0);
            Mesh mesh = new Mesh(
                    space.patches().get(p),
                    lines,
                    (finest == null ? space : finest).patches().get(p),
                    closed);
            regions.add(new Region(p, chart, problem.equations().get(p), mesh, materials[p], isGalerkin()));
        }
        // Weights cannot change the solution of a square system, and Galerkin's method needs none.
        faded = discretization.cornerWeights() && !isGalerkin() && method != Method.IGA_C;
        corners = new Corners(problem, regions, faded);
        warnings.addAll(corners.warnings(method));
        modes = FreeModes.of(problem, regions);
        List<RowBlock> faces = isGalerkin() ? galerkin() : collocation();
        faces.addAll(FreeModes.pins(modes, geometry, regions, isGalerkin()));
        for (int f = 0; f < faces.size(); f++) {
            if (faces.get(f).points() > 0) {
                blocks.add(faces.get(f).ownedBy(f % ranks));
            }
        }
    }

    /** Adds the interiors, and returns the faces. */
    private List<RowBlock> collocation() {
        CollocationRows rows = new CollocationRows(problem, corners, method == Method.IGA_C);
        CouplingRows coupling = new CouplingRows(corners, method == Method.IGA_C);
        List<RowBlock> faces = new ArrayList<>();
        for (Region region : regions) {
            blocks.addAll(rows.interior(region).slabs(partition));
            faces.addAll(coupling.kinks(region));
        }
        for (Map.Entry<Side, Condition> entry : problem.conditions().entrySet()) {
            faces.addAll(rows.side(regions.get(entry.getKey().patch()), entry.getKey(), entry.getValue()));
        }
        for (Interface joint : problem.geometry().interfaces()) {
            faces.addAll(coupling.joint(
                    joint, regions.get(joint.a().patch()), regions.get(joint.b().patch())));
        }
        return faces;
    }

    /** Adds the interiors, and returns the faces. */
    private List<RowBlock> galerkin() {
        List<RowBlock> faces = new ArrayList<>();
        for (Region region : regions) {
            blocks.addAll(GalerkinRows.interior(region).slabs(partition));
        }
        for (Map.Entry<Side, Condition> entry : problem.conditions().entrySet()) {
            faces.addAll(GalerkinRows.side(regions.get(entry.getKey().patch()), entry.getKey(), entry.getValue()));
        }
        for (Interface joint : problem.geometry().interfaces()) {
            faces.add(GalerkinRows.joint(
                    joint, regions.get(joint.a().patch()), regions.get(joint.b().patch())));
        }
        return faces;
    }

    /** The size of an equation's conductivity or stiffness, in x, y and z. */
    static Expr material(Equation equation) {
        Expr sum = Expr.ZERO;
        for (int axis = 0; axis < equation.dimension(); axis++) {
            sum = sum.plus(equation.flux(0, axis)
                    .coefficient(0, Derivatives.first(axis))
                    .abs());
        }
        return sum;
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
            double size = material(problem.equations().get(p)).at(x);
            // Bad data are reported, with their place, when the rows are evaluated.
            sizes[p] = size > 0 && Double.isFinite(size) ? size : 1;
            largest = Math.max(largest, sizes[p]);
        }
        for (int p = 0; p < sizes.length; p++) {
            sizes[p] /= largest;
        }
        return sizes;
    }

    public Problem problem() {
        return problem;
    }

    public Method method() {
        return method;
    }

    public boolean isGalerkin() {
        return method == Method.IGA_G;
    }

    /** Whether the weak form is symmetric. */
    public boolean isSymmetric() {
        for (Equation equation : problem.equations()) {
            if (!equation.symmetric()) {
                return false;
            }
        }
        return true;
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

    /** Whether the problem can have a soft response, which small residuals would not pin down. */
    public boolean mayBeSoft() {
        for (Condition condition : problem.conditions().values()) {
            if (condition.kind() != Condition.Kind.VALUE) {
                return true;
            }
        }
        return regions.size() > 1 || hasSingularities();
    }

    /** The same rows on a few elements and one process, if the preconditioner needs them: where patches float. */
    public @Nullable Scheme coarse() {
        for (int p = 0; coarse == null && p < regions.size(); p++) {
            if (isSmoothed(p)) {
                Discretization few =
                        new Discretization(Method.IGA_L, Coarsening.forCorrection(problem, space()), faded);
                coarse = new Scheme(problem, few, 1, space());
            }
        }
        return coarse;
    }

    /** The same problem on a rougher mesh, if the run is long enough to gain from starting there. */
    public @Nullable Scheme rougher() {
        if (space().unknowns() < (coarse() == null ? 300_000 : 40_000)) {
            return null;
        }
        Scheme rough = thinned();
        return rough.space().unknowns() < space().unknowns() / 6 ? rough : null;
    }

    /** This, or the same on a mesh where finding the preconditioner's modes takes no more than a moment. */
    public Scheme modest() {
        int longest = 0;
        for (Region region : regions) {
            for (int k = 0; k < 3; k++) {
                longest = Math.max(longest, region.knots(k).size());
            }
        }
        Scheme rough = longest > 600 ? thinned() : this;
        return rough.space().unknowns() < space().unknowns() ? rough.modest() : this;
    }

    private Scheme thinned() {
        Discretization rough =
                new Discretization(isGalerkin() ? method : Method.IGA_SC, Coarsening.forGuess(problem, space()), faded);
        return new Scheme(problem, rough, partition.ranks(), null);
    }

    /** Whether a reaction or Robin coefficient is negative anywhere that was sampled, so the problem may be singular. */
    public boolean mayResonate() {
        for (Region region : regions) {
            if (region.profile().gains()) {
                return true;
            }
        }
        for (Map.Entry<Side, Condition> entry : problem.conditions().entrySet()) {
            Expr coefficient = entry.getValue().coefficient();
            if (!coefficient.isZero()) {
                Face face = Face.of(regions.get(entry.getKey().patch()), entry.getKey(), 0);
                if (face.mean(face.chart().place(coefficient.min(Expr.ZERO), face.normal())) < 0) {
                    return true;
                }
            }
        }
        return false;
    }

    public boolean hasSingularities() {
        return corners.any();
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

    Corners corners() {
        return corners;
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
        return isGalerkin() ? space().unknowns() : rows;
    }
}
