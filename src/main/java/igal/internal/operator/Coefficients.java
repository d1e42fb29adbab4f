package igal.internal.operator;

import igal.internal.evaluation.GridSweep;
import igal.internal.evaluation.Lattice;
import igal.internal.expression.Expr;
import igal.internal.kernel.Derivatives;
import igal.internal.kernel.Kernels;
import igal.internal.kernel.RowCoefficients;
import igal.internal.rows.RowBlock;
import igal.internal.rows.RowForm;
import igal.internal.spline.Tile;
import igal.internal.spline.Tiling;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReferenceArray;

/**
 * Evaluates a row block's formulas, tile by tile. A coefficient that vanishes on a tile is dropped, and one that is the
 * same on all its planes, as on any extruded solid, is stored once.
 */
final class Coefficients {
    /** Differences below this share of a row's largest coefficient are rounding. */
    private static final double NOISE = 2e-14;

    private static final double[] NONE = new double[0];
    private static final double[] ZEROS = new double[Tiling.PLANE];
    private static final double[] ONES = ones();

    private final RowBlock block;
    private final List<Expr> formulas = new ArrayList<>();
    /** Per row and term, the formula's number, or -1. Coefficients come first, then right-hand sides, then checks. */
    private final int[][] slots;

    private final int coefficients;
    private final int[] rhsSlots;
    private final int firstCheck;
    private final GridSweep sweep;

    /** Per tile of one layer, its coefficients, of which the tiles above it share those that repeat. */
    private final AtomicReferenceArray<double[][]> layer;

    Coefficients(RowBlock block) {
        this.block = block;
        Map<Expr, Integer> known = new HashMap<>();
        slots = new int[block.rows().size()][];
        for (int r = 0; r < slots.length; r++) {
            Expr[] row = block.rows().get(r).coefficients();
            slots[r] = new int[row.length];
            for (int term = 0; term < row.length; term++) {
                if (!row[term].isZero() && known.putIfAbsent(row[term], formulas.size()) == null) {
                    formulas.add(row[term]);
                }
                slots[r][term] = known.getOrDefault(row[term], -1);
            }
        }
        coefficients = formulas.size();
        rhsSlots = new int[slots.length];
        for (int r = 0; r < slots.length; r++) {
            Expr rhs = block.rows().get(r).rhs();
            rhsSlots[r] = rhs.isZero() ? -1 : formulas.size();
            if (!rhs.isZero()) {
                formulas.add(rhs);
            }
        }
        firstCheck = formulas.size();
        formulas.addAll(block.charts().get(0).place(block.checks().positive(), List.of()));
        sweep = block.sweep(formulas);
        layer = new AtomicReferenceArray<>(sweep.tilesPerLayer());
    }

    private static double[] ones() {
        double[] ones = new double[Tiling.PLANE];
        Arrays.fill(ones, 1);
        return ones;
    }

    /** For one thread. */
    GridSweep.Cursor cursor() {
        return sweep.new Cursor();
    }

    /** The values stored per point, judged by a few points spread over the block. Bad data there are reported. */
    double valuesPerPoint() {
        List<Lattice> few = new ArrayList<>();
        for (Lattice lattice : block.lattices()) {
            few.add(lattice.sample(4));
        }
        GridSweep.Cursor cursor = sweep.on(block.sources(few)).new Cursor();
        Tile tile = cursor.start(0);
        double[][] values = evaluate(cursor, tile, few.get(0));
        double depth = Math.min(block.lattices().get(0).points()[2].length, Tiling.DEPTH);
        double count = 0;
        for (int f = 0; f < (block.isTested() ? coefficients : values.length); f++) {
            double planes = f < coefficients && sweep.repeats(f)
                    ? block.lattices().get(0).points()[2].length
                    : depth;
            // What a field makes of a coefficient says nothing of the fields that are to come.
            count += values[f].length == tile.size() || block.charts().get(0).usesFields(formulas.get(f))
                    ? 1
                    : values[f].length > 0 ? 1 / planes : 0;
        }
        return count;
    }

    /** Sets each entry of {@code rhs} to a row's weighted right-hand side, or to an empty array if that is zero. */
    TileRows fill(PlacedBlock placed, int index, GridSweep.Cursor cursor, double[][] rhs) {
        Tile[] tiles = new Tile[placed.sides()];
        for (int side = 0; side < tiles.length; side++) {
            tiles[side] = placed.tilings().get(side).tile(index);
        }
        double[][] values =
                evaluate(cursor, cursor.start(index), block.lattices().get(0));
        share(values, index % layer.length());
        for (int r = 0; r < rhs.length; r++) {
            rhs[r] = rhsSlots[r] < 0 ? NONE : weighted(values[rhsSlots[r]], tiles[0]);
        }
        List<TileRows.Channel> trial = channels(placed, tiles[0], values, false);
        return new TileRows(
                tiles, trial, block.isTested() ? channels(placed, tiles[0], values, true) : trial, rhs.length);
    }

    private void share(double[][] values, int column) {
        double[][] own = new double[coefficients][];
        Arrays.setAll(own, f -> sweep.repeats(f) ? values[f] : NONE);
        double[][] first = layer.compareAndExchange(column, null, own);
        for (int f = 0; first != null && f < coefficients; f++) {
            values[f] = own[f] != NONE && Arrays.equals(own[f], first[f]) ? first[f] : values[f];
        }
    }

