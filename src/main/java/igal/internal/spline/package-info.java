/** Knots, one-dimensional basis tables and sum factorisation on tensor grids. */
@NullMarked
package igal.internal.spline;

import org.jspecify.annotations.NullMarked;
