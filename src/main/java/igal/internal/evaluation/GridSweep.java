package igal.internal.evaluation;

import igal.internal.expression.Evaluator;
import igal.internal.expression.Expr;
import igal.internal.kernel.Bands;
import igal.internal.kernel.Derivatives;
import igal.internal.kernel.Kernels;
import igal.internal.spline.Contraction;
import igal.internal.spline.Knots;
import igal.internal.spline.Tile;
import igal.internal.spline.Tiling;
import igal.internal.spline.Window;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Evaluates formulas in the derivatives of splines on a grid, tile by tile, by sum factorisation. */
public final class GridSweep {
    /** Below this many points and coefficients, plain loops end sooner than cold vector kernels. */
    private static final int SMALL = 50_000;

    /** With fewer planes than this, what repeats on them is not worth finding. */
    private static final int FEW_PLANES = 8;

    /**
     * A spline with several components on a grid. Derivative d of component c is variable {@code firstVariable + 10 c +
     * d}; the three variables after those are the parameters.
     *
     * @param constantFrom per component and direction, the order from which its derivatives do not change along that
     *     direction; empty if that is not known
     * @param companions further splines on the same grid
     */
    public record Source(
            Lattice lattice,
            Knots[] knots,
            double[] data,
            Window window,
            int components,
            int firstVariable,
            int[][] constantFrom,
            List<Source> companions) {
        /** Some sources, each followed by its companions. */
        static List<Source> unfold(List<Source> sources) {
            List<Source> all = new ArrayList<>();
            for (Source source : sources) {
                all.add(source);
                all.addAll(source.companions());
            }
            return all;
        }
    }

    /**
     * One component that the formulas use: {@code variables[d]} takes its derivative d on the grid's axes.
     *
     * @param wanted has a bit for each derivative that is used, and {@code changing} for those needed on every plane
     * @param level whether the component is the same on all planes
     */
    private record Channel(
            Source source,
            Tiling tiling,
            Window window,
            int component,
            int wanted,
            int changing,
            boolean level,
            int[] variables) {}

    private final List<Source> sources;
    private final List<Channel> channels = new ArrayList<>();
    private final List<Expr> formulas;

    /** By the variables that repeat from plane to plane; shared with the same formulas on other grids. */
    private final Map<BitSet, Stages> compiled;

    private final Stages stages;
    private final Tiling tiling;
    private final int outputs;
    private final int variableCount;

    /** The sources' grids have the same shape. */
    public GridSweep(List<Source> sources, List<Expr> formulas) {
        this(sources, formulas, new ConcurrentHashMap<>());
    }

    GridSweep(List<Source> given, List<Expr> formulas, Map<BitSet, Stages> compiled) {
        sources = Source.unfold(given);
        this.formulas = formulas;
        this.compiled = compiled;
        outputs = formulas.size();
        int count = 0;
        for (Source source : sources) {
            count = Math.max(count, parameterVariable(source, 3));
        }
        variableCount = count;
        BitSet repeating = repeating();
        Stages known = compiled.get(repeating);
        stages = known != null
                ? known
                : repeating.isEmpty() ? Stages.plain(formulas) : Stages.of(formulas, repeating, count);
        compiled.put(repeating, stages);
        tiling = sources.get(0).lattice().tiling(sources.get(0).knots());
        for (Source source : sources) {
            int[] direction = source.lattice().direction();
            Tiling own = source == sources.get(0) ? tiling : source.lattice().tiling(source.knots());
            for (int c = 0; c < source.components(); c++) {
                int wanted = 0;
                int changing = 0;
                int[] variables = new int[Derivatives.COUNT];
                for (int d = 0; d < Derivatives.COUNT; d++) {
                    int variable = source.firstVariable() + c * Derivatives.COUNT + d;
                    int onAxes = Derivatives.onAxes(d, direction);
                    variables[onAxes] = variable;
                    wanted |= stages.uses(variable) ? 1 << onAxes : 0;
                    changing |= stages.each().uses(variable) ? 1 << onAxes : 0;
                }
                if (wanted != 0) {
                    boolean level = repeating.get(source.firstVariable() + c * Derivatives.COUNT);
                    channels.add(new Channel(
                            source, own, source.window().onAxes(direction), c, wanted, changing, level, variables));
                }
            }
        }
    }

    /** The variables that are the same on every plane, if there are enough planes to gain from that. */
    private BitSet repeating() {
        BitSet repeating = new BitSet();
        Lattice first = sources.get(0).lattice();
        for (Source source : first.points()[2].length < FEW_PLANES ? List.<Source>of() : sources) {
            int[] direction = source.lattice().direction();
            repeating.set(parameterVariable(source, direction[0]));
            repeating.set(parameterVariable(source, direction[1]));
            for (int term = 0; term < source.constantFrom().length * Derivatives.COUNT; term++) {
                int order = Derivatives.order(term % Derivatives.COUNT, direction[2]);
                repeating.set(
                        source.firstVariable() + term,
                        order >= source.constantFrom()[term / Derivatives.COUNT][direction[2]]);
            }
        }
        return repeating;
    }

    /** The same formulas on other grids. */
    public GridSweep on(List<Source> others) {
        return new GridSweep(others, formulas, compiled);
    }

