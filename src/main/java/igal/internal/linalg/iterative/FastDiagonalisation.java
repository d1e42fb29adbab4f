package igal.internal.linalg.iterative;

import igal.internal.parallel.Communicator;
import igal.internal.parallel.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import no.uib.cipr.matrix.DenseVector;

/**
 * The inverse of sums of Kronecker products, block by block: U D^-1 U^T with U = U0 x U1 x U2 (Lynch, Rice and Thomas,
 * 1964). Each rank owns a slab of whole planes across the last direction and transforms within them. One all-to-all
 * then gives it whole columns along that direction, and a second takes them back.
 */
public final class FastDiagonalisation implements ApproximateInverse {
    /** Lines or columns in one call of BLAS. */
    private static final int BATCH = 128;

    /** From this many functions along a block's directions together, its transforms are a notable share of an iteration. */
    private static final int LARGE = 256;

    /**
     * The widest spread of a block's eigenvalues that bears single precision. Rounding in the energy norm is at most 6e-8 times
     * its root.
     */
    private static final double SPREAD = 1e12;

    /**
     * A block's place on this rank. In plane k, its own columns start at {@code start[k]}: in the vector if it is the
     * {@code owner[k]}, else in that rank's message.
     */
    private record Slab(KroneckerSum sum, int offset, int planes, int[] owner, int[] start, ModeProducts[] modes) {}

    private record Piece(Slab slab, int from, int count) {}

    private final Workers workers;
    private final Communicator world;
    private final List<Slab> slabs = new ArrayList<>();
    private final List<Piece> planeTasks = new ArrayList<>();
    private final List<Piece> columnTasks = new ArrayList<>();
    private final ModalInverse[] inverses;
    private final double[][] send;
    private final double[][] receive;
    private final double[][][] scratch;
    private final ModeProducts.Room[] rooms;

    /**
     * A rank's slabs of the blocks follow each other in its vector. Collective.
     *
     * @param rough whether the solver bears a preconditioner that is not quite linear, so that large blocks may be transformed in
     *     single precision
     */
    public FastDiagonalisation(List<KroneckerSum> blocks, boolean rough, Workers workers, Communicator world) {
        this.workers = workers;
        this.world = world;
        int[] received = new int[world.size()];
        int[] sent = new int[world.size()];
        int offset = 0;
        int room = 0;
        for (KroneckerSum sum : blocks) {
            Slab slab = slab(sum, offset, received);
            slabs.add(slab);
            offset += slab.planes() * sum.plane();
            for (int r = 0; r < sent.length; r++) {
                sent[r] += r == world.rank() ? 0 : slab.planes() * columns(sum, r);
            }
            int step = sum.last() == 2 ? 1 : BATCH;
            for (int k = 0; k < slab.planes(); k += step) {
                planeTasks.add(new Piece(slab, k, Math.min(step, slab.planes() - k)));
            }
            int batch = Math.min(Math.max(1, BATCH / sum.run()) * sum.run(), sum.plane());
            int columns = columns(sum, world.rank());
            for (int c = 0; c < columns; c += batch) {
                columnTasks.add(new Piece(slab, c, Math.min(batch, columns - c)));
            }
            room = Math.max(room, Math.max(step * sum.plane(), batch * slab.owner().length));
        }
        send = new double[sent.length][];
        receive = new double[sent.length][];
        for (int r = 0; r < sent.length; r++) {
            send[r] = new double[sent[r]];
            receive[r] = new double[received[r]];
        }
        scratch = new double[workers.threads()][2][room];
        inverses = new ModalInverse[columnTasks.size()];
        workers.forEach(inverses.length, (worker, t) -> {
            Piece piece = columnTasks.get(t);
            KroneckerSum sum = piece.slab().sum();
            inverses[t] = new ModalInverse(sum, firstColumn(sum, world.rank()) + piece.from(), piece.count());
        });
        boolean anySingle = false;
        for (Slab slab : slabs) {
            int[] sizes = slab.sum().sizes();
            boolean single =
                    rough && slab.sum().banded() < 0 && Arrays.stream(sizes).sum() >= LARGE && spread(slab) <= SPREAD;
            anySingle |= single;
            Arrays.setAll(
                    slab.modes(), k -> new ModeProducts(sizes[k], slab.sum().vectors()[k], single));
        }
        rooms = new ModeProducts.Room[workers.threads()];
        for (int worker = 0; worker < rooms.length; worker++) {
            rooms[worker] = new ModeProducts.Room(anySingle ? room : 0);
        }
    }

    private double spread(Slab slab) {
        double[] extremes = new double[2];
        for (int t = 0; t < inverses.length; t++) {
            if (columnTasks.get(t).slab().equals(slab)) {
                inverses[t].raise(extremes);
            }
        }
        world.max(extremes);
        return extremes[0] * extremes[1];
    }

