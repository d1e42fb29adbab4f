package igal.internal.discretization;

import java.util.List;

/**
 * How a problem is discretised.
 *
 * @param patches one refinement per patch
 * @param cornerWeights whether least-squares rows fade towards places where the solution may be singular
 */
public record Discretization(Method method, List<Refinement> patches, boolean cornerWeights) {}
