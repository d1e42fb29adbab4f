/* petsc SYSTEM.petsc REPEATS: BiCGStab + Jacobi to 1e-10 on an IGA-C system with zero Dirichlet values on all sides of
 * an n x n x n patch, with its best time as JSON. The Dirichlet unknowns and the stored zeros are removed first, and the
 * preconditioner is tried on the left and on the right. Only KSPSolve is timed. */
#include <petscksp.h>

#include "clock.h"

/* The unknown's number among the interior ones, or -1. */
static PetscInt interior(PetscInt unknown, PetscInt n) {
  PetscInt i = unknown % n, j = unknown / n % n, k = unknown / n / n, m = n - 2;
  return i % (n - 1) && j % (n - 1) && k % (n - 1) ? i - 1 + m * (j - 1 + m * (k - 1)) : -1;
}

/* A Dirichlet row has no interior unknown. The others must come in the order of their Greville points. */
static PetscErrorCode eliminate(Mat full, Vec full_rhs, Mat *a, Vec *b) {
  PetscInt rows, kept = 0, entries = 0, *starts, *columns;
  const PetscInt *full_starts, *full_columns;
  const PetscScalar *full_values, *rhs;
  PetscScalar *values, *kept_rhs;
  PetscBool done;
  PetscCall(MatGetRowIJ(full, 0, PETSC_FALSE, PETSC_FALSE, &rows, &full_starts, &full_columns, &done));
  PetscCall(MatSeqAIJGetArrayRead(full, &full_values));
  PetscCall(VecGetArrayRead(full_rhs, &rhs));
  PetscInt n = (PetscInt)(cbrt(rows) + 0.5), size = (n - 2) * (n - 2) * (n - 2);
  PetscCall(PetscCalloc4(rows + 1, &starts, full_starts[rows], &columns, full_starts[rows], &values, rows, &kept_rhs));
  for (PetscInt row = 0; row < rows; row++) {
    for (PetscInt k = full_starts[row]; k < full_starts[row + 1]; k++) {
      PetscInt column = interior(full_columns[k], n);
      if (column >= 0 && full_values[k] != 0) columns[entries] = column, values[entries++] = full_values[k];
    }
    if (entries > starts[kept]) kept_rhs[kept] = rhs[row], starts[++kept] = entries;
    else PetscCheck(rhs[row] == 0, PETSC_COMM_SELF, PETSC_ERR_ARG_WRONG, "a Dirichlet value is not zero");
  }
  PetscCheck(kept == size, PETSC_COMM_SELF, PETSC_ERR_ARG_WRONG, "%d interior rows for %d unknowns", kept, size);
  PetscCall(MatCreateSeqAIJWithArrays(PETSC_COMM_SELF, size, size, starts, columns, values, a));
  return VecCreateSeqWithArray(PETSC_COMM_SELF, 1, size, kept_rhs, b);
}

static PetscErrorCode solve(Mat a, Vec b, PCSide side, double *seconds, PetscInt *iterations, PetscReal *residual) {
  KSP ksp;
  PC pc;
  Vec x, r;
  KSPConvergedReason reason;
  PetscReal norm;
  PetscCall(MatCreateVecs(a, &x, &r));
  PetscCall(KSPCreate(PETSC_COMM_SELF, &ksp));
  PetscCall(KSPSetOperators(ksp, a, a));
  PetscCall(KSPSetType(ksp, KSPBCGS));
  PetscCall(KSPGetPC(ksp, &pc));
  PetscCall(PCSetType(pc, PCJACOBI));
  PetscCall(KSPSetPCSide(ksp, side));
  PetscCall(KSPSetTolerances(ksp, 1e-10, 0, PETSC_DEFAULT, 2000));
  PetscCall(KSPSetUp(ksp));
  double start = now();
  PetscCall(KSPSolve(ksp, b, x));
  *seconds = now() - start;
  PetscCall(KSPGetConvergedReason(ksp, &reason));
  PetscCheck(reason > 0, PETSC_COMM_SELF, PETSC_ERR_NOT_CONVERGED, "%s", KSPConvergedReasons[reason]);
  PetscCall(KSPGetIterationNumber(ksp, iterations));
  PetscCall(MatResidual(a, b, x, r));
  PetscCall(VecNorm(r, NORM_2, residual));
  PetscCall(VecNorm(b, NORM_2, &norm));
  *residual /= norm;
  return KSPDestroy(&ksp);
}

int main(int argc, char **argv) {
  if (argc != 3) return fprintf(stderr, "usage: petsc SYSTEM.petsc REPEATS\n"), 2;
  PetscViewer file;
  Mat full, a;
  Vec full_rhs, b;
  MatInfo info;
  PetscCall(PetscInitializeNoArguments());
  PetscCall(PetscViewerBinaryOpen(PETSC_COMM_SELF, argv[1], FILE_MODE_READ, &file));
  PetscCall(MatCreate(PETSC_COMM_SELF, &full));
  PetscCall(MatLoad(full, file));
  PetscCall(VecCreate(PETSC_COMM_SELF, &full_rhs));
  PetscCall(VecLoad(full_rhs, file));
  PetscCall(eliminate(full, full_rhs, &a, &b));
  PetscCall(MatDestroy(&full));
  PetscCall(MatGetInfo(a, MAT_LOCAL, &info));
  printf("{\"version\": \"%d.%d\", \"entries\": %.0f, \"runs\": [", PETSC_VERSION_MAJOR, PETSC_VERSION_MINOR, info.nz_used);
  for (int run = 0; run < 2 * atoi(argv[2]); run++) {
    double seconds = 0;
    PetscInt iterations = 0;
    PetscReal residual;
    PetscCall(solve(a, b, run % 2 ? PC_RIGHT : PC_LEFT, &seconds, &iterations, &residual));
    printf("%s{\"side\": \"%s\", \"seconds\": %g, \"iterations\": %d, \"residual\": %g}", run ? ", " : "",
           run % 2 ? "right" : "left", seconds, iterations, residual);
  }
  printf("]}\n");
  return PetscFinalize();
}
