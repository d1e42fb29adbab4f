/** The communicator on the system's MPI library, bound through JNA and loaded only under an MPI launcher. */
@NullMarked
package igal.internal.parallel.mpi;

import org.jspecify.annotations.NullMarked;
