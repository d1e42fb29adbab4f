/** Finds and loads BLAS and LAPACK, for igal and for MTJ. */
@NullMarked
package igal.internal.blas;

import org.jspecify.annotations.NullMarked;
