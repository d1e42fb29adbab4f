package igal.internal.kernel;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The kernels on the Vector API. Each keeps a block of four lines by two vectors in registers: eight independent sums
 * fill two FMA pipes and fit the sixteen registers of AVX2. The blocks are written out because a vector that crosses a
 * call which is not inlined is boxed.
 *
 * <p>Bands are short, so their loops take two functions at a time, and count by shifting: the compiler would give a loop that
 * it can count a prologue of range checks, which costs more than it saves.
 */
final class VectorKernels implements Kernels {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
    private static final VectorSpecies<Integer> INTS = IntVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();

    /** The blocks that lie side by side in four lines. */
    private static final int BLOCKS = LINE / (2 * LANES);

    private static final Kernels INSTANCE = new VectorKernels();

    private VectorKernels() {}

    static Kernels create() {
        return 2 * LANES <= LINE ? INSTANCE : PlainKernels.INSTANCE;
    }

    @Override
    public void multiply(
            double[] a,
            int aAt,
            int aRow,
            int aColumn,
            double[] b,
            int bAt,
            double[] c,
            int cAt,
            int m,
            int n,
            int k,
            boolean add) {
        for (int j = 0; j < n; j += 2 * LANES) {
            for (int i = 0; i < m; i += 4) {
                multiplyBlock(a, aAt + i * aRow, aRow, aColumn, b, bAt + j, c, cAt + i * n + j, n, k, add);
            }
        }
    }

    private static void multiplyBlock(
            double[] a,
            int aAt,
            int aRow,
            int aColumn,
            double[] b,
            int bAt,
            double[] c,
            int at,
            int n,
            int k,
            boolean add) {
        DoubleVector s00 = DoubleVector.zero(SPECIES);
        DoubleVector s01 = DoubleVector.zero(SPECIES);
        DoubleVector s10 = DoubleVector.zero(SPECIES);
        DoubleVector s11 = DoubleVector.zero(SPECIES);
        DoubleVector s20 = DoubleVector.zero(SPECIES);
        DoubleVector s21 = DoubleVector.zero(SPECIES);
        DoubleVector s30 = DoubleVector.zero(SPECIES);
        DoubleVector s31 = DoubleVector.zero(SPECIES);
        for (int l = 0, p = aAt, q = bAt; l < k; l++, p += aColumn, q += n) {
            DoubleVector v0 = fromArray(SPECIES, b, q);
            DoubleVector v1 = fromArray(SPECIES, b, q + LANES);
            DoubleVector t = broadcast(SPECIES, a[p]);
            s00 = t.fma(v0, s00);
            s01 = t.fma(v1, s01);
            t = broadcast(SPECIES, a[p + aRow]);
            s10 = t.fma(v0, s10);
            s11 = t.fma(v1, s11);
            t = broadcast(SPECIES, a[p + 2 * aRow]);
            s20 = t.fma(v0, s20);
            s21 = t.fma(v1, s21);
            t = broadcast(SPECIES, a[p + 3 * aRow]);
            s30 = t.fma(v0, s30);
            s31 = t.fma(v1, s31);
        }
        if (add) {
            s00 = s00.add(fromArray(SPECIES, c, at));
            s01 = s01.add(fromArray(SPECIES, c, at + LANES));
            s10 = s10.add(fromArray(SPECIES, c, at + n));
            s11 = s11.add(fromArray(SPECIES, c, at + n + LANES));
            s20 = s20.add(fromArray(SPECIES, c, at + 2 * n));
            s21 = s21.add(fromArray(SPECIES, c, at + 2 * n + LANES));
            s30 = s30.add(fromArray(SPECIES, c, at + 3 * n));
            s31 = s31.add(fromArray(SPECIES, c, at + 3 * n + LANES));
        }
        s00.intoArray(c, at);
        s01.intoArray(c, at + LANES);
        s10.intoArray(c, at + n);
        s11.intoArray(c, at + n + LANES);
        s20.intoArray(c, at + 2 * n);
        s21.intoArray(c, at + 2 * n + LANES);
        s30.intoArray(c, at + 3 * n);
        s31.intoArray(c, at + 3 * n + LANES);
    }

