package igal.internal.kernel;

import org.jspecify.annotations.Nullable;

/** Chooses once, at start-up, between the Vector API kernels and their plain twins. */
public final class Simd {
    private static final @Nullable String OBSTACLE = findObstacle();

    private Simd() {}

    public static boolean enabled() {
        return OBSTACLE == null;
    }

    /** The vector width in use, or 0 with the plain kernels. */
    public static int bits() {
        return enabled() ? Species.bits() : 0;
    }

    /** Why the plain kernels are in use and how to mend it, or null. */
    public static @Nullable String obstacle() {
        return OBSTACLE;
    }

    private static @Nullable String findObstacle() {
        if ("false".equals(System.getProperty("igal.vector"))) {
            return "vector kernels are switched off; drop -Digal.vector=false to use them";
        }
        if (!hasVectorApi()) {
            return "the Vector API is not loaded; start Java with --add-modules jdk.incubator.vector";
        }
        // Every x86 processor with 256-bit integer vectors has FMA, and so does every 64-bit ARM one.
        int needed = "aarch64".equals(System.getProperty("os.arch")) ? 128 : 256;
        if (Species.bits() < needed) {
            return "the JVM sees no AVX2 with fused multiply-add; drop any -XX:UseAVX flag or use a newer processor";
        }
        return null;
    }

    /** The module may have been loaded after start-up, so the boot layer does not tell. */
    private static boolean hasVectorApi() {
        try {
            Class.forName("jdk.incubator.vector.Vector", false, Simd.class.getClassLoader());
            return true;
        } catch (ClassNotFoundException e) {
            return false;
        }
    }

    /** Loaded only once the module is known to be there. */
    private static final class Species {
        static int bits() {
            return jdk.incubator.vector.DoubleVector.SPECIES_PREFERRED.vectorBitSize();
        }
    }
}
