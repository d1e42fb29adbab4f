package example;

import static org.junit.jupiter.api.Assertions.assertEquals;

import igal.Solution;
import java.util.List;
import org.junit.jupiter.api.Test;

class PipeTest {
    /** T = 100 ln(2/r) / ln 2, which is 50 at r = sqrt 2. */
    @Test
    void theTemperatureFallsWithTheLogarithmOfTheRadius() {
        Solution solution = Pipe.solve();
        assertEquals(50, solution.at(1, 1, 0.5).value(), 1e-4);
        assertEquals(List.of(), solution.warnings());
    }
}
