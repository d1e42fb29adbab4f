package igal.internal.expression;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExprTest {
    private static Expr parse(String text) {
        return Expr.parse(text, 3);
    }

    @Test
    void everyFunctionHasTheDerivativesThatDifferencesGive() {
        for (String name : Functions.NAMES) {
            String argument = name.equals("acosh") ? "1 + x*y" : "x*y";
            Expr f = parse(name + "(" + argument + (Functions.fewestArguments(name) == 2 ? ", x + y^2)" : ")"));
            for (Expr g : List.of(f, f.derivative(1))) {
                double h = 1e-5;
                double difference = (g.at(0.6 + h, 0.7) - g.at(0.6 - h, 0.7)) / (2 * h);
                assertEquals(difference, g.derivative(0).at(0.6, 0.7), 1e-7 * (1 + Math.abs(difference)), name);
            }
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        x^2                              |  0 | 0 |  0 |   0 |  2
        x^0                              |  0 | 0 |  1 |   0 |  0
        x^1                              |  0 | 0 |  0 |   1 |  0
        x^3                              | -2 | 0 | -8 |  12 | -12
        x^-2                             | -1 | 0 |  1 |   2 |  6
        x^101                            | -1 | 0 | -1 | 101 | -10100
        x^2.5                            |  0 | 0 |  0 |   0 |  0
        x^y                              | -2 | 2 |  4 |  -4 |  2
        abs(x)^3                         | -1 | 0 |  1 |  -3 |  6
        atan2(y, x)/pi                   | -1 | 0 |  1 |   0 |  0
        atan2(-y, x)/pi                  | -1 | 0 |  1 |   0 |  0
        (x^2 + y^2)^1.5                  |  0 | 0 |  0 |   0 |  0
        sqrt(x^2 + y^2)^2                |  0 | 0 |  0 |   0 |  2
        """)
    void derivativesHoldAtAwkwardPoints(String text, double x, double y, double value, double first, double second) {
        Expr f = parse(text);
        assertEquals(value, f.at(x, y), 1e-14);
        assertEquals(first, f.derivative(0).at(x, y), 1e-14);
        assertEquals(second, f.derivative(0).derivative(0).at(x, y), 1e-14);
    }

    @Test
    void theCornerFieldIsHarmonicAndFiniteAtItsCorner() {
        Expr f = parse("(x^2 + y^2)^(1/3) * sin(2/3 * atan2(y, x))");
        Expr laplacian = f.derivative(0).derivative(0).plus(f.derivative(1).derivative(1));
        assertEquals(0, laplacian.at(-0.3, 0.2), 1e-14);
        assertEquals(0, f.at(0, 0), 0);
        assertTrue(Double.isFinite(f.derivative(0).at(0, 0)));
    }

    /** The values are SciPy's. */
    @ParameterizedTest
    @CsvSource({
        "erf(0.5), 0.5204998778130465",
        "erf(-1.999), -0.9953015566513705",
        "erfc(2), 0.004677734981047266",
        "erfc(5), 1.5374597944280347e-12",
        "asinh(-3), -1.8184464592320668",
        "acosh(2), 1.3169578969248166",
        "atanh(0.5), 0.5493061443340548"
    })
    void specialFunctionsMatchTables(String text, double expected) {
        assertEquals(expected, parse(text).at(), 1e-14 * Math.abs(expected));
    }

    @Test
    void equalStructureIsEqualAndComputedOnce() {
        assertEquals(parse("sin(x*y + z)"), parse("SIN(z + y*x)"));
        assertNotEquals(parse("x - y"), parse("y - x"));
        assertTrue(parse("x*0 + (y*z - z*y)").isZero());
        assertEquals(3, Program.of(List.of(parse("sin(x)"))).length());
        assertEquals(4, Program.of(List.of(parse("sin(x)"), parse("cos(x)"))).length());
        assertFalse(Program.of(List.of(parse("x + z"))).uses(1));
    }

    @Test
    void aVeryLongSumNeedsNoStack() {
        StringBuilder text = new StringBuilder("0");
        for (int k = 1; k <= 9000; k++) {
            text.append("+").append(k).append("*x*y");
        }
        Expr slope = Expr.substitute(List.of(parse(text.toString()).derivative(0)), v -> v == 1 ? parse("2*z") : null)
                .get(0);
        double[][] out = new double[1][1];
        Program.of(List.of(slope)).evaluator().run(new double[][] {{}, {}, {1}}, out, 0, 1);
        assertEquals(9000.0 * 9001, out[0][0], 1e-6);
    }

    @Test
    void aLambdaIsDifferentiatedThroughASubstitution() {
        Expr exact = parse("sin(3*x) * exp(y*z)");
        Expr opaque = Expr.opaque((x, y, z) -> Math.sin(3 * x) * Math.exp(y * z), 1, 3);
        List<Expr> both = Expr.substitute(List.of(exact, opaque), v -> v == 0 ? parse("x*y") : null);
        for (int a = 0; a < 3; a++) {
            for (int b = 0; b < 3; b++) {
                assertEquals(
                        both.get(0).derivative(a).derivative(b).at(0.3, 0.5, 0.8),
                        both.get(1).derivative(a).derivative(b).at(0.3, 0.5, 0.8),
                        1e-9);
            }
        }
    }

    @Test
    void compiledProgramsAgreeWithEvaluationAtOnePoint() {
        Random random = new Random(2);
        for (int round = 0; round < 150; round++) {
            List<Expr> outputs = randomOutputs(random);
            int from = random.nextInt(5);
            int count = 1 + random.nextInt(1200);
            double[][] variables = new double[70][];
            for (int v = 0; v < variables.length; v++) {
                variables[v] = random.doubles(from + count + 1, -1, 1).toArray();
            }
            double[][] results = new double[outputs.size()][from + count + 1];
            Program.of(outputs).evaluator().run(variables, results, from, count);
            for (int i : new int[] {from, from + count / 2, from + count - 1}) {
                double[] point = new double[variables.length];
                Arrays.setAll(point, v -> variables[v][i]);
                for (int k = 0; k < results.length; k++) {
                    double expected = outputs.get(k).at(point);
                    assertEquals(expected, results[k][i], 1e-10 * (1 + Math.abs(expected)), "round " + round);
                    assertEquals(0, results[k][from + count]);
                }
            }
        }
    }

    private static List<Expr> randomOutputs(Random random) {
        List<Expr> pool = new ArrayList<>(List.of(Expr.of(0.7), Expr.variable(0), Expr.variable(1), Expr.variable(65)));
        for (int i = 0; i < 40; i++) {
            Expr a = pool.get(pool.size() - 1 - random.nextInt(3));
            Expr b = pool.get(random.nextInt(pool.size()));
            pool.add(
                    switch (random.nextInt(12)) {
                        case 0, 1 -> a.plus(b);
                        case 2 -> b.minus(a);
                        case 3, 4 -> a.times(b);
                        case 5 -> a.times(random.nextGaussian());
                        case 6 -> a.negate();
                        case 7 -> a.over(b.times(b).plus(Expr.ONE).sqrt());
                        case 8 -> b.sin();
                        case 9 -> b.cos();
                        case 10 -> b.sin().exp();
                        default -> a.max(b);
                    });
        }
        List<Expr> outputs = new ArrayList<>();
        for (int k = 0; k < 6; k++) {
            outputs.add(pool.get(random.nextInt(pool.size())));
        }
        return outputs;
    }
}