    @Override
    public void expand(
            Bands bands,
            int tableAt,
            double[] in,
            int inAt,
            RowCoefficients[] terms,
            int plane,
            double[] rows,
            int rowsAt) {
        int[] first = bands.first();
        double[] table = bands.values();
        int width = bands.width();
        for (int block = 0; block < first.length * BLOCKS; block++) {
            int g = block / BLOCKS;
            int j = block % BLOCKS * 2 * LANES;
            int p = tableAt + g * bands.pitch() * Bands.STEP;
            int q = inAt + first[g] * LINE + j;
            int point = g * bands.next() + j;
            DoubleVector s00 = DoubleVector.zero(SPECIES);
            DoubleVector s01 = DoubleVector.zero(SPECIES);
            DoubleVector s10 = DoubleVector.zero(SPECIES);
            DoubleVector s11 = DoubleVector.zero(SPECIES);
            DoubleVector s20 = DoubleVector.zero(SPECIES);
            DoubleVector s21 = DoubleVector.zero(SPECIES);
            DoubleVector s30 = DoubleVector.zero(SPECIES);
            DoubleVector s31 = DoubleVector.zero(SPECIES);
            if ((width & 1) != 0) {
                DoubleVector v0 = fromArray(SPECIES, in, q);
                DoubleVector v1 = fromArray(SPECIES, in, q + LANES);
                DoubleVector t = broadcast(SPECIES, table[p]);
                s00 = t.fma(v0, s00);
                s01 = t.fma(v1, s01);
                t = broadcast(SPECIES, table[p + 1]);
                s10 = t.fma(v0, s10);
                s11 = t.fma(v1, s11);
                t = broadcast(SPECIES, table[p + 2]);
                s20 = t.fma(v0, s20);
                s21 = t.fma(v1, s21);
                t = broadcast(SPECIES, table[p + 3]);
                s30 = t.fma(v0, s30);
                s31 = t.fma(v1, s31);
                p += Bands.STEP;
                q += LINE;
            }
            for (long left = 1L << (width >> 1); left > 1; left >>= 1) {
                DoubleVector v0 = fromArray(SPECIES, in, q);
                DoubleVector v1 = fromArray(SPECIES, in, q + LANES);
                DoubleVector t = broadcast(SPECIES, table[p]);
                s00 = t.fma(v0, s00);
                s01 = t.fma(v1, s01);
                t = broadcast(SPECIES, table[p + 1]);
                s10 = t.fma(v0, s10);
                s11 = t.fma(v1, s11);
                t = broadcast(SPECIES, table[p + 2]);
                s20 = t.fma(v0, s20);
                s21 = t.fma(v1, s21);
                t = broadcast(SPECIES, table[p + 3]);
                s30 = t.fma(v0, s30);
                s31 = t.fma(v1, s31);
                v0 = fromArray(SPECIES, in, q + LINE);
                v1 = fromArray(SPECIES, in, q + LINE + LANES);
                t = broadcast(SPECIES, table[p + Bands.STEP]);
                s00 = t.fma(v0, s00);
                s01 = t.fma(v1, s01);
                t = broadcast(SPECIES, table[p + Bands.STEP + 1]);
                s10 = t.fma(v0, s10);
                s11 = t.fma(v1, s11);
                t = broadcast(SPECIES, table[p + Bands.STEP + 2]);
                s20 = t.fma(v0, s20);
                s21 = t.fma(v1, s21);
                t = broadcast(SPECIES, table[p + Bands.STEP + 3]);
                s30 = t.fma(v0, s30);
                s31 = t.fma(v1, s31);
                p += 2 * Bands.STEP;
                q += 2 * LINE;
            }
            if (terms == BARE) {
                int r = rowsAt + point;
                int apart = bands.apart();
                s00.intoArray(rows, r);
                s01.intoArray(rows, r + LANES);
                s10.intoArray(rows, r + apart);
                s11.intoArray(rows, r + apart + LANES);
                s20.intoArray(rows, r + 2 * apart);
                s21.intoArray(rows, r + 2 * apart + LANES);
                s30.intoArray(rows, r + 3 * apart);
                s31.intoArray(rows, r + 3 * apart + LANES);
                continue;
            }
            for (RowCoefficients term : terms) {
                double[] w = term.values();
                int c = plane * term.planeStride() + point;
                int r = term.row() * bands.first().length * bands.next() + rowsAt + point;
                s00.fma(fromArray(SPECIES, w, c), fromArray(SPECIES, rows, r)).intoArray(rows, r);
                s01.fma(fromArray(SPECIES, w, c + LANES), fromArray(SPECIES, rows, r + LANES))
                        .intoArray(rows, r + LANES);
                s10.fma(fromArray(SPECIES, w, c + LINE), fromArray(SPECIES, rows, r + LINE))
                        .intoArray(rows, r + LINE);
                s11.fma(fromArray(SPECIES, w, c + LINE + LANES), fromArray(SPECIES, rows, r + LINE + LANES))
                        .intoArray(rows, r + LINE + LANES);
                s20.fma(fromArray(SPECIES, w, c + 2 * LINE), fromArray(SPECIES, rows, r + 2 * LINE))
                        .intoArray(rows, r + 2 * LINE);
                s21.fma(fromArray(SPECIES, w, c + 2 * LINE + LANES), fromArray(SPECIES, rows, r + 2 * LINE + LANES))
                        .intoArray(rows, r + 2 * LINE + LANES);
                s30.fma(fromArray(SPECIES, w, c + 3 * LINE), fromArray(SPECIES, rows, r + 3 * LINE))
                        .intoArray(rows, r + 3 * LINE);
                s31.fma(fromArray(SPECIES, w, c + 3 * LINE + LANES), fromArray(SPECIES, rows, r + 3 * LINE + LANES))
                        .intoArray(rows, r + 3 * LINE + LANES);
            }
        }
    }

