/** A solved field, and what is measured on it. */
@NullMarked
package igal.internal.solution;

import org.jspecify.annotations.NullMarked;
