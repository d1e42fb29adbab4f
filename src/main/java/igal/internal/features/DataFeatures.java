package igal.internal.features;

import igal.internal.evaluation.Chart;
import igal.internal.expression.Expr;
import igal.internal.geometry.Interface;
import igal.internal.problem.Equation;
import igal.internal.problem.Part;
import igal.internal.problem.Problem;
import igal.internal.problem.Tie;
import igal.internal.problem.Variables;
import java.util.ArrayList;
import java.util.List;

/**
 * Where a problem's data jump, kink or are narrow, found from their formulas and whatever the mesh. Parameters are
 * taken at their values, and fields at their means.
 *
 * <p>Waves and polynomials count as wide, however fast they vary. A singularity at a corner or edge is graded towards,
 * not resolved, and may mask a feature within 1/64 of it. The cut of atan2 is not taken for a jump.
 *
 * <p>A caller's function can only be sampled: at 129 points on each of 16 lines along each direction in 2D, and of 25
 * lines in 3D. A feature that falls between those is lost, and a kink is at best taken for a narrow feature.
 */
public final class DataFeatures {
    /** Past this many along a direction, jumps become quadrature breaks: as knots they would swell the mesh. */
    private static final int MOST_JUMPS = 64;

    /** Past this many, point loads get no knots: each would add a layer of functions along every direction. */
    private static final int MOST_POINT_LOADS = 8;

    private final Problem problem;
    private final ParameterSet[][] jumps;
    private final ParameterSet[][] breaks;
    private final boolean[] roughMaterial;
    private final boolean[] jumpingMaterial;
    private final List<Findings> unresolved = new ArrayList<>();

    private DataFeatures(Problem problem) {
        this.problem = problem;
        int patches = problem.geometry().patches().size();
        jumps = new ParameterSet[patches][];
        breaks = new ParameterSet[patches][];
        roughMaterial = new boolean[patches];
        jumpingMaterial = new boolean[patches];
        List<List<Findings>> found = new ArrayList<>();
        for (int p = 0; p < patches; p++) {
            found.add(DataSurvey.of(problem, p));
            jumps[p] = ParameterSet.perDirection();
            for (Findings findings : found.get(p)) {
                for (int d = 0; d < 3; d++) {
                    for (double t : findings.jumps[d].values()) {
                        addJump(p, d, t);
                        jumpingMaterial[p] |= findings.material;
                    }
                }
            }
        }
        addEdgesOfParts();
        for (boolean grew = true; grew; ) {
            grew = false;
            for (Tie tie : problem.joints()) {
                grew |= carry(tie.joint()) | carry(tie.joint().swapped());
            }
        }
        for (int p = 0; p < patches; p++) {
            breaks[p] = ParameterSet.perDirection();
            settle(p, found.get(p));
        }
    }

    public static DataFeatures of(Problem problem) {
        return new DataFeatures(problem);
    }

    /** Each part of a side is then whole elements, and the field can kink under a line or a point. */
    private void addEdgesOfParts() {
        int loads = 0;
        for (Part part : problem.boundary().parts()) {
            loads += part.role() == Part.Role.POINT_LOAD ? 1 : 0;
        }
        int dimension = problem.geometry().dimension();
        for (Part part : problem.boundary().parts()) {
            boolean skipped = part.role() == Part.Role.POINT_LOAD && loads > MOST_POINT_LOADS && dimension > 1;
            for (int d = 0; d < dimension && !skipped; d++) {
                addJump(part.zone().patch(), d, part.zone().from()[d]);
                addJump(part.zone().patch(), d, part.zone().to()[d]);
            }
        }
    }

    /** Whether a patch has a load that the strong form would miss: on a line, at a point, or from a field on another mesh. */
    public boolean hasSharpLoad(int patch) {
        Equation equation = problem.equations().get(patch);
        boolean sharp =
                equation.elastic() && Variables.usesInputs(equation.flux(0, 0).known());
        for (Part part : problem.boundary().parts()) {
            sharp |= part.isConcentrated() && part.zone().patch() == patch;
        }
        return sharp;
    }

