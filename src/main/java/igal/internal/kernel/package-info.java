/** Hot loops, each with a Vector API form and a plain twin. */
@NullMarked
package igal.internal.kernel;

import org.jspecify.annotations.NullMarked;
