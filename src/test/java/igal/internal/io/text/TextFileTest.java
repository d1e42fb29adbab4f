package igal.internal.io.text;

import static igal.internal.geometry.Specimens.refused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import igal.internal.fault.Fault;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TextFileTest {
    private static final String TEXT = "# Tr\u00e4ger\na = 1\n";

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
    void everyUnicodeFormGivesTheSameText(String charset) {
        for (String mark : new String[] {"", "\uFEFF"}) {
            for (String end : new String[] {"\n", "\r\n", "\r"}) {
                byte[] bytes = (mark + TEXT.replace("\n", end)).getBytes(Charset.forName(charset));
                assertEquals(TEXT, TextFile.decode("f", bytes).text());
            }
        }
    }

    @Test
    void aLegacyCodePageSpoilsOnlyItsOwnCharacters() {
        String text = TextFile.decode("f", "# caf\u00e9\na = 1".getBytes(StandardCharsets.ISO_8859_1))
                .text();
        assertEquals("# caf" + TextFile.UNDECODED + "\na = 1", text);
    }

    @Test
    void whatIsNotTextIsRefused(@TempDir Path folder) throws IOException {
        refused(
                () -> TextFile.decode("f", "abcd\ne\0".getBytes(StandardCharsets.UTF_8)),
                "f, line 2",
                "not a text file");
        refused(() -> TextFile.decode("f", Arrays.copyOf(TEXT.getBytes(StandardCharsets.UTF_16), 9)), "cut short");
        refused(() -> TextFile.read(folder, 10), "is a folder");
        refused(() -> TextFile.read(folder.resolve("absent"), 10), "no such file");
        Path large = Files.writeString(folder.resolve("large"), "x".repeat(11));
        assertEquals(11, TextFile.read(large, 11).text().length());
        assertEquals(
                Fault.Kind.DOES_NOT_FIT,
                assertThrows(Fault.class, () -> TextFile.read(large, 10)).kind());
    }

    @ParameterizedTest
    @CsvSource({"1,1", "-.5,-0.5", "+2.,2", "1.0D-3,0.001", "1d2,100", "2E+1,20", "1.5-100,1.5e-100", "\u22123,-3"})
    void numbersAsProgramsPrintThem(String token, double value) {
        assertEquals(value, Numbers.parse(token));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                ".",
                "-",
                "1d",
                "1f",
                "0x10",
                "1e",
                "1e999",
                "NaN",
                "Infinity",
                "1,5",
                "1-2",
                "1.0-2",
                "1.2.3"
            })
    void otherTokensAreNoNumbers(String token) {
        assertEquals(Double.NaN, Numbers.parse(token));
    }
}
