package igal.internal.io.casefile;

import igal.internal.analysis.Analysis;
import igal.internal.expression.Table;
import igal.internal.geometry.Patch;
import igal.internal.geometry.Side;
import igal.internal.problem.Condition;
import igal.internal.problem.Problem;
import igal.internal.space.Field;
import igal.internal.spline.Knots;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;

/**
 * A 64-bit digest of what decides the linear system. It guards against mix-ups, not against forgery; starting the
 * JDK's SHA-256 provider would add to every run.
 */
final class Fingerprint {
    private long state;

    private Fingerprint() {}

    static String of(Case source) {
        Fingerprint digest = new Fingerprint();
        Problem problem = source.job().problem();
        for (Patch patch : problem.geometry().patches()) {
            digest.add(patch);
        }
        // Names in a geometry file decide which entry each side and patch gets.
        for (Map.Entry<Side, Condition> entry : problem.conditions().entrySet()) {
            digest.addTree(entry.getKey().label() + entry.getValue().key());
        }
        digest.addTree(problem.geometry().subdomains());
        for (String table : List.of("equation", "boundary", "discretization", "patch")) {
            digest.addTree(source.resolved().getOrDefault(table, List.of()));
        }
        for (String table : List.of("constants", "point", "time", "modes")) {
            if (source.resolved().containsKey(table)) {
                digest.addTree(List.of(table, source.resolved().get(table)));
            }
        }
        for (Table table : source.tables()) {
            digest.addTree(table.name());
            digest.add(table.arguments());
            digest.add(table.values());
        }
        for (Field field : problem.inputs().fields()) {
            digest.add(field);
        }
        // The probes steer refinement. In time, they and the totals are the columns of the history.
        boolean timed = source.job().analysis() instanceof Analysis.Transient;
        if (timed) {
            digest.addTree(source.job().goal().totals());
        }
        for (double[] probe :
                source.job().goal().accuracy() > 0 || timed ? source.output().probes() : List.<double[]>of()) {
            digest.add(probe);
        }
        return HexFormat.of().toHexDigits(digest.state);
    }

    private void add(Patch patch) {
        for (int dir = 0; dir < patch.dimension(); dir++) {
            add(patch.knots(dir).values());
            add(patch.range(dir));
            add(patch.coordinate(dir));
        }
        add(patch.weights());
    }

    private void add(Field field) {
        for (int p = 0; p < field.space().patches().size(); p++) {
            for (Knots knots : field.space().patches().get(p)) {
                add(knots.values());
            }
            add(field.shift()[p][0]);
        }
        add(field.owned());
    }

    private void addTree(Object node) {
        if (node instanceof Map) {
            Map<String, Object> sorted = new TreeMap<>(Toml.asTable(node));
            add(-sorted.size());
            for (Map.Entry<String, Object> entry : sorted.entrySet()) {
                addTree(entry.getKey());
                addTree(entry.getValue());
            }
        } else if (node instanceof List<?> list) {
            add(list.size());
            for (Object entry : list) {
                addTree(entry);
            }
        } else if (node instanceof Number number) {
            add(Double.doubleToLongBits(number.doubleValue()));
        } else {
            for (char c : (node + "\0").toLowerCase(Locale.ROOT).toCharArray()) {
                add(c);
            }
        }
    }

    private void add(double[] values) {
        add(values.length);
        for (double value : values) {
            add(Double.doubleToLongBits(value + 0.0));
        }
    }

    private void add(long word) {
        long z = (state ^ word) * 0x9e3779b97f4a7c15L + 1;
        z = (z ^ z >>> 32) * 0xd6e8feb86659fd93L;
        state = z ^ z >>> 32;
    }
}