    @Override
    public void reduce(
            Bands bands,
            int tableAt,
            double[] out,
            int outAt,
            RowCoefficients[] terms,
            int plane,
            double[] rows,
            int rowsAt) {
        int[] first = bands.first();
        double[] table = bands.values();
        int width = bands.width();
        for (int block = 0; block < first.length * BLOCKS; block++) {
            int g = block / BLOCKS;
            int j = block % BLOCKS * 2 * LANES;
            int p = tableAt + g * bands.pitch() * Bands.STEP;
            int q = outAt + first[g] * LINE + j;
            int point = g * bands.next() + j;
            DoubleVector s00 = DoubleVector.zero(SPECIES);
            DoubleVector s01 = DoubleVector.zero(SPECIES);
            DoubleVector s10 = DoubleVector.zero(SPECIES);
            DoubleVector s11 = DoubleVector.zero(SPECIES);
            DoubleVector s20 = DoubleVector.zero(SPECIES);
            DoubleVector s21 = DoubleVector.zero(SPECIES);
            DoubleVector s30 = DoubleVector.zero(SPECIES);
            DoubleVector s31 = DoubleVector.zero(SPECIES);
            if (terms == BARE) {
                int r = rowsAt + point;
                int apart = bands.apart();
                DoubleVector zero = s00;
                s00 = fromArray(SPECIES, rows, r);
                s01 = fromArray(SPECIES, rows, r + LANES);
                s10 = fromArray(SPECIES, rows, r + apart);
                s11 = fromArray(SPECIES, rows, r + apart + LANES);
                s20 = fromArray(SPECIES, rows, r + 2 * apart);
                s21 = fromArray(SPECIES, rows, r + 2 * apart + LANES);
                s30 = fromArray(SPECIES, rows, r + 3 * apart);
                s31 = fromArray(SPECIES, rows, r + 3 * apart + LANES);
                zero.intoArray(rows, r);
                zero.intoArray(rows, r + LANES);
                zero.intoArray(rows, r + apart);
                zero.intoArray(rows, r + apart + LANES);
                zero.intoArray(rows, r + 2 * apart);
                zero.intoArray(rows, r + 2 * apart + LANES);
                zero.intoArray(rows, r + 3 * apart);
                zero.intoArray(rows, r + 3 * apart + LANES);
            }
            for (RowCoefficients term : terms) {
                double[] w = term.values();
                int c = plane * term.planeStride() + point;
                int r = term.row() * bands.first().length * bands.next() + rowsAt + point;
                s00 = fromArray(SPECIES, w, c).fma(fromArray(SPECIES, rows, r), s00);
                s01 = fromArray(SPECIES, w, c + LANES).fma(fromArray(SPECIES, rows, r + LANES), s01);
                s10 = fromArray(SPECIES, w, c + LINE).fma(fromArray(SPECIES, rows, r + LINE), s10);
                s11 = fromArray(SPECIES, w, c + LINE + LANES).fma(fromArray(SPECIES, rows, r + LINE + LANES), s11);
                s20 = fromArray(SPECIES, w, c + 2 * LINE).fma(fromArray(SPECIES, rows, r + 2 * LINE), s20);
                s21 = fromArray(SPECIES, w, c + 2 * LINE + LANES)
                        .fma(fromArray(SPECIES, rows, r + 2 * LINE + LANES), s21);
                s30 = fromArray(SPECIES, w, c + 3 * LINE).fma(fromArray(SPECIES, rows, r + 3 * LINE), s30);
                s31 = fromArray(SPECIES, w, c + 3 * LINE + LANES)
                        .fma(fromArray(SPECIES, rows, r + 3 * LINE + LANES), s31);
            }
            if ((width & 1) != 0) {
                DoubleVector v0 = fromArray(SPECIES, out, q);
                DoubleVector v1 = fromArray(SPECIES, out, q + LANES);
                DoubleVector t = broadcast(SPECIES, table[p]);
                v0 = t.fma(s00, v0);
                v1 = t.fma(s01, v1);
                t = broadcast(SPECIES, table[p + 1]);
                v0 = t.fma(s10, v0);
                v1 = t.fma(s11, v1);
                t = broadcast(SPECIES, table[p + 2]);
                v0 = t.fma(s20, v0);
                v1 = t.fma(s21, v1);
                t = broadcast(SPECIES, table[p + 3]);
                v0 = t.fma(s30, v0);
                v1 = t.fma(s31, v1);
                v0.intoArray(out, q);
                v1.intoArray(out, q + LANES);
                p += Bands.STEP;
                q += LINE;
            }
            for (long left = 1L << (width >> 1); left > 1; left >>= 1) {
                DoubleVector v0 = fromArray(SPECIES, out, q);
                DoubleVector v1 = fromArray(SPECIES, out, q + LANES);
                DoubleVector t = broadcast(SPECIES, table[p]);
                v0 = t.fma(s00, v0);
                v1 = t.fma(s01, v1);
                t = broadcast(SPECIES, table[p + 1]);
                v0 = t.fma(s10, v0);
                v1 = t.fma(s11, v1);
                t = broadcast(SPECIES, table[p + 2]);
                v0 = t.fma(s20, v0);
                v1 = t.fma(s21, v1);
                t = broadcast(SPECIES, table[p + 3]);
                v0 = t.fma(s30, v0);
                v1 = t.fma(s31, v1);
                v0.intoArray(out, q);
                v1.intoArray(out, q + LANES);
                v0 = fromArray(SPECIES, out, q + LINE);
                v1 = fromArray(SPECIES, out, q + LINE + LANES);
                t = broadcast(SPECIES, table[p + Bands.STEP]);
                v0 = t.fma(s00, v0);
                v1 = t.fma(s01, v1);
                t = broadcast(SPECIES, table[p + Bands.STEP + 1]);
                v0 = t.fma(s10, v0);
                v1 = t.fma(s11, v1);
                t = broadcast(SPECIES, table[p + Bands.STEP + 2]);
                v0 = t.fma(s20, v0);
                v1 = t.fma(s21, v1);
                t = broadcast(SPECIES, table[p + Bands.STEP + 3]);
                v0 = t.fma(s30, v0);
                v1 = t.fma(s31, v1);
                v0.intoArray(out, q + LINE);
                v1.intoArray(out, q + LINE + LANES);
                p += 2 * Bands.STEP;
                q += 2 * LINE;
            }
        }
    }

