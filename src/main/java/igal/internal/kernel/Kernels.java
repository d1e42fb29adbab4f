package igal.internal.kernel;

/**
 * The inner loops of sum factorisation and of sparse assembly. Data lie in lines of {@link #LINE} points along the
 * first axis, and every kernel works on four lines at once. There are few kernels because each costs the JIT compiler
 * about a tenth of a second.
 */
public interface Kernels {
    /** Points in a line: a multiple of twice every vector length. */
    int LINE = 16;

    /** No terms. */
    RowCoefficients[] BARE = {};

    static Kernels best() {
        return Simd.enabled() ? VectorKernels.create() : plain();
    }

    static Kernels plain() {
        return PlainKernels.INSTANCE;
    }

    /**
     * C = A B, or C += A B, for m a multiple of 4 and n a multiple of {@link #LINE}. A(i, l) is {@code a[aAt + i * aRow
     * + l * aColumn]}; B and C are stored by rows of pitch {@code n}.
     */
    void multiply(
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
            boolean add);

    /**
     * Takes the lines of functions in {@code in} to those of points, by the band values from {@code tableAt}. Each term
     * adds them, times its coefficients, to its row; the rows start at {@code rowsAt}, and each holds one plane. With
     * {@link #BARE} the lines are stored there as they are.
     */
    void expand(
            Bands bands,
            int tableAt,
            double[] in,
            int inAt,
            RowCoefficients[] terms,
            int plane,
            double[] rows,
            int rowsAt);

    /** The transpose of {@link #expand}: adds to the lines of {@code out}. With {@link #BARE} it zeroes what it has read. */
    void reduce(
            Bands bands,
            int tableAt,
            double[] out,
            int outAt,
            RowCoefficients[] terms,
            int plane,
            double[] rows,
            int rowsAt);

    /** Zeroes whole lines. */
    void clear(double[] x, int at, int count);

    /** Sets whole lines of y to {@code factor} times those of x, and returns their sum of squares. */
    double copy(double factor, double[] x, int xAt, double[] y, int yAt, int count);

    /**
     * One sparse row: {@code out[at + l * n + i]} is the sum over derivatives (a, b, c) of their coefficient times
     * {@code x[a * n + i] * y[b * n + i] * z[c * layers + l]}. The ten coefficients are in {@link Derivatives} order.
     */
    void row(double[] coefficients, double[] x, double[] y, double[] z, int n, int layers, double[] out, int at);

    /** Sets {@code out[at + i] = pattern[i] + shift} for the whole pattern. */
    void shift(int[] pattern, int shift, int[] out, int at);

    /** The sine and cosine of the first n entries; see {@link PointwiseFunctions}. */
    void sinCos(double[] sin, double[] cos, double[] a, int n);
}
