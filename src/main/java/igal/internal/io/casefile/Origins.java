package igal.internal.io.casefile;

import igal.internal.fault.Fault;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** Where each key of a case came from: a line of the file, or the command line. */
public final class Origins {
    private final String file;
    private final Map<String, Integer> lines;
    private final Set<String> overridden = new HashSet<>();

    Origins(String file, Map<String, Integer> lines) {
        this.file = file;
        this.lines = lines;
    }

    void markOverridden(String key) {
        overridden.add(key);
    }

    boolean isOverridden(String key) {
        for (String part = key; !part.isEmpty(); part = parent(part)) {
            if (overridden.contains(part)) {
                return true;
            }
        }
        return false;
    }

    /** The same fault, with the place of its key in front. The result has no key, so this happens only once. */
    public Fault locate(Fault fault) {
        String key = fault.key();
        if (key == null) {
            return fault;
        }
        String message = String.valueOf(fault.getMessage());
        return new Fault(
                fault.kind(), null, place(key) + ": " + (message.startsWith(key + " ") ? "" : key + ": ") + message);
    }

    private String place(String key) {
        boolean onlyOverridesMakeIt = false;
        for (String override : overridden) {
            onlyOverridesMakeIt |= override.startsWith(key + ".") && !lines.containsKey(key);
        }
        if (onlyOverridesMakeIt || isOverridden(key)) {
            return file + ", --set";
        }
        // A key left at its default has no line, so its table stands in.
        for (String part = key; !part.isEmpty(); part = parent(part)) {
            if (lines.containsKey(part)) {
                return file + ", line " + lines.get(part);
            }
        }
        return file;
    }

    private static String parent(String key) {
        return key.substring(0, Math.max(0, Math.max(key.lastIndexOf('.'), key.lastIndexOf('['))));
    }
}
