package igal.internal.cli;

import static igal.internal.cli.SolveCommandTest.SECTOR;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import igal.internal.analysis.Context;
import igal.internal.analysis.Monitor;
import igal.internal.analysis.Pipeline;
import igal.internal.analysis.Plan;
import igal.internal.cluster.Disk;
import igal.internal.cluster.OutputFolder;
import igal.internal.fault.Fault;
import igal.internal.io.casefile.Case;
import igal.internal.io.casefile.CaseFile;
import igal.internal.parallel.Communicator;
import igal.internal.parallel.Workers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Work that is done is not done again, whatever cuts a run short. */
class KeptSolveTest {
    private static final String[] REFINING = {
        "discretization={degree=3, accuracy=1e-5}", "solver={}", "output.page=false", "output.vtk=false"
    };

    @TempDir
    Path out;

    @TempDir
    Path reference;

    private static Invocation solve(Path folder, String... overrides) {
        List<Object> args = new ArrayList<>(List.of("solve", SECTOR, "--out", folder, "--threads", 1));
        args.addAll(Shell.set(overrides));
        return Invocation.of(args.toArray());
    }

    /** Runs until what has happened so far, as the names of phases and "planned", meets the test. */
    private List<String> stop(Predicate<List<String>> when, String... overrides) {
        List<String> events = new ArrayList<>();
        Monitor monitor = new Monitor() {
            @Override
            public void planned(Plan plan) {
                phase("planned");
            }

            @Override
            public void phase(String name) {
                events.add(name);
                if (when.test(events)) {
                    throw Fault.of(Fault.Kind.STOPPED, "stopped");
                }
            }
        };
        stopped(CaseFile.read(SECTOR, List.of(overrides)), out, monitor, 600, events::add);
        return events;
    }

    /** Solves into a folder, with checkpoints at an interval, until the monitor stops it. */
    static Fault stopped(Case source, Path out, Monitor monitor, double interval, Consumer<String> warnings) {
        try (OutputFolder folder = OutputFolder.open(out, Communicator.SELF)) {
            Context context = new Context(
                    Workers.of(1),
                    Communicator.SELF,
                    Long.MAX_VALUE,
                    monitor,
                    folder.checkpoints(source.fingerprint(), interval, warnings));
            Fault fault = assertThrows(Fault.class, () -> Pipeline.solve(source.job(), context));
            assertEquals(Fault.Kind.STOPPED, fault.kind());
            return fault;
        }
    }

    /** A folder in the place of the list of published files makes the last step of writing fail. */
    private void failToWrite(String... overrides) throws IOException {
        Files.createDirectories(out.resolve(".published"));
        solve(out, overrides).assertFailed(2, "cannot write", "without solving again");
        assertFalse(Files.exists(out.resolve("summary.json")));
        Disk.discard(out.resolve(".published"));
        Disk.discard(out.resolve(".committed"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"lsqr", "cholesky"})
    void theSameCommandWritesWhatCouldNotBeWritten(String solver) throws IOException {
        String options = "solver={type='" + solver + "'}";
        assertTrue(solve(reference, options).assertHealthy().out().contains("s  " + solver + "\n"));
        failToWrite(options);
        assertFalse(solve(out, options).assertHealthy("resumed").out().contains("s  " + solver + "\n"));
        for (String key : List.of("solver", "iterations", "stop_reason", "algebraic_error", "errors", "probes")) {
            assertEquals(Results.at(reference, key), Results.at(out, key), key);
        }
        assertFalse(Files.exists(out.resolve("checkpoint")));
    }

    @Test
    void aKeptSolutionIsOnlyAStartForATighterTolerance() throws IOException {
        failToWrite("solver.tolerance=1e-4");
        assertEquals(0, solve(out, "solver.tolerance=1e-11").code());
        assertTrue(Results.number(out, "resumed_from") > 0);
        assertTrue(Results.number(out, "algebraic_error") <= 1e-11);
    }

    @Test
    void aVtkFilePastItsLimitIsRefusedBeforeAnySolve() {
        String cells = "--set=output.vtk_cells=81";
        Invocation.of("check", Shell.RING, cells).assertFailed(4, "output.vtk_cells", "at most 80");
        Invocation run = Invocation.of("solve", Shell.RING, cells, "--out", out).assertFailed(4, "at most 80");
        assertFalse(run.out().contains("unknowns"), run.out());
        assertEquals(
                0,
                Invocation.of("check", Shell.RING, "--set=output.vtk_cells=80").code());
        assertEquals(
                0,
                Invocation.of("check", Shell.RING, cells, "--set=output.vtk=false")
                        .code());
    }

    @Test
    void aRunStoppedAfterTurningToCholeskyGoesStraightThere() {
        String options = "solver={tolerance=1e-12, max_iterations=3}";
        assertTrue(stop(events -> events.contains("lsqr") && events.contains("cholesky"), options)
                        .size()
                > 2);
        String said = solve(out, options).assertHealthy("s  cholesky\n").out();
        assertFalse(said.contains("s  lsqr\n"), said);
        assertEquals(3, Results.number(out, "resumed_from"));
    }

    @Test
    void aStoppedAccuracyRunResumesOnItsStoredMesh() throws IOException {
        List<String> whole = sizes(solve(reference, REFINING));
        stop(events -> events.stream().filter("planned"::equals).count() == 2, REFINING);
        assertEquals(whole.subList(1, whole.size()), sizes(solve(out, REFINING)));
        assertEquals(Results.at(reference, "accuracy", "rounds"), Results.at(out, "accuracy", "rounds"));
    }

    @Test
    void theBestRoundIsKeptWhenTheNextDoesNotFit() {
        List<String> whole = sizes(solve(reference, REFINING));
        stop(
                events -> {
                    boolean third = events.stream().filter("planned"::equals).count() == 3;
                    if (third && events.get(events.size() - 1).equals("planned")) {
                        throw Fault.of(Fault.Kind.DOES_NOT_FIT, "too large");
                    }
                    return third;
                },
                REFINING);
        assertEquals(whole.subList(1, whole.size()), sizes(solve(out, REFINING)));
    }

    @Test
    void aMeshOfFormatOneIsTakenUp() throws IOException {
        stop(events -> events.stream().filter("planned"::equals).count() == 2, REFINING);
        Path mesh = out.resolve("checkpoint")
                .resolve(out.resolve("checkpoint").toFile().list()[0]);
        Files.write(mesh, Files.readAllBytes(SECTOR.resolveSibling("format-1.mesh")));
        // Cubics with three and four knots: 7 by 8 functions.
        assertEquals("56", sizes(solve(out, REFINING)).get(0));
        assertTrue(Results.number(out, "accuracy", "rounds") > 20);
    }

    @Test
    void anAccuracyOutOfReachIsExitFiveWithTheBestResultWritten() {
        solve(out, "discretization={degree=3, accuracy=1e-12}", "solver.tolerance=1e-4")
                .assertFailed(5, "less accurate than was asked");
        assertEquals("accuracy-not-reached", Results.at(out, "status"));
        assertTrue(Results.number(out, "accuracy", "reached") > 1e-12);
        assertTrue(Results.number(out, "errors", "l2") < 0.05);
        Invocation.of("sample", out, "--at", "1,1").assertHealthy("1.0,1.0,0.8");
    }

    /** The unknowns of each round. */
    private static List<String> sizes(Invocation run) {
        return run.assertHealthy()
                .out()
                .lines()
                .filter(line -> line.contains(" unknowns") && line.contains("; about "))
                .map(line -> line.replaceAll(".*?([\\d,]+) unknowns.*", "$1"))
                .toList();
    }
}
