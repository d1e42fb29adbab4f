package igal.internal.kernel;

/**
 * Arithmetic on the first n entries of arrays. These are plain loops with equal indices, which the JIT vectorises: once
 * warm they match the Vector API, and on a cold JVM they reach that speed in a fifth of the time.
 */
public final class Pointwise {
    private Pointwise() {}

    public static void linear(double[] out, double s, double[] a, double t, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = s * a[i] + t;
        }
    }

    public static void sum(double[] out, double s, double[] a, double t, double[] c, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = s * a[i] + t * c[i];
        }
    }

    public static void product(double[] out, double s, double[] a, double[] b, double t, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = s * a[i] * b[i] + t;
        }
    }

    public static void productSum(double[] out, double s, double[] a, double[] b, double t, double[] c, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = s * a[i] * b[i] + t * c[i];
        }
    }

    public static void twoProducts(
            double[] out, double s, double[] a, double[] b, double t, double[] c, double[] d, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = s * a[i] * b[i] + t * c[i] * d[i];
        }
    }

    public static void quotient(double[] out, double[] a, double[] b, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = a[i] / b[i];
        }
    }

    public static void sqrt(double[] out, double[] a, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = Math.sqrt(a[i]);
        }
    }
}
