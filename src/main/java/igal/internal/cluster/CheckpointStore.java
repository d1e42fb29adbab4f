package igal.internal.cluster;

import igal.internal.analysis.Checkpoints;
import igal.internal.cluster.CheckpointPart.Contribution;
import igal.internal.cluster.CheckpointPart.Stamp;
import igal.internal.fault.Fault;
import igal.internal.parallel.Communicator;
import igal.internal.space.Partition.Segment;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Checkpoints as folders named DIGEST-SERIAL, with one file for each rank. A folder gets that name only when all its
 * files are on disk, and the one before it is removed only then. Another case's checkpoints are left as they are.
 */
final class CheckpointStore implements Checkpoints {
    private static final String DRAFT = ".draft";
    private static final String UNVERIFIED = "another rank could not verify it";

    /** Steps in time are saved before their interval is over, as long as that takes no more than this share of the run. */
    private static final double STEP_SHARE = 0.02;

    private final Path folder;
    private final Communicator world;
    private final String identity;
    private final double intervalSeconds;
    private final Consumer<String> warnings;
    private final BooleanSupplier stop;
    private long lastSave = System.nanoTime();
    private double saveSeconds;
    private @Nullable Milestone restored;

    CheckpointStore(
            Path folder,
            Communicator world,
            String identity,
            double intervalSeconds,
            Consumer<String> warnings,
            BooleanSupplier stop) {
        this.folder = folder;
        this.world = world;
        this.identity = identity;
        this.intervalSeconds = intervalSeconds;
        this.warnings = warnings;
        this.stop = stop;
    }

    @Override
    public int restore(Share share, double[] x) {
        restored = null;
        Path checkpoint = newest(candidate -> isSound(candidate, 0, share));
        if (checkpoint == null) {
            return 0;
        }
        Milestone milestone = MilestoneFile.read(checkpoint);
        restored = world.max(milestone == null ? 1 : 0) == 0 ? milestone : null;
        try {
            return read(checkpoint, 0, share, x).iteration();
        } catch (Damage e) {
            throw changed(checkpoint);
        }
    }

    @Override
    public @Nullable Course restoreCourse(Share share) {
        Path checkpoint = newest(candidate -> isSoundCourse(candidate, share));
        if (checkpoint == null) {
            return null;
        }
        try {
            Course course = CourseFile.read(
                    checkpoint,
                    share.segments().stream().mapToInt(Segment::length).sum());
            for (int v = 0; v < course.vectors().size(); v++) {
                read(checkpoint, v, share, course.vectors().get(v));
            }
            return course;
        } catch (IOException | Damage e) {
            throw changed(checkpoint);
        }
    }

    private static Fault changed(Path checkpoint) {
        return Fault.input(null, "%s changed while it was read; run the same command again", checkpoint);
    }

    /** The newest checkpoint that passes a collective test, or null. */
    private @Nullable Path newest(Predicate<Path> sound) {
        List<Long> serials = new ArrayList<>();
        if (world.rank() == 0) {
            nameForeign();
            serials.addAll(serials());
        }
        while (true) {
            // Rank 0 decides, since nodes may see a shared folder at different ages.
            long serial = (long) world.max(serials.isEmpty() ? 0 : serials.remove(0));
            if (serial == 0 || sound.test(path(serial))) {
                return serial == 0 ? null : path(serial);
            }
        }
    }

    private boolean isSoundCourse(Path checkpoint, Share share) {
        int vectors = 0;
        String reason = UNVERIFIED;
        try {
            vectors = CourseFile.read(checkpoint, 0).vectors().size();
        } catch (IOException e) {
            reason = e.getMessage();
        }
        boolean sound = world.max(vectors == 0 ? 1 : 0) == 0;
        if (!sound) {
            warnOfDamage(checkpoint.resolve(CourseFile.NAME), reason);
        }
        for (int v = 0; sound && v < vectors; v++) {
            sound = isSound(checkpoint, v, share);
        }
        return sound;
    }

    private void warnOfDamage(Path file, @Nullable String reason) {
        if (world.rank() == 0) {
            warnings.accept(
                    "the checkpoint " + file + " is damaged or from another case (" + reason + ") and was not used");
        }
    }

    @Override
    public @Nullable Milestone milestone() {
        return restored;
    }

