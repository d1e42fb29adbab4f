package igal.internal.io.market;

import igal.internal.fault.Fault;
import igal.internal.linalg.sparse.SparseRows;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/**
 * A and then b in one file, for PETSc's MatLoad and VecLoad: big-endian, with 32-bit indices and the columns of each row
 * ascending. It is a third of the size of the text form and needs no parsing.
 */
public final class PetscBinary {
    private static final int MATRIX_CLASS = 1211216;
    private static final int VECTOR_CLASS = 1211214;

    private final ByteBuffer buffer = ByteBuffer.allocate(1 << 20);
    private final OutputStream out;

    private PetscBinary(OutputStream out) {
        this.out = out;
    }

    public static void write(SparseRows a, double[] b, Path file) throws IOException {
        if (a.entries() > Integer.MAX_VALUE) {
            throw Fault.of(
                    Fault.Kind.DOES_NOT_FIT,
                    "the matrix has %d entries, too many for PETSc's 32-bit format; export it as Matrix Market",
                    a.entries());
        }
        try (OutputStream out = Files.newOutputStream(file)) {
            PetscBinary writer = new PetscBinary(out);
            writer.matrix(a);
            writer.room().putInt(VECTOR_CLASS).putInt(b.length);
            for (double value : b) {
                writer.room().putDouble(value);
            }
            writer.flush();
        }
    }

    private void matrix(SparseRows a) throws IOException {
        buffer.putInt(MATRIX_CLASS).putInt(a.numRows()).putInt(a.numColumns()).putInt((int) a.entries());
        int longest = 0;
        for (int row = 0; row < a.numRows(); row++) {
            room().putInt(a.length(row));
            longest = Math.max(longest, a.length(row));
        }
        long[] order = new long[longest];
        for (int row = 0; row < a.numRows(); row++) {
            sort(a, row, order);
            for (int k = 0; k < a.length(row); k++) {
                room().putInt((int) (order[k] >> 32));
            }
        }
        for (int row = 0; row < a.numRows(); row++) {
            sort(a, row, order);
            for (int k = 0; k < a.length(row); k++) {
                room().putDouble(a.values(a.page(row))[(int) order[k]]);
            }
        }
    }

    /** Lists a row's entries by column: the column in the high half, the place in the page in the low half. */
    private static void sort(SparseRows a, int row, long[] order) {
        int[] columns = a.columns(a.page(row));
        for (int k = 0; k < a.length(row); k++) {
            order[k] = (long) columns[a.offset(row) + k] << 32 | a.offset(row) + k;
        }
        Arrays.sort(order, 0, a.length(row));
    }

    /** The buffer, with room for eight more bytes. */
    private ByteBuffer room() throws IOException {
        if (buffer.remaining() < Double.BYTES) {
            flush();
        }
        return buffer;
    }

    private void flush() throws IOException {
        out.write(buffer.array(), 0, buffer.position());
        buffer.clear();
    }
}
