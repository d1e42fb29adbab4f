package igal.internal.cluster;

import igal.internal.fault.Fault;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashSet;
import java.util.Set;

/** One job's claim on a folder: a lock of the operating system, which ends with the process however that ends. */
public final class FolderLock implements AutoCloseable {
    private static final String NAME = ".lock";

    /** POSIX drops a process's lock when it closes any handle on the file, so a second claim must not open it. */
    private static final Set<Path> HELD = new HashSet<>();

    private final Path file;
    private final FileChannel channel;

    private FolderLock(Path file, FileChannel channel) {
        this.file = file;
        this.channel = channel;
    }

    /** Creates the folder if need be and claims it, or fails naming the job that has it. */
    public static FolderLock take(Path folder) {
        Disk.createFolder(folder);
        synchronized (HELD) {
            try {
                Path file = folder.toRealPath().resolve(NAME);
                if (HELD.contains(file)) {
                    throw inUse(folder, "this process");
                }
                FileChannel channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
                try {
                    claim(folder, file, channel);
                } catch (IOException | Fault e) {
                    channel.close();
                    throw e;
                }
                HELD.add(file);
                return new FolderLock(file, channel);
            } catch (IOException e) {
                throw Disk.fault(folder, e);
            }
        }
    }

    private static void claim(Path folder, Path file, FileChannel channel) throws IOException {
        try {
            if (channel.tryLock() == null) {
                throw inUse(folder, owner(file));
            }
        } catch (IOException noLocks) {
            // Lustre mounted without flock, or NFS with no lock daemon: the owner's name in the file is all there is.
            if (!owner(file).isEmpty()) {
                throw Fault.input(
                        null,
                        "%s was claimed by %s, and its file system has no locks to tell whether that job still runs;"
                                + " if it has ended, delete %s",
                        folder,
                        owner(file),
                        file);
            }
        }
        String job = System.getenv("SLURM_JOB_ID");
        String me = "process " + SystemFiles.LOCAL.field("/proc/self/status", "Pid") + " on " + Hardware.host()
                + (job == null ? "" : ", Slurm job " + job);
        Disk.write(channel, ByteBuffer.wrap(me.getBytes(StandardCharsets.UTF_8)));
        channel.truncate(channel.position());
    }

    private static String owner(Path file) throws IOException {
        return new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
    }

    private static Fault inUse(Path folder, String owner) {
        return Fault.input(
                null,
                "the output folder %s is in use by another job%s; wait for it, or choose another folder with --out",
                folder,
                owner.isEmpty() ? "" : " (" + owner + ")");
    }

    /** The file stays: were it deleted, two later jobs could each lock a file of that name. */
    @Override
    public void close() {
        synchronized (HELD) {
            try (FileChannel held = channel) {
                held.truncate(0);
            } catch (IOException e) {
                throw Disk.fault(file, e);
            } finally {
                HELD.remove(file);
            }
        }
    }
}
