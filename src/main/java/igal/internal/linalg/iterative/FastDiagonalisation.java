package igal.internal.linalg.iterative;

import dev.ludovic.netlib.blas.BLAS;
import igal.internal.blas.Blas;
import igal.internal.parallel.Communicator;
import igal.internal.parallel.Workers;
import java.util.ArrayList;
import java.util.List;
import no.uib.cipr.matrix.DenseVector;
import org.jspecify.annotations.Nullable;

/**
 * The inverse of a sum of Kronecker products, block by block: U D^-1 U^T with U = U0 x U1 x U2 (Lynch, Rice and Thomas,
 * 1964). Each rank owns a slab of whole planes across the last direction and transforms within them. One all-to-all
 * then gives it whole columns along that direction, and a second takes them back.
 */
public final class FastDiagonalisation implements Preconditioner {
    /** Lines or columns in one call of BLAS. */
    private static final int BATCH = 128;

    /**
     * One component on one patch. A rank's slabs follow each other in its vector.
     *
     * @param sizes n per direction, for as many directions as there are
     * @param vectors U per direction, by columns
     * @param terms D is the sum over terms of the product over directions of {@code term[direction][mode]}
     * @param scale a factor on each of this rank's unknowns, applied before and after, or null
     */
    public record Block(int[] sizes, double[][] vectors, List<double[][]> terms, double @Nullable [] scale) {}

    /** A block's place on this rank. Entry c of its own column range in plane k is {@code data[owner[k]][start[k] + c]}. */
    private record Slab(Block block, int offset, int planes, int plane, int columns, int[] owner, int[] start, double[] inverse) {}

    private record Piece(Slab slab, int from, int count) {}

    private final BLAS blas = Blas.blas();
    private final Workers workers;
    private final Communicator world;
    private final List<Slab> slabs = new ArrayList<>();
    private final List<Piece> planeTasks = new ArrayList<>();
    private final List<Piece> columnTasks = new ArrayList<>();
    private final double[][] send;
    private final double[][] receive;
    private final double[][][] scratch;

    public FastDiagonalisation(List<Block> blocks, Workers workers, Communicator world) {
        this.workers = workers;
        this.world = world;
        int[] received = new int[world.size()];
        int[] sent = new int[world.size()];
        int offset = 0;
        int room = 0;
        for (Block block : blocks) {
            Slab slab = slab(block, offset, received);
            slabs.add(slab);
            offset += slab.planes() * slab.plane();
            for (int r = 0; r < sent.length; r++) {
                sent[r] += r == world.rank() ? 0 : slab.planes() * (cut(slab.plane(), r + 1) - cut(slab.plane(), r));
            }
            int step = block.sizes().length == 3 ? 1 : BATCH;
            for (int k = 0; k < slab.planes(); k += step) {
                planeTasks.add(new Piece(slab, k, Math.min(step, slab.planes() - k)));
            }
            for (int c = 0; c < slab.columns(); c += BATCH) {
                columnTasks.add(new Piece(slab, c, Math.min(BATCH, slab.columns() - c)));
            }
            room = Math.max(room, Math.max(step * slab.plane(), Math.min(BATCH, slab.plane()) * slab.owner().length));
        }
        send = new double[sent.length][];
        receive = new double[sent.length][];
        for (int r = 0; r < sent.length; r++) {
            send[r] = new double[sent[r]];
            receive[r] = new double[received[r]];
        }
        scratch = new double[workers.threads()][2][room];
        workers.forEach(columnTasks.size(), (worker, t) -> invert(columnTasks.get(t)));
    }

    private int cut(int count, int rank) {
        return (int) ((long) count * rank / world.size());
    }

    private Slab slab(Block block, int offset, int[] received) {
        int[] n = block.sizes();
        int length = n[n.length - 1];
        int plane = n.length == 3 ? n[0] * n[1] : n.length == 2 ? n[0] : 1;
        int me = world.rank();
        int columns = cut(plane, me + 1) - cut(plane, me);
        int[] owner = new int[length];
        int[] start = new int[length];
        for (int r = 0; r < world.size(); r++) {
            for (int k = cut(length, r); k < cut(length, r + 1); k++) {
                owner[k] = r;
                start[k] = r == me ? offset + (k - cut(length, r)) * plane + cut(plane, me) : received[r];
                received[r] += r == me ? 0 : columns;
            }
        }
        double[] inverse = new double[Math.multiplyExact(columns, length)];
        return new Slab(block, offset, cut(length, me + 1) - cut(length, me), plane, columns, owner, start, inverse);
    }

