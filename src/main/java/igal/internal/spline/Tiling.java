package igal.internal.spline;

import igal.internal.kernel.Kernels;

/** A tensor grid of points, with a tensor basis on it, cut into tiles. Tiles are numbered first axis fastest. */
public final class Tiling {
    /** Points of a tile along its second and third axes: one field's partial sums then fill half a megabyte. */
    public static final int DEPTH = 32;

    /** The largest {@link Tile#planeSize}. */
    public static final int PLANE = DEPTH * Kernels.LINE;

    private final BasisTable[] tables;
    private final Panel[][] panels = new Panel[3][];

    public Tiling(BasisTable[] tables) {
        this.tables = tables.clone();
        boolean line = isLine(tables[1].points(), tables[2].points());
        for (int axis = 0; axis < 3; axis++) {
            int step = step(axis, line);
            Panel.Packing packing = axis > 0 ? Panel.Packing.BANDS : line ? Panel.Packing.NONE : Panel.Packing.LANES;
            int points = tables[axis].points();
            panels[axis] = new Panel[(points + step - 1) / step];
            for (int p = 0; p < panels[axis].length; p++) {
                panels[axis][p] = new Panel(tables[axis], p * step, Math.min(step, points - p * step), packing);
            }
        }
    }

    /** Whether a grid with so many points along its second and third axes has tiles that are one long line. */
    public static boolean isLine(int second, int third) {
        return second == 1 && third == 1;
    }

    /** The tiles of a grid with these points along its axes. */
    public static int tiles(double[][] points) {
        int tiles = 1;
        for (int axis = 0; axis < 3; axis++) {
            int step = step(axis, isLine(points[1].length, points[2].length));
            tiles = Math.multiplyExact(tiles, (points[axis].length + step - 1) / step);
        }
        return tiles;
    }

    /** The points of a tile along an axis. */
    public static int step(int axis, boolean line) {
        return axis > 0 ? DEPTH : line ? PLANE : Kernels.LINE;
    }

    public BasisTable table(int axis) {
        return tables[axis];
    }

    public int panels(int axis) {
        return panels[axis].length;
    }

    public int tiles() {
        return Math.multiplyExact(panels[0].length * panels[1].length, panels[2].length);
    }

    public Tile tile(int index) {
        int nx = panels[0].length;
        int ny = panels[1].length;
        return new Tile(panels[0][index % nx], panels[1][index / nx % ny], panels[2][index / nx / ny]);
    }
}
