/**
 * The library: solves linear PDEs on NURBS geometry. Everything under {@code igal.internal} may change at any time.
 *
 * <pre>{@code
 * Problem problem = new Problem(Geometry.tube(1, 2, 1, 90), Equation.scalar().source(Datum.of(1)))
 *         .on("all", Condition.value(Datum.of(0)));
 * Solution solution = new Solver().degree(5).elements(8).solve(problem);
 * double temperature = solution.at(1, 1, 0.5).value();
 * }</pre>
 *
 * <p>It never prints and never exits. Equations, problems and solvers are builders: set one up on one thread, and then
 * use it in any number of solves at once. All other types are immutable.
 */
@NullMarked
package igal;

import org.jspecify.annotations.NullMarked;
