/** What is solved: equations and boundary conditions, as coefficients at a point. */
@NullMarked
package igal.internal.problem;

import org.jspecify.annotations.NullMarked;
