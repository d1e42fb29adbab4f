package igal.internal.fault;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SpellingTest {
    private static final List<String> KEYS = List.of("degree", "degrees", "elements", "diffusion", "type");

    @ParameterizedTest
    @CsvSource({
        "degre,degree",
        "DEGREES,degrees",
        "tpye,type",
        "elemnts,elements",
        "diff,diffusion",
        "colour,''",
        "x,''"
    })
    void suggestsOnlyWhatIsNear(String typed, String meant) {
        assertEquals(meant, Spelling.nearest(typed, KEYS).orElse(""));
    }

    @Test
    void quotedTextStaysOnOneShortLine() {
        assertEquals("'a?b?'", Spelling.quote("a\nb\u001b"));
        assertEquals("'" + "x".repeat(60) + "...'", Spelling.quote("x".repeat(1000)));
    }
}
