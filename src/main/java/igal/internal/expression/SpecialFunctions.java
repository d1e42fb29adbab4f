package igal.internal.expression;

/** The usual functions that {@link Math} lacks. */
final class SpecialFunctions {
    /** Past this, x^2 + 1 rounds to x^2. */
    private static final double LARGE = 1e9;

    /** Below this the series of erf converges quickly, and above it the continued fraction of erfc does. */
    private static final double CROSSOVER = 2;

    private SpecialFunctions() {}

    static double asinh(double x) {
        double a = Math.abs(x);
        double value = a > LARGE ? Math.log(a) + Math.log(2) : Math.log1p(a + a * a / (1 + Math.sqrt(1 + a * a)));
        return Math.copySign(value, x);
    }

    static double acosh(double x) {
        return x > LARGE ? Math.log(x) + Math.log(2) : Math.log1p(x - 1 + Math.sqrt(x - 1) * Math.sqrt(x + 1));
    }

    /** erf x = 2/sqrt(pi) exp(-x^2) sum of (2x^2)^n x / (1 3 5 ... (2n+1)), whose terms never cancel. */
    static double erf(double x) {
        if (Math.abs(x) >= CROSSOVER) {
            return Math.copySign(1 - erfc(Math.abs(x)), x);
        }
        double sum = 1;
        for (int n = 35; n >= 1; n--) {
            sum = 1 + sum * 2 * x * x / (2 * n + 1);
        }
        return 2 / Math.sqrt(Math.PI) * Math.exp(-x * x) * x * sum;
    }

    /** erfc x = exp(-x^2)/sqrt(pi) / (x + (1/2)/(x + (2/2)/(x + (3/2)/(x + ...)))). */
    static double erfc(double x) {
        if (x < CROSSOVER) {
            return 1 - erf(x);
        }
        double fraction = x;
        for (int n = 70; n >= 1; n--) {
            fraction = x + 0.5 * n / fraction;
        }
        return Math.exp(-x * x) / Math.sqrt(Math.PI) / fraction;
    }
}
