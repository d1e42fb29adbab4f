package igal.internal.cluster;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/** Linux's small text files under /proc and /sys. Where one is absent, as on other systems, it reads as empty. */
record SystemFiles(String root) {
    static final SystemFiles LOCAL = new SystemFiles("");

    /** More than any of these files needs; /proc/cpuinfo repeats itself for every core. */
    private static final int LONGEST = 1 << 14;

    String text(String path) {
        File file = new File(root + path);
        if (!file.canRead()) {
            return "";
        }
        try (InputStream in = new FileInputStream(file)) {
            byte[] bytes = new byte[LONGEST];
            return new String(bytes, 0, in.readNBytes(bytes, 0, LONGEST), StandardCharsets.ISO_8859_1).trim();
        } catch (IOException e) {
            return "";
        }
    }

    /** The value on the first line of the form "name: value". */
    String field(String path, String name) {
        for (String line : text(path).split("\n", -1)) {
            if (line.startsWith(name)) {
                return line.substring(line.indexOf(':') + 1).trim();
            }
        }
        return "";
    }

    /** A field given in kB, or 0. */
    long bytes(String path, String name) {
        return 1024 * leadingNumber(field(path, name));
    }

    /** The folders of this process's control group and its ancestors, in cgroup v2 and in one v1 controller. */
    List<String> cgroups(String controller) {
        List<String> folders = new ArrayList<>();
        for (String line : text("/proc/self/cgroup").split("\n", -1)) {
            String[] parts = line.split(":", 3);
            if (parts.length == 3 && (parts[1].isEmpty() || ("," + parts[1] + ",").contains("," + controller + ","))) {
                String mount = parts[1].isEmpty() ? "/sys/fs/cgroup" : "/sys/fs/cgroup/" + controller;
                for (String path = parts[2]; path.length() > 1; path = path.substring(0, path.lastIndexOf('/'))) {
                    folders.add(mount + path);
                }
                folders.add(mount);
            }
        }
        return folders;
    }

    /** The digits that open a text, or 0 where there are none or too many: both mean "no limit" in these files. */
    static long leadingNumber(String text) {
        int end = 0;
        while (end < text.length() && text.charAt(end) >= '0' && text.charAt(end) <= '9') {
            end++;
        }
        return end == 0 || end > 18 ? 0 : Long.parseLong(text, 0, end, 10);
    }
}
