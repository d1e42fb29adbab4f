package igal.internal.discretization;

import igal.internal.geometry.Patch;
import igal.internal.problem.Problem;
import igal.internal.spline.Gauss;
import igal.internal.spline.Knots;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Chooses the coarse space of the preconditioner: a few of the fine knots, at a moderate degree. */
final class Coarsening {
    private static final int DEGREE = 4;
    /** Fine elements in a coarse one. A finer coarse space costs more and saves almost no iterations. */
    private static final int RATIO = 24;

    private Coarsening() {}

    static Discretization of(Problem problem, Space fine, boolean cornerWeights) {
        List<Refinement> patches = new ArrayList<>();
        for (int p = 0; p < fine.patches().size(); p++) {
            Patch patch = problem.geometry().patches().get(p);
            int d = patch.dimension();
            int[] degrees = new int[d];
            double[][] inserted = new double[d][];
            double[][] points = new double[d][];
            for (int k = 0; k < d; k++) {
                Knots knots = fine.knots(p, k);
                // The geometry's degree keeps rigid motions in the space.
                degrees[k] = Math.min(knots.degree(), Math.max(DEGREE, patch.knots(k).degree()));
                double[] kept = kept(knots.breaks(), patch.knots(k), d);
                double[] range = patch.range(k);
                double[] breaks = concat(kept, patch.knots(k).breaks());
                Arrays.sort(breaks);
                inserted[k] = inRange(kept, range);
                points[k] = inRange(Gauss.on(breaks, breaks.length == 2 ? degrees[k] + 2 : Math.max(degrees[k], 3)).points(), range);
            }
            patches.add(new Refinement(degrees, new int[d], inserted, new double[d], new Points.Listed(points)));
        }
        return new Discretization(Method.IGA_L, patches, cornerWeights);
    }

    /** Evenly many fine elements lie between the kept knots. The geometry's own knots are there already. */
    private static double[] kept(double[] breaks, Knots geometry, int dimension) {
        int elements = breaks.length - 1;
        int wanted = Math.min(Math.max(2, elements / RATIO), dimension == 3 ? 6 : 32);
        double[] coarse = geometry.breaks();
        double[] kept = new double[wanted];
        int count = 0;
        for (int span = 1; span < coarse.length; span++) {
            int from = Arrays.binarySearch(breaks, coarse[span - 1]);
            int length = Arrays.binarySearch(breaks, coarse[span]) - from;
            int parts = Math.min(length, wanted * length / elements);
            for (int part = 1; part < parts; part++) {
                kept[count++] = breaks[from + length * part / parts];
            }
        }
        return Arrays.copyOf(kept, count);
    }

    private static double[] concat(double[] a, double[] b) {
        double[] both = Arrays.copyOf(a, a.length + b.length);
        System.arraycopy(b, 0, both, a.length, b.length);
        return both;
    }

    private static double[] inRange(double[] parameters, double[] range) {
        double[] mapped = new double[parameters.length];
        Arrays.setAll(mapped, i -> range[0] + parameters[i] * (range[1] - range[0]));
        return mapped;
    }
}
