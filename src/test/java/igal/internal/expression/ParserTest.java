package igal.internal.expression;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import igal.internal.fault.Fault;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ParserTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        -x^2                    | -9
        -x**2                   | -9
        2^x^2                   | 512
        2^-y*4                  | 1
        x - y - 1               | 0
        12/x/y                  | 2
        x*-y                    | -6
        1.0D-3*1d3 + .5 + 2.    | 3.5
        COS(Pi*X) + log(e)      | 0
        max(1, x, y) + hypot(x, 4) | 8
        log10(1E3) \u2212 step(x)  | 2
        """)
    void readsFormulasAsMathematiciansDo(String text, double expected) {
        assertEquals(expected, Expr.parse(text, 2).at(3, 2), 1e-14);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        2x             | column 2  | products need '*'
        1 + sinn(x)    | column 5  | did you mean 'sin'
        x + z          | column 5  | 2D
        (x + 1         | column 1  | never closed
        x + 1)         | column 6  | found ')'
        x +            | column 4  | ends
        1,5            | column 2  | with a point
        1.2.3          | column 1  | not a number
        atan2(x)       | column 1  | 2 arguments
        log(x, 2)      | column 1  | 1 argument
        sin x          | column 1  | parentheses
        x/(1 - 1)      | column 2  | division by zero
        x + sqrt(-1)   | column 5  | not finite
        1e999          | column 1  | not finite
        NaN            | column 1  | not finite
        System.exit(0) | column 1  | unknown name
        """)
    void refusesWithThePlaceAndTheCause(String text, String place, String cause) {
        String message = assertThrows(Fault.class, () -> Expr.parse(text, 2)).getMessage();
        assertTrue(message.startsWith(place + " ") && message.contains(cause), message);
    }

    @Test
    void refusesWhatIsPastItsLimits() {
        for (String text : List.of(
                "(".repeat(5000) + "x" + ")".repeat(5000),
                "-".repeat(5000) + "x",
                "x^".repeat(5000) + "x",
                "x+".repeat(Parser.MAX_LENGTH) + "x")) {
            assertEquals(
                    Fault.Kind.DOES_NOT_FIT,
                    assertThrows(Fault.class, () -> Expr.parse(text, 1)).kind());
        }
    }

    /** A mutant is refused, or else all of it was read: adding one to it adds one to its value. */
    @Test
    void mutantsAreReadWholeOrRefused() {
        Random random = new Random(3);
        String alphabet = "xyz0189.,+-*/^()eD_ \t\n\u00e9\uffff\u0000%";
        int read = 0;
        for (int round = 0; round < 5000; round++) {
            StringBuilder text = new StringBuilder("(x^2 + y**2 - 1.5D0) * sin(4*pi*x) / max(z, .5e1)");
            for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
                int at = random.nextInt(text.length());
                int letter = random.nextInt(alphabet.length());
                text.replace(at, at + random.nextInt(2), alphabet.substring(letter, letter + random.nextInt(2)));
            }
            double value;
            try {
                value = Expr.parse(text.toString(), 3).at(0.3, 0.4, 0.5);
            } catch (Fault refusal) {
                assertTrue(refusal.getMessage().startsWith("column"), refusal.getMessage());
                continue;
            }
            assertEquals(value + 1, Expr.parse(text + " + 1", 3).at(0.3, 0.4, 0.5), text.toString());
            read++;
        }
        assertTrue(read > 500 && read < 4500, read + " were read");
    }
}
