package igal.internal.problem;

import igal.internal.expression.Expr;
import igal.internal.fault.Fault;
import igal.internal.geometry.Geometry;
import igal.internal.geometry.Interface;
import igal.internal.geometry.Side;
import igal.internal.kernel.Derivatives;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;

/**
 * What is solved, apart from how.
 *
 * @param equations one per patch, all with the same components
 * @param boundary covers every outer side
 */
public record Problem(Geometry geometry, List<Equation> equations, Boundary boundary, Inputs inputs) {
    private static final int SIDES_LISTED = 12;

    /** A problem whose data are formulas of the position alone. */
    public Problem(Geometry geometry, List<Equation> equations, Map<Side, Condition> conditions) {
        this(geometry, equations, conditions, Inputs.NONE);
    }

    /** A problem with one condition on each whole side. */
    public Problem(Geometry geometry, List<Equation> equations, Map<Side, Condition> conditions, Inputs inputs) {
        this(geometry, equations, Boundary.of(conditions, geometry.dimension()), inputs);
    }

    public Problem {
        equations = List.copyOf(equations);

        if (equations.size() != geometry.patches().size()) {
            throw new IllegalArgumentException("each patch needs one equation");
        }
        for (Equation equation : equations) {
            check(equation, equations.get(0), geometry);
        }
        checkEverySideIsHeld(geometry, boundary);
        for (int p = 0; p < equations.size() && equations.get(0).axisymmetric(); p++) {
            checkRadius(geometry, p);
        }
    }

    private static void checkRadius(Geometry geometry, int patch) {
        if (geometry.dimension() != 2) {
            throw Fault.input(
                    "equation.model",
                    "an axisymmetric model needs a 2D geometry: its section, with x the radius and y the axis");
        }
        Samples samples = Samples.at(
                geometry.patches().get(patch), null, Zone.whole(patch, null, 2).grid(33));
        for (int i = 0; i < samples.count(); i++) {
            if (samples.point(i)[0] < -1e-7 * geometry.size()) {
                throw Fault.input(
                        "equation.model",
                        "x is the radius of an axisymmetric model, but the geometry reaches %s; give only the half with x >= 0",
                        samples.describe(i));
            }
        }
    }

    /** The condition of each outer side, in their order; of one that has several, the latest. A periodic side counts as held. */
    public Map<Side, Condition> conditions() {
        Map<Side, Condition> conditions = new TreeMap<>();
        for (Part part : boundary.parts()) {
            if (!part.isConcentrated()) {
                conditions.put(part.side(), part.condition());
            }
        }
        for (Tie tie : boundary.ties()) {
            Condition held = tie.support(equations.get(0)).from(tie.entry());
            conditions.put(tie.joint().a(), held);
            conditions.put(tie.joint().b(), held);
        }
        return conditions;
    }

    /** The interfaces of the geometry, then the periodic pairs. */
    public List<Tie> joints() {
        List<Tie> joints = new ArrayList<>();
        for (Interface joint : geometry.interfaces()) {
            joints.add(Tie.of(joint, components()));
        }
        joints.addAll(boundary.ties());
        return joints;
    }

    /** The same problem at other values of its parameters and fields. */
    public Problem with(Inputs other) {
        return new Problem(geometry, equations, boundary, other);
    }

    /** Whether the weak form is symmetric. */
    public boolean isSymmetric() {
        for (Equation equation : equations) {
            if (!equation.symmetric()) {
                return false;
            }
        }
        return true;
    }

    /** The size of a patch's conductivity or stiffness at a point. */
    public double material(int patch, double[] x) {
        Equation equation = equations.get(patch);
        Expr sum = Expr.ZERO;
        for (int axis = 0; axis < equation.dimension(); axis++) {
            sum = sum.plus(equation.flux(0, axis)
                    .coefficient(0, Derivatives.first(axis))
                    .abs());
        }
        return inputs.typical(sum).at(x);
    }

    /** In the middle of a patch, the stiffest axis of any component over the softest: (lambda + 2 mu) / mu for a solid. */
    public double anisotropy(int patch) {
        double[] x = new double[3];
        geometry.patches().get(patch).map(new double[] {0.4719, 0.5281, 0.4171}, x, new double[3][3]);
        double least = Double.POSITIVE_INFINITY;
        double most = 0;
        for (int c = 0; c < components(); c++) {
            for (int axis = 0; axis < geometry.dimension(); axis++) {
                double stiffness = inputs.typical(
                                equations.get(patch).flux(c, axis).coefficient(c, Derivatives.first(axis)))
                        .at(x);
                least = Math.min(least, stiffness);
                most = Math.max(most, stiffness);
            }
        }
        return most / least;
    }

    public int components() {
        return equations.get(0).components();
    }

    /** What may make the answer misleading. It samples the data, so ask once. */
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>(geometry.warnings());

        warnings.addAll(Contradictions.warnings(Dependence.alongExact(this)));
        return warnings;
    }

    private static void check(Equation equation, Equation first, Geometry geometry) {
        if (equation.dimension() != geometry.dimension()) {
            throw Fault.input(
                    "equation",
                    "the equation is %dD, but the geometry is %dD",
                    equation.dimension(),
                    geometry.dimension());
        }
        if (equation.components() != first.components()
                || equation.elastic() != first.elastic()
                || equation.axisymmetric() != first.axisymmetric()) {
            throw Fault.input("equation", "all patches must have the same kind of equation");
        }
        if (equation.exact().isPresent() != first.exact().isPresent()) {
            throw Fault.input(
                    (equation.exact().isPresent() ? equation : first).key("exact"),
                    "exact is given on some patches only; give it on all of them or on none");
        }
        // Requirements that vary are checked later, at the collocation points.
        for (Requirement requirement : equation.requirements()) {
            OptionalDouble value = requirement.mustBePositive().constant();
            if (value.isPresent() && !(value.getAsDouble() > 0)) {
                throw Fault.input(requirement.key(), "%s", requirement.message());
            }
        }
    }

    private static void checkEverySideIsHeld(Geometry geometry, Boundary boundary) {
        Set<Side> covered = new HashSet<>();
        for (Part part : boundary.parts()) {
            if (!part.isConcentrated()) {
                covered.add(part.side());
            }
        }
        for (Tie tie : boundary.ties()) {
            covered.addAll(List.of(tie.joint().a(), tie.joint().b()));
        }
        List<String> bare = new ArrayList<>();
        for (Side side : geometry.outerSides()) {
            if (!covered.contains(side)) {
                bare.add(
                        geometry.patches().size() == 1
                                ? side.name()
                                : geometry.splitting().label(side));
            }
        }
        if (!bare.isEmpty()) {
            throw Fault.input(
                    "boundary",
                    "no boundary condition on side%s %s%s; every outer side needs one (a free or insulated side has"
                            + " zero traction or zero flux)",
                    bare.size() == 1 ? "" : "s",
                    String.join(", ", bare.subList(0, Math.min(bare.size(), SIDES_LISTED))),
                    bare.size() > SIDES_LISTED ? " and " + (bare.size() - SIDES_LISTED) + " more" : "");
        }
    }
}
