/** NURBS patches, how they join, and the checks that they form a solid. */
@NullMarked
package igal.internal.geometry;

import org.jspecify.annotations.NullMarked;
