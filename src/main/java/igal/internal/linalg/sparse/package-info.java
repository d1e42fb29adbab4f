/** Sparse storage and its products. */
@NullMarked
package igal.internal.linalg.sparse;

import org.jspecify.annotations.NullMarked;
