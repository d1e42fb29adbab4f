package igal;

import igal.internal.expression.Expr;

/** A datum whose formula is known. */
record Formula(String text, Expr expression) implements Datum {
    @Override
    public double at(double x, double y, double z) {
        return expression.at(x, y, z);
    }
}
