package igal.internal.operator;

import igal.internal.evaluation.Lattice;
import igal.internal.operator.TileRows.Channel;
import igal.internal.parallel.Workers;
import igal.internal.space.Space;
import igal.internal.spline.Tile;
import igal.internal.spline.Window;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Adds the tiles' own sums into one vector. Each task owns a few planes of one patch and takes the tiles that touch
 * them in a fixed order, so the result has the same bits for any number of threads.
 */
final class TileSums {
    private static final int CLEARED = 1 << 16;

    /** The part of a tile's sums from {@code low} up to {@code limit}, in its own functions along each axis. */
    private record Part(double[] sums, int[][] functions, int[] low, int[] limit, Window window, int component) {}

    private final List<List<Part>> tasks = new ArrayList<>();
    private final Workers workers;

    TileSums(List<Cell> cells, Space space, Workers workers) {
        this.workers = workers;
        int last = space.dimension() - 1;
        int planes = last == 2 ? 4 : last == 1 ? 32 : 4096;
        int[] firstTask = new int[space.patches().size()];
        for (int p = 0; p < firstTask.length; p++) {
            firstTask[p] = tasks.size();
            for (int k = 0; k < space.sizes(p)[last]; k += planes) {
                tasks.add(new ArrayList<>());
            }
        }
        for (Cell cell : cells) {
            for (int c = 0; c < cell.sums().length; c++) {
                Channel channel = cell.tile().test().get(c);
                Lattice lattice = cell.block().block().lattices().get(channel.side());
                Tile tile = cell.tile().tiles()[channel.side()];
                int[][] functions = {
                    tile.x().functions(), tile.y().functions(), tile.z().functions()
                };
                int axis = lattice.direction()[0] == last ? 0 : lattice.direction()[1] == last ? 1 : 2;
                int[] along = functions[axis];
                for (int from = 0, to = 0; from < along.length; from = to) {
                    while (to < along.length && along[to] / planes == along[from] / planes) {
                        to++;
                    }
                    int[] low = new int[3];
                    int[] limit = {functions[0].length, functions[1].length, functions[2].length};
                    low[axis] = from;
                    limit[axis] = to;
                    Window window = cell.block().windows().get(channel.side());
                    tasks.get(firstTask[lattice.patch()] + along[from] / planes)
                            .add(new Part(cell.sums()[c], functions, low, limit, window, channel.component()));
                }
            }
        }
    }

    /** Overwrites {@code total}. */
    void addUp(double[] total) {
        workers.forEach(total.length / CLEARED + 1, (worker, c) -> {
            Arrays.fill(total, c * CLEARED, (int) Math.min((c + 1L) * CLEARED, total.length), 0);
        });
        workers.forEach(tasks.size(), (worker, t) -> {
            for (Part part : tasks.get(t)) {
                add(part, total);
            }
        });
    }

    private static void add(Part part, double[] total) {
        int[] xs = part.functions()[0];
        int[] ys = part.functions()[1];
        double[] sums = part.sums();
        int[] strides = part.window().strides();
        int low = part.low()[0];
        int count = part.limit()[0] - low;
        boolean contiguous = strides[0] == 1 && xs[xs.length - 1] - xs[0] < xs.length;
        for (int k = part.low()[2]; k < part.limit()[2]; k++) {
            int plane = part.window().index(part.component(), 0, 0, part.functions()[2][k]);
            for (int j = part.low()[1]; j < part.limit()[1]; j++) {
                int from = (k * ys.length + j) * xs.length + low;
                int to = plane + ys[j] * strides[1];
                if (contiguous) {
                    add(sums, from, total, to + xs[low], count);
                } else {
                    for (int i = 0; i < count; i++) {
                        total[to + xs[low + i] * strides[0]] += sums[from + i];
                    }
                }
            }
        }
    }

    /** Runs are about a dozen long, and end before the set-up of an ordinary loop would pay. */
    private static void add(double[] x, int from, double[] y, int to, int count) {
        int i = 0;
        for (; i + 3 < count; i += 4) {
            y[to + i] += x[from + i];
            y[to + i + 1] += x[from + i + 1];
            y[to + i + 2] += x[from + i + 2];
            y[to + i + 3] += x[from + i + 3];
        }
        for (; i < count; i++) {
            y[to + i] += x[from + i];
        }
    }
}
