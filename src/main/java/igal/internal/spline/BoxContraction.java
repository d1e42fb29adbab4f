package igal.internal.spline;

import igal.internal.kernel.Bands;
import igal.internal.kernel.Derivatives;
import igal.internal.kernel.Kernels;
import igal.internal.kernel.RowCoefficients;
import igal.internal.kernel.Scratch;

/**
 * Sum factorisation. Going forward, {@link #load}
 * sums over the first axis, {@link #toPlanes} over the third for four planes, and {@link #values} or {@link #expand}
 * over the second. The first axis goes first because its bands, as wide as a whole line's support, waste the most, and
 * the data are then smallest.
 */
final class BoxContraction implements Contraction {
    private static final int LINE = Kernels.LINE;
    private static final int GROUP = Bands.GROUP;

    private final Kernels kernels;
    /** Bit 3 a + c says that derivative a along the first axis is wanted with derivative c along the third. */
    private int pairs;

    /** The third axis's bands, applied to each line of a plane of functions. */
    private Bands across = new Bands(new double[0], new int[0], 0);

    private final Scratch scratch;
    /** Holds the tile's coefficients, their sums over the first axis, and a group of planes, from these offsets. */
    private double[] work = new double[0];

    private int box;
    private int lines;
    private int planes;
    /** The length of one plane of functions, and of all the tile's planes with slack for the kernels' padding. */
    private int planeLength;

    private int linesLength;

    BoxContraction(Kernels kernels) {
        this.kernels = kernels;
        scratch = new Scratch(kernels);
    }

    @Override
    public void load(Tile tile, int derivatives, double[] source, Window window, int component) {
        int count = prepare(tile, derivatives);
        int[] xs = tile.x().functions();
        int stride = window.strides()[0];
        boolean contiguous = stride == 1 && xs[xs.length - 1] - xs[0] < xs.length;
        int[] zs = tile.z().functions();
        for (int k = 0; k < zs.length; k++) {
            int at = box + k * xs.length;
            for (int j : tile.y().functions()) {
                int from = window.index(component, xs[0], j, zs[k]);
                if (contiguous) {
                    System.arraycopy(source, from, work, at, xs.length);
                } else {
                    for (int i = 0; i < xs.length; i++) {
                        work[at + i] = source[from + (xs[i] - xs[0]) * stride];
                    }
                }
                at += zs.length * xs.length;
            }
        }
        for (int a = 0; a < 3; a++) {
            if (wants(a)) {
                double[] table = tile.x().toPoints();
                int k = xs.length;
                kernels.multiply(
                        work, box, k, 1, table, a * k * LINE, work, lines + a * linesLength, count, LINE, k, false);
            }
        }
    }

    @Override
    public void toPlanes(Tile tile, int group) {
        Bands z = tile.z().bands();
        for (int left = pairs; left != 0; left &= left - 1) {
            int pair = Integer.numberOfTrailingZeros(left);
            kernels.expand(
                    across,
                    group * z.pitch() * Bands.STEP + GROUP * (pair % 3),
                    work,
                    lines + pair / 3 * linesLength + z.first()[group] * LINE,
                    Kernels.BARE,
                    0,
                    work,
                    planesOf(pair));
        }
    }

    @Override
    public void values(Tile tile, int derivative, int plane, double[] out) {
        kernels.expand(
                tile.y().bands(),
                GROUP * Derivatives.order(derivative, 1),
                work,
                planeAt(derivative, plane),
                Kernels.BARE,
                0,
                out,
                0);
    }

    @Override
    public void expand(Tile tile, RowCoefficients[][] terms, int plane, double[] rows, int at) {
        for (int d = 0; d < terms.length; d++) {
            if (terms[d].length > 0) {
                kernels.expand(
                        tile.y().bands(),
                        GROUP * Derivatives.order(d, 1),
                        work,
                        planeAt(d, plane),
                        terms[d],
                        plane,
                        rows,
                        at);
            }
        }
    }

