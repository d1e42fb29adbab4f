package igal.internal.cli;

import java.nio.file.Path;
import java.util.List;

/** Starts igal again, in a child process or a batch job. */
final class Relaunch {
    private Relaunch() {}

    /** The launcher, which sizes the heap for wherever it runs; without one, this JVM and its class path. */
    static List<String> command() {
        String launcher = System.getProperty("igal.launcher");
        if (launcher != null) {
            return List.of(launcher);
        }
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        String classPath = System.getProperty("java.class.path");
        return classPath.contains(":")
                ? List.of(java, "--add-modules=jdk.incubator.vector", "-cp", classPath, Main.class.getName())
                : List.of(java, "-jar", Path.of(classPath).toAbsolutePath().toString());
    }
}
