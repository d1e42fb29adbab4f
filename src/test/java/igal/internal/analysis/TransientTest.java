package igal.internal.analysis;

import static igal.internal.analysis.NonlinearTest.BAR;
import static igal.internal.analysis.NonlinearTest.TUBE;
import static igal.internal.analysis.Solved.side;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import igal.internal.fault.Fault;
import igal.internal.io.report.AnalysisReport;
import igal.internal.io.stored.StoredSolution;
import igal.internal.io.vtk.SeriesFile;
import igal.internal.solution.ErrorNorms;
import igal.internal.solution.Probes;
import igal.internal.solution.SolvedField;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TransientTest {
    private static final String QUICK = "output.estimate=false";
    private static final String BARE = "output.totals=false";

    private static Details.Evolution course(Solved solved) {
        return (Details.Evolution) solved.outcome().details();
    }

    private static double error(Solved solved) {
        SolvedField field =
                new SolvedField(solved.outcome().field(), course(solved).problem());
        return ErrorNorms.of(field, Solved.WORKERS).get("l2");
    }

    @Test
    void nafemsT3(@TempDir Path folder) throws IOException {
        Solved wall = Solved.of("analyses/nafems-t3", BARE, QUICK);
        assertEquals(36.603, wall.at(0.08), 1e-3);
        List<String> csv = AnalysisReport.history(course(wall), 1).lines().toList();
        assertEquals(List.of("t,T0", "0.0,0.0", "32.0," + wall.at(0.08)), List.of(csv.get(0), csv.get(1), csv.get(65)));
        assertEquals(List.of("solution.pvd"), SeriesFile.writeInto(folder, course(wall), Solved.WORKERS, 1));
        assertTrue(
                Files.readString(folder.resolve("solution.pvd")).contains("timestep=\"24.0\" file=\"time-0003.vtu\""));
        assertTrue(Files.exists(folder.resolve("time-0003.vtu")));
        assertEquals(
                List.of(8.0, 16.0, 24.0, 32.0),
                course(wall).frames().stream().map(Details.Snapshot::at).toList());
    }

    @Test
    void theEstimateSeesStepsThatAreTooLong() {
        Solved wall = Solved.of("analyses/nafems-t3", "time.steps=4", BARE);
        double ratio = wall.outcome().probes().get(0).uncertainty().field()[0] / Math.abs(wall.at(0.08) - 36.603);
        assertTrue(ratio > 1 && ratio < 5, "uncertainty over error " + ratio);
    }

    @Test
    void soDoesThatFromACoarserMesh() {
        String text =
                "[geometry]\nshape = \"box\"\nmin = [0, 0]\nmax = [1, 1]\n[equation]\nexact = \"sin(x + y) * cos(3 * t)\"\n"
                        + side("all", "dirichlet") + "[time]\nend = 1\nsteps = 4\n";
        Solved plate = Solved.of(text, "degree=3", "elements=36", BARE);
        double ratio = plate.outcome().estimate().relative() / error(plate);
        assertTrue(ratio > 1 && ratio < 3, "estimate over error " + ratio);
    }

    /** The field is in the space at every time, so only the steps leave an error. */
    @ParameterizedTest
    @ValueSource(strings = {"capacity = 2", "capacity = \"4 + T\"\ndiffusion = \"1 + T / 4 + t\""})
    void theOrderIsThreeOnACurvedSolidWhoseSidesChangeInTime(String material) {
        String text = TUBE + "[equation]\nexact = \"2 + (x + y * z) * sin(3 * t) / 2\"\n" + material + "\n"
                + side("all", "dirichlet") + "[time]\nend = 1\n";
        double[] errors = new double[2];
        Arrays.setAll(
                errors,
                i -> error(Solved.of(
                        text,
                        "degree=3",
                        "elements=2",
                        "time.steps=" + ((material.contains("T") ? 10 : 64) << i),
                        QUICK,
                        BARE)));
        double order = Math.log(errors[0] / errors[1]) / Math.log(2);
        // The order rises to 3 slowly, and the nonlinear steps are too dear to take many.
        assertTrue(
                order > (material.contains("T") ? 2.7 : 2.85) && errors[1] < 1e-3,
                order + " from " + Arrays.toString(errors));
    }

    @Test
    void aSuddenStartDoesNotRing() {
        String text = BAR + "[equation]\n" + side("all", "dirichlet", "value = 1")
                + "[time]\nend = 4\ninitial = 0\nsteps = 5\n[output]\nprobes = [[0.5], [0.1]]\n";
        for (double[] row : course(Solved.of(text, QUICK, BARE)).history()) {
            for (int i = 1; i < row.length && row[0] > 0; i++) {
                double exact = 1
                        - 4
                                / Math.PI
                                * Math.sin(Math.PI * (i == 1 ? 0.5 : 0.1))
                                * Math.exp(-Math.PI * Math.PI * row[0]);
                assertEquals(exact, row[i], 2e-3);
            }
        }
    }

    /** An insulated bar keeps the heat of a pulse that is far shorter than a step. */
    @ParameterizedTest
    @ValueSource(strings = {"time.steps=3", "time.tolerance=1e-2"})
    void noPulseFallsBetweenTheSteps(String steps) {
        String text =
                BAR + "[equation]\ncapacity = 2\nsource = \"1000 * step(t - 4) * step(4.001 - t) * step(x - 0.3)\"\n"
                        + side("all", "neumann", "value = 0") + "[time]\nend = 30\ninitial = 5\n";
        assertEquals(
                5.35,
                Solved.of(text, steps, QUICK, BARE, "degree=3", "elements=3").at(0.1),
                1e-6);
    }

    /** A thin body that radiates to nothing has 1 / T^3 linear in time, and loses what it stores. */
    @Test
    void chosenStepsFollowRadiativeCooling() {
        String text = BAR + "[equation]\ndiffusion = 1e6\n" + side("all", "neumann", "value = \"-T^4\"")
                + "[time]\nend = 1\ninitial = 2\n";
        Solved body = Solved.of(text, QUICK, "degree=2", "elements=1");
        double exact = Math.pow(0.125 + 6, -1.0 / 3);
        assertEquals(exact, body.at(0.5), 3e-4 * exact);
        assertTrue(course(body).steps() < 80, "steps: " + course(body).steps());
        double[] last = course(body).history().get(course(body).steps());
        assertEquals(-2 * Math.pow(exact, 4), last[1], 3e-4);
        assertEquals(0, body.outcome().survey().balance().totals().imbalance()[0], 1e-4 * Math.abs(last[1]));
    }

    /** T = 1 / (1 - t) has no value past t = 1. */
    @Test
    void aFieldThatBlowsUpGivesNoResult() {
        String text = BAR + "[equation]\nsource = \"T^2\"\n" + side("all", "neumann", "value = 0")
                + "[time]\nend = 2\ninitial = 1\nsteps = 8\n";
        assertEquals(
                Fault.Kind.NOT_SOLVED,
                assertThrows(Fault.class, () -> Solved.of(text, "degree=2", "elements=1"))
                        .kind());
    }

    @Test
    void aStoredSteadyResultIsTheInitialStateAndTheEndCanBeStored(@TempDir Path steady, @TempDir Path end)
            throws IOException {
        String held = side("all", "dirichlet", "value = 0");
        StoredSolution.writeInto(
                steady,
                Solved.of(BAR + "[equation]\nsource = \"pi^2 * sin(pi * x)\"\n" + held, QUICK, "elements=11")
                        .field());
        Solved cooled = Solved.of(
                BAR + "[equation]\n" + held + "[time]\nend = 0.1\nsteps = 10\ninitial = { result = '" + steady
                        + "' }\n",
                QUICK,
                Solved.LSQR);
        StoredSolution.writeInto(
                end, new SolvedField(cooled.outcome().field(), course(cooled).problem()));
        assertEquals(
                Math.exp(-0.1 * Math.PI * Math.PI),
                new Probes(StoredSolution.read(end))
                        .at(List.of(new double[] {0.5}))
                        .get(0)
                        .field()[0],
                2e-5);
    }

    @Test
    void anAccuracyIsReachedInSpaceAndTime() {
        String text = BAR + "[equation]\nexact = \"sin(9 * x) * cos(5 * t) + x\"\n" + side("all", "dirichlet")
                + "[time]\nend = 1\ntolerance = 1e-2\n";
        Solved bar = Solved.of(text, "degree=3", "elements=3", "accuracy=1e-4", BARE);
        assertTrue(bar.outcome().refined().rounds() > 1);
        assertTrue(error(bar) < 1e-4, "error " + error(bar));
    }
}
