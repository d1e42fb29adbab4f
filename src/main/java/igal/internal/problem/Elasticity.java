package igal.internal.problem;

import igal.internal.expression.Expr;
import java.util.ArrayList;
import java.util.List;

/** Linear isotropic elasticity: -div sigma = body force, with sigma = lambda tr(e) I + 2 mu e. */
public record Elasticity(Model model, Expr young, Expr poisson, Data data) implements Equation {
    public enum Model {
        PLANE_STRESS,
        PLANE_STRAIN,
        SOLID
    }

    @Override
    public int dimension() {
        return model == Model.SOLID ? 3 : 2;
    }

    @Override
    public int components() {
        return dimension();
    }

    /** The stress sigma(i, axis). */
    @Override
    public Form flux(int i, int axis) {
        Expr mu = young.over(Expr.ONE.plus(poisson)).times(0.5);
        Form stress = Form.of(i, 1 + axis).plus(Form.of(axis, 1 + i)).times(mu);
        if (i == axis) {
            // lambda = 2 mu nu / (1 - 2 nu), and 2 mu nu / (1 - nu) once sigma_z = 0 has removed the strain along z.
            Expr lambda = mu.times(poisson.over(Expr.ONE.minus(poisson.times(model == Model.PLANE_STRESS ? 1 : 2))));
            for (int k = 0; k < dimension(); k++) {
                stress = stress.plus(Form.of(k, 1 + k).times(lambda.times(2)));
            }
        }
        return stress;
    }

    @Override
    public Form lower(int i) {
        return Form.ZERO;
    }

    @Override
    public List<Quantity> derived() {
        List<Quantity> stresses = new ArrayList<>();
        stresses.add(new Quantity("sigma_x", flux(0, 0)));
        stresses.add(new Quantity("sigma_y", flux(1, 1)));
        stresses.add(new Quantity("tau_xy", flux(0, 1)));
        if (model == Model.SOLID) {
            stresses.add(new Quantity("sigma_z", flux(2, 2)));
            stresses.add(new Quantity("tau_yz", flux(1, 2)));
            stresses.add(new Quantity("tau_xz", flux(0, 2)));
        }
        return stresses;
    }

    /** The whole tensor in the order xx yy zz xy yz xz, from the values of {@link #derived}. */
    public List<Expr> stressTensor(List<Expr> derived) {
        Expr xx = derived.get(0);
        Expr yy = derived.get(1);
        if (model == Model.SOLID) {
            return List.of(xx, yy, derived.get(3), derived.get(2), derived.get(4), derived.get(5));
        }
        Expr zz = model == Model.PLANE_STRAIN ? poisson.times(xx.plus(yy)) : Expr.ZERO;
        return List.of(xx, yy, zz, derived.get(2), Expr.ZERO, Expr.ZERO);
    }

    /** The von Mises stress, from the values of {@link #derived}. */
    public Expr vonMises(List<Expr> derived) {
        List<Expr> s = stressTensor(derived);
        Expr sum = Expr.ZERO;
        for (int k = 0; k < 3; k++) {
            Expr difference = s.get(k).minus(s.get((k + 1) % 3));
            Expr shear = s.get(3 + k);
            sum = sum.plus(difference.times(difference).times(0.5))
                    .plus(shear.times(shear).times(3));
        }
        return sum.sqrt();
    }

    @Override
    public List<Requirement> requirements() {
        String range = "poisson must lie between -1 and 0.5, both excluded";
        return List.of(
                new Requirement(key("young"), young, "young must be positive"),
                new Requirement(key("poisson"), poisson.plus(Expr.ONE), range),
                new Requirement(key("poisson"), Expr.of(0.5).minus(poisson), range));
    }

    @Override
    public boolean symmetric() {
        return true;
    }

    @Override
    public boolean elastic() {
        return true;
    }

    @Override
    public String sourceName() {
        return "body_force";
    }
}
