package igal.internal.solution;

import igal.internal.fault.Fault;
import igal.internal.geometry.Geometry;
import igal.internal.geometry.Location;
import igal.internal.geometry.Points;
import igal.internal.solution.Reading.Kind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads a solved field at physical points. Keep one for many readings; safe to share between threads. */
public final class Probes {
    private static final Set<Kind> WANTED = Set.of(Kind.FIELD, Kind.GRADIENT, Kind.DERIVED);

    private final SolvedField solved;
    private final @Nullable PatchView[] views;

    public Probes(SolvedField solved) {
        this.solved = solved;
        views = new PatchView[solved.equations().size()];
    }

    /** Where a point lies, or a {@link Fault} under this key if it is outside. Needs no solution, so call it early. */
    public static Location locate(Geometry geometry, double[] point, @Nullable String key) {
        if (point.length != geometry.dimension()) {
            throw Fault.input(
                    key,
                    "the point %s has %d coordinates, but the geometry is %dD",
                    Points.format(point, point.length),
                    point.length,
                    geometry.dimension());
        }
        Optional<Location> location = geometry.locate(point);
        if (location.isEmpty()) {
            throw Fault.input(key, "the point %s lies outside the geometry", Points.format(point, point.length));
        }
        return location.get();
    }

    /** Collective: every rank passes the same points and gets the same answer. */
    public List<Probe> at(List<double[]> points) {
        List<Location> locations = new ArrayList<>();
        for (double[] point : points) {
            locations.add(locate(solved.geometry(), point, null));
        }
        return at(points, locations);
    }

    /** The same, for points already located. */
    public List<Probe> at(List<double[]> points, List<Location> locations) {
        if (points.isEmpty()) {
            return List.of();
        }
        List<Reading> readings = view(locations.get(0).patch()).readings();
        int width = 0;
        for (Reading reading : readings) {
            width += reading.formulas().size();
        }
        double[] table = new double[Math.multiplyExact(width, points.size())];
        for (int patch = 0; patch < views.length; patch++) {
            fill(table, width, patch, locations);
        }
        solved.field().world().sum(table);
        List<Probe> probes = new ArrayList<>();
        for (int q = 0; q < points.size(); q++) {
            probes.add(probe(points.get(q), readings, Arrays.copyOfRange(table, q * width, (q + 1) * width)));
        }
        return probes;
    }

    private synchronized PatchView view(int patch) {
        PatchView view = views[patch];
        if (view == null) {
            view = new PatchView(solved, patch, WANTED);
            views[patch] = view;
        }
        return view;
    }

    /** Enters the points of this patch that lie in this rank's slab; the others stay zero. */
    private void fill(double[] table, int width, int patch, List<Location> locations) {
        int cut = solved.field().partition().direction();
        double[] breaks = solved.field().breaks(patch, cut);
        double from = breaks[0];
        double to = breaks[breaks.length - 1];
        List<Integer> rows = new ArrayList<>();
        List<double[]> parameters = new ArrayList<>();
        for (int q = 0; q < locations.size(); q++) {
            double t = locations.get(q).parameter()[cut];
            if (locations.get(q).patch() == patch && from < to && from <= t && (t < to || to == 1)) {
                rows.add(q);
                parameters.add(locations.get(q).parameter());
            }
        }
        if (!rows.isEmpty()) {
            double[][] values = view(patch).at(parameters);
            for (int i = 0; i < rows.size(); i++) {
                for (int k = 0; k < width; k++) {
                    table[rows.get(i) * width + k] = values[k][i];
                }
            }
        }
    }

    private static Probe probe(double[] point, List<Reading> readings, double[] values) {
        int components = readings.get(0).formulas().size();
        double[][] gradient = new double[components][];
        int at = components;
        for (int c = 0; c < components; c++, at += point.length) {
            gradient[c] = Arrays.copyOfRange(values, at, at + point.length);
        }
        Map<String, Double> derived = new LinkedHashMap<>();
        for (Reading reading : readings.subList(2, readings.size())) {
            derived.put(reading.name(), values[at++]);
        }
        return new Probe(point.clone(), Arrays.copyOf(values, components), gradient, derived);
    }
}
