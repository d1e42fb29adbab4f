package igal.internal.cli;

import static igal.internal.cli.Shell.IGAL;
import static igal.internal.cli.Shell.RING;
import static igal.internal.cli.Shell.set;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import igal.internal.cli.Shell.Starter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Nonlinear problems, time and modes: matrix-free, across ranks, on a ball of seven patches. */
@Tag("long")
class DistributedAnalysesIT {
    private static final List<Object> SOLVE = List.of(
            IGAL,
            "solve",
            RING,
            set(
                    "geometry={shape='ball', radius=2.0}",
                    "boundary=[{sides='all', type='dirichlet'}]",
                    "discretization={degree=3, elements=3}",
                    "solver={type='lsqr', operator='matrix-free'}",
                    "output.vtk=false",
                    Results.PROBES));

    @TempDir
    Path alone;

    @TempDir
    Path shared;

    @Test
    void newtonsMethodAgrees() throws Exception {
        List<String> heat = set("equation={diffusion='1 + T^2', exact='sin(x / 2) + y * z / 4'}");
        Shell.run(SOLVE, heat, "--out", alone).expect(0);
        Shell.run(Starter.MPICH.ranks(2), SOLVE, heat, "--out", shared).expect(0);
        Results.assertSameAnswer(alone, shared);
        assertTrue(Results.number(shared, "errors", "l2") < 2e-3);
    }

    @Test
    void aCourseThatIsKilledGoesOnWithOtherRanks() throws Exception {
        List<Object> course = List.of(
                SOLVE,
                "--checkpoint-interval=0",
                set(
                        "equation={exact='(sin(x / 2) + y * z / 4) * cos(t)'}",
                        "time={end=1, steps=24, outputs=[0.1, 1]}",
                        "solver.tolerance=1e-9"),
                "--out");
        Shell.run(course, alone).expect(0);
        try (Shell job = Shell.start(course, shared)) {
            assertTrue(job.reaches(() -> RecoveryIT.saved(shared) >= 4));
        }
        int saved = RecoveryIT.saved(shared);
        try (Shell job = Shell.start(Starter.MPICH.ranks(3), course, shared)) {
            assertTrue(job.reaches(() -> RecoveryIT.saved(shared) >= saved + 2));
            job.process().destroy();
            job.end().expect(75).saysOnce("stopped on request after step");
        }
        Shell.run(Starter.OPEN_MPI.ranks(2), course, shared).expect(0);
        assertTrue(Results.number(shared, "resumed_from") >= saved + 2);
        Results.assertSameAnswer(alone, shared);
        assertEquals(
                Results.column(alone.resolve("history.csv"), "t"), Results.column(shared.resolve("history.csv"), "t"));
    }

    /** The radius is 2, so the roots of the eigenvalues are half the zeros of the spherical Bessel functions. */
    @Test
    void theBallHasItsModes() throws Exception {
        Shell.run(
                        Starter.OPEN_MPI.ranks(2),
                        SOLVE,
                        set(
                                "equation={}",
                                "boundary=[{sides='all', type='dirichlet', value=0}]",
                                "modes.count=4",
                                "output.vtk=true"),
                        "--out",
                        shared)
                .expect(0);
        List<?> found = (List<?>) Results.at(shared, "eigenvalues");
        for (int i = 0; i < 4; i++) {
            assertEquals(i == 0 ? Math.PI : 4.493409458, 2 * Math.sqrt(((Number) found.get(i)).doubleValue()), 1e-3);
        }
        assertTrue(Files.exists(shared.resolve("modes.pvd")));
    }
}
