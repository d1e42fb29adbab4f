/** The stored solution, and sampling it later. */
@NullMarked
package igal.internal.io.stored;

import org.jspecify.annotations.NullMarked;
