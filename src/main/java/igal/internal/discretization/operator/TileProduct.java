package igal.internal.discretization.operator;

import igal.internal.discretization.operator.TileRows.Channel;
import igal.internal.kernel.Bands;
import igal.internal.kernel.Kernels;
import igal.internal.linalg.iterative.Vectors;
import igal.internal.spline.Contraction;
import igal.internal.spline.Tile;
import java.util.Arrays;
import java.util.List;

/**
 * The product with one tile's rows and with their transpose; one per thread. The two go together four planes at a
 * time, so coefficients and rows come from memory once.
 */
final class TileProduct {
    private final Contraction[] forward;
    private final Contraction[] backward;
    private double[] scratch = new double[0];

    TileProduct(Kernels kernels, int channels) {
        forward = new Contraction[channels];
        backward = new Contraction[channels];
        for (int c = 0; c < channels; c++) {
            forward[c] = new Contraction(kernels);
            backward[c] = new Contraction(kernels);
        }
    }

    /** What a pass does. The rows become A x + {@code scale} rows, or A x - b if {@code residual}. */
    record Pass(double[] x, double scale, boolean residual, boolean forward, boolean backward) {}

    /** Room for rows that need not outlast the pass. */
    double[] scratch(TileRows tile) {
        int length = tile.rhs().length * tile.shape().size();
        scratch = scratch.length >= length ? scratch : new double[length];
        return scratch;
    }

    /** Returns the rows' sum of squares. {@code out} gets the transposed product, per test channel. */
    double run(PlacedBlock block, TileRows tile, Pass pass, double[] rows, double[][] out) {
        List<Channel> trial = pass.forward() ? tile.trial() : List.of();
        List<Channel> test = pass.backward() ? tile.test() : List.of();
        for (int c = 0; c < trial.size(); c++) {
            Channel channel = trial.get(c);
            forward[c].load(
                    tile.tiles()[channel.side()],
                    channel.derivatives(),
                    pass.x(),
                    block.windows().get(channel.side()),
                    channel.component());
        }
        for (int c = 0; c < test.size(); c++) {
            backward[c].clear(tile.tiles()[test.get(c).side()], test.get(c).derivatives());
        }
        double square = 0;
        for (int group = 0; group * Bands.GROUP < tile.shape().z().count(); group++) {
            square += planes(tile, pass, group, trial, test, rows);
        }
        for (int c = 0; c < test.size(); c++) {
            backward[c].store(tile.tiles()[test.get(c).side()], out[c]);
        }
        return square;
    }

    private double planes(TileRows tile, Pass pass, int group, List<Channel> trial, List<Channel> test, double[] rows) {
        Tile shape = tile.shape();
        for (int c = 0; c < trial.size(); c++) {
            forward[c].toPlanes(tile.tiles()[trial.get(c).side()], group);
        }
        double square = 0;
        for (int k = group * Bands.GROUP; k < Math.min((group + 1) * Bands.GROUP, shape.z().count()); k++) {
            for (int r = 0; pass.forward() && r < tile.rhs().length; r++) {
                begin(pass, tile.rhs()[r], k * shape.planeSize(), rows, r * shape.size(), shape.planeSize());
            }
            for (int c = 0; c < trial.size(); c++) {
                Channel channel = trial.get(c);
                forward[c].expand(tile.tiles()[channel.side()], channel.terms(), k, rows);
            }
            for (int r = 0; tile.test() == tile.trial() && r < tile.rhs().length; r++) {
                int at = r * shape.size() + k * shape.planeSize();
                square += Vectors.dot(rows, rows, at, at + shape.planeSize());
            }
            for (int c = 0; c < test.size(); c++) {
                Channel channel = test.get(c);
                backward[c].reduce(tile.tiles()[channel.side()], channel.terms(), k, rows);
            }
        }
        for (int c = 0; c < test.size(); c++) {
            backward[c].fromPlanes(tile.tiles()[test.get(c).side()], group);
        }
        return square;
    }

    private static void begin(Pass pass, double[] rhs, int plane, double[] rows, int row, int size) {
        int at = row + plane;
        if (pass.residual() && rhs.length > 0) {
            System.arraycopy(rhs, plane, rows, at, size);
            scale(rows, at, at + size, -1);
        } else if (pass.residual() || pass.scale() == 0) {
            Arrays.fill(rows, at, at + size, 0);
        } else {
            scale(rows, at, at + size, pass.scale());
        }
    }

    private static void scale(double[] rows, int from, int to, double factor) {
        for (int q = from; q < to; q++) {
            rows[q] *= factor;
        }
    }
}
