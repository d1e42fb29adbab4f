package igal.internal.geometry;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Patches, how they join, and the names of their sides. */
public final class Geometry {
    private final List<Patch> patches;
    private final Map<String, List<Side>> names;
    private final Map<String, List<Integer>> subdomains;

    private Geometry(List<Patch> patches, Map<String, List<Side>> names, Map<String, List<Integer>> subdomains) {
        this.patches = List.copyOf(patches);
        this.names = names;
        this.subdomains = subdomains;
    }

    public static Geometry of(Patch patch) {
        return of(List.of(patch));
    }

    public static Geometry of(List<Patch> patches) {
        return of(patches, Map.of(), Map.of());
    }

    public static Geometry of(
            List<Patch> patches, Map<String, List<Side>> names, Map<String, List<Integer>> subdomains) {
        return new Geometry(patches, names, subdomains);
    }

    public int dimension() {
        return patches.get(0).dimension();
    }

    public List<Patch> patches() {
        return patches;
    }

    public List<Interface> interfaces() {
        return List.of();
    }

    public List<Side> outerSides() {
        List<Side> sides = new ArrayList<>();
        for (int i = 0; i < 2 * dimension() * patches.size(); i++) {
            sides.add(new Side(i / (2 * dimension()), i % (2 * dimension())));
        }
        return sides;
    }

    public List<Side> collapsedSides() {
        return List.of();
    }

    public boolean collapsedAlong(Side side, int dir) {
        return false;
    }

    public Map<String, List<Side>> names() {
        return names;
    }

    public Map<String, List<Integer>> subdomains() {
        return subdomains;
    }

    public List<String> warnings() {
        return List.of();
    }

    public double size() {
        double sum = 0;
        for (int axis = 0; axis < dimension(); axis++) {
            double low = Double.POSITIVE_INFINITY;
            double high = Double.NEGATIVE_INFINITY;
            for (Patch patch : patches) {
                for (double x : patch.coordinate(axis)) {
                    low = Math.min(low, x);
                    high = Math.max(high, x);
                }
            }
            sum += (high - low) * (high - low);
        }
        return Math.sqrt(sum);
    }

    public double measure() {
        return Double.NaN;
    }

    public int body(int patch) {
        return 0;
    }

    public Optional<Location> locate(double[] x) {
        return Optional.empty();
    }

    public List<Wedge> wedges() {
        return List.of();
    }
}