    /** Whether a formula is known to be the same on all planes. */
    public boolean repeats(int output) {
        return stages.slots()[output] >= 0;
    }

    /** The tiles in one layer: tiles whose numbers differ by a multiple of this lie above one another. */
    public int tilesPerLayer() {
        return tiling.panels(0) * tiling.panels(1);
    }

    public int tiles() {
        return tiling.tiles();
    }

    /** Every formula at every point of a small grid, first axis fastest. */
    public double[][] all() {
        double[][] points = sources.get(0).lattice().points();
        double[][] values =
                new double[outputs][Math.toIntExact(sources.get(0).lattice().size())];
        Cursor cursor = new Cursor();
        for (int t = 0; t < tiles(); t++) {
            Tile tile = cursor.start(t);
            for (int k = 0; k < tile.z().count(); k++) {
                double[][] plane = cursor.plane(k);
                for (int j = 0; j < tile.y().count(); j++) {
                    int line =
                            (tile.z().start() + k) * points[1].length + tile.y().start() + j;
                    int at = line * points[0].length + tile.x().start();
                    for (int o = 0; o < outputs; o++) {
                        System.arraycopy(
                                plane[o],
                                j * Kernels.LINE,
                                values[o],
                                at,
                                tile.x().count());
                    }
                }
            }
        }
        return values;
    }

    /** The mean of the one formula on a small grid, where it is finite; assembly reports the other points. */
    public double mean() {
        double sum = 0;
        int count = 0;
        for (double value : all()[0]) {
            sum += Double.isFinite(value) ? value : 0;
            count += Double.isFinite(value) ? 1 : 0;
        }
        return sum / Math.max(count, 1);
    }

    /** One thread's place in the sweep, with its scratch space. */
    public final class Cursor {
        private final Evaluator once = stages.once().evaluator();
        private final Evaluator each =
                stages.each().evaluator(sources.get(0).lattice().size());
        private final double[][] hoisted = new double[stages.hoisted()][Tiling.PLANE];
        private final double[][] changing;
        private final Contraction[] contractions = new Contraction[channels.size()];
        private final Tile[] tiles = new Tile[channels.size()];
        private final double[][] values = new double[outputs][];
        private final double[][] variables;
        private Tile tile = tiling.tile(0);

        public Cursor() {
            Source last = sources.get(sources.size() - 1);
            Kernels kernels =
                    Math.max(last.lattice().size(), last.data().length) < SMALL ? Kernels.plain() : Kernels.best();
            for (int c = 0; c < contractions.length; c++) {
                contractions[c] = Contraction.of(tile.isLine(), kernels);
            }
            variables = new double[variableCount + hoisted.length][];
            for (int v = 0; v < variables.length; v++) {
                variables[v] =
                        v >= variableCount ? hoisted[v - variableCount] : new double[stages.uses(v) ? Tiling.PLANE : 0];
            }
            List<double[]> own = new ArrayList<>();
            for (int o = 0; o < outputs; o++) {
                values[o] = repeats(o) ? hoisted[stages.slots()[o]] : new double[Tiling.PLANE];
                if (!repeats(o)) {
                    own.add(values[o]);
                }
            }
            changing = own.toArray(new double[0][]);
        }

        public Tile start(int index) {
            tile = tiling.tile(index);
            for (int c = 0; c < tiles.length; c++) {
                Channel channel = channels.get(c);
                // The lowest layer stands for all, so that they get the same bits.
                tiles[c] = channel.tiling().tile(channel.level() ? index % tilesPerLayer() : index);
                contractions[c].load(
                        tiles[c], channel.wanted(), channel.source().data(), channel.window(), channel.component());
            }
            return tile;
        }

        /** The formulas on one plane of the tile, laid out as in {@link Tile}. Planes are taken in order from 0. */
        public double[][] plane(int k) {
            for (int c = 0; c < tiles.length; c++) {
                Channel channel = channels.get(c);
                int wanted = k == 0 ? channel.wanted() : channel.changing();
                if (k % Bands.GROUP == 0 && wanted != 0) {
                    contractions[c].toPlanes(tiles[c], k / Bands.GROUP);
                }
                for (int d = 0; d < Derivatives.COUNT; d++) {
                    if ((wanted >> d & 1) != 0) {
                        contractions[c].values(tiles[c], d, k, variables[channel.variables()[d]]);
                    }
                }
            }
            for (Source source : sources) {
                for (int axis = k == 0 ? 0 : 2; axis < 3; axis++) {
                    Lattice lattice = source.lattice();
                    fill(variables[parameterVariable(source, lattice.direction()[axis])], lattice, axis, k);
                }
            }
            if (k == 0) {
                once.run(variables, hoisted, 0, tile.planeSize());
            }
            each.run(variables, changing, 0, tile.planeSize());
            return values;
        }

        private void fill(double[] parameter, Lattice lattice, int axis, int k) {
            double[] points = lattice.points()[axis];
            for (int q = 0; q < parameter.length; q++) {
                parameter[q] = points[axis == 2 ? tile.z().start() + k : tile.point(axis, q)];
            }
        }
    }

    private static int parameterVariable(Source source, int direction) {
        return source.firstVariable() + source.components() * Derivatives.COUNT + direction;
    }
}
