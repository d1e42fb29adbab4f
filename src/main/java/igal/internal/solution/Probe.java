package igal.internal.solution;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The solution at one point.
 *
 * @param gradient by component, then axis
 * @param derived for elasticity, the stresses and "von_mises", in the order of reports
 */
public record Probe(double[] point, double[] field, double[][] gradient, Map<String, Double> derived) {
    /** As the summary shows it, where a field of one component is a number and any other a list. */
    public Map<String, Object> tree(String fieldName) {
        List<List<Double>> rows = new ArrayList<>();
        for (double[] row : gradient) {
            rows.add(list(row));
        }
        Map<String, Object> tree = new LinkedHashMap<>();
        tree.put("point", list(point));
        tree.put(fieldName, field.length == 1 ? Double.valueOf(field[0]) : list(field));
        tree.put("gradient", field.length == 1 ? rows.get(0) : rows);
        tree.putAll(derived);
        return tree;
    }

    private static List<Double> list(double[] values) {
        List<Double> list = new ArrayList<>();
        for (double value : values) {
            list.add(value);
        }
        return list;
    }
}
