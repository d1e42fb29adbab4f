package igal.internal.solution;

import igal.internal.geometry.Geometry;
import igal.internal.problem.Equation;
import java.util.List;

/** A field with the equation of each patch: all that is needed to report on it. */
public record SolvedField(Field field, List<Equation> equations) {
    public Geometry geometry() {
        return field.geometry();
    }

    public boolean hasExact() {
        return equations.get(0).exact().isPresent();
    }

    /** What reports call the field: "T", "displacement", or "u" for any other system. */
    public String name() {
        return equations.get(0).elastic() ? "displacement" : field.space().components() == 1 ? "T" : "u";
    }
}
