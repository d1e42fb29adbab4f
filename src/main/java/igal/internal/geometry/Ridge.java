package igal.internal.geometry;

/**
 * The line (3D) or point (2D) of a patch where two parameters are fixed. With {@code dirB = -1} only one is fixed: a
 * whole side that has collapsed to that line or point.
 */
public record Ridge(int patch, int dirA, double atA, int dirB, double atB) {}
