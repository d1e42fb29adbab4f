package igal.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The pages of check and solve, as a browser shows them. */
class PageTest {
    private static final String NAME = "</script><img src=x>&amp;";

    /** A bar in uniform tension, whose long sides have an awkward name. */
    private static final String BAR = """
            [geometry]
            shape = "box"
            min = [0, 0, 0]
            max = [4, 1, 1]
            step = [{ sides = "v0", name = "%s" }]
            [equation]
            type = "elasticity"
            young = 100
            poisson = 0.25
            exact = ["0.07 * x", "-0.0175 * y", "-0.0175 * z"]
            [[boundary]]
            sides = "all"
            type = "displacement"
            [discretization]
            degree = 2
            elements = 2
            [output]
            probes = [[4, 1, 1]]
            """.formatted(NAME);

    @TempDir
    Path folder;

    private Path file(String text) throws IOException {
        return Files.writeString(folder.resolve("case.toml"), text);
    }

    private static String heat(String geometry) {
        return "geometry = " + geometry + "\nequation = { type = 'scalar', exact = '10 + x' }\n"
                + "boundary = [{ sides = 'all', type = 'dirichlet' }]\ndiscretization = { degree = 2, elements = 2 }\n";
    }

    private Map<String, Object> solved(String text) throws Exception {
        assertEquals(0, Invocation.of("solve", file(text), "--out", folder).code());
        return Browser.visit(folder.resolve("solution.html"));
    }

    private static void assertHolds(Map<String, Object> found, String key, String... parts) {
        for (String part : parts) {
            assertTrue(String.valueOf(found.get(key)).contains(part), "no '" + part + "' in " + found);
        }
    }

    @Test
    void aSolidShowsItsStressAndTurnsAndItsNamesStayText() throws Exception {
        Map<String, Object> found = solved(BAR);
        assertEquals("von_mises", found.get("shown"));
        assertHolds(found, "tip", "0:v0\n" + NAME + "\nboundary[0] displacement on all\nvon_mises ≈ 7");
        assertHolds(found, "turnedTip", "0:v1");
        assertHolds(found, "text", "0.28 ± ", "estimated relative L2 error");
        assertEquals(0L, found.get("injected"));
        List<?> blue = (List<?>) found.get("sideColour");
        assertTrue(Long.valueOf(0).equals(blue.get(0)) && (Long) blue.get(2) > 100, found.toString());
    }

    @Tag("long")
    @Test
    void aPlaneHasTheColourOfItsValue() throws Exception {
        Map<String, Object> found = solved(heat("{ shape = 'box', min = [0, 0], max = [2, 1] }"));
        assertHolds(found, "tip", "patch 0\nT ≈ 11");
        assertEquals("12", found.get("high"));
        List<?> green = (List<?>) found.get("colour");
        assertEquals(0x5f, (Long) green.get(0), 8);
        assertEquals(0xd0, (Long) green.get(1), 8);
    }

    @Tag("long")
    @Test
    void anIntervalIsAGraph() throws Exception {
        assertHolds(solved(heat("{ shape = 'box', min = [0], max = [2] }")), "tip", "patch 0\nT ≈ 11");
    }

    @Test
    void thePageFollowsTheVtkFileUnlessAskedFor() throws Exception {
        Path source = file(heat("{ shape = 'box', min = [0], max = [2] }"));
        Path page = folder.resolve("solution.html");
        Invocation.of("solve", source, "--out", folder).assertHealthy("solution.html");
        Invocation.of("solve", source, "--out", folder, "--set", "output.vtk=false")
                .assertHealthy();
        assertFalse(Files.exists(page));
        Invocation.of("solve", source, "--out", folder, "--set", "output={vtk=false, page=true}")
                .assertHealthy();
        assertTrue(Files.exists(page));
        Invocation.of("solve", source, "--out", folder, "--set", "output.page=false")
                .assertHealthy();
        assertFalse(Files.exists(page));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "equation.source=1",
                "equation.source='1 - T^3'",
                "time={end=1, initial=0, steps=2}",
                "modes.count=2"
            })
    void everyKindOfSideIsNamedInEveryAnalysis(String analysis) throws Exception {
        Path source = file("""
                geometry = { shape = "box", min = [0, 0], max = [1, 2] }
                equation = { model = "axisymmetric", capacity = 1 }
                discretization = { degree = 3, elements = 4 }
                boundary = [
                  { sides = "u1", type = "dirichlet", value = 0 },
                  { sides = "u1", within = { y = [0.5, 1] }, type = "neumann", value = 1 },
                  { sides = ["v0", "v1"], type = "periodic" },
                ]
                """);
        Path drawn = folder.resolve("check.html");
        assertEquals(
                0,
                Invocation.of("check", source, "--set", analysis, "--page", drawn)
                        .code());
        assertEquals(
                0,
                Invocation.of("solve", source, "--set", analysis, "--out", folder)
                        .code());
        for (Path page : List.of(drawn, folder.resolve("solution.html"))) {
            assertHolds(
                    Map.of("page", Files.readString(page)),
                    "page",
                    "the axis",
                    "boundary[1] neumann on u1",
                    "boundary[2] periodic on v0, v1");
        }
    }

    @Test
    void checkDrawsEvenAnUnfinishedCaseAndOverwritesOnlyPages() throws Exception {
        Path source = file(BAR);
        Path page = folder.resolve("new/sides.html");
        Invocation.of("check", source, "--page", page).assertHealthy("Wrote " + page);
        assertTrue(Files.readString(page).contains("boundary[0] displacement on all"));
        Invocation.of("check", source, "--page", page, "--set", "boundary.0.sides=u0")
                .assertFailed(2, "no boundary");
        assertTrue(Files.readString(page).contains("\"title\": \"\\u003c/script>"));
        Invocation.of("check", source, "--page", source).assertFailed(2, "case.toml");
        assertEquals(BAR, Files.readString(source));
    }
}
