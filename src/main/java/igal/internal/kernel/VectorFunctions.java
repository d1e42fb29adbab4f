package igal.internal.kernel;

import static igal.internal.kernel.PointwiseFunctions.HALF_PI_0;
import static igal.internal.kernel.PointwiseFunctions.HALF_PI_1;
import static igal.internal.kernel.PointwiseFunctions.HALF_PI_2;
import static igal.internal.kernel.PointwiseFunctions.HALF_PI_3;
import static igal.internal.kernel.PointwiseFunctions.LARGEST_ANGLE;
import static igal.internal.kernel.PointwiseFunctions.ROUND;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** {@link PointwiseFunctions} on the Vector API, operation for operation, so that both give the same numbers. */
final class VectorFunctions {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;

    private VectorFunctions() {}

    static void sinCos(double[] sin, double[] cos, double[] a, int n) {
        boolean reduced = n % SPECIES.length() == 0;
        for (int i = 0; i < n; i++) {
            reduced &= Math.abs(a[i]) <= LARGEST_ANGLE;
        }
        if (!reduced) {
            PointwiseFunctions.sinCos(sin, cos, a, n);
            return;
        }
        for (int i = 0; i < n; i += SPECIES.length()) {
            sinCosAt(sin, cos, a, i);
        }
    }

    private static void sinCosAt(double[] sin, double[] cos, double[] a, int at) {
        DoubleVector x = DoubleVector.fromArray(SPECIES, a, at);
        DoubleVector k = x.mul(2 / Math.PI).add(ROUND).sub(ROUND);
        DoubleVector r = x.sub(k.mul(HALF_PI_0))
                .sub(k.mul(HALF_PI_1))
                .sub(k.mul(HALF_PI_2))
                .sub(k.mul(HALF_PI_3));
        DoubleVector q = r.mul(r);
        DoubleVector q2 = q.mul(q);
        DoubleVector q4 = q2.mul(q2);
        DoubleVector odd = q.mul(1 / 120.0)
                .add(-1 / 6.0)
                .add(q2.mul(q.mul(1 / 362880.0).add(-1 / 5040.0)))
                .add(q4.mul(q.mul(1 / 6227020800.0)
                        .add(-1 / 39916800.0)
                        .add(q2.mul(q.mul(1 / 355687428096000.0).add(-1 / 1307674368000.0)))));
        DoubleVector even = q.mul(-1 / 720.0)
                .add(1 / 24.0)
                .add(q2.mul(q.mul(-1 / 3628800.0).add(1 / 40320.0)))
                .add(q4.mul(q.mul(-1 / 87178291200.0).add(1 / 479001600.0).add(q2.mul(1 / 20922789888000.0))));
        DoubleVector sinR = r.add(r.mul(q).mul(odd));
        DoubleVector cosR = q2.mul(even).sub(q.mul(0.5)).add(1);
        // k less its nearest multiple of four is from -2 to 2, where the quarter turns' values are polynomials.
        DoubleVector turn = k.sub(k.mul(0.25).add(ROUND).sub(ROUND).mul(4));
        DoubleVector size = turn.abs();
        DoubleVector cosK = size.mul(-1).add(1);
        DoubleVector sinK = turn.mul(cosK.add(1));
        sinR.mul(cosK).add(cosR.mul(sinK)).intoArray(sin, at);
        cosR.mul(cosK).sub(sinR.mul(sinK)).intoArray(cos, at);
    }
}
