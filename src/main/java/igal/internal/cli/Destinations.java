package igal.internal.cli;

import igal.internal.cluster.Disk;
import igal.internal.fault.Fault;
import java.nio.file.Files;
import java.nio.file.Path;

/** Single files that a user names on the command line. */
final class Destinations {
    private Destinations() {}

    /** ParaView goes by the extension; and a slip of the hand must not overwrite a case. */
    static void requireVtu(Path file) {
        if (!file.toString().endsWith(".vtu")) {
            throw Fault.input(null, "--vtk takes the name of a file that ends in .vtu, not '%s'", file);
        }
    }

    /** Makes the folder that is to hold the file. */
    static Path prepare(Path file) {
        Path folder = file.toAbsolutePath().getParent();
        if (folder == null || Files.isDirectory(file)) {
            throw Fault.input(null, "%s is a folder; name a file", file);
        }
        Disk.createFolder(folder);
        return file;
    }
}
