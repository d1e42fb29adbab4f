package example;

import igal.Condition;
import igal.Datum;
import igal.Equation;
import igal.Geometry;
import igal.Problem;
import igal.Solution;
import igal.Solver;

/** The temperature in the wall of a pipe that is hot inside and cold outside. */
public final class Pipe {
    private Pipe() {}

    static Solution solve() {
        Problem problem = new Problem(Geometry.tube(1, 2, 1, 90), Equation.scalar())
                .on("all", Condition.flux(Datum.of(0)))
                .on("inner", Condition.value(Datum.of(100)))
                .on("outer", Condition.value(Datum.of(0)));
        return new Solver().degree(5).elements(8).solve(problem);
    }

    public static void main(String[] args) {
        System.out.println("T = " + solve().at(1, 1, 0.5).value());
    }
}
