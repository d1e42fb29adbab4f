package igal.internal.operator;

import igal.internal.spline.BasisTable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Along one axis, the pairs of a test and a trial function that share one of a run of points. Test function {@code
 * first + f} meets the trial functions from {@code low[f]} up to {@code limit[f]}; its pairs are numbered from {@code
 * starts[f]}.
 */
record Pairs(BasisTable test, BasisTable trial, int from, int count, int first, int[] low, int[] limit, int[] starts) {
    static Pairs of(BasisTable test, BasisTable trial, int from, int count) {
        int first = Math.min(test.first(from), test.first(from + count - 1));
        int functions = Math.abs(test.first(from) - test.first(from + count - 1)) + test.width();
        int[] low = new int[functions];
        int[] limit = new int[functions];
        Arrays.fill(low, Integer.MAX_VALUE);
        for (int q = from; q < from + count; q++) {
            for (int f = test.first(q) - first; f < test.first(q) - first + test.width(); f++) {
                low[f] = Math.min(low[f], trial.first(q));
                limit[f] = Math.max(limit[f], trial.first(q) + trial.width());
            }
        }
        int[] starts = new int[functions + 1];
        for (int f = 0; f < functions; f++) {
            low[f] = Math.min(low[f], limit[f]);
            starts[f + 1] = starts[f] + limit[f] - low[f];
        }
        return new Pairs(test, trial, from, count, first, low, limit, starts);
    }

    int functions() {
        return low.length;
    }

    /** The number of pairs, rounded up to a multiple. */
    int size(int multiple) {
        return (starts[low.length] + multiple - 1) / multiple * multiple;
    }

    /** The products of two derivatives: {@code points} rows, zero past {@code count}, of {@code pitch} pairs. */
    double[] products(int testOrder, int trialOrder, int points, int pitch) {
        double[] products = new double[points * pitch];
        add(testOrder, trialOrder, null, products, pitch);
        return products;
    }

    /** Adds each point's products, times its factor if there are any, to a row of its own or, at a pitch of 0, to the same. */
    void add(int testOrder, int trialOrder, double @Nullable [] factors, double[] products, int pitch) {
        for (int q = 0; q < count; q++) {
            for (int a = 0; a < test.width(); a++) {
                int f = test.first(from + q) - first + a;
                int at = q * pitch + starts[f] + trial.first(from + q) - low[f];
                double value = test.value(from + q, testOrder, a) * (factors == null ? 1 : factors[q]);
                for (int b = 0; b < trial.width(); b++) {
                    products[at + b] += value * trial.value(from + q, trialOrder, b);
                }
            }
        }
    }
}
