/** Runs a case into an output folder, and describes the run in text and JSON. */
@NullMarked
package igal.internal.io.report;

import org.jspecify.annotations.NullMarked;
