package igal.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import igal.internal.study.Study;
import igal.internal.study.StudyRun;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StudyCommandTest {
    private static final String LINE = """
            [geometry]
            shape = "box"
            min = [0]
            max = [1]
            [equation]
            type = "scalar"
            exact = "exp(x) * sin(3*x)"
            [[boundary]]
            sides = "all"
            type = "dirichlet"
            [discretization]
            degree = 3
            """;

    @TempDir
    Path folder;

    private int study(String table, String... options) throws IOException {
        Path file = Files.writeString(folder.resolve("case.toml"), LINE + table);
        List<String> args = new ArrayList<>(List.of("study", file.toString(), "--out", folder.toString()));
        args.addAll(List.of(options));
        return Cli.run(args.toArray(String[]::new));
    }

    private List<String> column(String name) throws IOException {
        return Results.column(folder.resolve("results.csv"), name);
    }

    @Test
    void observesTheKnownOrdersOfCollocationAndGalerkin() throws IOException {
        assertEquals(0, study("", "--vary=elements=20,30", "--vary=method=iga-c,iga-g"));
        List<String> orders = column("l2_order");
        assertEquals("", orders.get(2));
        assertEquals(2, Double.parseDouble(orders.get(1)), 0.1);
        assertEquals(4, Double.parseDouble(orders.get(3)), 0.1);
    }

    @Test
    void listsTheModesThatAreNotRigid() throws IOException {
        assertEquals(
                0,
                Invocation.of("study", "runs/analyses/free-block.toml", "--vary=degree=3", "--out", folder)
                        .code());
        // A free beam of this section rings at 1661 Hz by the thin theory, and shear takes off 5%.
        assertEquals(0.95 * 1661, Double.parseDouble(column("mode7_frequency").get(0)), 10);
        String table = Files.readString(folder.resolve("orders.txt"));
        assertTrue(table.contains("mode10_frequency") && !table.contains("mode6"), table);
    }

    @Test
    void skipsFinishedRunsButNotThoseWhoseDataChanged() throws IOException {
        assertEquals(0, study("", "--vary=elements=8"));
        String seconds = column("seconds").get(0);
        assertEquals(0, study("", "--vary=elements=4,8"));
        assertEquals(seconds, column("seconds").get(1));
        String error = column("l2").get(1);
        assertEquals(0, study("", "--vary=elements=4,8", "--set=equation.exact=sin(9*x)"));
        assertNotEquals(error, column("l2").get(1));
    }

    @Test
    void listsFailedAndMissingRunsAndKeepsTheRest() throws IOException {
        String table = "[study]\nequation.diffusion = [1, \"x - 0.5\", 2]\n";
        assertEquals(0, study(table, "--task=0"));
        assertEquals(2, study(table, "--task=1"));
        assertEquals(2, study(table, "--task=3"));
        assertEquals(2, study(table, "--merge"));
        assertEquals(List.of("converged", "failed", "failed"), column("status"));
        String page = Files.readString(folder.resolve("report.html"));
        assertTrue(page.contains("<li>run 1 (equation.diffusion x - 0.5): "));
        assertTrue(page.contains("<li>run 2 (equation.diffusion 2): not run yet"));
    }

    @Test
    void aMisspeltKeyRunsNothing() throws IOException {
        assertEquals(2, study("", "--vary=discretization.degre=3,4"));
        assertFalse(Files.exists(folder.resolve("runs")));
    }

    @Test
    void theReportKeepsUsersTextAsText() throws IOException {
        String text = "</script><img src=x>";
        assertEquals(0, study("[study]\ntitle = '" + text + "'\n[[study.variant]]\nname = '" + text + "'\n"));
        String page = Files.readString(folder.resolve("report.html"));
        assertFalse(page.contains("<img src=x"));
        assertTrue(page.contains("<h1>&lt;/script&gt;&lt;img src=x&gt;</h1>"));
    }

    @Test
    void everyRunOfThePaperIsAValidCase() throws IOException {
        try (Stream<Path> files = Files.list(Path.of("runs/paper"))) {
            List<StudyRun> runs = files.filter(file -> file.toString().endsWith(".toml"))
                    .flatMap(file -> new Study(file, List.of(), List.of(), folder).runs().stream())
                    .toList();
            assertTrue(runs.size() > 500);
            runs.forEach(run -> assertEquals(null, run.refusal()));
        }
    }

    @Test
    void foldedTasksCoverEveryRunAndTheirListIsNeverEmpty() throws IOException {
        String table = "[study]\nelements = [2, 3, 4, 5, 6]\n";
        assertEquals(0, study(table, "--task=0", "--fold=2"));
        List<Object> pending = List.of("study", folder.resolve("case.toml"), "--out", folder, "--pending", "--fold=2");
        assertEquals("1\n", Invocation.of(pending.toArray()).out());
        assertEquals(0, study(table, "--task=1", "--fold=2"));
        assertEquals("0\n", Invocation.of(pending.toArray()).out());
        assertEquals(0, study(table, "--merge"));
        assertEquals(2, study(table, "--fold=2"));
    }
}
