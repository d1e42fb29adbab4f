/** What an unattended job needs: its share of the machine, a safe output folder, and checkpoints. */
@NullMarked
package igal.internal.cluster;

import org.jspecify.annotations.NullMarked;
