package igal.internal.io.page;

import igal.internal.problem.Constraint;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The {@code [[boundary]]} entries of a case, in words. */
final class CaseEntries {
    private static final int MAX_TITLE = 100;

    private final List<?> entries;

    /** {@code resolved} is the tree of a case, or empty. */
    CaseEntries(Map<String, Object> resolved) {
        entries = list(resolved.get("boundary"));
    }

    /** The entries of a list in a tree; none if it is absent. */
    static List<?> list(@Nullable Object node) {
        return node instanceof List<?> list ? list : node == null ? List.of() : List.of(node);
    }

    static String shortened(String text, int limit) {
        return text.length() <= limit ? text : text.substring(0, text.offsetByCodePoints(limit, -1)) + "…";
    }

    /** Such as "boundary[2] pressure on pin". The only side whose condition no entry gives is an axis. */
    String title(int index) {
        if (index == Constraint.NO_ENTRY) {
            return "the axis";
        }
        String title = "boundary[" + index + "]";
        if (index < entries.size() && entries.get(index) instanceof Map<?, ?> entry) {
            List<String> sides = new ArrayList<>();
            for (Object side : list(entry.get("sides"))) {
                sides.add(String.valueOf(side));
            }
            title += " " + entry.get("type") + " on " + String.join(", ", sides);
        }
        return shortened(title, MAX_TITLE);
    }

    /** Whether the entry leaves its sides free or insulated. */
    boolean isIdle(int index) {
        if (index == Constraint.NO_ENTRY) {
            return true;
        }
        if (!(entries.get(index) instanceof Map<?, ?> entry)) {
            return false;
        }
        List<?> values = list(entry.get("value"));
        boolean idle = !values.isEmpty() && List.of("neumann", "traction").contains(String.valueOf(entry.get("type")));
        for (Object value : values) {
            idle &= value instanceof Number number && number.doubleValue() == 0;
        }
        return idle;
    }
}
