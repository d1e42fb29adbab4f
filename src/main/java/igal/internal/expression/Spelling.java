package igal.internal.expression;

import java.util.Collection;
import java.util.Locale;

/** Finds the word that a user probably meant. */
public final class Spelling {
    private static final int LONGEST_WORD = 64;

    private Spelling() {}

    /** "; did you mean 'word'?" for the nearest known word, or nothing if none is near. */
    public static String suggest(String typed, Collection<String> known) {
        if (typed.length() > LONGEST_WORD) {
            return "";
        }
        String word = typed.toLowerCase(Locale.ROOT);
        String best = "";
        int least = Math.max(1, (word.length() + 1) / 3) + 1;
        for (String candidate : known) {
            String other = candidate.toLowerCase(Locale.ROOT);
            int distance = distance(word, other);
            if (Math.min(word.length(), other.length()) >= 3 && (other.startsWith(word) || word.startsWith(other))) {
                distance = Math.min(distance, word.length() > 4 ? 2 : 1);
            }
            if (distance < least && distance < word.length()) {
                least = distance;
                best = candidate;
            }
        }
        return best.isEmpty() ? "" : "; did you mean '" + best + "'?";
    }

    /** The fewest insertions, deletions, replacements and swaps of neighbours that turn a into b. */
    private static int distance(String a, String b) {
        int[][] d = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    d[i][j] = i + j;
                    continue;
                }
                int replace = d[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                d[i][j] = Math.min(replace, Math.min(d[i - 1][j], d[i][j - 1]) + 1);
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    d[i][j] = Math.min(d[i][j], d[i - 2][j - 2] + 1);
                }
            }
        }
        return d[a.length()][b.length()];
    }
}
