package igal.internal.io.text;

import igal.internal.fault.Spelling;

/** Decimal numbers as programs print them, whatever the locale. */
public final class Numbers {
    private Numbers() {}

    /**
     * The finite value of a token such as {@code -1.5}, {@code .5}, {@code 2e3}, {@code 1.0D-3} or Fortran's {@code
     * 1.0-100}; NaN for anything else, including the hexadecimal and suffixed forms that Java itself would take.
     */
    public static double parse(String token) {
        String text = token.replace('\u2212', '-');
        int start = sign(text, 0);
        int point = digits(text, start);
        boolean fraction = point < text.length() && text.charAt(point) == '.';
        int end = fraction ? digits(text, point + 1) : point;
        if (end - start == (fraction ? 1 : 0)) {
            return Double.NaN;
        }
        if (end < text.length()) {
            int exponent = "eEdDqQ".indexOf(text.charAt(end)) >= 0 ? end + 1 : end;
            int first = sign(text, exponent);
            // Fortran drops the letter only to make room for a third digit.
            boolean marked = exponent > end || (fraction && first > end && text.length() - first == 3);
            if (!marked || first == text.length() || digits(text, first) < text.length()) {
                return Double.NaN;
            }
            text = text.substring(0, end) + "e" + text.substring(exponent);
        }
        double value = Double.parseDouble(text);
        return Double.isFinite(value) ? value : Double.NaN;
    }

    /** Why {@link #parse} refused a token, and the mend if one is plain. */
    public static String whyNot(String token) {
        boolean comma = !Double.isNaN(parse(token.replace(',', '.')));
        return Spelling.quote(token) + " is not a finite number"
                + (comma ? "; write decimals with a point, and put spaces between numbers" : "");
    }

    private static int sign(String text, int at) {
        return at < text.length() && (text.charAt(at) == '+' || text.charAt(at) == '-') ? at + 1 : at;
    }

    private static int digits(String text, int from) {
        int at = from;
        while (at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9') {
            at++;
        }
        return at;
    }
}
