package igal.internal.precondition;

import igal.internal.formulation.Line;
import java.util.List;

/** One direction's factors of the preconditioner's Kronecker products, in that direction's chosen basis. */
sealed interface LineFactors permits LineModes, LongLineModes, LineBands {
    /** What is summed over the points where the equation is imposed. The first three are in order of derivative. */
    enum Integrand {
        /** u^2. */
        VALUE(0),
        /** u'^2. */
        SLOPE(1),
        /** u''^2. */
        CURVATURE(2),
        /** -u u'': the same as the slope once the ends are held, but just as the points see it. */
        BENDING(1),
        /** u^2 on all points, as the rows of a face have them. */
        FACE(0);

        final int order;

        Integrand(int order) {
            this.order = order;
        }

        boolean counts(Line line, int point) {
            return this == FACE || line.roles()[point] == Line.Role.INSIDE;
        }
    }

    /** The basis by columns, or nothing if it is the splines themselves. */
    double[] vectors();

    /** The integral of an integrand times two shapes and a factor. */
    double[] integrals(Integrand integrand, double[] first, double[] second, double factor);

    /** The sum of the squares of some rows. */
    double[] squares(List<double[]> rows);
}
