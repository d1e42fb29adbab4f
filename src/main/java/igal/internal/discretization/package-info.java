/** From a problem to row blocks: spaces, points, weights and coefficients. */
@NullMarked
package igal.internal.discretization;

import org.jspecify.annotations.NullMarked;
