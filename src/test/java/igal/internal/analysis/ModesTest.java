package igal.internal.analysis;

import static igal.internal.analysis.NonlinearTest.BAR;
import static igal.internal.analysis.Solved.side;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ModesTest {
    private static final String QUICK = "output.estimate=false";

    private static Details.Spectrum modes(String source, String... settings) {
        return (Details.Spectrum) Solved.of(source, settings).outcome().details();
    }

    @ParameterizedTest
    @ValueSource(strings = {Solved.LSQR, Solved.CHOLESKY})
    void nafemsFv32(String solver) {
        // The published values come from a coarse mesh. The sharper ones are CalculiX's, on 64 x 64 elements of type
        // CPS8.
        double[] published = {44.623, 130.03, 162.70, 246.05, 379.90, 391.44};
        double[] sharper = {44.6174, 130.011, 162.689, 245.988, 379.719, 391.406};
        List<Double> found = modes("analyses/nafems-fv32", solver, QUICK).frequencies();
        for (int i = 0; i < published.length; i++) {
            assertEquals(published[i], found.get(i), 5e-4 * published[i]);
            assertEquals(sharper[i], found.get(i), 5e-5 * sharper[i]);
        }
    }

    @Test
    void theBallHasItsMultiplicities() {
        double[] zeros = {Math.PI, 4.493409458, 5.763459197, 2 * Math.PI};
        int[] which = {0, 1, 1, 1, 2, 2, 2, 2, 2, 3};
        List<Double> found = modes("analyses/ball-modes", "elements=2", QUICK).eigenvalues();
        for (int i = 0; i < which.length; i++) {
            double exact = Math.pow(zeros[which[i]], 2);
            assertEquals(exact, found.get(i), 3e-3 * exact);
        }
    }

    /** Without Poisson's effect a free bar's first stretching mode is at c / (2 L) exactly. */
    @ParameterizedTest
    @ValueSource(strings = {Solved.LSQR, Solved.CHOLESKY})
    void aFreeBlockHasSixZeroModes(String solver) {
        Details.Spectrum block =
                modes("analyses/free-block", solver, QUICK, "equation.poisson=0", "modes.count=13", "elements=[4,1,1]");
        assertEquals(6, block.free());
        assertTrue(
                block.eigenvalues().get(5) < 1e-9 * block.eigenvalues().get(6),
                block.eigenvalues().toString());
        double stretching = Math.sqrt(210e9 / 7850) / 0.8;
        assertTrue(
                block.frequencies().stream().anyMatch(f -> Math.abs(f / stretching - 1) < 1e-6),
                block.frequencies().toString());
    }

    @Test
    void theUncertaintyHoldsAndShapesHaveUnitMass() {
        String text =
                BAR + "[equation]\ncapacity = 4\n" + side("all", "dirichlet", "value = 7") + "[modes]\ncount = 5\n";
        Solved bar = Solved.of(text, "degree=2", "elements=14");
        Details.Spectrum found = (Details.Spectrum) bar.outcome().details();
        for (int i = 0; i < 5; i++) {
            double ratio = found.uncertainty().get(i)
                    / Math.abs(found.eigenvalues().get(i) - Math.pow((i + 1) * Math.PI, 2) / 4);
            assertTrue(ratio > 1 && ratio < 3, "uncertainty over error " + ratio);
        }
        assertEquals(Math.sqrt(0.5), bar.at(0.5), 1e-4);
    }

    /** A cylinder's modes that do not vary with the angle are the zeros of J0. */
    @Test
    void aboutAnAxis() {
        String text =
                "[geometry]\nshape = \"box\"\nmin = [0, 0]\nmax = [1, 0.2]\n[equation]\nmodel = \"axisymmetric\"\n"
                        + side("all", "neumann", "value = 0") + side("u1", "dirichlet", "value = 0")
                        + "[modes]\ncount = 2\n";
        List<Double> found = modes(text, QUICK).eigenvalues();
        assertEquals(2.404825558, Math.sqrt(found.get(0)), 1e-7);
        assertEquals(5.520078110, Math.sqrt(found.get(1)), 1e-6);
    }

    /** The first mode of three unit squares in an L is singular at the corner; its eigenvalue is that of Fox, Henrici and Moler (1967). */
    @Test
    void anAccuracyIsReachedAtAReentrantCorner() {
        String text = Solved.geometry("benchmarks/l-shape") + "[equation]\n" + side("all", "dirichlet", "value = 0")
                + "[modes]\ncount = 3\n";
        assertTrue(modes(text, "degree=3", "elements=3", QUICK).eigenvalues().get(0) > 9.6397238 * (1 + 1e-4));
        List<Double> found =
                modes(text, "degree=3", "elements=3", "accuracy=1e-4").eigenvalues();
        assertEquals(9.6397238, found.get(0), 1e-4 * found.get(0));
        assertEquals(2 * Math.PI * Math.PI, found.get(2), 1e-4 * found.get(2));
    }

    /** Past 1,500 unknowns, coarser meshes give the start and the uncertainty. */
    @Test
    void aStartFromCoarserMeshesMissesNoModeAndBoundsTheError() {
        String text = "[geometry]\nshape = \"box\"\nmin = [0, 0]\nmax = [1, 1]\n[equation]\n"
                + side("all", "dirichlet", "value = 0") + "[modes]\ncount = 10\n";
        Details.Spectrum found = modes(text, "degree=2", "elements=48", Solved.LSQR);
        int[] squares = {2, 5, 5, 8, 10, 10, 13, 13, 17, 17};
        for (int i = 0; i < squares.length; i++) {
            double ratio =
                    found.uncertainty().get(i) / Math.abs(found.eigenvalues().get(i) - squares[i] * Math.PI * Math.PI);
            assertTrue(ratio > 1 && ratio < 10, "uncertainty over error " + ratio);
        }
    }
}
