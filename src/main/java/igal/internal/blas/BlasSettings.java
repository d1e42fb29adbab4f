package igal.internal.blas;

import igal.internal.fault.Fault;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** What the user asked for: {@code auto}, {@code bundled}, {@code java} or a library, and a separate LAPACK if any. */
record BlasSettings(String library, @Nullable String lapack) {
    static final BlasSettings AUTO = new BlasSettings("auto", null);

    /** From the environment, else from blas.conf in the folder that the property {@code igal.config} names. */
    static BlasSettings current() {
        String library = variable("IGAL_BLAS");
        String lapack = variable("IGAL_LAPACK");
        if (library != null) {
            return new BlasSettings(library, lapack);
        }
        String folder = System.getProperty("igal.config");
        BlasSettings file = folder == null ? AUTO : read(new File(folder, "blas.conf"));
        return lapack == null ? file : new BlasSettings(file.library, lapack);
    }

    private static @Nullable String variable(String name) {
        String value = System.getenv(name);
        return value == null || value.isBlank() ? null : value.strip();
    }

    static BlasSettings read(File file) {
        if (!file.exists()) {
            return AUTO;
        }
        String library = "auto";
        String lapack = null;
        String[] lines = text(file).split("\n");
        for (int i = 0; i < lines.length; i++) {
            int comment = lines[i].indexOf('#');
            String line = (comment < 0 ? lines[i] : lines[i].substring(0, comment)).strip();
            if (line.isEmpty()) {
                continue;
            }
            int equals = line.indexOf('=');
            String key = line.substring(0, Math.max(equals, 0)).strip().toLowerCase(Locale.ROOT);
            String value = line.substring(equals + 1).replace("\"", "").strip();
            if (key.equals("library") && !value.isEmpty()) {
                library = value;
            } else if (key.equals("lapack") && !value.isEmpty()) {
                lapack = value;
            } else {
                throw Fault.input(null, "%s:%d: write 'library = VALUE' or 'lapack = VALUE' here", file, i + 1);
            }
        }
        return new BlasSettings(library, lapack);
    }

    private static String text(File file) {
        try (InputStream in = new FileInputStream(file)) {
            byte[] bytes = in.readAllBytes();
            boolean wide = bytes.length > 1 && (bytes[0] & 0xfe) == 0xfe;
            return new String(bytes, wide ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8).replace("\ufeff", "");
        } catch (IOException e) {
            throw Fault.input(null, "cannot read %s; mend its permissions or remove it", file);
        }
    }

    boolean is(String keyword) {
        return library.equalsIgnoreCase(keyword);
    }
}
