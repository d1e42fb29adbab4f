package igal.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.function.IntSupplier;

/** A command, run in this JVM, with what it printed. */
record Invocation(int code, String out, String err) {
    static Invocation of(Object... args) {
        return capturing(() -> Cli.run(Arrays.stream(args).map(Object::toString).toArray(String[]::new)));
    }

    static Invocation capturing(IntSupplier command) {
        PrintStream oldOut = System.out;
        PrintStream oldErr = System.err;
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        try {
            System.setOut(new PrintStream(out, true, StandardCharsets.UTF_8));
            System.setErr(new PrintStream(err, true, StandardCharsets.UTF_8));
            int code = command.getAsInt();
            return new Invocation(code, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
        } finally {
            System.setOut(oldOut);
            System.setErr(oldErr);
        }
    }

    /** It succeeded with no warning, and printed all of these. */
    Invocation assertHealthy(String... parts) {
        assertEquals("", err);
        assertEquals(0, code);
        for (String part : parts) {
            assertTrue(out.contains(part), "no '" + part + "' in:\n" + out);
        }
        return this;
    }

    /** It failed with this code and one message that holds all of these, and with no trace. */
    Invocation assertFailed(int expected, String... parts) {
        assertEquals(expected, code, err);
        assertEquals(2, err.split("igal: error: ", -1).length, err);
        assertFalse(err.contains("\tat ") || err.contains("Exception"), err);
        for (String part : parts) {
            assertTrue(err.contains(part), "no '" + part + "' in:\n" + err);
        }
        return this;
    }
}