    @Override
    public void clear(Tile tile, int derivatives) {
        prepare(tile, derivatives);
        for (int a = 0; a < 3; a++) {
            if (wants(a)) {
                kernels.clear(work, lines + a * linesLength, linesLength);
            }
        }
        kernels.clear(work, planes, Integer.bitCount(pairs) * GROUP * planeLength);
    }

    @Override
    public void reduce(Tile tile, RowCoefficients[][] terms, int plane, double[] rows, int at) {
        for (int d = 0; d < terms.length; d++) {
            if (terms[d].length > 0) {
                kernels.reduce(
                        tile.y().bands(),
                        GROUP * Derivatives.order(d, 1),
                        work,
                        planeAt(d, plane),
                        terms[d],
                        plane,
                        rows,
                        at);
            }
        }
    }

    @Override
    public void fromPlanes(Tile tile, int group) {
        Bands z = tile.z().bands();
        for (int left = pairs; left != 0; left &= left - 1) {
            int pair = Integer.numberOfTrailingZeros(left);
            kernels.reduce(
                    across,
                    group * z.pitch() * Bands.STEP + GROUP * (pair % 3),
                    work,
                    lines + pair / 3 * linesLength + z.first()[group] * LINE,
                    Kernels.BARE,
                    0,
                    work,
                    planesOf(pair));
        }
    }

    @Override
    public void store(Tile tile, double[] out) {
        int width = tile.x().functions().length;
        int pitch = Panel.roundUp(width, LINE);
        int count = tile.functions() / width;
        int padded = Panel.roundUp(count, GROUP);
        boolean add = false;
        for (int a = 0; a < 3; a++) {
            if (wants(a)) {
                double[] table = tile.x().toFunctions();
                kernels.multiply(
                        work,
                        lines + a * linesLength,
                        LINE,
                        1,
                        table,
                        a * LINE * pitch,
                        work,
                        box,
                        padded,
                        pitch,
                        LINE,
                        add);
                add = true;
            }
        }
        int nz = tile.z().functions().length;
        for (int k = 0, at = 0; add && k < nz; k++) {
            for (int line = k; line < count; line += nz, at += width) {
                System.arraycopy(work, box + line * pitch, out, at, width);
            }
        }
    }

    private boolean wants(int a) {
        return (pairs >> 3 * a & 7) != 0;
    }

    private static int pair(int derivative) {
        return 3 * Derivatives.order(derivative, 0) + Derivatives.order(derivative, 2);
    }

    private int planesOf(int pair) {
        return planes + Integer.bitCount(pairs & (1 << pair) - 1) * GROUP * planeLength;
    }

    private int planeAt(int derivative, int plane) {
        return planesOf(pair(derivative)) + plane % GROUP * planeLength;
    }

    /** Sizes the scratch space, and returns the number of lines of functions, padded to whole groups. */
    private int prepare(Tile tile, int derivatives) {
        pairs = 0;
        for (int d = 0; d < Derivatives.COUNT; d++) {
            pairs |= (derivatives >> d & 1) << pair(d);
        }
        int ny = tile.y().functions().length;
        int nz = tile.z().functions().length;
        int count = Panel.roundUp(ny * nz, GROUP);
        planeLength = ny * LINE;
        linesLength = count * LINE;
        int[] every = across.first().length == ny ? across.first() : new int[ny];
        for (int j = 0; j < ny; j++) {
            every[j] = j * nz;
        }
        across = new Bands(tile.z().bands().values(), every, tile.z().bands().width(), 0, LINE, planeLength);
        int boxLength = count * Panel.roundUp(tile.x().functions().length, LINE);
        scratch.reserve(boxLength + 3 * linesLength + Integer.bitCount(pairs) * GROUP * planeLength);
        work = scratch.array();
        box = scratch.start();
        lines = box + boxLength;
        planes = lines + 3 * linesLength;
        return count;
    }
}
