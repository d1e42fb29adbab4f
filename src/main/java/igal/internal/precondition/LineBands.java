package igal.internal.precondition;

import igal.internal.formulation.Line;
import igal.internal.linalg.iterative.SymmetricBand;
import igal.internal.spline.BasisTable;
import igal.internal.spline.Knots;
import java.util.List;

/** A direction's factors as exact band matrices, for shapes that no one set of modes can serve, as near a pole. */
final class LineBands implements LineFactors {
    private final Line line;
    private final BasisTable table;
    private final int n;
    private final int width;

    LineBands(Knots knots, Line line) {
        this.line = line;
        table = BasisTable.of(knots, line.points());
        n = knots.size();
        width = knots.degree() + 1;
    }

    SymmetricBand shape() {
        return new SymmetricBand(n, width);
    }

    @Override
    public double[] vectors() {
        return new double[0];
    }

    @Override
    public double[] integrals(Integrand integrand, double[] first, double[] second, double factor) {
        int order = integrand.order;
        double[] band = new double[n * width];
        table.forEach((part, q) -> {
            double weight = integrand.counts(line, q) ? factor * line.cells()[q] * first[q] * second[q] : 0;
            for (int a = 0; a < width; a++) {
                for (int b = 0; b <= a; b++) {
                    band[(table.first(q) + a) * width + a - b] +=
                            weight * part.value(q, order, a) * part.value(q, order, b);
                }
            }
        });
        return band;
    }

    @Override
    public double[] squares(List<double[]> rows) {
        double[] band = new double[n * width];
        for (double[] row : rows) {
            for (int i = 0; i < n; i++) {
                for (int j = 0; j < width && j <= i; j++) {
                    band[i * width + j] += row[i] * row[i - j];
                }
            }
        }
        return band;
    }
}
