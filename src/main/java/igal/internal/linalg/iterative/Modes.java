package igal.internal.linalg.iterative;

import igal.internal.blas.Blas;
import igal.internal.fault.Fault;
import org.netlib.util.intW;

/**
 * The solutions of G^T G u = frequency^2 M u, slowest first, with U^T M U = I. They come from the singular values of G
 * L^-T, where M = L L^T: forming G^T G for a fourth-order operator would drown the slow modes of a fine or graded mesh
 * in rounding.
 *
 * @param vectors U, by columns
 */
public record Modes(double[] vectors, double[] frequencies) {
    /**
     * @param mass M, n by n; overwritten
     * @param energy G by columns, with {@code rows} at least n; overwritten
     */
    public static Modes of(int n, double[] mass, int rows, double[] energy) {
        intW info = new intW(0);
        Blas.lapack().dpotrf("L", n, mass, n, info);
        if (info.val != 0) {
            throw Fault.of(
                    Fault.Kind.NOT_SOLVED,
                    "the system is rank-deficient: the collocation points cannot tell the basis functions apart; use"
                            + " more points, or points = \"superconvergent\"");
        }
        Blas.blas().dtrsm("R", "L", "T", "N", rows, n, 1, mass, n, energy, rows);
        double[] singular = new double[n];
        double[] right = new double[n * n];
        double[] work = new double[Math.toIntExact(workSize(n, rows))];
        Blas.lapack()
                .dgesdd(
                        "O",
                        rows,
                        n,
                        energy,
                        rows,
                        singular,
                        new double[n],
                        1,
                        right,
                        n,
                        work,
                        work.length,
                        new int[8 * n],
                        info);
        if (info.val != 0) {
            throw Fault.of(
                    Fault.Kind.NOT_SOLVED, "the preconditioner's modes did not converge; check the scale of the data");
        }
        double[] vectors = new double[n * n];
        double[] frequencies = new double[n];
        for (int mode = 0; mode < n; mode++) {
            frequencies[mode] = singular[n - 1 - mode];
            for (int i = 0; i < n; i++) {
                vectors[mode * n + i] = right[i * n + n - 1 - mode];
            }
        }
        Blas.blas().dtrsm("L", "L", "T", "N", n, n, 1, mass, n, vectors, n);
        return new Modes(vectors, frequencies);
    }

    private static long workSize(long n, long rows) {
        return 8 * n * n + 72 * n + rows;
    }

    /** The bytes that {@link #of} holds at its peak. */
    public static long bytes(long n, long rows) {
        return 8 * (workSize(n, rows) + 3 * n * n + rows * n);
    }
}
