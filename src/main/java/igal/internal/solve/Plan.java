package igal.internal.solve;

import java.util.List;

/**
 * The size of a job and the cost of each way to solve it, found without any large allocation.
 *
 * @param h the largest element's side as a share of its patch, for convergence orders
 * @param options every way that applies to this method and number of ranks
 * @param chosen the way that the solver options ask for, or else the fastest that fits
 * @param availableBytes the memory that this process may use
 */
public record Plan(
        long unknowns,
        long rows,
        double h,
        List<Option> options,
        Option chosen,
        long availableBytes,
        List<String> warnings) {
    Plan with(Option other) {
        return new Plan(unknowns, rows, h, options, other, availableBytes, warnings);
    }

    /**
     * One way to solve.
     *
     * @param solver lsqr, cg, bicgstab or cholesky
     * @param peakBytes the peak resident memory of one process
     * @param seconds a rough time, good for choosing only
     */
    public record Option(String solver, SolverOptions.Operator operator, long peakBytes, double seconds) {}
}
