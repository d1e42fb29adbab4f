package igal.internal.expression;

import java.util.concurrent.atomic.AtomicLong;

/** A caller's function, or one of its partial derivatives, taken by differences of order eight. */
final class Opaque {
    private static final AtomicLong SERIALS = new AtomicLong();
    private static final double[] FIRST = {4.0 / 5, -1.0 / 5, 4.0 / 105, -1.0 / 280};
    private static final double[] SECOND = {8.0 / 5, -1.0 / 5, 8.0 / 315, -1.0 / 560};
    private static final int BITS_PER_AXIS = 8;

    private final PointFunction function;
    private final long serial;
    private final double step;
    private final int dimension;
    /** How often it is differentiated along x, y and z, a byte each. */
    private final int orders;

    private Opaque(PointFunction function, long serial, double step, int dimension, int orders) {
        this.function = function;
        this.serial = serial;
        this.step = step;
        this.dimension = dimension;
        this.orders = orders;
    }

    static Opaque of(PointFunction function, double lengthScale, int dimension) {
        // A power of two near 1/256 of the length: x + step is exact, and truncation and rounding are both near 1e-11.
        double step = Math.scalb(1.0, Math.getExponent(lengthScale) - 8);
        return new Opaque(function, SERIALS.incrementAndGet(), step, dimension, 0);
    }

    int dimension() {
        return dimension;
    }

    /** Equal for the same derivative of the same function. */
    long identity() {
        return serial << 3 * BITS_PER_AXIS | orders;
    }

    Opaque derivative(int axis) {
        return new Opaque(function, serial, step, dimension, orders + (1 << BITS_PER_AXIS * axis));
    }

    double at(double x, double y, double z) {
        return difference(orders, x, y, z);
    }

    private double difference(int left, double x, double y, double z) {
        if (left == 0) {
            return function.at(x, y, z);
        }
        int axis = Integer.numberOfTrailingZeros(left) / BITS_PER_AXIS;
        int unit = 1 << BITS_PER_AXIS * axis;
        boolean odd = (left & unit) != 0;
        int rest = left - (odd ? unit : 2 * unit);
        double centre = odd ? 0 : difference(rest, x, y, z);
        double sum = 0;
        for (int k = FIRST.length; k >= 1; k--) {
            double dx = axis == 0 ? k * step : 0;
            double dy = axis == 1 ? k * step : 0;
            double dz = axis == 2 ? k * step : 0;
            double ahead = difference(rest, x + dx, y + dy, z + dz);
            double behind = difference(rest, x - dx, y - dy, z - dz);
            sum += odd ? FIRST[k - 1] * (ahead - behind) : SECOND[k - 1] * ((ahead - centre) + (behind - centre));
        }
        return odd ? sum / step : sum / (step * step);
    }
}
