package igal.internal.precondition;

import igal.internal.formulation.Penalty;
import igal.internal.formulation.Region;
import igal.internal.formulation.Scheme;
import igal.internal.formulation.SeparableModel;
import igal.internal.linalg.iterative.ApproximateInverse;
import igal.internal.linalg.iterative.FastDiagonalisation;
import igal.internal.linalg.iterative.KroneckerSum;
import igal.internal.parallel.Communicator;
import igal.internal.parallel.Workers;
import igal.internal.precondition.LineFactors.Integrand;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Sets up fast diagonalisation from each patch's {@link SeparableModel}. The likeness of A^T A is the square of the separable
 * operator, its cross terms integrated by parts, plus the heavy faces. Each direction's modes diagonalise its main
 * terms exactly; every other term enters by its diagonal in those modes.
 */
final class PatchModel {
    /** The model's entry for the gentle spring that holds a floating patch; its shape is constant. */
    private static final int SPRING = SeparableModel.UNIT + 1;

    /**
     * Modes are found with the value rows this much heavier. Each then either vanishes on the side or lives there, and
     * the side stays diagonal where its weight is far from the interior's, as near a pole.
     */
    private static final double FIRM = 100;

    private final Region region;
    private final int component;
    private final int dimension;
    private final boolean weak;
    private final boolean floats;
    private final double[] amplitudes = new double[SPRING + 1];

    private PatchModel(Scheme scheme, Region region, int component) {
        this.region = region;
        this.component = component;
        dimension = scheme.space().dimension();
        floats = scheme.isSmoothed(region.index());
        weak = scheme.kind().isSquare();
        SeparableModel model = region.model();
        for (int k = 0; k < dimension; k++) {
            amplitudes[k] = model.mean(component, k);
        }
        amplitudes[SeparableModel.UNIT] = model.reaction(component);
        boolean held = amplitudes[SeparableModel.UNIT] > 0;
        for (Penalty penalty : region.penalties()) {
            held |= acts(penalty) && penalty.kind().anchors();
        }
        amplitudes[SPRING] = held && !floats ? 0 : model.gentlest();
    }

    static ApproximateInverse diagonalisation(Scheme scheme, double[][] scales, Workers workers, Communicator world) {
        int n = scheme.space().components();
        int d = scheme.space().dimension();
        List<PatchModel> parts = new ArrayList<>();
        for (Region region : scheme.regions()) {
            for (int c = 0; c < n; c++) {
                parts.add(new PatchModel(scheme, region, c));
            }
        }
        LineFactors[] modes = new LineFactors[parts.size() * d];
        workers.forEach(modes.length, (worker, t) -> modes[t] = parts.get(t / d).modes(t % d, workers));
        List<KroneckerSum> blocks = new ArrayList<>();

        for (int b = 0; b < parts.size(); b++) {
            LineFactors[] own = Arrays.copyOfRange(modes, b * d, (b + 1) * d);
            double[][] vectors = new double[d][];
            Arrays.setAll(vectors, k -> own[k].vectors());
            double[] scale = scales[b / n].length == 0 ? null : scales[b / n];
            int[] sizes = Arrays.copyOf(scheme.space().sizes(b / n), d);
            int banded = parts.get(b).region.model().banded();
            blocks.add(new KroneckerSum(sizes, vectors, parts.get(b).terms(own), banded, scale));
        }
        // GMRES keeps no record of what the preconditioner did, so it needs one that is linear to rounding.
        return new FastDiagonalisation(blocks, !scheme.kind().isSquare(), workers, world);
    }

    private boolean acts(Penalty penalty) {
        return penalty.component() == Penalty.ALL || penalty.component() == component;
    }

