package igal.internal.operator;

import igal.internal.evaluation.Lattice;
import igal.internal.formulation.Scheme;
import igal.internal.kernel.Bands;
import igal.internal.kernel.Kernels;
import igal.internal.linalg.iterative.Modes;
import igal.internal.rows.RowBlock;
import igal.internal.spline.BasisTable;
import igal.internal.spline.Knots;
import igal.internal.spline.Tiling;

/** What the operators will hold on the busiest rank, found from the blocks with no large allocation. */
public final class Footprint {
    /** The basis at a point of an axis, in tables and packed for the kernels. It shows only on very long lines. */
    private static final double FIRST_AXIS_BYTES = 1200;

    private static final double AXIS_BYTES = 600;

    /** A grid that is one line has nothing packed, but its points, weights and separable model are as long as itself. */
    private static final double LINE_BYTES = 120;

    /** The time, in flops, of evaluating the basis at a point of a line that is too long to keep it. */
    private static final double BASIS_FLOPS = 6000;

    /** The objects that describe a tile. */
    private static final double TILE_BYTES = 1500;

    private final double[] tileBytes;
    private final double[] tileFlops;
    private final double[] entries;
    private final double[] rows;
    private final double[] gathered;
    private double filterScratch;

    public Footprint(Scheme scheme) {
        int ranks = scheme.partition().ranks();
        tileBytes = new double[ranks];
        tileFlops = new double[ranks];
        entries = new double[ranks];
        rows = new double[ranks];
        gathered = new double[ranks];
        for (RowBlock block : scheme.blocks()) {
            add(scheme, block);
        }
    }

    private void add(Scheme scheme, RowBlock block) {
        int rank = block.owner();
        int n = scheme.space().components();
        double[][] points = block.lattices().get(0).points();
        boolean line = Tiling.isLine(points[1].length, points[2].length);
        double padded = roundUp(points[0].length, Kernels.LINE)
                * roundUp(points[1].length, line ? 1 : Bands.GROUP)
                * points[2].length;
        // Only a large block is worth sampling; a small one is taken to be full.
        double values = padded * block.rows().size() > 1e5
                ? new Coefficients(block).valuesPerPoint()
                : block.rows().size() * (1 + Math.pow(block.order() + 1, 2));
        tileBytes[rank] +=
                8 * padded * (values + (block.isTested() ? 0 : block.rows().size()));
        tileBytes[rank] += TILE_BYTES * Tiling.tiles(points);
        rows[rank] += block.isTested() ? 0 : block.rowCount();
        for (Lattice lattice : block.lattices()) {
            Knots[] knots = scheme.space().patches().get(lattice.patch());
            double window = n;
            double overlapping = n;
            double box = block.order() == 0 ? 1 : n;
            double pairs = n * n;
            for (int axis = 0; axis < 3; axis++) {
                double[] t = lattice.points()[axis];
                double[] ends = t.length == 1 ? t : new double[] {t[0], t[t.length - 1]};
                BasisTable table = new BasisTable(
                        knots[lattice.direction()[axis]], ends, null, axis == 2 && lattice.fromLeft(), block.order());
                double functions = table.limit() - table.lowest();
                window *= functions;
                overlapping *= functions + ((t.length - 1) / Tiling.step(axis, line)) * (table.width() - 1.0);
                box *= table.width();
                tileBytes[rank] += t.length * (line ? LINE_BYTES : axis == 0 ? FIRST_AXIS_BYTES : AXIS_BYTES);
                pairs *= functions * (2 * table.width() - 1) - table.width() * (table.width() - 1.0);
            }
            gathered[rank] += scheme.partition().ranks() > 1 ? window : 0;
            tileBytes[rank] += 8 * overlapping;
            tileFlops[rank] += line && points[0].length > BasisTable.LONGEST_HELD ? BASIS_FLOPS * padded * n : 0;
            tileFlops[rank] += padded * n * (block.order() + 1) * (40 + 8 * knots[0].degree())
                    + 4 * padded * Math.max(values, block.rows().size() * n * (block.order() + 1));
            // The pairs of a side are among its interior's already.
            boolean newPairs = block.lattices().size() > 1 || isInterior(scheme, lattice);
            entries[rank] += block.isTested()
                    ? (newPairs ? pairs : 0)
                    : block.rowCount() * (block.smoothing() == null ? box : window);
        }
        for (int axis = 0; axis < 2 && block.smoothing() != null; axis++) {
            long m = points[axis].length;
            tileBytes[rank] += 8.0 * m * m;
            filterScratch = Math.max(filterScratch, Modes.bytes(m, 2 * m));
        }
    }

    private static boolean isInterior(Scheme scheme, Lattice lattice) {
        return lattice.direction()[2] == 2 && (scheme.space().dimension() < 3 || lattice.points()[2].length > 1);
    }

    private static double roundUp(int count, int multiple) {
        return Math.ceil(count / (double) multiple) * multiple;
    }

    private static double most(double[] byRank) {
        double most = 0;
        for (double value : byRank) {
            most = Math.max(most, value);
        }
        return most;
    }

    /** The matrix-free operator's coefficients, right-hand side, rows and sums. */
    public double tileBytes() {
        return most(tileBytes);
    }

    /** One matrix-free step. */
    public double tileFlops() {
        return most(tileFlops);
    }

    /** Those of the assembled matrix. */
    public double entries() {
        return most(entries);
    }

    /** The least-squares rows. */
    public double rows() {
        return most(rows);
    }

    /** The length of the halo's array; 0 on one process. */
    public double gathered() {
        return most(gathered);
    }

    /** One thread's work space for finding the modes of a smoothed face. */
    public double filterScratch() {
        return filterScratch;
    }
}
