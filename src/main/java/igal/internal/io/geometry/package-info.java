/** Readers for geometry files: G+Smo XML and GeoPDEs text. */
@NullMarked
package igal.internal.io.geometry;

import org.jspecify.annotations.NullMarked;
