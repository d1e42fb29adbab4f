package igal.internal.blas;

import com.github.fommil.netlib.F2jBLAS;

/** Sends the BLAS calls of MTJ's dense matrices to {@link Blas}. MTJ makes it by name; the rest stay in Java. */
public final class MtjBlas extends F2jBLAS {
    @Override
    public void dgemm(
            String transa,
            String transb,
            int m,
            int n,
            int k,
            double alpha,
            double[] a,
            int lda,
            double[] b,
            int ldb,
            double beta,
            double[] c,
            int ldc) {
        Blas.blas().dgemm(transa, transb, m, n, k, alpha, a, lda, b, ldb, beta, c, ldc);
    }

    @Override
    public void dgemv(
            String trans,
            int m,
            int n,
            double alpha,
            double[] a,
            int lda,
            double[] x,
            int incx,
            double beta,
            double[] y,
            int incy) {
        Blas.blas().dgemv(trans, m, n, alpha, a, lda, x, incx, beta, y, incy);
    }

    @Override
    public void dger(int m, int n, double alpha, double[] x, int incx, double[] y, int incy, double[] a, int lda) {
        Blas.blas().dger(m, n, alpha, x, incx, y, incy, a, lda);
    }

    @Override
    public void dsymm(
            String side,
            String uplo,
            int m,
            int n,
            double alpha,
            double[] a,
            int lda,
            double[] b,
            int ldb,
            double beta,
            double[] c,
            int ldc) {
        Blas.blas().dsymm(side, uplo, m, n, alpha, a, lda, b, ldb, beta, c, ldc);
    }

    @Override
    public void dsymv(
            String uplo,
            int n,
            double alpha,
            double[] a,
            int lda,
            double[] x,
            int incx,
            double beta,
            double[] y,
            int incy) {
        Blas.blas().dsymv(uplo, n, alpha, a, lda, x, incx, beta, y, incy);
    }

    @Override
    public void dsyrk(
            String uplo,
            String trans,
            int n,
            int k,
            double alpha,
            double[] a,
            int lda,
            double beta,
            double[] c,
            int ldc) {
        Blas.blas().dsyrk(uplo, trans, n, k, alpha, a, lda, beta, c, ldc);
    }

    @Override
    public void dsyr2k(
            String uplo,
            String trans,
            int n,
            int k,
            double alpha,
            double[] a,
            int lda,
            double[] b,
            int ldb,
            double beta,
            double[] c,
            int ldc) {
        Blas.blas().dsyr2k(uplo, trans, n, k, alpha, a, lda, b, ldb, beta, c, ldc);
    }

    @Override
    public void dtrmm(
            String side,
            String uplo,
            String trans,
            String diag,
            int m,
            int n,
            double alpha,
            double[] a,
            int lda,
            double[] b,
            int ldb) {
        Blas.blas().dtrmm(side, uplo, trans, diag, m, n, alpha, a, lda, b, ldb);
    }

    @Override
    public void dtrmv(String uplo, String trans, String diag, int n, double[] a, int lda, double[] x, int incx) {
        Blas.blas().dtrmv(uplo, trans, diag, n, a, lda, x, incx);
    }
}
