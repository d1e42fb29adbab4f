package igal.internal.cli;

import igal.internal.cluster.StopSignal;
import igal.internal.parallel.mpi.Launch;

/** The process's entry point. */
public final class Main {
    private static final String VECTOR_MODULE = "jdk.incubator.vector";

    private Main() {}

    public static void main(String[] args) {
        if (args.length > 0 && (args[0].equals("solve") || args[0].equals("study"))) {
            StopSignal.arm();
        }
        loadVectorModule();
        Launch launch = Launch.of(System.getenv());
        System.exit(launch.size() == 1 ? Cli.run(args) : Rank.run(launch, args, Cli::run));
    }

    /**
     * A manifest cannot say --add-modules, and the flag prints a warning on every run. So this loads the module the way
     * the JDK loads its own optional ones, through an internal method that the manifest exports. On a JDK without that
     * method the plain kernels run, and say which flag to add.
     */
    private static void loadVectorModule() {
        try {
            if (ModuleLayer.boot().findModule(VECTOR_MODULE).isEmpty()) {
                Class.forName("jdk.internal.module.Modules")
                        .getMethod("loadModule", String.class)
                        .invoke(null, VECTOR_MODULE);
            }
        } catch (ReflectiveOperationException e) {
            // Simd finds the module missing and reports it with the result.
        }
    }
}
