package igal.internal.cli;

import static igal.internal.cli.Shell.IGAL;
import static igal.internal.cli.Shell.RING;
import static igal.internal.cli.Shell.set;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import igal.internal.cli.Shell.Starter;
import java.nio.file.Path;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** One solve across ranks. */
class DistributedIT {
    private static final List<String> ITERATE = set("solver.type=lsqr", "solver.tolerance=1e-11", Results.PROBES);

    /** 13 layers of functions, and 8 of elements, to deal out. */
    private static final List<String> UNEVEN = set("discretization.elements=[6,7,8]");

    /** A ball of seven patches. */
    private static final List<String> ELASTIC = set(
            "geometry={shape='ball', radius=2.0}",
            "equation={type='elasticity', young=10, poisson=0.3, exact=['sin(x+y)', 'x*cos(z)', 'exp(y/2)*z']}",
            "boundary=[{sides='all', type='displacement'}]",
            "discretization={degree=3, elements=4}");

    @TempDir
    Path folder;

    private Path solve(List<String> starter, Object... options) throws Exception {
        Path out = folder.resolve("run-" + folder.toFile().list().length);
        Shell.run(starter, IGAL, "solve", RING, ITERATE, List.of(options), "--out", out)
                .expect(0)
                .saysOnce("Wrote");
        return out;
    }

    private void assertAgree(Path alone, Starter starter, int ranks, Object... options) throws Exception {
        Path shared = solve(starter.ranks(ranks), options);
        assertEquals(ranks, Results.number(shared, "ranks"));
        Results.assertSameAnswer(alone, shared);
    }

    @Test
    void oneToFourRanksAgreeOnBothLibraries() throws Exception {
        Starter.OPEN_MPI.command();
        Path alone = solve(List.of(), UNEVEN);
        assertAgree(alone, Starter.OPEN_MPI, 2, UNEVEN);
        assertAgree(alone, Starter.MPICH, 3, UNEVEN);
        assertAgree(alone, Starter.OPEN_MPI, 4, UNEVEN);
    }

    @Tag("long")
    @ParameterizedTest
    @CsvSource({"iga-l,OPEN_MPI,3", "iga-l,SRUN_PMI2,2", "iga-g,MPICH,4"})
    void elasticityOnSeveralPatchesAgrees(String method, Starter starter, int ranks) throws Exception {
        List<Object> options = List.of(ELASTIC, set("discretization.method=" + method));
        Path alone = solve(List.of(), options);
        assertTrue(Results.number(alone, "geometry", "patches") > 1);
        assertAgree(alone, starter, ranks, options);
    }

    @Tag("long")
    @Test
    void moreRanksThanElementsAgree() throws Exception {
        List<String> thin = set("discretization.elements=[8,8,2]", "discretization.method=iga-c");
        assertAgree(solve(List.of(), thin), Starter.SRUN_PMIX, 4, thin);
    }

    @ParameterizedTest
    @CsvSource({
        "solver.type=cholesky, 2, rank",
        "solver.max_iterations=2, 3, iterations",
        "equation.source=sqrt(0.9-z), 2, equation.source"
    })
    void aFailureOnOneRankOrAllIsOneMessage(String setting, int code, String message) throws Exception {
        Shell.run(Starter.MPICH.ranks(2), IGAL, "solve", RING, ITERATE, set(setting), "--out", folder)
                .expect(code)
                .saysOnce("igal: error")
                .says(message);
    }

    @Tag("long")
    @Test
    void eachOfFourRanksNeedsAtMost35PercentOfTheMemory() throws Exception {
        List<String> large =
                set("discretization.elements=150", "solver.tolerance=1e-2", "output={errors=false, vtk=false}");
        List<String> tiny = set("discretization.elements=12", "solver.operator=matrix-free");
        double alone = peak(List.of(), large) - peak(List.of(), large, tiny);
        double shared = peak(Starter.OPEN_MPI.ranks(4), large) - peak(Starter.OPEN_MPI.ranks(4), large, tiny);
        assertTrue(shared <= 0.35 * alone, shared + " of " + alone);
    }

    /** The formulas of docs/cluster.md, against the difference between two solves that stop at different iterations. */
    @Tag("long")
    @ParameterizedTest
    @ValueSource(ints = {2, 4})
    void trafficPerIterationIsAsDocumented(int ranks) throws Exception {
        List<String> mesh = set("discretization.elements=35", "output={errors=false, vtk=false}");
        Path brief = solve(Starter.MPICH.ranks(ranks), mesh, set("solver.tolerance=1e-3"));
        Path longer = solve(Starter.MPICH.ranks(ranks), mesh, set("solver.tolerance=1e-6"));
        double iterations = Results.number(longer, "iterations") - Results.number(brief, "iterations");
        ToDoubleFunction<String> each =
                name -> (Results.number(longer, "mpi", name) - Results.number(brief, "mpi", name)) / iterations;
        int n = 40;
        int degree = 5;
        double allToAll = 16.0 * n * n * n * (ranks - 1) / (ranks * ranks);
        double planes = (each.applyAsDouble("bytes_sent") - allToAll) / (8 * n * n);
        // Rank 0 has one neighbour.
        assertTrue(degree <= planes && planes <= degree + 6, planes + " planes");
        assertEquals(4 * (ranks - 1), each.applyAsDouble("messages_sent"));
        assertEquals(4, each.applyAsDouble("exchanges"));
        assertEquals(7, each.applyAsDouble("reductions"));
    }

    private double peak(List<String> starter, Object... options) throws Exception {
        return Results.number(solve(starter, options), "peak_memory_bytes");
    }

    @Tag("long")
    @Test
    void weakScalingOverRanksGrowsTheMesh() throws Exception {
        Shell.run(
                        IGAL,
                        "scale",
                        RING,
                        "--ranks=1,2",
                        "--weak",
                        "--repeats=2",
                        "--out",
                        folder,
                        "--launcher=" + Starter.OPEN_MPI.command())
                .expect(0);
        Path csv = folder.resolve("scaling.csv");
        assertEquals(List.of("1", "2"), Results.column(csv, "ranks").subList(0, 2));
        // 8 x 8 x 8 elements become 10 x 10 x 10, of degree 5.
        assertEquals(List.of("2197", "3375"), Results.column(csv, "unknowns").subList(0, 2));
    }

    @Test
    void strongScalingOverThreadsGivesTheRatioOfTheTimes() throws Exception {
        Shell.run(IGAL, "scale", RING, "--threads=1,2", "--repeats=1", "--out", folder)
                .expect(0);
        Path csv = folder.resolve("scaling.csv");
        List<Double> seconds =
                Results.column(csv, "seconds").stream().map(Double::valueOf).toList();
        assertEquals(List.of("1", "2"), Results.column(csv, "threads").subList(0, 2));
        assertEquals(
                seconds.get(0) / seconds.get(1) / 2,
                Double.valueOf(Results.column(csv, "efficiency").get(1)),
                1e-12);
    }
}
