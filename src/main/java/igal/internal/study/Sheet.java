package igal.internal.study;

import igal.internal.io.text.Html;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Rows of named values, written as CSV, plain text or HTML. Text from users stays text in each. */
record Sheet(List<String> columns, List<Map<String, Object>> rows) {
    private static final Pattern NUMBER = Pattern.compile("[-+]?\\d+(\\.\\d+)?([eE][-+]?\\d+)?");

    /** With every column that any row has, in the order they first appear. */
    static Sheet of(List<Map<String, Object>> rows) {
        Set<String> columns = new LinkedHashSet<>();
        rows.forEach(row -> columns.addAll(row.keySet()));
        return new Sheet(List.copyOf(columns), rows);
    }

    /** The wanted columns that exist. */
    Sheet only(List<String> wanted) {
        return new Sheet(wanted.stream().distinct().filter(columns::contains).toList(), rows);
    }

    /** RFC 4180, with numbers in full. */
    String csv() {
        StringBuilder out = new StringBuilder();
        out.append(String.join(",", columns.stream().map(Sheet::csvCell).toList()))
                .append("\r\n");
        for (Map<String, Object> row : rows) {
            out.append(String.join(
                    ",",
                    columns.stream().map(column -> csvCell(row.get(column))).toList()));
            out.append("\r\n");
        }
        return out.toString();
    }

    private static String csvCell(@Nullable Object value) {
        if (isBlank(value)) {
            return "";
        }
        String text = String.valueOf(value);
        // A spreadsheet runs a cell that starts with one of these as a formula.
        String start = text.stripLeading();
        if (!start.isEmpty()
                && "=+-@".indexOf(start.charAt(0)) >= 0
                && !NUMBER.matcher(text).matches()) {
            text = "'" + text;
        }
        return text.chars().anyMatch(c -> c < ' ' || c == ',' || c == ';' || c == '"')
                ? '"' + text.replace("\"", "\"\"") + '"'
                : text;
    }

    String text() {
        List<List<String>> lines = new ArrayList<>(List.of(headings()));
        rows.forEach(row -> lines.add(shown(row)));
        int[] widths = new int[columns.size()];
        for (List<String> line : lines) {
            for (int c = 0; c < widths.length; c++) {
                widths[c] = Math.max(widths[c], line.get(c).length());
            }
        }
        StringBuilder out = new StringBuilder();
        for (List<String> line : lines) {
            StringBuilder text = new StringBuilder();
            for (int c = 0; c < widths.length; c++) {
                text.append(" ".repeat(widths[c] - line.get(c).length() + (c == 0 ? 0 : 2)))
                        .append(line.get(c));
            }
            out.append(text.toString().stripTrailing()).append('\n');
        }
        return out.toString();
    }

    String html() {
        StringBuilder out = new StringBuilder("<div class=\"sheet\"><table>\n<tr>");
        headings()
                .forEach(
                        column -> out.append("<th>").append(Html.escape(column)).append("</th>"));
        for (Map<String, Object> row : rows) {
            out.append("</tr>\n<tr>");
            shown(row)
                    .forEach(
                            cell -> out.append("<td>").append(Html.escape(cell)).append("</td>"));
        }
        return out.append("</tr>\n</table></div>\n").toString();
    }

    /** An order stands beside its error, so it needs no more of a name. */
    private List<String> headings() {
        return columns.stream()
                .map(column -> column.endsWith("_order") ? "order" : column)
                .toList();
    }

    private List<String> shown(Map<String, Object> row) {
        return columns.stream().map(column -> shown(column, row.get(column))).toList();
    }

    private static String shown(String column, @Nullable Object value) {
        if (isBlank(value)) {
            return "";
        }
        if (!(value instanceof Double number)) {
            return String.valueOf(value).replaceAll("\\p{Cntrl}+", " ");
        }
        boolean ratio = column.endsWith("order") || column.equals("speedup") || column.equals("efficiency");
        String format = ratio
                ? "%.2f"
                : column.endsWith("seconds") ? "%.3f" : column.matches("(probe|boundary|mode)\\d.*") ? "%.7g" : "%.2e";
        return String.format(Locale.ROOT, format, number);
    }

    private static boolean isBlank(@Nullable Object value) {
        return value == null || value instanceof Double number && !Double.isFinite(number);
    }
}
