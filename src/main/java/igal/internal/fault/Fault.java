package igal.internal.fault;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A failure that is not a bug. Its message gives the cause, the place and the mend, and is shown with no trace. */
public final class Fault extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** What went wrong, with the exit code of the command line. */
    public enum Kind {
        BAD_INPUT(2),
        NOT_SOLVED(3),
        DOES_NOT_FIT(4),
        /** A result was written, but is less accurate than was asked. */
        NOT_ACCURATE(5),
        STOPPED(75);

        private final int exitCode;

        Kind(int exitCode) {
            this.exitCode = exitCode;
        }

        public int exitCode() {
            return exitCode;
        }
    }

    private final Kind kind;
    private final @Nullable String key;

    public Fault(Kind kind, @Nullable String key, String message) {
        super(message);
        this.kind = kind;
        this.key = key;
    }

    /** Bad input. {@code key} is the dotted case key at fault, from which a reader finds the file and line. */
    public static Fault input(@Nullable String key, String format, @Nullable Object... arguments) {
        return new Fault(Kind.BAD_INPUT, key, String.format(Locale.ROOT, format, arguments));
    }

    public static Fault of(Kind kind, String format, @Nullable Object... arguments) {
        return new Fault(kind, null, String.format(Locale.ROOT, format, arguments));
    }

    public Kind kind() {
        return kind;
    }

    /** Whether a solve did not converge or did not fit, so that one on another mesh still might. */
    public boolean isOutOfReach() {
        return kind == Kind.NOT_SOLVED || kind == Kind.DOES_NOT_FIT;
    }

    public @Nullable String key() {
        return key;
    }
}