    /** Whether a conductivity kinks as a function of the unknown field, as one from a table does. No mesh follows such a kink. */
    public boolean kinksWithField(int patch) {
        Equation equation = problem.equations().get(patch);
        boolean kinks = false;
        for (int axis = 0; axis < equation.dimension() && !equation.elastic(); axis++) {
            Expr known = equation.flux(0, axis).known();
            kinks |= Variables.usesInputs(known) && !known.isSmooth();
        }
        return kinks;
    }

    private double[] knots(int patch, int direction) {
        return problem.geometry().patches().get(patch).knots(direction).breaks();
    }

    private boolean addJump(int patch, int direction, double t) {
        double at = t;
        for (double knot : knots(patch, direction)) {
            at = Math.abs(knot - t) <= JumpSearch.FLAT ? knot : at;
        }
        ParameterSet known = jumps[patch][direction];
        return at > 0 && at < 1 && known.distance(at) > JumpSearch.FLAT && known.add(at);
    }

    private boolean carry(Interface joint) {
        boolean grew = false;
        for (int d = 0; d < problem.geometry().dimension(); d++) {
            if (d != joint.a().direction()) {
                for (double t : jumps[joint.a().patch()][d].values()) {
                    grew |= addJump(joint.b().patch(), joint.direction()[d], joint.reversed()[d] ? 1 - t : t);
                }
            }
        }
        return grew;
    }

    private void settle(int patch, List<Findings> found) {
        BreakBudget budget = new BreakBudget(problem.geometry().dimension(), found, jumps[patch]);
        for (int d = 0; d < 3; d++) {
            for (double t : budget.breaks[d].values()) {
                if (t > ParameterSet.SAME
                        && t < 1 - ParameterSet.SAME
                        && jumps[patch][d].distance(t) > ParameterSet.SAME) {
                    breaks[patch][d].add(t);
                }
            }
            if (jumps[patch][d].size() > MOST_JUMPS) {
                breaks[patch][d].with(jumps[patch][d].values());
                jumps[patch][d] = new ParameterSet();
                for (Findings findings : found) {
                    roughMaterial[patch] |= findings.material && findings.jumps[d].size() > 0;
                }
            }
        }
        for (Findings findings : found) {
            roughMaterial[patch] |= findings.material && findings.isRough();
            if (!findings.stretches.isEmpty() || budget.thinned && findings.isRough()) {
                unresolved.add(findings);
            }
        }
    }

    /**
     * The sorted parameters, strictly between 0 and 1, at which some datum jumps or kinks along all or part of a
     * parameter line or plane, here or in a patch joined to this one. One within 1e-9 of a knot is that knot.
     */
    public double[] jumps(int patch, int direction) {
        return jumps[patch][direction].values();
    }

    /**
     * The sorted further parameters at which Gauss rules must be broken, besides the jumps and the geometry's knots, for
     * four or more points an interval to integrate the data. There are none for data that are smooth and wide.
     */
    public double[] quadratureBreaks(int patch, int direction) {
        return breaks[patch][direction].values();
    }

    /** Whether a material jumps, kinks or is narrow anywhere but on the {@link #jumps}, which spoils the strong form. */
    public boolean hasRoughMaterial(int patch) {
        return roughMaterial[patch];
    }

    /** Whether a material jumps, kinks or is narrow anywhere in the patch. */
    public boolean hasUnevenMaterial(int patch) {
        return roughMaterial[patch] || jumpingMaterial[patch];
    }

    /** Whether the patch has any jumps or quadrature breaks. */
    public boolean any(int patch) {
        boolean any = roughMaterial[patch];
        for (int d = 0; d < 3; d++) {
            any |= jumps[patch][d].size() + breaks[patch][d].size() > 0;
        }
        return any;
    }

    /** The data whose totals the breaks miss by over 1e-3 of the gross. It integrates them twice, so ask once. */
    public synchronized List<Shortfall> shortfalls() {
        List<Shortfall> shortfalls = new ArrayList<>();
        for (Findings findings : unresolved) {
            int p = findings.datum.region.index;
            double[][] edges = new double[3][];
            for (int d = 0; d < 3; d++) {
                edges[d] = new ParameterSet()
                        .with(knots(p, d))
                        .with(jumps(p, d))
                        .with(quadratureBreaks(p, d))
                        .values();
            }
            Shortfall.of(findings, new Chart(problem.geometry(), problem.inputs(), p), edges)
                    .ifPresent(shortfalls::add);
        }
        return shortfalls;
    }
}
