/** Sparse Cholesky: nets of A, nested dissection, supernodes, tiled factorisation, refinement. */
@NullMarked
package igal.internal.linalg.direct;

import org.jspecify.annotations.NullMarked;
