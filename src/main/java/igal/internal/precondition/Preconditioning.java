package igal.internal.precondition;

import igal.internal.formulation.Region;
import igal.internal.formulation.Scheme;
import igal.internal.geometry.Extents;
import igal.internal.geometry.Interface;
import igal.internal.kernel.Derivatives;
import igal.internal.linalg.iterative.ApproximateInverse;
import igal.internal.linalg.iterative.Modes;
import igal.internal.operator.FactorCost;
import igal.internal.parallel.Team;
import igal.internal.problem.Equation;
import igal.internal.problem.Problem;
import igal.internal.problem.Variables;
import igal.internal.rows.RowBlock;
import igal.internal.space.Space;
import java.util.Arrays;
import java.util.List;
import no.uib.cipr.matrix.sparse.Preconditioner;
import org.jspecify.annotations.Nullable;

/** The design of a scheme's preconditioner, and its cost, before anything large is allocated. */
public final class Preconditioning {
    /** The coarse space may cost this share of so many fine iterations; the sum of the two is flat about it. */
    private static final double HARD_SHARE = 0.75;

    private static final double EASY_SHARE = 0.03;
    private static final int ITERATIONS = 50;

    /** One thread's time in an iteration, for each point, pair of components and direction. */
    private static final double SECONDS_PER_WORK = 4e-9;

    /** Less would not show beside the JVM's start. More would not scale, since every rank does all of it. */
    private static final double LEAST_SECONDS = 0.06;

    private static final double MOST_SECONDS = 20;
    private static final double MOST_UNKNOWNS = 1e6;

    /** About what the fine operator holds, so that the coarse space does not decide what fits. */
    private static final double BYTES_PER_WORK = 20;

    private static final double LEAST_BYTES = 160e6;

    /** Past this ratio of length to thickness, bending needs more than a few coarse functions. */
    private static final double SLENDER = 12;

    /** Past this ratio of stiffnesses between the equation and its model, the iterations without a rich coarse space pass about fifty. */
    private static final double MISFIT = 8;

    private final Scheme scheme;
    private final boolean hard;
    private final @Nullable Scheme coarseSpace;
    private double bytes;
    private double scratch;
    private double flops;
    private double transformFlops;

    public Preconditioning(Scheme scheme) {
        this.scheme = scheme;
        Space space = scheme.space();
        boolean floats = false;
        for (Region region : scheme.regions()) {
            floats |= scheme.isSmoothed(region.index());
            int banded = region.model().banded();
            double functions = space.functions(region.index())
                    / (double) scheme.partition().ranks();
            int perUnknown = banded < 0 ? 1 : region.knots(banded).degree() + 1;
            bytes += 8
                    * functions
                    * (space.components() * perUnknown + (Rescaling.isNeeded(scheme, region.index()) ? 1 : 0));
            for (int k = 0; k < space.dimension(); k++) {
                long n = k == banded ? 0 : region.knots(k).size();
                transformFlops += 4.0 * n * space.components() * functions;
                long m = region.line(k).size();
                boolean quick = PatchModel.isLong(region, k, scheme.kind().isSquare());
                bytes += 8.0 * space.components() * n * (n + (quick ? 0 : 3 * m));
                scratch = Math.max(scratch, quick ? 0 : Modes.bytes(n, 2 * m));
                flops += 150.0 * space.components() * n * n * (quick ? 100 : n);
            }
        }

        List<Interface> joints = InterfaceCorrection.joints(scheme);
        transformFlops *= joints.isEmpty() ? 1 : 2;
        bytes += joints.isEmpty()
                ? 0
                : 8.0 * space.unknowns() / scheme.partition().ranks();
        for (Interface joint : joints) {
            int[] sizes = space.sizes(joint.a().patch());
            bytes += 8.0
                    * space.components()
                    * Math.pow(sizes[joint.a().tangential(0)] + sizes[joint.a().tangential(1)], 2)
                    * 2;
        }
        hard = isHard(scheme);
        if (!scheme.kind().isSquare()) {
            coarseSpace = floats ? scheme.onCoarseSpace(scheme.remeshing().forCorrection()) : null;
        } else {
            coarseSpace = hard || space.components() > 1
                    ? scheme.onCoarseSpace(new CoarseMesh(scheme).richest(this::isAffordable))
                    : null;
        }
    }

