package igal.internal.solve;

import igal.internal.discretization.Discretization;
import igal.internal.problem.Problem;

/** What to solve, and how. */
public record Job(Problem problem, Discretization discretization, SolverOptions solver) {}
