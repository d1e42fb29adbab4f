package igal.internal.study;

import igal.internal.io.report.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Swept values as text. */
final class Values {
    /** A value as typed on the command line, which --set reads by its own rules. */
    private record Typed(String text) {}

    private Values() {}

    /** Splits "4,8,[16,16,2]" at the commas that are outside brackets and quotes. */
    static List<?> split(String text) {
        List<Typed> values = new ArrayList<>();
        int depth = 0;
        int from = 0;
        char quote = 0;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (quote != 0) {
                quote = c == quote ? 0 : quote;
            } else if (c == '"' || c == '\'') {
                quote = c;
            } else if ("[({".indexOf(c) >= 0) {
                depth++;
            } else if ("])}".indexOf(c) >= 0) {
                depth--;
            } else if (c == ',' && depth == 0) {
                values.add(new Typed(text.substring(from, i).strip()));
                from = i + 1;
            }
        }
        values.add(new Typed(text.substring(from).strip()));
        return values;
    }

    static String label(Object value) {
        return value instanceof String text ? text : toml(value);
    }

    static String toml(Object value) {
        if (value instanceof List<?> list) {
            return list.stream().map(Values::toml).collect(Collectors.joining(", ", "[", "]"));
        }
        if (value instanceof Map<?, ?> table) {
            return table.entrySet().stream()
                    .map(entry -> toml(entry.getKey()) + " = " + toml(entry.getValue()))
                    .collect(Collectors.joining(", ", "{", "}"));
        }
        // A JSON string is also a TOML string.
        return value instanceof Typed typed
                ? typed.text
                : value instanceof String ? Json.write(value).strip() : value.toString();
    }
}
