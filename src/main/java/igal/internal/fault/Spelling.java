package igal.internal.fault;

import java.util.Collection;
import java.util.Locale;
import java.util.Optional;

/** Suggestions for misspelt names. */
public final class Spelling {
    private Spelling() {}

    /** The known name nearest to {@code word}, ignoring case, if one is near enough to be what was meant. */
    public static Optional<String> nearest(String word, Collection<String> known) {
        String typed = word.toLowerCase(Locale.ROOT);
        String best = null;
        int fewest = Math.max(1, Math.min(3, (typed.length() + 1) / 3)) + 1;
        for (String name : known) {
            if (Math.abs(name.length() - typed.length()) < fewest) {
                int edits = edits(typed, name.toLowerCase(Locale.ROOT));
                if (edits < fewest && edits < name.length()) {
                    fewest = edits;
                    best = name;
                }
            }
        }
        if (best == null && typed.length() >= 3) {
            for (String name : known) {
                String lower = name.toLowerCase(Locale.ROOT);
                if (best == null && lower.length() >= 3 && (lower.startsWith(typed) || typed.startsWith(lower))) {
                    best = name;
                }
            }
        }
        return Optional.ofNullable(best);
    }

    /** {@code "; did you mean 'name'?"}, to end a message with, or nothing. */
    public static String didYouMean(String word, Collection<String> known) {
        Optional<String> name = nearest(word, known);
        return name.isPresent() ? "; did you mean '" + name.get() + "'?" : "";
    }

    /** Users' text made fit for a one-line message: quoted, short, and with no control characters. */
    public static String quote(String text) {
        StringBuilder out = new StringBuilder("'");
        for (int i = 0; i < Math.min(text.length(), 60); i++) {
            out.append(Character.isISOControl(text.charAt(i)) ? '?' : text.charAt(i));
        }
        return out.append(text.length() > 60 ? "...'" : "'").toString();
    }

    /** The fewest insertions, deletions, changes and swaps of neighbours that turn a into b. */
    private static int edits(String a, String b) {
        int[][] cost = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    cost[i][j] = i + j;
                    continue;
                }
                int change = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                cost[i][j] = Math.min(change, 1 + Math.min(cost[i - 1][j], cost[i][j - 1]));
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
                }
            }
        }
        return cost[a.length()][b.length()];
    }
}
