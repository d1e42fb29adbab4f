package igal.internal.cli;

import igal.internal.blas.Blas;
import igal.internal.blas.BlasInfo;
import igal.internal.cluster.Hardware;
import igal.internal.cluster.Resources;
import igal.internal.io.report.Summary;
import igal.internal.io.report.Text;
import igal.internal.kernel.Simd;
import igal.internal.parallel.mpi.Mpi;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "doctor",
        description = "Show the BLAS, vector width, threads, memory and MPI in use, and how to improve them.",
        footer = {"%nExamples:", "  igal doctor", "  srun -n 2 igal doctor"})
final class DoctorCommand implements Runnable {
    private static final int PRODUCT_SIZE = 512;

    @Mixin
    Threads threads = new Threads();

    @Override
    public void run() {
        Resources resources = threads.resources();
        BlasInfo blas = Blas.load();
        String kind = blas.isNative() ? "native, " : "Java, ";
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("igal", Summary.version()));
        rows.add(List.of("Java", Summary.jvm()));
        Hardware.describe().forEach((name, value) -> rows.add(List.of(name, value.toString())));
        rows.add(List.of(
                "BLAS", kind + blas.library() + "; dgemm " + Text.number(gigaflops(), 2) + " GFLOP/s on one thread"));
        rows.add(List.of("vectors", Simd.enabled() ? Simd.bits() + " bits" : "not in use"));
        rows.add(List.of("threads", resources.threads() + ", set by " + resources.threadsSource()));
        rows.add(List.of("memory", Text.bytes(resources.memoryBytes()) + ", set by " + resources.memorySource()));
        rows.add(List.of("MPI", Mpi.describe()));
        System.out.println(Text.table("ll", rows));
        List<String> advice = advice(blas, resources);
        System.out.println(
                advice.isEmpty() ? "Nothing to improve." : "To improve:\n  - " + String.join("\n  - ", advice));
    }

    private static List<String> advice(BlasInfo blas, Resources resources) {
        List<String> advice = new ArrayList<>();
        for (String warning : new String[] {blas.warning(), Simd.obstacle()}) {
            if (warning != null) {
                advice.add(warning);
            }
        }
        int processors = Runtime.getRuntime().availableProcessors();
        if (resources.threads() > processors) {
            advice.add("there are more threads than the " + processors + " processors; lower --threads");
        } else if (resources.threads() == 1 && System.getenv("SLURM_JOB_ID") != null) {
            advice.add("each task has one thread; ask Slurm for more with --cpus-per-task");
        }
        if (System.getProperty("igal.launcher") == null) {
            advice.add("start with the igal script, not java: it sizes the heap from the memory and starts faster");
        }
        return advice;
    }

    /** The best of a few products, which tells a tuned library from a reference one. */
    private static double gigaflops() {
        int n = PRODUCT_SIZE;
        double[] a = new double[n * n];
        double[] c = new double[n * n];
        Arrays.fill(a, 1);
        long best = Long.MAX_VALUE;
        for (int repeat = 0; repeat < 5; repeat++) {
            long start = System.nanoTime();
            Blas.blas().dgemm("N", "N", n, n, n, 1, a, n, a, n, 0, c, n);
            best = Math.min(best, System.nanoTime() - start);
        }
        return 2.0 * n * n * n / best;
    }
}
