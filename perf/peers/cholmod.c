/* cholmod A.mtx b.mtx ORDERING FORM: least squares by CHOLMOD on the normal equations, with its timings as JSON.
 * ORDERING is "default" (it tries AMD, then METIS) or "metis". FORM is "explicit", to form A^T A first, or "implicit", to
 * let the factorisation form it column by column. Reading the files is not timed. */
#include <stdio.h>
#include <string.h>
#include <suitesparse/cholmod.h>

#include "clock.h"

int main(int argc, char **argv) {
  FILE *matrix_file = argc == 5 ? fopen(argv[1], "r") : NULL, *rhs_file = argc == 5 ? fopen(argv[2], "r") : NULL;
  if (!matrix_file || !rhs_file) return fprintf(stderr, "usage: cholmod A.mtx b.mtx default|metis explicit|implicit\n"), 2;
  cholmod_common c;
  cholmod_start(&c);
  c.supernodal = CHOLMOD_SUPERNODAL;
  if (!strcmp(argv[3], "metis")) c.nmethods = 1, c.method[0].ordering = CHOLMOD_METIS;
  cholmod_sparse *a = cholmod_read_sparse(matrix_file, &c);
  cholmod_dense *b = cholmod_read_dense(rhs_file, &c);
  if (!a || !b) return 1;
  cholmod_drop(0, a, &c);
  cholmod_sparse *transpose = cholmod_transpose(a, 1, &c);
  cholmod_free_sparse(&a, &c);

  double one[2] = {1, 0}, zero[2] = {0, 0}, minus_one[2] = {-1, 0};
  double start = now();
  cholmod_sparse *normal = transpose;
  if (!strcmp(argv[4], "explicit")) {
    normal = cholmod_aat(transpose, NULL, 0, 1, &c);
    if (!normal || !cholmod_band_inplace(0, normal->ncol, 1, normal, &c)) return 1;
    normal->stype = 1;
  }
  cholmod_factor *l = cholmod_analyze(normal, &c);
  if (!l || !cholmod_factorize(normal, l, &c) || c.status != CHOLMOD_OK) return 1;
  cholmod_dense *rhs = cholmod_zeros(transpose->nrow, 1, CHOLMOD_REAL, &c);
  cholmod_sdmult(transpose, 0, one, zero, b, rhs, &c);
  cholmod_dense *x = cholmod_solve(CHOLMOD_A, l, rhs, &c);
  double solved = now();

  double before = cholmod_norm_dense(rhs, 2, &c);
  cholmod_sdmult(transpose, 1, minus_one, one, x, b, &c);
  cholmod_sdmult(transpose, 0, one, zero, b, rhs, &c);
  printf("{\"seconds\": %g, \"entries\": %g, \"flops\": %g, \"residual\": %g, "
         "\"peak_bytes\": %ld, \"version\": \"%d.%d.%d\"}\n",
         solved - start, c.lnz, c.fl, cholmod_norm_dense(rhs, 2, &c) / before,
         peak_bytes(), CHOLMOD_MAIN_VERSION, CHOLMOD_SUB_VERSION, CHOLMOD_SUBSUB_VERSION);
}
