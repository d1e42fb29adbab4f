package igal.internal.problem;

import igal.internal.fault.Spelling;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Looks up the names that a geometry gives its sides and subdomains. */
public final class Names {
    private static final int LISTED = 16;

    private Names() {}

    /** The known name with this spelling, or else the only one that differs in letter case alone. */
    public static @Nullable String find(String typed, Collection<String> known) {
        List<String> matches = new ArrayList<>();
        for (String name : known) {
            if (name.equalsIgnoreCase(typed.strip())) {
                matches.add(name);
            }
        }
        return known.contains(typed) ? typed : matches.size() == 1 ? matches.get(0) : null;
    }

    /** The end of a message about a name that was not found. */
    public static String hint(String typed, Collection<String> known) {
        List<String> quoted = new ArrayList<>();
        for (String name : known) {
            if (quoted.size() <= LISTED) {
                quoted.add(quoted.size() < LISTED ? Spelling.quote(name) : "...");
            }
        }
        return "; the names are " + String.join(", ", quoted) + Spelling.didYouMean(typed, known);
    }
}
