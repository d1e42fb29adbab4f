package igal.internal.solution;

import static igal.internal.geometry.Specimens.refused;
import static igal.internal.solution.KnownFields.affine;
import static igal.internal.solution.KnownFields.elastic;
import static igal.internal.solution.KnownFields.scalar;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import igal.internal.cluster.ThreadRanks;
import igal.internal.geometry.Geometry;
import igal.internal.geometry.Patch;
import igal.internal.geometry.Shapes;
import igal.internal.parallel.Workers;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.junit.jupiter.api.Test;

/** Norms, probes and pictures of fields known in closed form. */
class ReadingsTest {
    private static final Geometry DISK = Shapes.annulus(0, 1, 360);

    private static double norm(SolvedField solved, String name) {
        return Objects.requireNonNull(ErrorNorms.of(solved, Workers.SERIAL).get(name));
    }

    @Test
    void normsMatchTheirIntegrals() {
        // On the unit ball x^2 and y^4 have the means 1/5 and 3/35.
        SolvedField solved = affine(Shapes.ball(1, 3), scalar(3, "x + y^2"), "x");
        Map<String, Double> norms = ErrorNorms.of(solved, Workers.SERIAL);
        assertEquals(Math.sqrt(0.3), norms.getOrDefault("l2", 0.0), 1e-10);
        assertEquals(Math.sqrt(0.8 / 1.8), norms.getOrDefault("h1", 0.0), 1e-10);
        assertEquals(1, norms.getOrDefault("max", 0.0), 0.01);
        assertEquals(norms, ErrorNorms.of(solved, Workers.of(3)));
    }

    @Test
    void aVanishingExactQuantityBorrowsAScale() {
        SolvedField sheared = affine(DISK, elastic("x", "0"), "x + 0.003*y", "0");
        assertEquals(0.001, norm(sheared, "tau_xy"), 1e-12);
        assertEquals(0, norm(sheared, "sigma_y"), 1e-12);
        assertEquals(0, norm(affine(DISK, elastic("-y", "x"), "-y", "x"), "sigma_x"), 1e-12);
        assertEquals(0.1 * DISK.size() / 2, norm(affine(DISK, scalar(2, "2"), "2 + 0.1*x"), "h1"), 1e-12);
        assertEquals(3, norm(affine(DISK, scalar(2, "0"), "3"), "l2"), 1e-12);
    }

    @Test
    void anExactSolutionMayBeSingularOnlyOnTheBoundary() {
        Geometry line = Geometry.of(Patch.box(new double[] {0}, new double[] {1}));
        assertEquals(1, norm(affine(line, scalar(1, "log(x)"), "0"), "l2"), 1e-12);
        assertEquals(
                "equation.exact",
                refused(() -> norm(affine(line, scalar(1, "log(x - 0.3)"), "0"), "l2"), "not finite")
                        .key());
    }

    @Test
    void probesGiveStressesEvenOnAPole() {
        SolvedField solved = affine(DISK, elastic("0", "0"), "1 + 0.001*x + 0.002*y", "0");
        for (Probe probe :
                new Probes(solved).at(List.of(new double[2], new double[] {1e-9, 0}, new double[] {-0.6, 0.8}))) {
            assertEquals(1 + 0.001 * probe.point()[0] + 0.002 * probe.point()[1], probe.field()[0], 1e-13);
            assertArrayEquals(new double[] {0.001, 0.002}, probe.gradient()[0], 1e-12);
            double[] stresses =
                    probe.derived().values().stream().mapToDouble(v -> v / 4e7).toArray();
            assertArrayEquals(new double[] {3, 1, 2, 4}, stresses, 1e-9);
            assertEquals(
                    List.of("point", "displacement", "gradient", "sigma_x", "sigma_y", "tau_xy", "von_mises"),
                    List.copyOf(probe.tree(solved.name()).keySet()));
        }
        refused(() -> new Probes(solved).at(List.of(new double[] {1, 1})), "(1, 1) lies outside");
        refused(() -> new Probes(solved).at(List.of(new double[] {0})), "2D");
    }

    @Test
    void ranksShareProbesAndNormsEvenIfSomeHaveNoElement() {
        List<double[]> points =
                List.of(new double[] {0, 0.5}, new double[] {0.3, -0.4}, new double[] {-1, 0}, new double[2]);
        for (int ranks : new int[] {2, 3, 5}) {
            ThreadRanks.run(ranks, world -> {
                SolvedField solved = affine(world, DISK, scalar(2, "2*x + 4*y + 2"), "x + 2*y + 1");
                assertEquals(0.5, norm(solved, "l2"), 1e-13);
                for (Probe probe : new Probes(solved).at(points)) {
                    assertEquals(probe.point()[0] + 2 * probe.point()[1] + 1, probe.field()[0], 1e-13);
                    assertArrayEquals(new double[] {1, 2}, probe.gradient()[0], 1e-11);
                }
            });
        }
    }

    @Test
    void picturesHoldTheFieldAndItsErrorAtTheirPositions() {
        List<Picture> slices = Picture.of(affine(Shapes.tube(0, 1, 2, 90), scalar(3, "x"), "x + z"), 19);
        assertEquals(3, slices.size());
        for (Picture slice : slices) {
            assertEquals(19 * 19, slice.field().length);
            for (int q = 0; q < slice.field().length; q++) {
                assertEquals(slice.position()[0][q] + slice.position()[2][q], slice.field()[q], 1e-13);
                assertEquals(slice.position()[2][q], slice.error()[q], 1e-13);
            }
        }
        Geometry line = Geometry.of(Patch.box(new double[] {1}, new double[] {3}));
        assertArrayEquals(
                new double[] {2, 4, 6},
                Picture.of(affine(line, scalar(1, "x"), "2*x"), 3).get(0).field(),
                1e-14);
    }
}
