package igal.internal.geometry;

/** Arithmetic on vectors of three entries. */
final class Vectors {
    private Vectors() {}

    static double determinant(double[][] m, int d) {
        return d == 1 ? m[0][0] : d == 2 ? m[0][0] * m[1][1] - m[0][1] * m[1][0] : dot(m[0], cross(m[1], m[2]));
    }

    static double dot(double[] a, double[] b) {
        return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
    }

    static double[] cross(double[] a, double[] b) {
        return new double[] {a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]};
    }
}