    /** The rows across a direction; values, and near a pole fluxes too, are multiplied by {@code firmness}. */
    private List<double[]> penalties(int direction, double firmness) {
        List<double[]> rows = new ArrayList<>();
        for (Penalty penalty : region.penalties()) {
            if (acts(penalty) && penalty.direction() == direction) {
                boolean value = penalty.kind() == Penalty.Kind.VALUE || penalty.kind() == Penalty.Kind.SEAM;
                double[] row = penalty.row().clone();
                Arrays.setAll(row, i -> row[i] * (value || region.model().banded() >= 0 ? firmness : 1));
                rows.add(row);
            }
        }
        return rows;
    }

    /** Whether a direction's modes are sought from its bands. A seam joins their two ends, so it has none. */
    static boolean isLong(Region region, int k, boolean weak) {
        boolean isLong = weak && region.knots(k).size() >= LongLineModes.LONG;
        for (Penalty penalty : region.penalties()) {
            isLong &= penalty.direction() != k || penalty.kind() != Penalty.Kind.SEAM;
        }
        return isLong;
    }

    private LineFactors modes(int k, Workers workers) {
        if (k == region.model().banded()) {
            return new LineBands(region.knots(k), region.line(k));
        }
        SeparableModel model = region.model();
        LineFactors quick = isLong(region, k, weak)
                ? LongLineModes.of(
                        new LineBands(region.knots(k), region.line(k)),
                        model.mass(k),
                        shape(k, k),
                        amplitudes[k],
                        penalties(k, FIRM),
                        workers)
                : null;
        if (quick != null) {
            return quick;
        }
        // Tension from the lower terms, and enough besides to tell the two rigid modes of a free beam apart.
        double lower = 2 * amplitudes[SeparableModel.UNIT] + model.gentlest();
        double tension = Math.sqrt(lower * amplitudes[k] + Math.pow(model.advection(component, k), 2));
        double[] factors = weak ? new double[] {amplitudes[k]} : new double[] {tension, amplitudes[k]};
        return new LineModes(region.knots(k), region.line(k), model.mass(k), shape(k, k), factors, penalties(k, FIRM));
    }

    private double[] shape(int entry, int direction) {
        if (entry == SPRING) {
            double[] ones = new double[region.line(direction).size()];
            Arrays.fill(ones, 1);
            return ones;
        }
        return region.model().shape(component, entry, direction);
    }

    private List<double[][]> terms(LineFactors[] modes) {
        List<double[][]> terms = new ArrayList<>();
        for (int e = 0; e <= SPRING; e++) {
            for (int f = e; f <= (weak ? e : SPRING); f++) {
                int[] orders = new int[3];
                for (int j = 0; j < dimension; j++) {
                    orders[j] = (e == j ? 1 : 0) + (f == j && !weak ? 1 : 0);
                }
                addTerm(terms, modes, amplitudes[e] * amplitudes[f] * (e == f ? 1 : 2), e, f, orders);
            }
        }
        for (int k = 0; k < dimension; k++) {
            int[] orders = new int[3];
            orders[k] = 1;
            addTerm(terms, modes, Math.pow(region.model().advection(component, k), 2), k, k, orders);
            double[][] faces = new double[dimension][];
            for (int j = 0; j < dimension; j++) {
                double[] shape = region.model().faceShape(k, j);
                faces[j] = j == k
                        ? modes[j].squares(penalties(k, 1))
                        : modes[j].integrals(Integrand.FACE, shape, shape, 1);
            }
            terms.add(faces);
        }
        return terms;
    }

    private void addTerm(List<double[][]> terms, LineFactors[] modes, double factor, int e, int f, int[] orders) {
        if (factor > 0) {
            double[][] term = new double[dimension][];
            for (int j = 0; j < dimension; j++) {
                Integrand integrand =
                        orders[j] == 1 && e != f && !floats ? Integrand.BENDING : Integrand.values()[orders[j]];
                term[j] = modes[j].integrals(integrand, shape(e, j), shape(f, j), j == 0 ? factor : 1);
            }
            terms.add(term);
        }
    }
}
