/** The one exception that carries a failure a user can act on. */
@NullMarked
package igal.internal.fault;

import org.jspecify.annotations.NullMarked;
