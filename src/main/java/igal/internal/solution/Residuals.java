package igal.internal.solution;

/**
 * How far a field is from meeting its problem, measured away from the collocation points. Each is a root mean square
 * relative to the size of the terms that should balance, so 0 is exact and 1 is no balance at all.
 */
public record Residuals(double equation, double boundary, double interfaces) {}
