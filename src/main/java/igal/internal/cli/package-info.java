/** The command line. Nothing else prints or exits. */
@NullMarked
package igal.internal.cli;

import org.jspecify.annotations.NullMarked;
