package igal.internal.io.casefile;

import igal.internal.expression.Glossary;
import igal.internal.space.PointFamily;
import igal.internal.space.Refinement;
import igal.internal.space.Refiner;
import java.util.Collections;
import java.util.List;

/** Reads the degree, elements and points of one patch. */
final class RefinementReader {
    private static final int MAX_POINTS = 4 * Refiner.MAX_ELEMENTS;

    private RefinementReader() {}

    static Refinement read(CaseTable table, PatchSettings settings, int dimension, long degree) {
        CaseTable mesh = settings.deciding(table, "elements", "insert_knots");
        Value knots = mesh.find("insert_knots");
        Value elements =
                knots == null || mesh.has("elements") ? mesh.get("elements", 8L) : new Value("", 1L, Glossary.NONE);
        return new Refinement(
                counts(settings.get(table, "degree", degree), dimension, 1, Integer.MAX_VALUE),
                counts(elements, dimension, 1, Refiner.MAX_ELEMENTS),
                knots == null ? null : knots.numbersPerDirection(dimension),
                grading(settings.get(table, "grading", 1L), dimension),
                points(settings.get(table, "points", "superconvergent"), dimension));
    }

    private static List<Value> perDirection(Value value, int dimension) {
        return value.isList() ? value.list(dimension, "direction") : Collections.nCopies(dimension, value);
    }

    private static int[] counts(Value value, int dimension, int least, int limit) {
        int[] counts = new int[dimension];
        for (int dir = 0; dir < dimension; dir++) {
            counts[dir] = perDirection(value, dimension).get(dir).whole(least, limit);
        }
        return counts;
    }

    private static double[] grading(Value value, int dimension) {
        double[] grading = new double[dimension];
        for (int dir = 0; dir < dimension; dir++) {
            grading[dir] = perDirection(value, dimension).get(dir).number();
            if (grading[dir] < 1 || grading[dir] > 10) {
                throw value.fault("grading must lie between 1 (even elements) and 10");
            }
        }
        return grading;
    }

    private static PointFamily points(Value value, int dimension) {
        if (value.isText()) {
            value.choice(List.of("superconvergent"));
            return PointFamily.SUPERCONVERGENT;
        }
        List<Value> entries = value.oneOrMore();
        if (entries.get(0).isList() || dimension == 1 && entries.size() > 1) {
            return new PointFamily.Listed(value.numbersPerDirection(dimension));
        }
        return new PointFamily.Greville(counts(value, dimension, 1, MAX_POINTS));
    }
}
