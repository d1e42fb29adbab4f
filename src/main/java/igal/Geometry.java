package igal;

import igal.internal.geometry.Patch;
import igal.internal.geometry.Shapes;
import igal.internal.geometry.Side;
import igal.internal.io.geometry.GeometryFile;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A body of one or more NURBS patches, in 1, 2 or 3 dimensions. Interfaces are found from the patches themselves. */
public final class Geometry {
    final igal.internal.geometry.Geometry internal;

    private Geometry(Supplier<igal.internal.geometry.Geometry> source) {
        internal = IgalException.guard(source);
    }

    private static Geometry ofPatches(Supplier<List<Patch>> patches) {
        return new Geometry(() -> igal.internal.geometry.Geometry.of(patches.get()));
    }

    /** The box between two corners; the sides u0, u1, v0 ... lie at the least x, the greatest x, the least y ... */
    public static Geometry box(double[] min, double[] max) {
        return ofPatches(() -> List.of(Patch.box(min, max)));
    }

    /** A ring, or a sector of one from the x axis; u runs outward and v anticlockwise. */
    public static Geometry annulus(double innerRadius, double outerRadius, double degrees) {
        return new Geometry(() -> Shapes.annulus(innerRadius, outerRadius, degrees));
    }

    /** An annulus, drawn along w from z = 0 to the height. */
    public static Geometry tube(double innerRadius, double outerRadius, double height, double degrees) {
        return new Geometry(() -> Shapes.tube(innerRadius, outerRadius, height, degrees));
    }

    /** A disk (2D) or ball (3D) about the origin. */
    public static Geometry ball(double radius, int dimension) {
        return new Geometry(() -> Shapes.ball(radius, dimension));
    }

    /**
     * One patch.
     *
     * @param knots the full knot vector of each direction, on any range
     * @param points the control points, first index fastest, not premultiplied
     * @param weights one per point, or null for all 1
     */
    public static Geometry nurbs(int[] degrees, double[][] knots, double[][] points, double @Nullable [] weights) {
        return ofPatches(() -> List.of(Patch.of(degrees, knots, points, weights)));
    }

    /** A G+Smo XML or GeoPDEs text file. */
    public static Geometry read(Path file) {
        return new Geometry(() -> GeometryFile.read(file));
    }

    /** The patches of all the parts, numbered in order and joined where whole sides meet. Names are not kept. */
    public static Geometry join(Geometry... parts) {
        if (parts.length == 0) {
            throw IgalException.badInput("there are no parts to join");
        }
        return ofPatches(() -> Arrays.stream(parts)
                .flatMap(part -> part.internal.patches().stream())
                .toList());
    }

    public int dimension() {
        return internal.dimension();
    }

    public int patches() {
        return internal.patches().size();
    }

    /** The length, area or volume. */
    public double measure() {
        return internal.measure();
    }

    /** The sides that need a condition, such as "0:u1". */
    public List<String> outerSides() {
        return internal.outerSides().stream().map(Side::label).toList();
    }

    /** The names that the file or shape gives to groups of sides. */
    public Set<String> sideNames() {
        return Set.copyOf(internal.names().keySet());
    }

    /** Whether a point lies in the body or on its boundary. */
    public boolean contains(double... point) {
        return point.length == dimension() && internal.locate(point).isPresent();
    }
}
