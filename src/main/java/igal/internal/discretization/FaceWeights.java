package igal.internal.discretization;

import igal.internal.spline.Knots;

/**
 * How heavily a face's rows count beside the interior's. A plain face's row is made as long as the interior row next
 * to it. Lighter rows lose accuracy, and much heavier ones do too.
 */
final class FaceWeights {
    /** How far a point moves off a break, as a share of its element. */
    private static final double NUDGE = 1e-3;

    private FaceWeights() {}

    /** For a row with coefficient 1 on the value. */
    static double value(Face face) {
        double sum = 0;
        for (int k = 0; k < face.region().equation().dimension(); k++) {
            double ratio = k == face.direction() ? 1 : face.element() * (face.region().knots(k).breaks().length - 1);
            sum += face.amplitude(k) * ratio * ratio;
        }
        return length(face, sum);
    }

    /** For a row with coefficient 1 on the derivative across the face. */
    static double flux(Face face) {
        return length(face, face.amplitude(face.direction())) / face.basisLength(1);
    }

    private static double length(Face face, double amplitude) {
        Region region = face.region();
        double reaction = region.profile().reactionAt(face.direction(), face.point());
        return (amplitude * face.basisLength(2) + reaction) * Math.sqrt(region.line(face.direction()).cells()[face.point()]);
    }

    /** A patch as {@link Smoothing} sees it, from a face whose axes run along these directions. */
    static Smoothing.Trace trace(Face face, int[] axes, double share) {
        Profile profile = face.region().profile();
        return new Smoothing.Trace(
                share,
                face.amplitude(face.direction()),
                new double[] {face.amplitude(axes[0]), face.amplitude(axes[1])},
                profile.gentlest() + profile.reactionAt(face.direction(), face.point()),
                face.element() / face.degree());
    }

    /**
     * A face's grid with its points moved, within the face, just off the edges and the geometry's knots. There the
     * normal may jump, and the map may be singular.
     */
    static Lattice offBreaks(Lattice face, Region region) {
        Lattice moved = face;
        for (int axis = 0; axis < 2; axis++) {
            int direction = face.direction()[axis];
            Knots coarse = region.chart().patch().knots(direction);
            double[] points = face.points()[axis].clone();
            for (int i = 0; i < points.length; i++) {
                if (coarse.multiplicity(points[i]) > 0) {
                    boolean last = points[i] == 1;
                    points[i] += (last ? -NUDGE : NUDGE) * region.element(direction, points[i], last);
                }
            }
            moved = moved.withAxis(axis, points);
        }
        return moved;
    }
}
