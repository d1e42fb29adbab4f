package igal.internal.analysis;

import igal.internal.formulation.Discretization;
import igal.internal.problem.Problem;

/** What to solve, and how. */
public record Job(Problem problem, Discretization discretization, SolverOptions solver, Goal goal, Analysis analysis) {
    /** For the field alone, with no estimate. */
    public Job(Problem problem, Discretization discretization, SolverOptions solver) {
        this(problem, discretization, solver, Goal.FIELD);
    }

    /** For a problem that is taken as linear and steady. */
    public Job(Problem problem, Discretization discretization, SolverOptions solver, Goal goal) {
        this(problem, discretization, solver, goal, Analysis.LINEAR);
    }

    /**
     * This job for the analysis that a user has asked for, or a refusal.
     *
     * @param asked if linear, the data decide whether it is; a nonlinear one only gives the start
     */
    public Job asking(Analysis asked) {
        return AnalysisChoice.of(this, asked);
    }

    /** For a solve on another mesh that serves this one: the field alone, with the default solver. */
    Job asHelper() {
        return new Job(problem, discretization, SolverOptions.DEFAULT, Goal.FIELD, analysis);
    }

    Job with(Problem other) {
        return new Job(other, discretization, solver, goal, analysis);
    }
}
