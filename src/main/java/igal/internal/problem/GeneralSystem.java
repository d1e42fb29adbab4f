package igal.internal.problem;

import java.util.ArrayList;
import java.util.List;

/**
 * An equation given by its coefficients alone.
 *
 * @param fluxes for each row, the flux along each axis
 * @param lowers for each row, the terms outside the divergence
 */
public record GeneralSystem(List<List<Form>> fluxes, List<Form> lowers, Data data) implements Equation {
    @Override
    public int dimension() {
        return fluxes.get(0).size();
    }

    @Override
    public int components() {
        return lowers.size();
    }

    @Override
    public Form flux(int i, int axis) {
        return fluxes.get(i).get(axis);
    }

    @Override
    public Form lower(int i) {
        return lowers.get(i);
    }

    /** What strong ellipticity demands of the diagonal, on which the row weights and the preconditioner rest. */
    @Override
    public List<Requirement> requirements() {
        List<Requirement> requirements = new ArrayList<>();
        for (int i = 0; i < components(); i++) {
            for (int axis = 0; axis < dimension(); axis++) {
                String along = "xyz".substring(axis, axis + 1);
                requirements.add(new Requirement(
                        key("diffusion"),
                        flux(i, axis).coefficient(i, 1 + axis),
                        "the operator must be elliptic: in row " + i + ", the flux along " + along
                                + " needs a positive coefficient on du" + i + "/d" + along));
            }
        }
        return requirements;
    }

    /** Whether swapping the test and trial functions leaves every coefficient of the weak form the same formula. */
    @Override
    public boolean symmetric() {
        int slots = 1 + dimension();
        for (int test = 0; test < slots * components(); test++) {
            for (int trial = 0; trial < test; trial++) {
                if (!weak(test / slots, test % slots)
                        .coefficient(trial / slots, trial % slots)
                        .equals(weak(trial / slots, trial % slots).coefficient(test / slots, test % slots))) {
                    return false;
                }
            }
        }
        return true;
    }

    /** What multiplies the given derivative of the test function of row i. */
    private Form weak(int i, int derivative) {
        return derivative == 0 ? lower(i) : flux(i, derivative - 1);
    }
}
