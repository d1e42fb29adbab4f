package igal.internal.cluster;

import igal.internal.analysis.Checkpoints;
import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.CRC32C;
import java.util.zip.CheckedOutputStream;

/**
 * The file {@code course} in the checkpoint of a run in time. Big-endian: "IGALSTEP", the format (int), the step and the number
 * of vectors (ints); the tables, their rows and each row's doubles, every list after its length (int); the warnings likewise, each
 * as {@link DataOutputStream#writeUTF} has it; and a CRC-32C of all that (int).
 */
final class CourseFile {
    static final String NAME = "course";

    private static final long MAGIC = 0x4947414c53544550L;
    private static final int FORMAT = 1;

    private CourseFile() {}

    static void write(Path checkpoint, Checkpoints.Course course) throws IOException {
        CRC32C crc = new CRC32C();
        try (FileOutputStream raw =
                new FileOutputStream(checkpoint.resolve(NAME).toFile())) {
            DataOutputStream out = new DataOutputStream(new CheckedOutputStream(new BufferedOutputStream(raw), crc));
            out.writeLong(MAGIC);
            out.writeInt(FORMAT);
            out.writeInt(course.step());
            out.writeInt(course.vectors().size());
            out.writeInt(course.tables().size());
            for (List<double[]> table : course.tables()) {
                out.writeInt(table.size());
                for (double[] row : table) {
                    out.writeInt(row.length);
                    for (double value : row) {
                        out.writeDouble(value);
                    }
                }
            }
            out.writeInt(course.warnings().size());
            for (String warning : course.warnings()) {
                out.writeUTF(warning);
            }
            out.writeInt((int) crc.getValue());
            out.flush();
            raw.getFD().sync();
        }
    }

    /**
     * With vectors of zeros, of the given length.
     *
     * @throws IOException with the reason, if the file is missing or damaged
     */
    static Checkpoints.Course read(Path checkpoint, int length) throws IOException {
        if (!Files.isRegularFile(checkpoint.resolve(NAME))) {
            throw new IOException("it is missing");
        }
        byte[] bytes = Files.readAllBytes(checkpoint.resolve(NAME));
        int end = bytes.length - Integer.BYTES;
        CRC32C crc = new CRC32C();
        crc.update(bytes, 0, Math.max(end, 0));
        if (end <= 0 || ByteBuffer.wrap(bytes).getInt(end) != (int) crc.getValue()) {
            throw new IOException("its checksum is wrong");
        }
        DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes));
        if (in.readLong() != MAGIC || in.readInt() != FORMAT) {
            throw new IOException("this igal reads format " + FORMAT + ", and it has another");
        }
        int step = in.readInt();
        List<double[]> vectors = List.of(new double[in.readInt()][length]);
        List<List<double[]>> tables = new ArrayList<>();
        for (int count = in.readInt(); tables.size() < count; ) {
            double[][] rows = new double[in.readInt()][];
            for (int r = 0; r < rows.length; r++) {
                rows[r] = new double[in.readInt()];
                for (int i = 0; i < rows[r].length; i++) {
                    rows[r][i] = in.readDouble();
                }
            }
            tables.add(List.of(rows));
        }
        List<String> warnings = new ArrayList<>();
        for (int count = in.readInt(); warnings.size() < count; ) {
            warnings.add(in.readUTF());
        }
        return new Checkpoints.Course(step, vectors, tables, warnings);
    }
}
