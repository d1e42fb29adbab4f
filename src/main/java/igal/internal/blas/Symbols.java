package igal.internal.blas;

import com.sun.jna.NativeLibrary;
import java.io.File;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The few direct calls into a library. They need JNA, which is slow to start, so a usual launch makes none. */
final class Symbols {
    private Symbols() {}

    /** Why a library cannot be used, or null if it loads and has the function. */
    static @Nullable String problem(String library, String function) {
        NativeLibrary opened;
        try {
            opened = NativeLibrary.getInstance(library);
        } catch (LinkageError e) {
            List<String> lines = String.valueOf(e.getMessage()).lines().toList();
            return "cannot load " + library + " (" + lines.get(Math.min(1, lines.size() - 1)) + ")";
        }
        try {
            opened.getFunction(function);
            return null;
        } catch (UnsatisfiedLinkError e) {
            return library + " has no function " + function;
        }
    }

    /** The name under which the system's loader finds a library that has loaded. */
    static String path(String library) {
        File file = NativeLibrary.getInstance(library).getFile();
        return file == null ? library : file.getPath();
    }

    /** Stops a library from starting threads under ours, unless the environment has done so already. */
    static void useOneThread(String library) {
        String name = library.toLowerCase(Locale.ROOT);
        String variable = name.contains("openblas") && !name.contains("openmp")
                ? "OPENBLAS_NUM_THREADS"
                : name.contains("mkl") ? "MKL_NUM_THREADS" : "OMP_NUM_THREADS";
        if ("1".equals(System.getenv(variable))) {
            return;
        }
        for (String setter : List.of(
                "openblas_set_num_threads",
                "MKL_Set_Num_Threads",
                "flexiblas_set_num_threads",
                "bli_thread_set_num_threads")) {
            if (problem(library, setter) == null) {
                // BLIS takes 64 bits; the others read the low half of the same register.
                NativeLibrary.getInstance(library).getFunction(setter).invokeVoid(new Object[] {1L});
                return;
            }
        }
    }
}
