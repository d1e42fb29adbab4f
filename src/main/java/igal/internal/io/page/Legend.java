package igal.internal.io.page;

import igal.internal.geometry.Geometry;
import igal.internal.geometry.Side;
import igal.internal.io.report.Summary;
import igal.internal.problem.Condition;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Numbers the groups of sides that share a colour, and the captions that the pointer shows, as they are asked for. */
final class Legend {
    private static final int MAX_GROUPS = 40;
    private static final int MAX_CAPTION = 300;

    /** Of all captions together. JSON takes six bytes for a character at most. */
    private static final int MAX_CHARACTERS = 200_000;

    private final Map<Side, Condition> conditions;
    private final CaseEntries entries;
    private final Map<Side, List<String>> names;
    private final Map<Integer, List<String>> subdomains;
    private final Map<String, Integer> groupNumbers = new HashMap<>();
    private final List<Map<String, Object>> groups = new ArrayList<>();
    private final Map<String, Integer> captions = new LinkedHashMap<>();
    private int characters;

    Legend(Geometry geometry, Map<Side, Condition> conditions, CaseEntries entries) {
        this.conditions = conditions;
        this.entries = entries;
        names = byMember(geometry.names());
        subdomains = byMember(geometry.subdomains());
    }

    private static <T> Map<T, List<String>> byMember(Map<String, List<T>> named) {
        Map<T, List<String>> inverse = new HashMap<>();
        for (Map.Entry<String, List<T>> group : named.entrySet()) {
            for (T member : group.getValue()) {
                List<String> own = inverse.getOrDefault(member, new ArrayList<>());
                own.add(CaseEntries.shortened(group.getKey(), MAX_CAPTION));
                inverse.put(member, own);
            }
        }
        return inverse;
    }

    /** A side goes by its condition, or else by its first name, or else by its place in its patch. */
    int group(Side side) {
        Condition condition = conditions.get(side);
        String title = condition != null
                ? entries.title(condition.entry())
                : names.getOrDefault(side, List.of(side.name())).get(0);
        boolean idle = condition != null && entries.isIdle(condition.entry());
        if (groups.size() >= MAX_GROUPS && !groupNumbers.containsKey(title)) {
            title = "all others";
            idle = true;
        }
        if (groupNumbers.putIfAbsent(title, groups.size()) == null) {
            groups.add(Summary.object("title", title, "idle", idle));
        }
        return groupNumbers.getOrDefault(title, 0);
    }

    /** The names and condition of a side, or of the inside of a patch; -1 once the page has no room for more. */
    int caption(int patch, @Nullable Side side) {
        List<String> lines = new ArrayList<>();
        if (side != null && names.containsKey(side)) {
            lines.add(String.join(", ", names.get(side)));
        }
        Condition condition = side == null ? null : conditions.get(side);
        if (condition != null) {
            lines.add(entries.title(condition.entry()));
        }
        if (subdomains.containsKey(patch)) {
            lines.add("in " + String.join(", ", subdomains.get(patch)));
        }
        String caption = CaseEntries.shortened(String.join("\n", lines), MAX_CAPTION);
        if (characters < MAX_CHARACTERS && captions.putIfAbsent(caption, captions.size()) == null) {
            characters += caption.length() + 1;
        }
        return captions.getOrDefault(caption, -1);
    }

    List<Map<String, Object>> groups() {
        return groups;
    }

    List<String> captions() {
        return List.copyOf(captions.keySet());
    }
}
