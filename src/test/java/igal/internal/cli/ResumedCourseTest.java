package igal.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import igal.internal.analysis.Monitor;
import igal.internal.fault.Fault;
import igal.internal.io.casefile.CaseFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A run in time goes on from its last step. */
class ResumedCourseTest {
    private static final Path FIXTURE = SolveCommandTest.SECTOR.resolveSibling("course-format-1");
    private static final Path WALL = FIXTURE.resolve("case.toml");

    @TempDir
    Path out;

    @TempDir
    Path reference;

    private static Invocation solve(Path folder, String... overrides) {
        List<Object> args = new ArrayList<>(List.of("solve", WALL, "--out", folder, "--threads", 1));
        args.addAll(Shell.set(overrides));
        return Invocation.of(args.toArray());
    }

    private Path checkpoint() {
        String[] names = out.resolve("checkpoint").toFile().list((parent, name) -> !name.startsWith("."));
        return names == null || names.length == 0
                ? null
                : out.resolve("checkpoint").resolve(names[0]);
    }

    /** Every step is saved, and the run is asked to stop once so many are. */
    private void stopAfter(int steps, String... overrides) {
        Monitor monitor = new Monitor() {
            @Override
            public void poll() {
                if (checkpoint() != null && checkpoint().toString().endsWith("-" + steps)) {
                    throw Fault.of(Fault.Kind.STOPPED, "stopped");
                }
            }
        };
        Fault fault = KeptSolveTest.stopped(CaseFile.read(WALL, List.of(overrides)), out, monitor, 0, warning -> {});
        assertTrue(fault.getMessage().contains("after step " + steps + ","), fault.getMessage());
    }

    private void assertSameCourse() throws IOException {
        assertEquals(Results.at(reference, "time"), Results.at(out, "time"));
        for (String name : List.of("t", "T0", "flow1")) {
            List<String> wanted = Results.column(reference.resolve("history.csv"), name);
            List<String> found = Results.column(out.resolve("history.csv"), name);
            for (int i = 1; i < wanted.size(); i++) {
                double value = Double.parseDouble(wanted.get(i));
                assertEquals(value, Double.parseDouble(found.get(i)), 1e-6 * (1 + Math.abs(value)), name);
            }
        }
        assertFalse(Files.exists(out.resolve("checkpoint")));
    }

    @ParameterizedTest
    @ValueSource(strings = {"time.steps=40", "time.tolerance=1e-3", "equation.diffusion='35 + T / 5'"})
    void theHistoryAndEarlierOutputsAreThoseOfAnUnbrokenRun(String setting) throws IOException {
        solve(reference, setting).assertHealthy();
        stopAfter(20, setting);
        solve(out, setting).assertHealthy("from the checkpoint at step 20");
        assertSameCourse();
        assertEquals(-1, Files.mismatch(reference.resolve("time-0001.vtu"), out.resolve("time-0001.vtu")));
    }

    @Test
    void aCourseOfFormatOneIsTakenUp() throws IOException {
        try (Stream<Path> files = Files.walk(FIXTURE.resolve("checkpoint"))) {
            for (Path file : files.toList()) {
                Files.copy(file, out.resolve(FIXTURE.relativize(file)));
            }
        }
        solve(out).assertHealthy("from the checkpoint at step 40");
        List<String> history = Results.column(out.resolve("history.csv"), "T0");
        assertEquals(Results.number(out, "time", "steps") + 1, history.size());
        assertEquals(36.603, Double.parseDouble(history.get(history.size() - 1)), 5e-3);
        assertTrue(Files.exists(out.resolve("time-0001.vtu")));
    }

    @ParameterizedTest
    @ValueSource(strings = {"course", "rank-0-1.checkpoint"})
    void aDamagedFileIsNamedAndTheRunBeginsAgain(String name) throws IOException {
        solve(reference, "time.steps=8").assertHealthy();
        stopAfter(5, "time.steps=8");
        byte[] bytes = Files.readAllBytes(checkpoint().resolve(name));
        bytes[bytes.length / 2] ^= 1;
        Files.write(checkpoint().resolve(name), bytes);
        Invocation run = solve(out, "time.steps=8");
        assertTrue(run.err().contains(name + " is damaged"), run.err());
        assertEquals(0, Results.number(out, "resumed_from"));
        assertSameCourse();
    }

    @Test
    void aCourseWithOtherProbesIsAnotherCase() {
        stopAfter(5, "time.steps=8");
        assertTrue(solve(out, "time.steps=8", "output.probes=[[0.05]]").err().contains("from another case"));
        assertEquals(0, Results.number(out, "resumed_from"));
    }
}
