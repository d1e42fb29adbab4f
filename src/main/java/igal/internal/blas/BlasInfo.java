package igal.internal.blas;

import org.jspecify.annotations.Nullable;

/** The library in use, and a warning with its mend if that is a slow one or not the one asked for. */
public record BlasInfo(
        boolean isNative, String library, @Nullable String warning) {}