    @Override
    public void clear(double[] x, int at, int count) {
        DoubleVector zero = DoubleVector.zero(SPECIES);
        for (int i = 0; i < count; i += LANES) {
            zero.intoArray(x, at + i);
        }
    }

    @Override
    public double copy(double factor, double[] x, int xAt, double[] y, int yAt, int count) {
        DoubleVector scale = broadcast(SPECIES, factor);
        DoubleVector even = DoubleVector.zero(SPECIES);
        DoubleVector odd = DoubleVector.zero(SPECIES);
        for (int i = 0; i < count; i += 2 * LANES) {
            DoubleVector a = fromArray(SPECIES, x, xAt + i).mul(scale);
            DoubleVector b = fromArray(SPECIES, x, xAt + i + LANES).mul(scale);
            a.intoArray(y, yAt + i);
            b.intoArray(y, yAt + i + LANES);
            even = a.fma(a, even);
            odd = b.fma(b, odd);
        }
        // reduceLanes may add in any order, which would make the bits depend on the JIT compiler.
        double sum = 0;
        for (double lane : even.add(odd).toArray()) {
            sum += lane;
        }
        return sum;
    }

    @Override
    public void row(double[] c, double[] x, double[] y, double[] z, int n, int layers, double[] out, int at) {
        if (n < LANES) {
            PlainKernels.INSTANCE.row(c, x, y, z, n, layers, out, at);
            return;
        }
        for (int next = 0; next < n; next += LANES) {
            // The last vector overlaps the one before, which needs no mask.
            int i = Math.min(next, n - LANES);
            DoubleVector x0 = fromArray(SPECIES, x, i);
            DoubleVector x1 = fromArray(SPECIES, x, n + i);
            DoubleVector y0 = fromArray(SPECIES, y, i);
            DoubleVector y1 = fromArray(SPECIES, y, n + i);
            DoubleVector p0 = x0.fma(
                    broadcast(SPECIES, c[0]),
                    x1.fma(
                            broadcast(SPECIES, c[1]),
                            fromArray(SPECIES, x, 2 * n + i).mul(broadcast(SPECIES, c[4]))));
            p0 = y0.fma(
                    p0,
                    y1.fma(
                            x0.fma(broadcast(SPECIES, c[2]), x1.mul(broadcast(SPECIES, c[7]))),
                            fromArray(SPECIES, y, 2 * n + i).mul(x0.mul(broadcast(SPECIES, c[5])))));
            DoubleVector p1 = y0.fma(
                    x0.fma(broadcast(SPECIES, c[3]), x1.mul(broadcast(SPECIES, c[8]))),
                    y1.mul(x0.mul(broadcast(SPECIES, c[9]))));
            DoubleVector p2 = y0.mul(x0.mul(broadcast(SPECIES, c[6])));
            for (int l = 0; l < layers; l++) {
                p0.fma(
                                broadcast(SPECIES, z[l]),
                                p1.fma(
                                        broadcast(SPECIES, z[layers + l]),
                                        p2.mul(broadcast(SPECIES, z[2 * layers + l]))))
                        .intoArray(out, at + l * n + i);
            }
        }
    }

    @Override
    public void shift(int[] pattern, int shift, int[] out, int at) {
        int last = pattern.length - INTS.length();
        if (last < 0) {
            PlainKernels.INSTANCE.shift(pattern, shift, out, at);
            return;
        }
        IntVector by = IntVector.broadcast(INTS, shift);
        for (int next = 0; next < pattern.length; next += INTS.length()) {
            int i = Math.min(next, last);
            IntVector.fromArray(INTS, pattern, i).add(by).intoArray(out, at + i);
        }
    }

    @Override
    public void sinCos(double[] sin, double[] cos, double[] a, int n) {
        VectorFunctions.sinCos(sin, cos, a, n);
    }
}
