/** Case files: TOML, with overrides from the command line, read into a job. */
@NullMarked
package igal.internal.io.casefile;

import org.jspecify.annotations.NullMarked;
