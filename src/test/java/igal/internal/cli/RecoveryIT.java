package igal.internal.cli;

import static igal.internal.cli.Shell.IGAL;
import static igal.internal.cli.Shell.RING;
import static igal.internal.cli.Shell.set;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import igal.internal.cli.Shell.Starter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Signals, kills and full disks, against the real process. */
class RecoveryIT {
    private static final List<Object> SOLVE = List.of(
            IGAL,
            "solve",
            RING,
            set("discretization.points=superconvergent", "discretization.degree=3", "discretization.elements=29"),
            set("solver.type=lsqr", "solver.tolerance=1e-11", "output.vtk=false", Results.PROBES),
            "--checkpoint-interval=0",
            "--out");

    private static final String ON_A_SMALL_DISK = """
            disk=$1 keep=$2 size=$3; shift 3
            mount -t tmpfs -o "size=$size" tmpfs "$disk" || exit
            "$@" "$disk"; code=$?
            cp -r "$disk/." "$keep"; exit $code""";

    @TempDir
    static Path reference;

    @TempDir
    Path out;

    @BeforeAll
    static void solveUndisturbed() throws Exception {
        Shell.run(SOLVE, reference).expect(0);
    }

    /** The number of checkpoints written so far. */
    static int saved(Path folder) {
        String[] names = folder.resolve("checkpoint").toFile().list((parent, name) -> !name.startsWith("."));
        return names == null || names.length == 0 ? 0 : Integer.parseInt(names[0].split("-")[1]);
    }

    private static boolean saving(Path folder) {
        return folder.resolve("checkpoint/.draft/rank-0.checkpoint").toFile().exists();
    }

    private void stopAfterThreeIterations() throws Exception {
        try (Shell job = Shell.start(SOLVE, out)) {
            assertTrue(job.reaches(() -> saved(out) >= 3));
            job.process().destroy();
            job.end().expect(75).says("checkpoint");
        }
    }

    @Test
    void sigtermWritesACheckpointThatThreeRanksResume() throws Exception {
        stopAfterThreeIterations();
        Shell.run(Starter.OPEN_MPI.ranks(3), SOLVE, out).expect(0);
        assertTrue(Results.number(out, "resumed_from") >= 3);
        Results.assertSameAnswer(reference, out);
        assertFalse(Files.exists(out.resolve("checkpoint")));
    }

    @Test
    void sigtermToOneRankStopsAllAndOneProcessResumes() throws Exception {
        try (Shell job = Shell.start(Starter.MPICH.ranks(2), SOLVE, out)) {
            assertTrue(job.reaches(() -> saved(out) >= 3));
            job.process()
                    .descendants()
                    .filter(child -> child.info().command().orElse("").endsWith("java"))
                    .findFirst()
                    .orElseThrow()
                    .destroy();
            job.end().expect(75).saysOnce("stopped on request");
        }
        Shell.run(SOLVE, out, "--threads=1").expect(0);
        assertTrue(Results.number(out, "resumed_from") >= 3);
        Results.assertSameAnswer(reference, out);
    }

    @Test
    void aSecondJobIsRefusedAndAnEarlySigtermKeepsTheEarlierResult() throws Exception {
        Files.copy(reference.resolve("summary.json"), out.resolve("summary.json"));
        try (Shell job = Shell.start(SOLVE, out)) {
            assertTrue(job.reaches(() -> Files.exists(out.resolve(".staging"))));
            Shell.run("sh", "-c", "kill -STOP " + job.process().pid()).expect(0);
            Shell.run(SOLVE, out)
                    .expect(2)
                    .says("in use by another job (process " + job.process().pid());
            job.process().destroy();
            Shell.run("sh", "-c", "kill -CONT " + job.process().pid()).expect(0);
            job.end().expect(75);
        }
        assertEquals(-1, Files.mismatch(reference.resolve("summary.json"), out.resolve("summary.json")));
    }

    @Tag("long")
    @Test
    void twentyKillsEachResumeToTheSameAnswer() throws Exception {
        Random random = new Random(6);
        int iterations = (int) Results.number(reference, "iterations");
        int duringAWrite = 0;
        for (int kill = 0; kill < 20; kill++) {
            Path folder = out.resolve("kill-" + kill);
            int after = random.nextInt(iterations - 1);
            boolean inWrite = kill % 2 == 0;
            int delay = random.nextInt(20);
            try (Shell job = Shell.start(SOLVE, folder)) {
                job.reaches(() -> Files.exists(folder) && saved(folder) >= after && (!inWrite || saving(folder)));
                Thread.sleep(inWrite ? 0 : delay);
            }
            duringAWrite += saving(folder) ? 1 : 0;
            boolean resumable = saved(folder) > 0 && !Files.exists(folder.resolve("summary.json"));
            assertFalse(Shell.run(SOLVE, folder).expect(0).output().contains("damaged"));
            assertTrue(!resumable || Results.number(folder, "resumed_from") > 0);
            Results.assertSameAnswer(reference, folder);
        }
        assertTrue(duringAWrite >= 2, duringAWrite + " kills fell during a write");
    }

    /** The disk is a tmpfs in a mount namespace of the test's own, with room for one checkpoint and a half. */
    @Tag("long")
    @Test
    void aFullDiskIsExitFourAndLeavesTheLastCheckpointWhole(@TempDir Path disk) throws Exception {
        Shell.need(Shell.run("unshare", "--mount", "true").code() == 0, "mounting a small disk needs root");
        long bytes = (long) (1.5 * Double.BYTES * Results.number(reference, "unknowns"));
        Shell.run("unshare", "--mount", "sh", "-c", ON_A_SMALL_DISK, "sh", disk, out, bytes, SOLVE)
                .expect(4)
                .saysOnce("is full");
        Shell.run(SOLVE, out).expect(0);
        assertEquals(1, Results.number(out, "resumed_from"));
        Results.assertSameAnswer(reference, out);
    }

    /** The disk has room for the checkpoints and not for the VTK file. */
    @Tag("long")
    @Test
    void ranksWhoseOutputFillsTheDiskKeepTheSolution(@TempDir Path disk) throws Exception {
        Shell.need(Shell.run("unshare", "--mount", "true").code() == 0, "mounting a small disk needs root");
        long bytes = (long) (3 * Double.BYTES * Results.number(reference, "unknowns"));
        Shell.run(
                        "unshare",
                        "--mount",
                        "sh",
                        "-c",
                        ON_A_SMALL_DISK,
                        "sh",
                        disk,
                        out,
                        bytes,
                        Starter.MPICH.ranks(2),
                        SOLVE.subList(0, SOLVE.size() - 1),
                        "--set=output.vtk=true",
                        "--out")
                .expect(4)
                .saysOnce("without solving again");
        assertFalse(Shell.run(SOLVE, out).expect(0).output().contains("s  lsqr"));
        assertEquals(Results.number(out, "iterations"), Results.number(out, "resumed_from"));
        Results.assertSameAnswer(reference, out);
    }
}
