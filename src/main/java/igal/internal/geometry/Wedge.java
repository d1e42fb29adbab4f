package igal.internal.geometry;

import java.util.List;

/**
 * A physical edge (3D) or corner (2D) that lies on patch edges or on C0 knot lines.
 *
 * @param ridges every ridge that lies on it
 * @param sides the two outer sides that meet there: the same one twice at a C0 knot, none inside the body
 * @param angle the largest interior angle along it, in radians, summed over the patches
 * @param point where that angle is reached
 */
public record Wedge(List<Ridge> ridges, List<Side> sides, double angle, double[] point) {}
