package igal.internal.expression;

import igal.internal.kernel.Kernels;
import igal.internal.kernel.Pointwise;
import igal.internal.kernel.PointwiseFunctions;
import java.util.Arrays;
import java.util.Objects;

/** Runs a {@link Program} over many points, a batch at a time. It owns its registers, so each thread needs one. */
public final class Evaluator {
    private static final int BATCH = 512;

    /**
     * With an array's 16-byte header, this makes each register a whole number of cache lines. Registers allocated in
     * a row then share one alignment, so a loop that aligns its stores has aligned loads too.
     */
    private static final int PADDING = 6;

    private final Step[] steps;
    private final Kernels kernels;
    /** Offset by one: entry 0 takes results that nobody reads. */
    private final double[][] registers;

    Evaluator(Step[] steps, int registers, Kernels kernels) {
        this.kernels = kernels;
        this.steps = steps;
        this.registers = new double[registers + 1][BATCH + PADDING];
    }

    /** Reads {@code variables[v][from + i]} and writes {@code outputs[k][from + i]} for i below {@code count}. */
    public void run(double[][] variables, double[][] outputs, int from, int count) {
        for (int done = 0; done < count; done += BATCH) {
            int n = Math.min(BATCH, count - done);
            for (Step step : steps) {
                execute(step, variables, outputs, from + done, n);
            }
        }
    }

    private void execute(Step step, double[][] variables, double[][] outputs, int from, int n) {
        double[] out = registers[step.target + 1];
        double[] a = registers[step.a + 1];
        double[] b = registers[step.b + 1];
        double[] c = registers[step.c + 1];
        switch (step.kind) {
            case LOAD -> System.arraycopy(variables[step.index], from, out, 0, n);
            case STORE -> System.arraycopy(a, 0, outputs[step.index], from, n);
            case FILL -> Arrays.fill(out, 0, n, step.s);
            case LINEAR -> Pointwise.linear(out, step.s, a, step.t, n);
            case SUM -> Pointwise.sum(out, step.s, a, step.t, c, n);
            case PRODUCT -> Pointwise.product(out, step.s, a, b, step.t, n);
            case PRODUCT_SUM -> Pointwise.productSum(out, step.s, a, b, step.t, c, n);
            case TWO_PRODUCTS -> Pointwise.twoProducts(out, step.s, a, b, step.t, c, registers[step.d + 1], n);
            case SIN_COS -> kernels.sinCos(out, registers[step.second + 1], a, n);
            case CALL -> call(step.node, out, a, b, c, n);
        }
    }

    private static void call(Expr node, double[] out, double[] a, double[] b, double[] c, int n) {
        switch (node.op) {
            case DIVIDE -> Pointwise.quotient(out, a, b, n);
            case SQRT -> Pointwise.sqrt(out, a, n);
            case EXP -> PointwiseFunctions.exp(out, a, n);
            case OPAQUE -> {
                Opaque function = Objects.requireNonNull(node.function);
                for (int i = 0; i < n; i++) {
                    out[i] = function.at(a[i], b[i], c[i]);
                }
            }
            default -> {
                for (int i = 0; i < n; i++) {
                    out[i] = node.op.apply(a[i], b[i]);
                }
            }
        }
    }
}
