package igal.internal.expression;

/** A function of position whose formula is unknown. It is called from many threads at once. */
@FunctionalInterface
public interface PointFunction {
    double at(double x, double y, double z);
}
