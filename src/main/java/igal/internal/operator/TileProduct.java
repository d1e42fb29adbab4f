package igal.internal.operator;

import igal.internal.kernel.Bands;
import igal.internal.kernel.Kernels;
import igal.internal.kernel.Scratch;
import igal.internal.operator.TileRows.Channel;
import igal.internal.spline.Contraction;
import igal.internal.spline.Tiling;
import java.util.List;

/**
 * The product with one tile's rows and with their transpose; one per thread. The two go together four planes at a
 * time, so coefficients and rows come from memory once.
 */
final class TileProduct {
    /** For boxes and for lines, going forward and backward, one for each channel. */
    private final Contraction[][][] contractions;

    private final Kernels kernels;
    /** One plane of each row. */
    private final Scratch scratch;

    TileProduct(Kernels kernels, int channels) {
        this.kernels = kernels;
        scratch = new Scratch(kernels);
        contractions = new Contraction[2][2][channels];
        for (int kind = 0; kind < 4; kind++) {
            for (int c = 0; c < channels; c++) {
                contractions[kind / 2][kind % 2][c] = Contraction.of(kind >= 2, kernels);
            }
        }
    }

    /** Stands for pages of rows that are zero, or are not kept. */
    static final double[][] NO_PAGES = {};

    /** What a pass does: the rows {@code to} become A x plus {@code scale} times those {@code from}. */
    record Pass(double[] x, double scale, double[][] from, double[][] to, boolean forward, boolean backward) {}

    /**
     * Returns the rows' sum of squares, unless none are kept. The cell's sums get the transposed product.
     *
     * @param page that of the cell's first row
     */
    double run(Cell cell, Pass pass, int page) {
        PlacedBlock block = cell.block();
        TileRows tile = cell.tile();
        Contraction[] forward = own(tile)[0];
        Contraction[] backward = own(tile)[1];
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
        int planes = tile.shape().z().count();
        scratch.reserve(Math.max(tile.rows(), 5) * Tiling.PLANE);
        for (int group = 0; group * Bands.GROUP < planes; group++) {
            for (int c = 0; c < trial.size(); c++) {
                forward[c].toPlanes(tile.tiles()[trial.get(c).side()], group);
            }
            for (int k = group * Bands.GROUP; k < Math.min((group + 1) * Bands.GROUP, planes); k++) {
                square += plane(tile, pass, k, trial, test, page);
            }
            for (int c = 0; c < test.size(); c++) {
                backward[c].fromPlanes(tile.tiles()[test.get(c).side()], group);
            }
        }
        for (int c = 0; c < test.size(); c++) {
            backward[c].store(tile.tiles()[test.get(c).side()], cell.sums()[c]);
        }
        return square;
    }

    private Contraction[][] own(TileRows tile) {
        return contractions[tile.shape().isLine() ? 1 : 0];
    }

    private double plane(TileRows tile, Pass pass, int k, List<Channel> trial, List<Channel> test, int page) {
        Contraction[] forward = own(tile)[0];
        Contraction[] backward = own(tile)[1];
        int size = tile.shape().planeSize();
        int count = tile.rows();
        double[] work = scratch.array();
        int at = scratch.start();
        for (int r = 0; r < count; r++) {
            if (pass.scale() == 0 || pass.from()[page + r].length == 0) {
                kernels.clear(work, at + r * size, size);
            } else {
                kernels.copy(pass.scale(), pass.from()[page + r], k * size, work, at + r * size, size);
            }
        }
        for (int c = 0; c < trial.size(); c++) {
            forward[c].expand(tile.tiles()[trial.get(c).side()], trial.get(c).terms(), k, work, at);
        }
        double square = 0;
        for (int r = 0; r < count && pass.to() != NO_PAGES; r++) {
            square += kernels.copy(1, work, at + r * size, pass.to()[page + r], k * size, size);
        }
        for (int c = 0; c < test.size(); c++) {
            backward[c].reduce(tile.tiles()[test.get(c).side()], test.get(c).terms(), k, work, at);
        }
        return square;
    }
}
