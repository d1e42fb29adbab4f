package igal.internal.geometry;

/** A point of a patch, by its three parameters on [0, 1]; those past the dimension are 0.5. */
public record Location(int patch, double[] parameter) {}
