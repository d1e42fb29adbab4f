/** Row blocks as numbers: the matrix-free product, sparse assembly and the preconditioner. */
@NullMarked
package igal.internal.discretization.operator;

import org.jspecify.annotations.NullMarked;
