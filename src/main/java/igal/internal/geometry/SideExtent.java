package igal.internal.geometry;

/** The area of a side (its length in 2D, 1 in 1D), and the point at the middle of its parameters. */
public record SideExtent(double area, double[] centre) {}