    /** 1 / D for a batch of columns, laid out as {@link #transformColumns} holds them. */
    private static void invert(Piece piece, int firstColumn) {
        Slab slab = piece.slab();
        int[] n = slab.block().sizes();
        int length = n[n.length - 1];
        double[][] sums = new double[length][piece.count()];
        double[] across = new double[piece.count()];
        for (double[][] term : slab.block().terms()) {
            for (int c = 0; c < across.length; c++) {
                int column = firstColumn + c;
                across[c] = n.length == 1 ? 1 : term[0][column % n[0]] * (n.length == 3 ? term[1][column / n[0]] : 1);
            }
            for (int k = 0; k < length; k++) {
                Vectors.combine(term[n.length - 1][k], across, 1, sums[k], 0, across.length);
            }
        }
        for (int k = 0, at = piece.from() * length; k < length; k++) {
            for (double sum : sums[k]) {
                slab.inverse()[at++] = 1 / sum;
            }
        }
    }

    private void invert(Piece piece) {
        invert(piece, cut(piece.slab().plane(), world.rank()) + piece.from());
    }

    @Override
    public void apply(DenseVector in, DenseVector out) {
        double[] x = in.getData();
        double[] y = out.getData();
        workers.forEach(planeTasks.size(), (worker, t) -> transformPlanes(planeTasks.get(t), x, y, true, scratch[worker]));
        if (world.size() > 1) {
            pack(y, true);
            world.exchange(send, receive);
        }
        workers.forEach(columnTasks.size(), (worker, t) -> transformColumns(columnTasks.get(t), y, scratch[worker]));
        if (world.size() > 1) {
            world.exchange(receive, send);
            pack(y, false);
        }
        workers.forEach(planeTasks.size(), (worker, t) -> transformPlanes(planeTasks.get(t), y, y, false, scratch[worker]));
    }

    private void transformPlanes(Piece piece, double[] from, double[] to, boolean toModes, double[][] work) {
        Block block = piece.slab().block();
        int[] n = block.sizes();
        int first = piece.from() * piece.slab().plane();
        int at = piece.slab().offset() + first;
        int size = piece.count() * piece.slab().plane();
        double[] scale = block.scale();
        System.arraycopy(from, at, work[0], 0, size);
        if (toModes && scale != null) {
            multiply(work[0], 0, scale, first, size);
        }
        if (n.length == 3) {
            double[] u = block.vectors()[1];
            blas.dgemm("N", toModes ? "N" : "T", n[0], n[1], n[1], 1, work[0], 0, n[0], u, 0, n[1], 0, work[1], 0, n[0]);
        }
        if (n.length == 1) {
            System.arraycopy(work[0], 0, to, at, size);
        } else {
            double[] u = block.vectors()[0];
            double[] lines = work[n.length - 2];
            blas.dgemm(toModes ? "T" : "N", "N", n[0], size / n[0], n[0], 1, u, 0, n[0], lines, 0, n[0], 0, to, at, n[0]);
        }
        if (!toModes && scale != null) {
            multiply(to, at, scale, first, size);
        }
    }

    private void transformColumns(Piece piece, double[] own, double[][] work) {
        Slab slab = piece.slab();
        int m = piece.count();
        int n = slab.owner().length;
        double[] u = slab.block().vectors()[slab.block().sizes().length - 1];
        for (int k = 0; k < n; k++) {
            double[] data = slab.owner()[k] == world.rank() ? own : receive[slab.owner()[k]];
            System.arraycopy(data, slab.start()[k] + piece.from(), work[0], k * m, m);
        }
        blas.dgemm("N", "N", m, n, n, 1, work[0], 0, m, u, 0, n, 0, work[1], 0, m);
        multiply(work[1], 0, slab.inverse(), piece.from() * n, m * n);
        blas.dgemm("N", "T", m, n, n, 1, work[1], 0, m, u, 0, n, 0, work[0], 0, m);
        for (int k = 0; k < n; k++) {
            double[] data = slab.owner()[k] == world.rank() ? own : receive[slab.owner()[k]];
            System.arraycopy(work[0], k * m, data, slab.start()[k] + piece.from(), m);
        }
    }

    private static void multiply(double[] x, int at, double[] factors, int from, int count) {
        for (int i = 0; i < count; i++) {
            x[at + i] *= factors[from + i];
        }
    }

    /** Moves the other ranks' columns of this rank's planes into the messages, or back. */
    private void pack(double[] y, boolean outward) {
        workers.forEach(world.size(), (worker, r) -> {
            int at = 0;
            for (Slab slab : r == world.rank() ? List.<Slab>of() : slabs) {
                int count = cut(slab.plane(), r + 1) - cut(slab.plane(), r);
                for (int k = 0; k < slab.planes(); k++, at += count) {
                    int from = slab.offset() + k * slab.plane() + cut(slab.plane(), r);
                    System.arraycopy(outward ? y : send[r], outward ? from : at, outward ? send[r] : y, outward ? at : from, count);
                }
            }
        });
    }
}
