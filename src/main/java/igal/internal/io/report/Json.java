package igal.internal.io.report;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.io.JsonStringEncoder;
import igal.internal.fault.Fault;
import igal.internal.io.text.TextFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** JSON for trees of Map, List, double[], String, Number and Boolean. A number that is not finite is written as null. */
public final class Json {
    private static final int MAX_BYTES = 256 << 20;

    private Json() {}

    /** Indented text, with each list of numbers on one line. */
    public static String write(Object tree) {
        StringBuilder out = new StringBuilder();
        append(out, tree, "\n");
        return out.append('\n').toString();
    }

    /** A tree of Map, List, String, Long, Double and Boolean; null is read as NaN. */
    public static Map<String, Object> read(Path path) {
        TextFile file = TextFile.read(path, MAX_BYTES);
        try (JsonParser parser = new JsonFactory().createParser(file.text())) {
            if (parser.nextToken() != JsonToken.START_OBJECT) {
                throw file.fault(1, "expected a JSON object");
            }
            return readObject(parser);
        } catch (JsonProcessingException e) {
            int line = e.getLocation() == null ? 1 : e.getLocation().getLineNr();
            throw file.fault(line, "not valid JSON: %s", e.getOriginalMessage());
        } catch (IOException e) {
            throw Fault.input(null, "%s cannot be read: %s", path, e);
        }
    }

    private static Map<String, Object> readObject(JsonParser parser) throws IOException {
        Map<String, Object> object = new LinkedHashMap<>();
        while (parser.nextToken() == JsonToken.FIELD_NAME) {
            String name = parser.currentName();
            parser.nextToken();
            object.put(name, readValue(parser));
        }
        return object;
    }

    private static Object readValue(JsonParser parser) throws IOException {
        return switch (parser.currentToken()) {
            case START_OBJECT -> readObject(parser);
            case START_ARRAY -> {
                List<Object> list = new ArrayList<>();
                while (parser.nextToken() != JsonToken.END_ARRAY) {
                    list.add(readValue(parser));
                }
                yield list;
            }
            case VALUE_NUMBER_INT -> parser.getLongValue();
            case VALUE_NUMBER_FLOAT -> parser.getDoubleValue();
            case VALUE_TRUE, VALUE_FALSE -> parser.getBooleanValue();
            case VALUE_NULL -> Double.NaN;
            default -> parser.getText();
        };
    }

    private static void append(StringBuilder out, @Nullable Object node, String newline) {
        if (node instanceof Map<?, ?> map) {
            appendObject(out, map, newline);
        } else if (node instanceof Collection<?> list) {
            appendArray(out, list, newline);
        } else if (node instanceof double[] numbers) {
            List<Double> list = new ArrayList<>();
            for (double number : numbers) {
                list.add(number);
            }
            appendArray(out, list, newline);
        } else if (node instanceof Number number) {
            out.append(Double.isFinite(number.doubleValue()) ? number : "null");
        } else if (node == null || node instanceof Boolean) {
            out.append(node);
        } else {
            JsonStringEncoder.getInstance().quoteAsString(node.toString(), out.append('"'));
            out.append('"');
        }
    }

    private static void appendObject(StringBuilder out, Map<?, ?> map, String newline) {
        String inner = newline + "  ";
        String separator = inner;
        out.append('{');
        for (Map.Entry<?, ?> entry : map.entrySet()) {
            append(out.append(separator), String.valueOf(entry.getKey()), inner);
            append(out.append(": "), entry.getValue(), inner);
            separator = "," + inner;
        }
        out.append(map.isEmpty() ? "" : newline).append('}');
    }

    private static void appendArray(StringBuilder out, Collection<?> list, String newline) {
        boolean flat = list.isEmpty() || list.iterator().next() instanceof Number;
        String inner = newline + "  ";
        String separator = flat ? "" : inner;
        out.append('[');
        for (Object entry : list) {
            append(out.append(separator), entry, inner);
            separator = flat ? ", " : "," + inner;
        }
        out.append(flat ? "" : newline).append(']');
    }
}
