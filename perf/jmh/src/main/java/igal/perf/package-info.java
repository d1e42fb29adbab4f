/** JMH benchmarks of igal's kernels. */
@NullMarked
package igal.perf;

import org.jspecify.annotations.NullMarked;
