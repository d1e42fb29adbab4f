package igal.internal.spline;

import igal.internal.kernel.Bands;
import igal.internal.kernel.Kernels;
import java.util.Arrays;

/**
 * A run of points along one axis, with its basis values packed for the kernels. The run is padded with copies of its
 * last point, which have weight zero if the table has weights.
 */
public final class Panel {
    private final BasisTable whole;
    private final int start;
    private final int count;
    private final int[] functions;
    private final Bands bands;
    private final double[] toPoints;
    private final double[] toFunctions;

    /** How the kernels take an axis. */
    enum Packing {
        /** Its points lie in the vector lanes. */
        LANES,
        /** Its points come in groups. */
        BANDS,
        /** It is the only axis, and is read from its table. */
        NONE
    }

    Panel(BasisTable whole, int start, int count, Packing packing) {
        this.whole = whole;
        this.start = start;
        this.count = count;
        functions = functionsMet(whole, start, count);
        boolean inLine = packing == Packing.LANES;
        int padded = inLine ? Kernels.LINE : packing == Packing.BANDS ? roundUp(count, Bands.GROUP) : 0;
        BasisTable table = padded == 0 ? whole : whole.part(start, count);
        int[] local = new int[padded];
        for (int q = 0; q < padded; q++) {
            local[q] = Arrays.binarySearch(functions, table.first(start + Math.min(q, count - 1)));
        }
        bands = emptyBands(local, inLine ? 0 : padded / Bands.GROUP, table.width());
        int pitch = roundUp(functions.length, Kernels.LINE);
        toPoints = new double[inLine ? 3 * functions.length * padded : 0];
        toFunctions = new double[inLine ? 3 * padded * pitch : 0];
        for (int q = 0; q < (table.weighted() ? Math.min(count, padded) : padded); q++) {
            int g = q / Bands.GROUP;
            for (int a = 0; a < 3; a++) {
                for (int j = 0; j < table.width(); j++) {
                    double value = table.value(start + Math.min(q, count - 1), a, j);
                    int f = local[q] + j;
                    if (inLine) {
                        toPoints[(a * functions.length + f) * padded + q] = value;
                        toFunctions[(a * padded + q) * pitch + f] = value;
                    } else {
                        int k = g * bands.pitch() + f - bands.first()[g];
                        bands.values()[k * Bands.STEP + Bands.GROUP * a + q % Bands.GROUP] = value;
                    }
                }
            }
        }
    }

    private static int[] functionsMet(BasisTable table, int start, int count) {
        int[] firsts = new int[count];
        for (int q = 0; q < count; q++) {
            firsts[q] = table.first(start + q);
        }
        Arrays.sort(firsts);
        int[] met = new int[count * table.width()];
        int size = 0;
        for (int first : firsts) {
            for (int f = size == 0 ? first : Math.max(first, met[size - 1] + 1); f < first + table.width(); f++) {
                met[size++] = f;
            }
        }
        return Arrays.copyOf(met, size);
    }

    private Bands emptyBands(int[] local, int groups, int tableWidth) {
        int[] first = new int[groups];
        int width = 0;
        for (int g = 0; g < groups; g++) {
            int a = local[Bands.GROUP * g];
            int b = local[Bands.GROUP * g + Bands.GROUP - 1];
            first[g] = Math.min(a, b);
            width = Math.max(width, Math.abs(a - b) + tableWidth);
        }
        for (int g = 0; g < groups; g++) {
            first[g] = Math.min(first[g], functions.length - width);
        }
        return new Bands(new double[groups * width * Bands.STEP], first, width);
    }

    static int roundUp(int value, int multiple) {
        return (value + multiple - 1) / multiple * multiple;
    }

    public int start() {
        return start;
    }

    public int count() {
        return count;
    }

    /** The functions that the points meet, in increasing order. Not to be modified. */
    public int[] functions() {
        return functions;
    }

    BasisTable table() {
        return whole;
    }

    Bands bands() {
        return bands;
    }

    /** Per derivative, a matrix of functions by points. */
    double[] toPoints() {
        return toPoints;
    }

    /** Per derivative, a matrix of points by functions, the latter padded to whole lines. */
    double[] toFunctions() {
        return toFunctions;
    }
}
