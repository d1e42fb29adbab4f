package igal.internal.formulation;

import igal.internal.fault.Fault;
import igal.internal.space.PointFamily;
import igal.internal.space.Refinement;
import igal.internal.space.Refiner;
import java.util.ArrayList;
import java.util.List;

/**
 * How a problem is discretised.
 *
 * @param patches one refinement per patch
 */
public record Discretization(Method method, Weighting weighting, List<Refinement> patches) {
    /** The advice for any failure of a formulation on the strong form. */
    public static final String ENERGY = "use method = \"iga-l\" with weighting = \"energy\" and no points of your own";

    /** The same method on another mesh. */
    public Discretization on(List<Refinement> mesh) {
        return new Discretization(method, weighting, mesh);
    }

    /** For a mesh that will be refined, and so leave the uniform knots on which the plain weighting is safe. */
    public Discretization forRefinement() {
        if (hasOwnPoints()) {
            throw Fault.input(
                    "discretization.points",
                    "accuracy changes the mesh, and the points must follow it; use points = \"superconvergent\"");
        }
        boolean chooses = weighting == Weighting.AUTO && (method == Method.IGA_L || method == Method.IGA_SC);
        return chooses ? new Discretization(method, Weighting.ENERGY, patches) : this;
    }

    /** For an analysis, named in {@code what}, that needs a square system of tested rows. */
    public Discretization tested(String what) {
        if (method == Method.IGA_C || weighting == Weighting.PLAIN || (method != Method.IGA_G && hasOwnPoints())) {
            String key = method == Method.IGA_C ? "method" : weighting == Weighting.PLAIN ? "weighting" : "points";
            throw Fault.input(
                    "discretization." + key,
                    "plain least squares and iga-c cannot solve %s; %s, or method = \"iga-g\"",
                    what,
                    ENERGY);
        }
        return new Discretization(method, Weighting.ENERGY, patches);
    }

    /** For one that also needs it symmetric: the weak form. */
    public Discretization symmetric(String what) {
        return new Discretization(Method.IGA_G, tested(what).weighting, patches);
    }

    Formulation formulation(boolean plainIsSafe) {
        Formulation formulation = switch (method) {
            case IGA_L, IGA_SC -> isPlain(plainIsSafe) ? new LeastSquares() : new EnergyWeighted();
            case IGA_C -> new SquareCollocation();
            case IGA_G -> new Galerkin();
        };
        if (weighting != Weighting.AUTO && weighting != formulation.weighting()) {
            throw Fault.input(
                    "discretization.weighting",
                    "%s has no choice of weighting; leave it out, or use method = \"iga-l\"",
                    method.label());
        }
        requireDegrees(formulation);
        return formulation;
    }

    void requireDegrees(Formulation formulation) {
        for (Refinement patch : patches) {
            for (int degree : patch.degree()) {
                if (degree < formulation.lowestDegree() || degree > Refiner.MAX_DEGREE) {
                    throw Fault.input(
                            "discretization.degree",
                            "%s needs a degree from %d to %d, not %d",
                            method.label(),
                            formulation.lowestDegree(),
                            Refiner.MAX_DEGREE,
                            degree);
                }
            }
        }
    }

    boolean hasOwnPoints() {
        boolean ownPoints = false;
        for (Refinement patch : patches) {
            ownPoints |= !(patch.points() instanceof PointFamily.Superconvergent);
        }
        return ownPoints;
    }

    private boolean isPlain(boolean safe) {
        boolean ownPoints = hasOwnPoints();
        if (ownPoints && weighting == Weighting.ENERGY) {
            throw Fault.input(
                    "discretization.points",
                    "the energy weighting chooses its own points; use points = \"superconvergent\", or weighting = \"plain\"");
        }
        return weighting == Weighting.AUTO ? ownPoints || safe : weighting == Weighting.PLAIN;
    }

    /** The refinements, each with the points that the method takes. */
    List<Refinement> mesh() {
        List<Refinement> mesh = new ArrayList<>();
        for (Refinement patch : patches) {
            mesh.add(method == Method.IGA_SC ? patch.with(PointFamily.SUPERCONVERGENT) : patch);
        }
        return mesh;
    }
}