    /** Each coefficient and right-hand side on all planes, on the first alone, or not at all. */
    private double[][] evaluate(GridSweep.Cursor cursor, Tile tile, Lattice lattice) {
        int size = tile.planeSize();
        double[][] values = new double[firstCheck][];
        double[] noise = NONE;
        for (int k = 0; k < tile.z().count(); k++) {
            double[][] plane = cursor.plane(k);
            noise = k == 0 ? noise(plane, size) : noise;
            for (int f = 0; f < plane.length; f++) {
                boolean single = f < coefficients && (k == 0 || values[f].length <= size);
                if (single
                        && k > 0
                        && (sweep.repeats(f)
                                || differs(plane[f], values[f] == NONE ? ZEROS : values[f], size, noise[f]) < 0)) {
                    continue;
                }
                int bad = f < firstCheck ? differs(plane[f], ZEROS, size, 1e150) : notPositive(plane[f], size);
                if (bad >= 0) {
                    throw blame(lattice, tile, bad, k);
                }
                if (single && k == 0) {
                    values[f] = differs(plane[f], ZEROS, size, noise[f]) < 0 ? NONE : Arrays.copyOf(plane[f], size);
                } else if (f < firstCheck) {
                    values[f] = k == 0 ? new double[tile.size()] : single ? repeated(values[f], k, tile) : values[f];
                    System.arraycopy(plane[f], 0, values[f], k * size, size);
                }
            }
        }
        return values;
    }

    private double[] noise(double[][] plane, int size) {
        double[] largest = new double[coefficients];
        for (int f = 0; f < coefficients; f++) {
            // Every line's first point is enough to tell the size.
            for (int q = 0; q < size; q += Kernels.LINE) {
                largest[f] = Math.max(largest[f], Math.abs(plane[f][q]));
            }
        }
        double[] noise = new double[coefficients];
        Arrays.fill(noise, Double.MAX_VALUE);
        for (int[] row : slots) {
            double scale = 0;
            for (int slot : row) {
                scale = slot < 0 ? scale : Math.max(scale, largest[slot]);
            }
            for (int slot : row) {
                if (slot >= 0) {
                    noise[slot] = Math.min(noise[slot], NOISE * scale);
                }
            }
        }
        return noise;
    }

    /** The first index where two arrays are not within {@code tolerance}, as a NaN never is, or -1. */
    private static int differs(double[] a, double[] b, int size, double tolerance) {
        for (int q = 0; q < size; q++) {
            if (!(Math.abs(a[q] - b[q]) <= tolerance)) {
                return q;
            }
        }
        return -1;
    }

    private static int notPositive(double[] a, int size) {
        for (int q = 0; q < size; q++) {
            if (!(a[q] > 0)) {
                return q;
            }
        }
        return -1;
    }

    private static double[] repeated(double[] plane, int count, Tile tile) {
        double[] all = new double[tile.size()];
        for (int k = 0; k < count; k++) {
            System.arraycopy(plane, 0, all, k * plane.length, plane.length);
        }
        return all;
    }

    private RuntimeException blame(Lattice lattice, Tile tile, int at, int k) {
        double[] u =
                lattice.parameter(tile.point(0, at), tile.point(1, at), tile.z().start() + k);
        return block.checks().blame(block.charts().get(0), u);
    }

    /** Weights the values in place; padding becomes zero. The basis tables carry the same weights. */
    private double[] weighted(double[] values, Tile tile) {
        double[][] w = block.weights();
        double[] plane = new double[tile.planeSize()];
        for (int j = 0; j < tile.y().count(); j++) {
            for (int i = 0; i < tile.x().count(); i++) {
                plane[j * Kernels.LINE + i] =
                        w[0][tile.x().start() + i] * w[1][tile.y().start() + j];
            }
        }
        for (int k = 0; k < tile.z().count(); k++) {
            scale(values, k * plane.length, plane, w[2][tile.z().start() + k]);
        }
        return values;
    }

    private static void scale(double[] values, int at, double[] plane, double factor) {
        for (int q = 0; q < plane.length; q++) {
            values[at + q] *= plane[q] * factor;
        }
    }

    private List<TileRows.Channel> channels(PlacedBlock placed, Tile tile, double[][] values, boolean test) {
        List<TileRows.Channel> channels = new ArrayList<>();
        for (int channel = 0; channel < placed.sides() * placed.components(); channel++) {
            int side = channel / placed.components();
            RowCoefficients[][] terms = new RowCoefficients[Derivatives.COUNT][];
            int used = 0;
            for (int d = 0; d < Derivatives.COUNT; d++) {
                int term = channel * Derivatives.COUNT + d;
                List<RowCoefficients> found = new ArrayList<>();
                for (int r = 0; r < slots.length; r++) {
                    RowForm row = block.rows().get(r);
                    double[] value = test
                            ? (row.test() == term ? ONES : NONE)
                            : slots[r][term] < 0 ? NONE : values[slots[r][term]];
                    if (value != NONE) {
                        boolean varies = !test && value.length > tile.planeSize();
                        found.add(new RowCoefficients(value, varies ? tile.planeSize() : 0, r));
                    }
                }
                int onAxes = Derivatives.onAxes(d, block.lattices().get(side).direction());
                terms[onAxes] = found.toArray(new RowCoefficients[0]);
                used |= found.isEmpty() ? 0 : 1 << onAxes;
            }
            if (used != 0) {
                channels.add(new TileRows.Channel(side, channel % placed.components(), terms, used));
            }
        }
        return channels;
    }
}