    @Override
    public void keep(Share share, double[] x, int iterations, Milestone milestone) {
        // A count of 0 would stand for no checkpoint.
        save(share, List.of(x), Math.max(1, iterations), draft -> MilestoneFile.write(draft, milestone));
    }

    @Override
    public long unknowns() {
        double unknowns = 0;
        List<Long> serials = world.rank() == 0 ? serials() : List.of();
        try {
            Share none = new Share(0, List.of());
            unknowns = serials.isEmpty()
                    ? 0
                    : CheckpointPart.read(part(path(serials.get(0)), 0, 0), none, new double[0])
                            .stamp()
                            .unknowns();
        } catch (IOException e) {
            // Restoring meets the same damage, and reports it.
        }
        return (long) world.max(unknowns);
    }

    @Override
    public void saveMesh(Mesh mesh) {
        if (world.rank() == 0) {
            try {
                Files.createDirectories(folder);
                remove(serials());
            } catch (IOException e) {
                throw Disk.fault(folder, e);
            }
            MeshFile.write(meshFile(), mesh);
        }
        world.sum(0);
    }

    @Override
    public @Nullable Mesh restoreMesh() {
        Mesh mesh = Disk.names(folder).isEmpty() ? null : MeshFile.read(meshFile());
        // Nodes may see a shared folder at different ages, so all must have read the same round.
        double round = mesh == null ? 0 : mesh.round();
        return world.max(round) == -world.max(-round) ? mesh : null;
    }

    private Path meshFile() {
        return folder.resolve(HexFormat.of().toHexDigits(digest()) + ".mesh");
    }

    private void nameForeign() {
        for (String name : Disk.names(folder)) {
            if (!name.equals(DRAFT)
                    && serial(name) == 0
                    && !folder.resolve(name).equals(meshFile())) {
                warnings.accept("the checkpoint " + folder.resolve(name) + " is from another case and was not used;"
                        + " delete it, unless that case is still to be resumed");
            }
        }
    }

    /** Collective. Checks all before anything is copied, so that the caller's start survives a damaged checkpoint. */
    private boolean isSound(Path checkpoint, int vector, Share share) {
        double[] damagedPart = {-1};
        String reason = UNVERIFIED;
        try {
            read(checkpoint, vector, share, new double[0]);
        } catch (Damage damage) {
            damagedPart[0] = damage.part;
            reason = damage.getMessage();
        }
        double mine = damagedPart[0];
        world.max(damagedPart);
        if (damagedPart[0] >= 0) {
            warnOfDamage(part(checkpoint, vector, (int) (mine >= 0 ? mine : damagedPart[0])), reason);
        }
        return damagedPart[0] < 0;
    }

    private Stamp read(Path checkpoint, int vector, Share share, double[] x) throws Damage {
        int part = 0;
        try {
            Contribution first = CheckpointPart.read(part(checkpoint, vector, 0), share, x);
            Stamp stamp = first.stamp();
            if (stamp.digest() != digest() || stamp.unknowns() != share.unknowns()) {
                throw new IOException("it was written for another problem");
            }
            long missing = -first.supplied();
            for (part = 1; part < stamp.ranks(); part++) {
                Contribution next = CheckpointPart.read(part(checkpoint, vector, part), share, x);
                if (!next.stamp().equals(stamp)) {
                    throw new IOException("it belongs to another checkpoint");
                }
                missing -= next.supplied();
            }
            for (Segment segment : share.segments()) {
                missing += segment.length();
            }
            if (missing != 0) {
                throw new Damage(0, "its parts do not cover the unknowns");
            }
            return stamp;
        } catch (IOException e) {
            throw new Damage(part, String.valueOf(e.getMessage()));
        }
    }

    @Override
    public void offer(Share share, Supplier<double[]> x, int iterations) {
        boolean due = (System.nanoTime() - lastSave) * 1e-9 >= intervalSeconds;
        double[] votes = {stop.getAsBoolean() ? 1 : 0, due ? 1 : 0};
        world.sum(votes);
        if (votes[0] + votes[1] > 0) {
            save(share, List.of(x.get()), iterations, draft -> {});
        }
        if (votes[0] > 0) {
            throw Fault.of(
                    Fault.Kind.STOPPED,
                    "stopped on request after iteration %d, with a checkpoint in %s; run the same command again to"
                            + " resume",
                    iterations,
                    folder);
        }
    }

