package igal.internal.analysis;

import static igal.internal.analysis.Solved.side;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import igal.internal.fault.Fault;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NonlinearTest {
    private static final String QUICK = "output.estimate=false";
    static final String BAR = "[geometry]\nshape = \"box\"\nmin = [0]\nmax = [1]\n";
    static final String TUBE =
            "[geometry]\nshape = \"tube\"\ninner_radius = 1\nouter_radius = 2\nheight = 1\nangle = 90\n";

    private static Details.Convergence newton(Solved solved) {
        return (Details.Convergence) solved.outcome().details();
    }

    @ParameterizedTest
    @ValueSource(strings = {"iga-l", "iga-g"})
    void nafemsT2(String method) {
        Solved bar = Solved.of("analyses/nafems-t2", "method=" + method);
        double end = bar.at(0.1);
        assertEquals(927.008, end, 1e-3);
        double radiated = 0.98 * 5.67e-8 * (Math.pow(end, 4) - Math.pow(300, 4));
        assertEquals(radiated, 55.6 * (1000 - end) / 0.1, 1e-8 * radiated);
        double[][] flows = bar.outcome().survey().balance().totals().resultants();
        assertEquals(radiated, flows[0][0], 1e-7 * radiated);
        assertEquals(-radiated, flows[1][0], 1e-7 * radiated);
        assertEquals("", bar.warnings());
    }

    @Test
    void bratuHasASolutionBeforeItsFoldAndNoneAfter() {
        assertEquals(0.797109, Solved.of("analyses/bratu").at(0.5, 0.5), 5e-6);
        Fault fault = assertThrows(
                Fault.class, () -> Solved.of("analyses/bratu", "constants.lambda=7", "degree=3", "elements=4"));
        assertEquals(Fault.Kind.NOT_SOLVED, fault.kind());
        // The fold is at 6.808, which is 97% of 7.
        assertTrue(fault.getMessage().matches("(?s).*corrections were .*got to 9[5-7]%.*"), fault.getMessage());
    }

    @Test
    void accuracyRefinesForTheNonlinearProblem() {
        Solved refined = Solved.of("analyses/bratu", "degree=2", "elements=3", "accuracy=1e-4", "output.totals=false");
        assertTrue(refined.outcome().refined().rounds() > 1);
        assertEquals(0.797109, refined.at(0.5, 0.5), 0.8e-4);
    }

    @Test
    void convergenceIsQuadraticOnACurvedSolidAndTheEstimateHolds() {
        String text = TUBE
                + "[equation]\ndiffusion = \"1 + T^2\"\nreaction = \"T\"\nadvection = [\"T / 4\", 0, 0]\nexact = \"1 + sin(x) * y * exp(-z) / 2\"\n"
                + side("all", "dirichlet") + side("w1", "robin", "coefficient = \"T^3\"");
        Solved tube = Solved.of(text, "degree=3", "elements=4", Solved.LSQR);
        List<Double> sizes = newton(tube).corrections();
        assertTrue(sizes.size() >= 4 && sizes.size() <= 6, sizes.toString());
        // Each is the square of the last, down to the error of the mesh.
        for (int i = 1; i < sizes.size(); i++) {
            assertTrue(sizes.get(i) <= sizes.get(i - 1) * Math.max(3 * sizes.get(i - 1), 1e-3), sizes.toString());
        }
        assertTrue(tube.l2() < 5e-4, "error " + tube.l2());
        double ratio = tube.outcome().estimate().relative() / tube.l2();
        assertTrue(ratio > 1 && ratio < 4, "estimate over error " + ratio);
        assertEquals(List.of(), tube.job().problem().warnings());
    }

    /** By Kirchhoff's transform, exp(T) is linear in x. */
    @Test
    void aConductivityThatGrowsFiftyFold() {
        String text = BAR + "[equation]\ndiffusion = \"exp(T)\"\n" + side("u0", "dirichlet", "value = 0")
                + side("u1", "dirichlet", "value = 4");
        Solved bar = Solved.of(text, "elements=48", "grading=2", QUICK);
        assertEquals(Math.log(1 + 0.5 * Math.expm1(4)), bar.at(0.5), 1e-6);
    }

    @Test
    void aBodyThatOnlyRadiatesFindsItsOwnStart() {
        String text = BAR + "[equation]\ndiffusion = 50\nsource = 1e4\n"
                + side("all", "neumann", "value = \"-5.67e-8 * T^4\"");
        assertEquals(
                Math.pow(5e3 / 5.67e-8, 0.25) + 1e4 / 400,
                Solved.of(text, QUICK).at(0.5),
                1e-6);
    }

    @Test
    void aBodyWhoseLevelIsFreeIsRefused() {
        String text = BAR + "[equation]\ndiffusion = \"1 + T^2\"\n" + side("all", "neumann", "value = \"nx\"");
        assertTrue(assertThrows(Fault.class, () -> Solved.of(text)).getMessage().contains("nothing sets its level"));
    }

    /** In a cylinder the centre is at 2 log(1 + b), where 8 b = (1 + b)^2. */
    @Test
    void bratuAboutAnAxis() {
        String text =
                "[geometry]\nshape = \"box\"\nmin = [0, 0]\nmax = [1, 1]\n[equation]\nmodel = \"axisymmetric\"\nsource = \"exp(T)\"\n"
                        + side("all", "neumann", "value = 0") + side("u1", "dirichlet", "value = 0");
        assertEquals(
                2 * Math.log(4 - Math.sqrt(8)),
                Solved.of(text, QUICK, "elements=[8,1]").at(0, 0.5),
                1e-7);
    }

    /** At the start the matrix is singular. Along any solution, T'^2 / 2 plus the source's integral is constant. */
    @Test
    void continuationLeadsAwayFromASingularStart() {
        Solved bar = Solved.of(
                BAR + "[equation]\nsource = \"pi^2 * T + 1 - 40 * T^3\"\n" + side("all", "dirichlet", "value = 0"),
                QUICK,
                "elements=32");
        assertTrue(newton(bar).continuations() > 0);
        double top = bar.at(0.5);
        assertEquals(
                Math.pow(Math.PI * top, 2) / 2 + top - 10 * Math.pow(top, 4),
                Math.pow(bar.probe(0).gradient()[0][0], 2) / 2,
                1e-6);
    }

    /** Newton's method overshoots on so steep a sink. Far from the sides it balances the source. */
    @Test
    void aPoorStartIsOvercome() {
        String text = BAR + "[equation]\nsource = \"1e6 - exp(T)\"\n" + side("all", "neumann", "value = 0");
        assertEquals(Math.log(1e6), Solved.of(text, QUICK, "solver.start=-1").at(0.5), 1e-8);
    }

    @Test
    void aTableThatIsReadBeyondItsRowsDrawsAWarning(@TempDir Path folder) throws IOException {
        Path table = Files.writeString(folder.resolve("k.csv"), "T,k\n0,1\n1,2\n");
        String text = BAR + "[tables]\nk = '" + table + "'\n[constants]\nhot = 1\n[equation]\ndiffusion = \"k(T)\"\n"
                + side("u0", "dirichlet", "value = 0") + side("u1", "dirichlet", "value = \"hot\"");
        Solved inside = Solved.of(text);
        assertEquals(Math.sqrt(2.5) - 1, inside.at(0.5), 1e-6);
        assertEquals("", inside.warnings());
        assertTrue(Solved.of(text, "constants.hot=2")
                .warnings()
                .contains("a table in equation.diffusion is read beyond its rows"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            nafems-t2   | method=iga-c                     | method = "iga-g"
            nafems-t2   | weighting=plain                  | weighting = "energy"
            nafems-t2   | equation.source='t'              | t is the time
            bratu       | equation.exact='T'               | cannot depend on T
            bratu       | equation.diffusion='T'           | set solver.start
            nafems-t3   | accuracy=1e-3                    | leave out steps
            nafems-t3   | time.tolerance=1e-3              | not both
            nafems-t3   | time.outputs=[40]                | must rise from 0 to the end
            nafems-t3   | time.initial='T'                 | cannot depend on T
            nafems-t3   | equation.capacity=0              | capacity must be positive
            nafems-t3   | modes.count=2                    | leave out [time] or [modes]
            nafems-fv32 | equation.young='1+T'             | cannot depend on T
            nafems-fv32 | equation.density='x-5'           | density must be positive
            nafems-fv32 | modes.count=200                  | raise discretization.elements
            ball-modes  | equation.advection=[1,0,0]       | need not be real
            ball-modes  | equation.reaction=-20            | nowhere negative
            """)
    void whatCannotBeDoneIsRefusedWithAMend(String name, String setting, String mend) {
        Fault fault = assertThrows(Fault.class, () -> Solved.of("analyses/" + name, setting));
        assertEquals(Fault.Kind.BAD_INPUT, fault.kind());
        assertTrue(fault.getMessage().contains(mend), fault.getMessage());
    }

    /** The field is in the space, so the mesh leaves no error to slow the last corrections. */
    @Test
    void convergenceIsQuadraticDownToRounding() {
        String text = TUBE + "[equation]\ndiffusion = \"1 + T^2\"\nexact = \"1 + (x + y * z) / 2\"\n"
                + side("all", "dirichlet") + side("w1", "robin", "coefficient = \"T^3\"");
        Solved tube = Solved.of(text, "degree=3", "elements=2", QUICK);
        List<Double> sizes = newton(tube).corrections();
        double[] logs = sizes.stream()
                .filter(size -> size > 1e-12)
                .mapToDouble(Math::log)
                .toArray();
        int last = logs.length - 1;
        assertEquals(2, (logs[last] - logs[last - 1]) / (logs[last - 1] - logs[last - 2]), 0.25, sizes.toString());
        assertTrue(tube.l2() < 1e-12, "error " + tube.l2());
    }

    /** Past 30,000 unknowns a coarser mesh gives the start. By Kirchhoff's transform, T + T^2 / 2 is the harmonic x y. */
    @Test
    void aLargeMeshNeedsFewCorrections() {
        String text = "[geometry]\nshape = \"box\"\nmin = [0, 0]\nmax = [1, 2]\n[equation]\ndiffusion = \"1 + T\"\n"
                + side("all", "dirichlet", "value = \"sqrt(1 + 2 * x * y) - 1\"");
        Solved plate = Solved.of(text, "degree=3", "elements=172", QUICK, "output.totals=false");
        assertEquals(Math.sqrt(2) - 1, plate.at(0.5, 1), 1e-9);
        assertTrue(
                newton(plate).corrections().size() <= 2,
                newton(plate).corrections().toString());
    }
}
