/** Many solves of one case: sweeps, scaling experiments, and their tables and reports. */
@NullMarked
package igal.internal.study;

import org.jspecify.annotations.NullMarked;
