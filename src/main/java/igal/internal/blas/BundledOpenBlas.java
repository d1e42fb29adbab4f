package igal.internal.blas;

import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.net.URLConnection;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;

/**
 * Unpacks the OpenBLAS on the class path into a cache folder and loads it. Each file appears whole or not at all, so
 * any number of jobs may start at once, with no lock, and a killed one leaves nothing half-written in use.
 */
final class BundledOpenBlas {
    static final String VERSION = "0.3.31";

    private static final String RESOURCES = "/org/bytedeco/openblas/linux-x86_64/";
    /** Each needs only those before it. */
    private static final List<String> FILES = List.of("libquadmath.so.0", "libgfortran.so.5", "libopenblas.so.0");

    private BundledOpenBlas() {}

    /** Loads the library and gives its path. */
    static String load() throws IOException {
        if (!"Linux".equals(System.getProperty("os.name")) || !"amd64".equals(System.getProperty("os.arch"))) {
            throw new IOException("it is for Linux on x86-64");
        }
        List<String> failures = new ArrayList<>();
        for (Path folder : folders()) {
            try {
                makePrivate(folder);
                String last = "";
                for (String name : FILES) {
                    last = unpack(name, folder).toString();
                    System.load(last);
                }
                return last;
            } catch (IOException | UnsatisfiedLinkError e) {
                failures.add(e.getMessage());
            }
        }
        throw new IOException(String.join(", ", failures) + "; point XDG_CACHE_HOME at a writable folder");
    }

    private static List<Path> folders() {
        String name = "openblas-" + VERSION;
        List<Path> folders = new ArrayList<>();
        String cache = System.getenv("XDG_CACHE_HOME");
        String home = System.getenv("HOME");
        if (cache != null && cache.startsWith("/")) {
            folders.add(Path.of(cache, "igal", name));
        } else if (home != null && home.startsWith("/") && Files.isDirectory(Path.of(home))) {
            folders.add(Path.of(home, ".cache", "igal", name));
        }
        String user = Integer.toHexString(System.getProperty("user.name", "").hashCode());
        folders.add(Path.of(System.getProperty("java.io.tmpdir"), "igal-" + user + "-" + name)
                .toAbsolutePath());
        return folders;
    }

    /** Code is loaded from this folder, so nobody else may be able to write there. */
    private static void makePrivate(Path folder) throws IOException {
        Files.createDirectories(
                folder, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
        PosixFileAttributes found = Files.readAttributes(folder, PosixFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
        if (!found.owner().equals(Files.getOwner(Path.of("/proc/self")))
                || found.permissions().contains(PosixFilePermission.GROUP_WRITE)
                || found.permissions().contains(PosixFilePermission.OTHERS_WRITE)) {
            throw new IOException(folder + " is open to other users");
        }
    }

    private static Path unpack(String name, Path folder) throws IOException {
        URL resource = BundledOpenBlas.class.getResource(RESOURCES + name);
        if (resource == null) {
            throw new IOException(name + " is not on the class path");
        }
        URLConnection source = resource.openConnection();
        Path target = folder.resolve(name);
        if (Files.isRegularFile(target) && Files.size(target) == source.getContentLengthLong()) {
            return target;
        }
        Path partial = Files.createTempFile(folder, name, ".part");
        try (InputStream in = source.getInputStream();
                FileChannel out = FileChannel.open(partial, StandardOpenOption.WRITE)) {
            in.transferTo(Channels.newOutputStream(out));
            out.force(false);
            // A link never replaces a file, which another node may have mapped over NFS.
            if (!link(target, partial) && Files.size(partial) != target.toFile().length()) {
                Files.move(partial, target, StandardCopyOption.ATOMIC_MOVE);
            }
        } finally {
            Files.deleteIfExists(partial);
        }
        return target;
    }

    private static boolean link(Path target, Path existing) {
        try {
            Files.createLink(target, existing);
            return true;
        } catch (IOException | UnsupportedOperationException e) {
            return false;
        }
    }
}
