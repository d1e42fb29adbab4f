package igal.internal.io.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;

/** Numbers and tables for people. It avoids {@link String#format}, whose locale data would add to every start. */
public final class Text {
    private Text() {}

    /** To so many significant digits, with an exponent only for very large and very small numbers. */
    public static String number(double value, int digits) {
        if (value == 0 || !Double.isFinite(value)) {
            return value == 0 ? "0" : Double.toString(value);
        }
        BigDecimal rounded =
                new BigDecimal(value).round(new MathContext(digits)).stripTrailingZeros();
        int exponent = rounded.precision() - rounded.scale() - 1;
        return exponent >= -3 && exponent < 6
                ? rounded.toPlainString()
                : rounded.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
    }

    public static String seconds(double seconds) {
        return new BigDecimal(seconds).setScale(3, RoundingMode.HALF_UP).toPlainString();
    }

    public static String bytes(long bytes) {
        return bytes < 1L << 30 ? Math.round(bytes / 0x1p20) + " MiB" : number(bytes / 0x1p30, 3) + " GiB";
    }

    /** Such as "1 thread" or "2 threads". */
    public static String count(long count, String noun) {
        return count + " " + noun + (count == 1 ? "" : noun.endsWith("ch") ? "es" : "s");
    }

    /** Lines of aligned columns; {@code alignment} has an l or an r for each. */
    public static String table(String alignment, List<List<String>> rows) {
        int[] widths = new int[alignment.length()];
        for (List<String> row : rows) {
            for (int c = 0; c < row.size(); c++) {
                widths[c] = Math.max(widths[c], row.get(c).length());
            }
        }
        List<String> lines = new ArrayList<>();
        for (List<String> row : rows) {
            StringBuilder line = new StringBuilder();
            for (int c = 0; c < row.size(); c++) {
                String padding = " ".repeat(widths[c] - row.get(c).length());
                line.append("  ").append(alignment.charAt(c) == 'l' ? row.get(c) + padding : padding + row.get(c));
            }
            lines.add(line.toString().stripTrailing());
        }
        return String.join("\n", lines) + "\n";
    }
}
