package igal.internal.discretization.operator;

import igal.internal.discretization.Line;
import igal.internal.linalg.iterative.Modes;
import igal.internal.linalg.iterative.Vectors;
import igal.internal.spline.Knots;
import igal.internal.spline.Table;
import java.util.List;

/** The modes of one direction's splines, and their integrals over its points. */
final class LineModes {
    private final Line line;
    private final int n;
    private final double[] vectors;
    /** Per derivative and point, its square for each mode. */
    private final double[][][] squares;

    /**
     * @param mass the shape of the mass matrix's amplitude
     * @param shape that of the derivatives'
     * @param factors the amplitudes of the first derivative and, if there is another entry, the second
     * @param penalties further rows of the energy
     */
    LineModes(Knots knots, Line line, double[] mass, double[] shape, double[] factors, List<double[]> penalties) {
        this.line = line;
        n = knots.size();
        Table table = Table.of(knots, line.points());
        int m = line.size();
        int rows = factors.length * m + penalties.size();
        double[] gram = new double[Math.multiplyExact(n, n)];
        double[] energy = new double[Math.multiplyExact(rows, n)];
        for (int q = 0; q < m; q++) {
            double root = Math.sqrt(line.cells()[q]);
            for (int a = 0; a < table.width(); a++) {
                int i = table.first(q) + a;
                for (int b = 0; b < table.width(); b++) {
                    double product = table.value(q, 0, a) * table.value(q, 0, b);
                    gram[i * n + table.first(q) + b] += line.cells()[q] * mass[q] * mass[q] * product;
                }
                for (int order = 1; order <= factors.length && counts(q, order); order++) {
                    energy[i * rows + (order - 1) * m + q] = root * factors[order - 1] * shape[q] * table.value(q, order, a);
                }
            }
        }
        for (int p = 0; p < penalties.size(); p++) {
            for (int i = 0; i < n; i++) {
                energy[i * rows + factors.length * m + p] = penalties.get(p)[i];
            }
        }
        vectors = Modes.of(n, gram, rows, energy).vectors();
        squares = new double[factors.length + 1][m][];
        for (int order = 0; order < squares.length; order++) {
            for (int q = 0; q < m; q++) {
                squares[order][q] = squares(table, q, order);
            }
        }
    }

    /** Derivatives count only where the equation is imposed. Values count everywhere, for the rows of the faces. */
    private boolean counts(int point, int order) {
        return order == 0 || line.roles()[point] == Line.Role.INSIDE;
    }

    private double[] squares(Table table, int point, int order) {
        double[] basis = table.values(point);
        int width = table.width();
        double[] values = new double[n];
        for (int mode = 0, at = table.first(point); mode < n; mode++, at += n) {
            double sum = 0;
            for (int j = 0; j < width; j++) {
                sum += basis[order * width + j] * vectors[at + j];
            }
            values[mode] = sum * sum;
        }
        return values;
    }

    double[] vectors() {
        return vectors;
    }

    /** Per mode, the integral of a derivative's square times two shapes and a factor. */
    double[] integrals(int order, double[] first, double[] second, double factor) {
        double[] sums = new double[n];
        for (int q = 0; q < line.size(); q++) {
            if (counts(q, order)) {
                Vectors.combine(factor * line.cells()[q] * first[q] * second[q], squares[order][q], 1, sums, 0, n);
            }
        }
        return sums;
    }

    /** Per mode, the sum of the squares of some rows. */
    double[] squares(List<double[]> rows) {
        double[] sums = new double[n];
        for (double[] row : rows) {
            for (int mode = 0; mode < n; mode++) {
                double sum = 0;
                for (int i = 0; i < n; i++) {
                    sum += row[i] * vectors[mode * n + i];
                }
                sums[mode] += sum * sum;
            }
        }
        return sums;
    }
}
