/** Krylov solvers and fast diagonalisation, on MTJ vectors. */
@NullMarked
package igal.internal.linalg.iterative;

import org.jspecify.annotations.NullMarked;
