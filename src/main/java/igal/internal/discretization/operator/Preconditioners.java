package igal.internal.discretization.operator;

import igal.internal.discretization.Partition;
import igal.internal.discretization.Penalty;
import igal.internal.discretization.Profile;
import igal.internal.discretization.Region;
import igal.internal.discretization.Scheme;
import igal.internal.expression.Evaluator;
import igal.internal.expression.Expr;
import igal.internal.expression.Program;
import igal.internal.linalg.iterative.FastDiagonalisation;
import igal.internal.linalg.iterative.Preconditioner;
import igal.internal.parallel.Communicator;
import igal.internal.parallel.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Sets up fast diagonalisation from each patch's {@link Profile}. The likeness of A^T A is the square of the separable
 * operator, its cross terms integrated by parts, plus the heavy faces. Each direction's modes diagonalise its main
 * terms exactly; every other term enters by its diagonal in those modes.
 */
public final class Preconditioners {
    /** The profile's entry for the gentle spring that holds a floating patch; its shape is constant. */
    private static final int SPRING = Profile.UNIT + 1;

    private final Region region;
    private final int component;
    private final int dimension;
    private final boolean galerkin;
    private final double[] amplitudes = new double[SPRING + 1];

    private Preconditioners(Scheme scheme, Region region, int component) {
        this.region = region;
        this.component = component;
        dimension = scheme.space().dimension();
        galerkin = scheme.isGalerkin();
        Profile profile = region.profile();
        for (int k = 0; k < dimension; k++) {
            amplitudes[k] = profile.mean(component, k);
        }
        amplitudes[Profile.UNIT] = profile.reaction(component);
        boolean held = amplitudes[Profile.UNIT] > 0;
        for (Penalty penalty : region.penalties()) {
            held |= acts(penalty) && penalty.anchors();
        }
        amplitudes[SPRING] = held && !scheme.isSmoothed(region.index()) ? 0 : profile.gentlest();
    }

    public static Preconditioner of(Scheme scheme, Workers workers, Communicator world) {
        int n = scheme.space().components();
        int d = scheme.space().dimension();
        List<Preconditioners> parts = new ArrayList<>();
        for (Region region : scheme.regions()) {
            for (int c = 0; c < n; c++) {
                parts.add(new Preconditioners(scheme, region, c));
            }
        }
        LineModes[] modes = new LineModes[parts.size() * d];
        workers.forEach(modes.length, (worker, t) -> modes[t] = parts.get(t / d).modes(t % d));
        List<FastDiagonalisation.Block> blocks = new ArrayList<>();
        double[] scale = null;
        for (int b = 0; b < parts.size(); b++) {
            LineModes[] own = Arrays.copyOfRange(modes, b * d, (b + 1) * d);
            double[][] vectors = new double[d][];
            Arrays.setAll(vectors, k -> own[k].vectors());
            scale = b % n == 0 ? unfade(scheme, b / n, world.rank()) : scale;
            int[] sizes = Arrays.copyOf(scheme.space().sizes(b / n), d);
            blocks.add(new FastDiagonalisation.Block(sizes, vectors, parts.get(b).terms(own), scale));
        }
        return new FastDiagonalisation(blocks, workers, world);
    }

    private boolean acts(Penalty penalty) {
        return penalty.component() == Penalty.ALL || penalty.component() == component;
    }

    private List<double[]> penalties(int direction) {
        List<double[]> rows = new ArrayList<>();
        for (Penalty penalty : region.penalties()) {
            if (acts(penalty) && penalty.direction() == direction) {
                rows.add(penalty.row());
            }
        }
        return rows;
    }

    private LineModes modes(int k) {
        Profile profile = region.profile();
        // Tension from the lower terms, and enough besides to tell the two rigid modes of a free beam apart.
        double lower = 2 * amplitudes[Profile.UNIT] + profile.gentlest();
        double tension = Math.sqrt(lower * amplitudes[k] + Math.pow(profile.advection(component, k), 2));
        double[] factors = galerkin ? new double[] {amplitudes[k]} : new double[] {tension, amplitudes[k]};
        return new LineModes(region.knots(k), region.line(k), profile.mass(k), shape(k, k), factors, penalties(k));
    }

    private double[] shape(int entry, int direction) {
        if (entry == SPRING) {
            double[] ones = new double[region.line(direction).size()];
            Arrays.fill(ones, 1);
            return ones;
        }
        return region.profile().shape(component, entry, direction);
    }

    private List<double[][]> terms(LineModes[] modes) {
        List<double[][]> terms = new ArrayList<>();
        for (int e = 0; e <= SPRING; e++) {
            for (int f = e; f <= (galerkin ? e : SPRING); f++) {
                int[] orders = new int[3];
                for (int j = 0; j < dimension; j++) {
                    orders[j] = (e == j ? 1 : 0) + (f == j && !galerkin ? 1 : 0);
                }
                addTerm(terms, modes, amplitudes[e] * amplitudes[f] * (e == f ? 1 : 2), e, f, orders);
            }
        }
        for (int k = 0; k < dimension; k++) {
            int[] orders = new int[3];
            orders[k] = 1;
            addTerm(terms, modes, Math.pow(region.profile().advection(component, k), 2), k, k, orders);
            double[][] faces = new double[dimension][];
            for (int j = 0; j < dimension; j++) {
                double[] mass = region.profile().mass(j);
                faces[j] = j == k ? modes[j].squares(penalties(k)) : modes[j].integrals(0, mass, mass, 1);
            }
            terms.add(faces);
        }
        return terms;
    }

    private void addTerm(List<double[][]> terms, LineModes[] modes, double factor, int e, int f, int[] orders) {
        if (factor > 0) {
            double[][] term = new double[dimension][];
            for (int j = 0; j < dimension; j++) {
                term[j] = modes[j].integrals(orders[j], shape(e, j), shape(f, j), j == 0 ? factor : 1);
            }
            terms.add(term);
        }
    }

    /** One over the rows' fade at each of a rank's functions: by Hardy's inequality, the fade then costs little. */
    private static double @Nullable [] unfade(Scheme scheme, int patch, int rank) {
        Expr fade = scheme.corners().fade(List.of(Expr.variable(0), Expr.variable(1), Expr.variable(2)), patch);
        if (fade.constant().isPresent()) {
            return null;
        }
        Partition partition = scheme.partition();
        int[] low = partition.low(patch, rank);
        int[] limit = partition.limit(patch, rank);
        double[][] greville = new double[3][];
        Arrays.setAll(greville, k -> Arrays.copyOfRange(scheme.space().knots(patch, k).greville(), low[k], limit[k]));
        int n = greville[0].length;
        Evaluator evaluator = Program.of(List.of(Expr.ONE.over(fade))).evaluator();
        double[][] u = {greville[0], new double[n], new double[n]};
        double[][] line = new double[1][n];
        double[] scale = new double[Math.toIntExact(partition.functions(patch, rank))];
        for (int at = 0; at < scale.length; at += n) {
            Arrays.fill(u[1], greville[1][at / n % greville[1].length]);
            Arrays.fill(u[2], greville[2][at / n / greville[1].length]);
            evaluator.run(u, line, 0, n);
            System.arraycopy(line[0], 0, scale, at, n);
        }
        return scale;
    }
}
