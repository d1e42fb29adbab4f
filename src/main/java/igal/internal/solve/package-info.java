/** The way from a job to its outcome: plan, assemble, solve, check. */
@NullMarked
package igal.internal.solve;

import org.jspecify.annotations.NullMarked;