    /** Whether the patches' separable models miss modes of every wavelength, and not just the longest. */
    private static boolean isHard(Scheme scheme) {
        Problem problem = scheme.problem();
        if (scheme.regions().size() > 1
                || hasFlow(problem.equations().get(0))
                || scheme.mayResonate()
                || !problem.boundary().isByWholeSides()
                || scheme.features().hasUnevenMaterial(0)) {
            return true;
        }
        Region region = scheme.regions().get(0);

        return region.model().skewness() > MISFIT
                || (problem.components() > 1
                        && (problem.anisotropy(0) > MISFIT
                                || Extents.slenderness(region.chart().patch()) > SLENDER));
    }

    /**
     * Whether it is unsymmetric, other than by Newton's term for a conductivity that depends on T. That term's Peclet number is
     * only the range of the conductivity's logarithm, and a coarse space saves no iterations on it.
     */
    private static boolean hasFlow(Equation equation) {
        boolean flows = !Variables.usesInputs(equation.flux(0, 0).coefficient(0, 0));
        for (int axis = 0; axis < equation.dimension(); axis++) {
            flows |= !equation.lower(0).coefficient(0, Derivatives.first(axis)).isZero();
        }
        return flows && !equation.symmetric();
    }

    private boolean isAffordable(Space coarse) {
        Space space = scheme.space();
        double work = 0;
        for (RowBlock block : scheme.blocks()) {
            work += (double) block.points()
                    * space.components()
                    * space.components()
                    * space.dimension()
                    / scheme.partition().ranks();
        }
        double seconds = Math.min(
                LEAST_SECONDS + (hard ? HARD_SHARE : EASY_SHARE) * ITERATIONS * SECONDS_PER_WORK * work, MOST_SECONDS);
        if (coarse.unknowns() > MOST_UNKNOWNS) {
            return false;
        }
        FactorCost cost = FactorCost.ofTested(
                scheme.problem(), coarse, scheme.formulation().coarse().kind(scheme.problem()), 1);
        return cost.seconds() + ITERATIONS * cost.secondsPerSolve() <= seconds
                && cost.bytes() <= LEAST_BYTES + BYTES_PER_WORK * work;
    }

    /** The iterations between restarts of GMRES. A longer memory saves most where they are many. */
    public int window() {
        double unknowns =
                scheme.space().unknowns() / (double) scheme.partition().ranks();
        return (int) (hard ? Math.max(30, Math.min(200, 4e7 / unknowns)) : Math.max(12, Math.min(60, 1e7 / unknowns)));
    }

    /** About as many as real parts of this kind take. */
    public double expectedIterations() {
        int components = scheme.space().components();
        if (!scheme.kind().isSquare()) {
            return components > 1 ? 250 : scheme.regions().size() > 1 ? 90 : 25;
        }
        return (components > 1 ? 2 : 1) * (hard ? 40 : 15);
    }

    /** Collective. */
    public Preconditioner build(Team team) {
        double[][] scales = new double[scheme.regions().size()][];
        Arrays.setAll(scales, p -> Rescaling.of(scheme, p, team.world().rank(), team.workers()));
        ApproximateInverse local = PatchModel.diagonalisation(scheme, scales, team.workers(), team.world());
        if (!InterfaceCorrection.joints(scheme).isEmpty()) {
            local = new InterfaceCorrection(local, scheme, scales, team);
        }
        return coarseSpace == null ? local : new CoarseCorrection(local, scheme, coarseSpace, team);
    }

    public Scheme scheme() {
        return scheme;
    }

    /** The problem that is solved exactly in each application, if there is one. */
    public @Nullable Scheme coarseSpace() {
        return coarseSpace;
    }

    /** Fast diagonalisation's diagonals and modes, on one rank. */
    public double bytes() {
        return bytes;
    }

    /** One thread's work space for finding those modes. */
    public double scratch() {
        return scratch;
    }

    /** One application on one rank, without the coarse space. */
    public double transformFlops() {
        return transformFlops;
    }

    /** Finding them, in flops at the speed of a matrix product. */
    public double flops() {
        return flops;
    }
}
