package igal.internal.precondition;

import igal.internal.linalg.iterative.BandModes;
import igal.internal.linalg.iterative.Vectors;
import igal.internal.parallel.Workers;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A long direction's factors by their diagonals in its modes, found from its bands. For equations in weak form. */
record LongLineModes(LineBands bands, double[] vectors, Workers workers) implements LineFactors {
    /** From this many functions, {@link LineModes} would take longer. */
    static final int LONG = 256;

    /** As for {@link LineModes}, with the first derivative alone. Null if the modes cannot be found this way. */
    static @Nullable LongLineModes of(
            LineBands bands, double[] mass, double[] shape, double factor, List<double[]> penalties, Workers workers) {
        double[] stiffness = Vectors.sum(
                1, bands.integrals(Integrand.SLOPE, shape, shape, factor * factor), 1, bands.squares(penalties));
        double[] vectors = BandModes.of(
                bands.shape(), stiffness, bands.integrals(Integrand.FACE, mass, mass, 1), factor * factor, workers);
        return vectors == null ? null : new LongLineModes(bands, vectors, workers);
    }

    @Override
    public double[] integrals(Integrand integrand, double[] first, double[] second, double factor) {
        return inModes(bands.integrals(integrand, first, second, factor));
    }

    @Override
    public double[] squares(List<double[]> rows) {
        return inModes(bands.squares(rows));
    }

    private double[] inModes(double[] band) {
        double[] diagonal = bands.shape().diagonal(band, vectors, workers);
        Arrays.setAll(diagonal, mode -> Math.max(diagonal[mode], 0));
        return diagonal;
    }
}