    @Override
    public boolean offer(Share share, Supplier<Course> course, boolean now) {
        double interval = Math.min(intervalSeconds, Math.max(1, saveSeconds / STEP_SHARE));
        if (!now && world.max((System.nanoTime() - lastSave) * 1e-9 >= interval ? 1 : 0) == 0) {
            return false;
        }
        Course present = course.get();
        save(share, present.vectors(), present.step(), draft -> CourseFile.write(draft, present));
        return true;
    }

    /** Writes what a checkpoint holds besides its vectors. */
    @FunctionalInterface
    private interface Note {
        void write(Path checkpoint) throws IOException;
    }

    private void save(Share share, List<double[]> vectors, int iterations, Note note) {
        long start = System.nanoTime();
        Path draft = folder.resolve(DRAFT);
        Path file = part(draft, 0, world.rank());
        try {
            if (world.rank() == 0) {
                Disk.discard(draft);
                Files.createDirectories(draft);
            }
            world.sum(0);
            Files.createDirectories(draft);
            Stamp stamp = new Stamp(digest(), iterations, world.size(), share.unknowns());
            for (int v = 0; v < vectors.size(); v++) {
                file = part(draft, v, world.rank());
                CheckpointPart.write(file, stamp, share.segments(), vectors.get(v));
            }
            world.sum(0);
            if (world.rank() == 0) {
                note.write(draft);
                List<Long> older = serials();
                Disk.rename(draft, path(older.isEmpty() ? 1 : older.get(0) + 1));
                Disk.syncFolder(folder);
                remove(older);
            }
        } catch (IOException e) {
            throw Disk.fault(file, e);
        }
        world.sum(0);
        lastSave = System.nanoTime();
        saveSeconds = (lastSave - start) * 1e-9;
    }

    /** Rank 0 calls this when the result is published. */
    void clear() {
        try {
            dropDraft();
            remove(serials());
            if (!Disk.names(folder).isEmpty()) {
                Disk.discard(meshFile());
            }
        } catch (IOException e) {
            throw Disk.fault(folder, e);
        }
        dropDraft();
    }

    /** Rank 0 calls this at the end, to give back the space of a save that failed. */
    void dropDraft() {
        Disk.discard(folder.resolve(DRAFT));
        if (Disk.names(folder).isEmpty()) {
            Disk.discard(folder);
        }
    }

    /** Renames first, so that a kill never leaves half a checkpoint under a checkpoint's name. */
    private void remove(List<Long> serials) throws IOException {
        for (long serial : serials) {
            Disk.rename(path(serial), folder.resolve(DRAFT));
            Disk.discard(folder.resolve(DRAFT));
        }
    }

    /** This case's checkpoints, newest first. */
    private List<Long> serials() {
        List<Long> serials = new ArrayList<>();
        for (String name : Disk.names(folder)) {
            if (serial(name) > 0) {
                serials.add(serial(name));
            }
        }
        serials.sort(Comparator.reverseOrder());
        return serials;
    }

    /** The serial number in the name of one of this case's checkpoints, or else 0. */
    private long serial(String name) {
        long serial = SystemFiles.leadingNumber(name.substring(name.indexOf('-') + 1));
        return path(serial).equals(folder.resolve(name)) ? serial : 0;
    }

    private Path path(long serial) {
        return folder.resolve(HexFormat.of().toHexDigits(digest()) + "-" + serial);
    }

    private static Path part(Path checkpoint, int vector, int rank) {
        return checkpoint.resolve("rank-" + rank + (vector == 0 ? "" : "-" + vector) + ".checkpoint");
    }

    /** Computed on demand: most runs neither find nor write a checkpoint, and SHA-256 is slow to load. */
    private long digest() {
        try {
            byte[] text = identity.getBytes(StandardCharsets.UTF_8);
            return ByteBuffer.wrap(MessageDigest.getInstance("SHA-256").digest(text))
                    .getLong();
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every JVM has SHA-256", e);
        }
    }

    private static final class Damage extends Exception {
        private static final long serialVersionUID = 1;
        private final int part;

        Damage(int part, String reason) {
            super(reason);
            this.part = part;
        }
    }
}
