/** Threads within a process and messages between processes. */
@NullMarked
package igal.internal.parallel;

import org.jspecify.annotations.NullMarked;
