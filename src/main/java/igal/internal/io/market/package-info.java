/** Writes a linear system for other programs. */
@NullMarked
package igal.internal.io.market;

import org.jspecify.annotations.NullMarked;
