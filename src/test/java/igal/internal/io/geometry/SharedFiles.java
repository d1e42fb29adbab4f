package igal.internal.io.geometry;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import igal.internal.geometry.Geometry;
import java.nio.file.Files;
import java.nio.file.Path;

/** Public G+Smo and GeoPDEs files, which the project may not ship. */
public final class SharedFiles {
    private SharedFiles() {}

    /** Skips the calling test if the file is not there. */
    public static Geometry read(String name) {
        Path path = Path.of("..", "shared", "geometry", name.endsWith(".xml") ? "gismo" : "geopdes", name);
        assumeTrue(Files.exists(path), path + " is absent");
        return GeometryFile.read(path);
    }
}
