/** Text input as people save it: encodings, line ends and numbers. */
@NullMarked
package igal.internal.io.text;

import org.jspecify.annotations.NullMarked;
