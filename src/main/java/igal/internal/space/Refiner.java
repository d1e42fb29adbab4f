package igal.internal.space;

import igal.internal.fault.Fault;
import igal.internal.geometry.Geometry;
import igal.internal.geometry.Patch;
import igal.internal.spline.Knots;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;

/** Builds the space: raises each patch's degree, keeping its smoothness at every knot, then inserts knots. */
public final class Refiner {
    /** Past this, the basis is too ill-conditioned for double precision. */
    public static final int MAX_DEGREE = 16;

    /** Along one direction. */
    public static final int MAX_ELEMENTS = 10_000_000;

    private static final double SAME_KNOT = 1e-10;

    private Refiner() {}

    public static Space space(BaseMesh base, int components, List<Refinement> mesh) {
        Geometry geometry = base.geometry();
        List<Knots[]> patches = new ArrayList<>();
        for (int p = 0; p < mesh.size(); p++) {
            Knots[] knots = {Knots.POINT, Knots.POINT, Knots.POINT};
            for (int k = 0; k < geometry.dimension(); k++) {
                check(mesh.get(p), k);
                knots[k] = refine(geometry.patches().get(p), base.knots(p, k), k, mesh.get(p));
            }
            patches.add(knots);
        }
        return new Space(geometry.dimension(), components, patches);
    }

    private static void check(Refinement refinement, int k) {
        if (refinement.insertKnots() == null && refinement.elements()[k] < 1) {
            throw Fault.input("discretization.elements", "each direction needs at least one element");
        }
        if (refinement.elements()[k] > MAX_ELEMENTS) {
            throw Fault.of(Fault.Kind.DOES_NOT_FIT, "a direction may have at most %d elements", MAX_ELEMENTS);
        }
    }

    private static Knots refine(Patch patch, Knots coarse, int k, Refinement refinement) {
        int degree = refinement.degree()[k];
        double[] breaks = coarse.breaks();
        TreeMap<Double, Integer> counts = new TreeMap<>(Map.of(0.0, degree + 1, 1.0, degree + 1));
        for (int b = 1; b < breaks.length - 1; b++) {
            counts.put(breaks[b], raised(coarse, breaks[b], degree));
        }
        double[][] inserted = refinement.insertKnots();
        if (inserted != null) {
            TreeSet<Double> jumps = new TreeSet<>();
            for (double t : breaks) {
                if (coarse.multiplicity(t) > patch.knots(k).multiplicity(t)) {
                    jumps.add(t);
                }
            }
            for (double knot : inserted[k]) {
                insert(counts, jumps, knot, patch.range(k), degree);
            }
        } else {
            for (int b = 1; b < breaks.length; b++) {
                split(
                        counts,
                        breaks[b - 1],
                        breaks[b],
                        refinement.elements()[k],
                        refinement.grading()[k]);
            }
        }
        int size = 0;
        for (int count : counts.values()) {
            size += count;
        }
        double[] knots = new double[size];
        int at = 0;
        for (Map.Entry<Double, Integer> knot : counts.entrySet()) {
            Arrays.fill(knots, at, at + knot.getValue(), knot.getKey());
            at += knot.getValue();
        }
        return new Knots(degree, knots);
    }

    /** How often a knot of the base occurs at another degree, with the same smoothness. */
    static int raised(Knots base, double knot, int degree) {
        return Math.max(1, Math.min(base.multiplicity(knot) + degree - base.degree(), degree));
    }

    private static void split(Map<Double, Integer> counts, double from, double to, int elements, double grading) {
        // The slack rounds a half the same way on both sides of an interface, though files keep few digits.
        long parts = Math.max(1, Math.round(elements * (to - from) + 1e-4));
        for (long e = 1; e < parts; e++) {
            double t = e / (double) parts;
            if (grading != 1) {
                double near = Math.pow(2 * Math.min(t, 1 - t), grading) / 2;
                if (near * (to - from) < 1e-7) {
                    throw Fault.input(
                            "discretization.grading",
                            "grading %s makes elements shorter than 1e-7 of the patch; lower it, or the elements",
                            grading);
                }
                t = t < 0.5 ? near : 1 - near;
            }
            counts.put(from + (to - from) * t, 1);
        }
    }

    private static void insert(
            TreeMap<Double, Integer> counts, TreeSet<Double> jumps, double knot, double[] range, int degree) {
        double t = (knot - range[0]) / (range[1] - range[0]);
        if (!(t > SAME_KNOT && t < 1 - SAME_KNOT)) {
            throw Fault.input(
                    "discretization.insert_knots",
                    "knot %s must lie strictly inside the geometry's range, %s to %s",
                    knot,
                    range[0],
                    range[1]);
        }
        if (!jumps.subSet(t - SAME_KNOT, t + SAME_KNOT).isEmpty()) {
            return;
        }
        Double near = counts.ceilingKey(t - SAME_KNOT);
        if (counts.merge(near != null && near < t + SAME_KNOT ? near : t, 1, Integer::sum) > degree) {
            throw Fault.input(
                    "discretization.insert_knots",
                    "knot %s would occur more than %d times, the degree, and tear the field; insert it less often",
                    knot,
                    degree);
        }
    }
}