    private int firstColumn(KroneckerSum sum, int rank) {
        return Communicator.cut(sum.plane() / sum.run(), rank, world.size()) * sum.run();
    }

    private int columns(KroneckerSum sum, int rank) {
        return firstColumn(sum, rank + 1) - firstColumn(sum, rank);
    }

    private Slab slab(KroneckerSum sum, int offset, int[] received) {
        int length = sum.sizes()[sum.last()];
        int me = world.rank();
        int[] owner = new int[length];
        int[] start = new int[length];
        for (int r = 0; r < world.size(); r++) {
            for (int k = Communicator.cut(length, r, world.size());
                    k < Communicator.cut(length, r + 1, world.size());
                    k++) {
                owner[k] = r;
                start[k] = r == me
                        ? offset + (k - Communicator.cut(length, r, world.size())) * sum.plane() + firstColumn(sum, me)
                        : received[r];
                received[r] += r == me ? 0 : columns(sum, me);
            }
        }
        return new Slab(
                sum,
                offset,
                Communicator.cut(length, me + 1, world.size()) - Communicator.cut(length, me, world.size()),
                owner,
                start,
                new ModeProducts[sum.sizes().length]);
    }

    @Override
    public void solve(DenseVector in, DenseVector out) {
        double[] x = in.getData();
        double[] y = out.getData();
        workers.forEach(planeTasks.size(), (worker, t) -> transformPlanes(planeTasks.get(t), x, y, true, worker));
        if (world.size() > 1) {
            pack(y, true);
            world.exchange(send, receive);
        }
        workers.forEach(inverses.length, (worker, t) -> solveColumns(columnTasks.get(t), inverses[t], y, worker));
        if (world.size() > 1) {
            world.exchange(receive, send);
            pack(y, false);
        }
        workers.forEach(planeTasks.size(), (worker, t) -> transformPlanes(planeTasks.get(t), y, y, false, worker));
    }

    private void transformPlanes(Piece piece, double[] from, double[] to, boolean toModes, int worker) {
        double[][] work = scratch[worker];
        ModeProducts.Room room = rooms[worker];
        KroneckerSum sum = piece.slab().sum();
        int[] n = sum.sizes();
        ModeProducts[] u = piece.slab().modes();
        int first = piece.from() * sum.plane();
        int at = piece.slab().offset() + first;
        int size = piece.count() * sum.plane();
        double[] scale = sum.scale();
        double[] x = work[0];
        System.arraycopy(from, at, x, 0, size);
        if (toModes && scale != null) {
            multiply(x, 0, scale, first, size);
        }
        if (n.length == 1 || (n.length == 2 && sum.banded() == 0)) {
            System.arraycopy(x, 0, to, at, size);
        } else if (sum.banded() == 0) {
            u[1].right(!toModes, x, n[0], false, to, at, room);
        } else if (sum.inner() == 1 && toModes) {
            // The plane is also transposed, so that banded lines are contiguous.
            u[0].right(false, x, n[1], true, to, at, room);
        } else if (sum.inner() == 1) {
            u[0].left(false, x, n[1], true, to, at, room);
        } else {
            if (n.length == 3) {
                u[1].right(!toModes, x, n[0], false, work[1], 0, room);
                x = work[1];
            }
            u[0].left(toModes, x, size / n[0], false, to, at, room);
        }
        if (!toModes && scale != null) {
            multiply(to, at, scale, first, size);
        }
    }

    private void solveColumns(Piece piece, ModalInverse inverse, double[] own, int worker) {
        double[][] work = scratch[worker];
        Slab slab = piece.slab();
        int m = piece.count();
        int n = slab.owner().length;
        for (int k = 0; k < n; k++) {
            double[] data = slab.owner()[k] == world.rank() ? own : receive[slab.owner()[k]];
            System.arraycopy(data, slab.start()[k] + piece.from(), work[0], k * m, m);
        }
        if (slab.sum().banded() == slab.sum().last()) {
            inverse.apply(work[0]);
        } else {
            ModeProducts u = slab.modes()[slab.sum().last()];
            u.right(false, work[0], m, false, work[1], 0, rooms[worker]);
            inverse.apply(work[1]);
            u.right(true, work[1], m, false, work[0], 0, rooms[worker]);
        }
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
                int count = columns(slab.sum(), r);
                for (int k = 0; k < slab.planes(); k++, at += count) {
                    int from = slab.offset() + k * slab.sum().plane() + firstColumn(slab.sum(), r);
                    if (outward) {
                        System.arraycopy(y, from, send[r], at, count);
                    } else {
                        System.arraycopy(send[r], at, y, from, count);
                    }
                }
            }
        });
    }
}
