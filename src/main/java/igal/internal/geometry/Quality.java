package igal.internal.geometry;

/**
 * How regular the map of a patch is. Determinants are taken with the patch's orientation, so they are not negative.
 *
 * @param minScaledJacobian the least det J over the product of the tangents' lengths: 1 where parameter lines cross at
 *     right angles, 0 where the map is singular
 * @param worstPoint where that is reached
 */
public record Quality(
        double measure, double minDeterminant, double maxDeterminant, double minScaledJacobian, double[] worstPoint) {}
