package igal.internal.blas;

import com.github.fommil.netlib.F2jLAPACK;
import org.netlib.util.intW;

/** Sends the LAPACK calls of MTJ's dense matrices to {@link Blas}. MTJ makes it by name; the rest stay in Java. */
public final class MtjLapack extends F2jLAPACK {
    @Override
    public void dgesv(int n, int nrhs, double[] a, int lda, int[] pivots, double[] b, int ldb, intW info) {
        Blas.lapack().dgesv(n, nrhs, a, lda, pivots, b, ldb, info);
    }

    @Override
    public void dgetrf(int m, int n, double[] a, int lda, int[] pivots, intW info) {
        Blas.lapack().dgetrf(m, n, a, lda, pivots, info);
    }

    @Override
    public void dgetrs(
            String trans, int n, int nrhs, double[] a, int lda, int[] pivots, double[] b, int ldb, intW info) {
        Blas.lapack().dgetrs(trans, n, nrhs, a, lda, pivots, b, ldb, info);
    }

    @Override
    public void dpotrf(String uplo, int n, double[] a, int lda, intW info) {
        Blas.lapack().dpotrf(uplo, n, a, lda, info);
    }

    @Override
    public void dpotrs(String uplo, int n, int nrhs, double[] a, int lda, double[] b, int ldb, intW info) {
        Blas.lapack().dpotrs(uplo, n, nrhs, a, lda, b, ldb, info);
    }

    @Override
    public void dposv(String uplo, int n, int nrhs, double[] a, int lda, double[] b, int ldb, intW info) {
        Blas.lapack().dposv(uplo, n, nrhs, a, lda, b, ldb, info);
    }

    @Override
    public void dtrtrs(
            String uplo,
            String trans,
            String diag,
            int n,
            int nrhs,
            double[] a,
            int lda,
            double[] b,
            int ldb,
            intW info) {
        Blas.lapack().dtrtrs(uplo, trans, diag, n, nrhs, a, lda, b, ldb, info);
    }

    @Override
    public void dgels(
            String trans,
            int m,
            int n,
            int nrhs,
            double[] a,
            int lda,
            double[] b,
            int ldb,
            double[] work,
            int lwork,
            intW info) {
        Blas.lapack().dgels(trans, m, n, nrhs, a, lda, b, ldb, work, lwork, info);
    }

    @Override
    public void dgeqrf(int m, int n, double[] a, int lda, double[] tau, double[] work, int lwork, intW info) {
        Blas.lapack().dgeqrf(m, n, a, lda, tau, work, lwork, info);
    }

    @Override
    public void dorgqr(int m, int n, int k, double[] a, int lda, double[] tau, double[] work, int lwork, intW info) {
        Blas.lapack().dorgqr(m, n, k, a, lda, tau, work, lwork, info);
    }

    @Override
    public void dgesdd(
            String job,
            int m,
            int n,
            double[] a,
            int lda,
            double[] s,
            double[] u,
            int ldu,
            double[] vt,
            int ldvt,
            double[] work,
            int lwork,
            int[] iwork,
            intW info) {
        Blas.lapack().dgesdd(job, m, n, a, lda, s, u, ldu, vt, ldvt, work, lwork, iwork, info);
    }

    @Override
    public void dsyevr(
            String job,
            String range,
            String uplo,
            int n,
            double[] a,
            int lda,
            double vl,
            double vu,
            int il,
            int iu,
            double abstol,
            intW m,
            double[] w,
            double[] z,
            int ldz,
            int[] support,
            double[] work,
            int lwork,
            int[] iwork,
            int liwork,
            intW info) {
        Blas.lapack()
                .dsyevr(
                        job, range, uplo, n, a, lda, vl, vu, il, iu, abstol, m, w, z, ldz, support, work, lwork, iwork,
                        liwork, info);
    }

    @Override
    public void dsygvd(
            int type,
            String job,
            String uplo,
            int n,
            double[] a,
            int lda,
            double[] b,
            int ldb,
            double[] w,
            double[] work,
            int lwork,
            int[] iwork,
            int liwork,
            intW info) {
        Blas.lapack().dsygvd(type, job, uplo, n, a, lda, b, ldb, w, work, lwork, iwork, liwork, info);
    }
}
