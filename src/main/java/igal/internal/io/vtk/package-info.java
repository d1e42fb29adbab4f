/** Files for ParaView: VTK XML unstructured grids with raw binary data. */
@NullMarked
package igal.internal.io.vtk;

import org.jspecify.annotations.NullMarked;
