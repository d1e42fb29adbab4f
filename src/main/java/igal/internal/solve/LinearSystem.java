package igal.internal.solve;

import igal.internal.linalg.sparse.SparseRows;

/** The weighted rows whose least-squares solution, or for Galerkin's method exact solution, is the field's spline. */
public record LinearSystem(SparseRows matrix, double[] rhs) {}
