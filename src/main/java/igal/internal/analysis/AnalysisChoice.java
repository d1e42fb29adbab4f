package igal.internal.analysis;

import igal.internal.expression.Glossary;
import igal.internal.fault.Fault;
import igal.internal.problem.Constraint;
import igal.internal.problem.Dependence;
import igal.internal.problem.Elasticity;
import igal.internal.problem.Equation;
import igal.internal.problem.Levels;
import igal.internal.problem.Part;
import igal.internal.problem.Problem;
import igal.internal.problem.ScalarEquation;
import igal.internal.problem.Vibration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Decides which analysis a job needs, and refuses what that cannot do. */
final class AnalysisChoice {
    private AnalysisChoice() {}

    static Job of(Job job, Analysis asked) {
        Problem problem = job.problem();
        List<Dependence.Stated> data = asked instanceof Analysis.Transient || asked instanceof Analysis.Modal
                ? Dependence.withInertia(problem)
                : Dependence.entries(problem);
        String timed = Dependence.firstWith(data, Glossary.TIME);
        String nonlinear = Dependence.firstWith(data, Glossary.UNKNOWN);
        boolean scalar = true;
        for (Equation equation : problem.equations()) {
            scalar &= equation instanceof ScalarEquation;
        }
        if (timed != null && !(asked instanceof Analysis.Transient)) {
            throw Fault.input(
                    timed,
                    "t is the time, which only a scalar equation with a [time] table has; the unknown field is T, in capitals");
        }
        if (asked instanceof Analysis.Modal modal) {
            return modal(job, modal, nonlinear);
        }
        if (!scalar && asked instanceof Analysis.Transient) {
            throw Fault.input(
                    "time", "only a scalar equation can be solved in time; for the vibration of a solid, use [modes]");
        }
        if (!scalar && nonlinear != null) {
            throw Fault.input(
                    nonlinear,
                    "T is the unknown field of a scalar equation, and means nothing here; give a formula in x, y and z");
        }
        if (nonlinear != null) {
            requireKnownValues(problem);
        }
        if (asked instanceof Analysis.Transient course) {
            if (job.goal().accuracy() > 0 && course.steps() > 0) {
                throw Fault.input(
                        "time.steps",
                        "discretization.accuracy has the steps chosen; leave out steps, or leave out accuracy");
            }
            Problem levelled = Dependence.atLevel(problem, Levels.mean(problem, course.initial()));
            Vibration.requireInertia(levelled);
            return new Job(levelled, job.discretization().tested("in time"), job.solver(), job.goal(), course);
        }
        if (nonlinear == null) {
            return job;
        }
        requireLevel(problem, nonlinear);
        double start = asked instanceof Analysis.Nonlinear given ? given.start() : Levels.start(problem);
        return new Job(
                Dependence.atLevel(problem, start),
                job.discretization().tested("a problem whose data depend on T"),
                job.solver(),
                job.goal(),
                new Analysis.Nonlinear(start));
    }

    /** A linear problem may float, since any constant can be added to its solution; here that would change the answer. */
    private static void requireLevel(Problem problem, String key) {
        Set<Integer> floating = new HashSet<>();
        Set<Integer> held = new HashSet<>();
        for (int p = 0; p < problem.equations().size(); p++) {
            Equation equation = problem.equations().get(p);
            boolean holds = !equation.lower(0).coefficient(0, 0).isZero()
                    || equation.source(0).mayUse(Glossary.UNKNOWN);
            (holds ? held : floating).add(problem.geometry().body(p));
        }
        for (Part part : problem.boundary().parts()) {
            for (Constraint constraint : part.condition().constraints()) {
                if (constraint.held()
                        || !constraint.coefficient().isZero()
                        || constraint.value().mayUse(Glossary.UNKNOWN)) {
                    held.add(problem.geometry().body(part.zone().patch()));
                }
            }
        }
        if (!held.containsAll(floating)) {
            throw Fault.input(
                    key,
                    "the data depend on T, but nothing sets its level; add a dirichlet or robin side, or solve in time");
        }
    }

    private static void requireKnownValues(Problem problem) {
        for (Equation equation : problem.equations()) {
            if (equation.exact().isPresent() && equation.exact().get().get(0).mayUse(Glossary.UNKNOWN)) {
                throw Fault.input(
                        equation.key("exact"), "the exact solution cannot depend on T; the time is t, in lower case");
            }
        }
        for (Part part : problem.boundary().parts()) {
            for (Constraint constraint : part.condition().held()) {
                if (constraint.value().mayUse(Glossary.UNKNOWN)) {
                    throw Fault.input(
                            constraint.key(),
                            "a given value cannot depend on T; the time is t, in lower case, and a flux that depends on T is a neumann condition");
                }
            }
        }
    }

    private static Job modal(Job job, Analysis.Modal modal, @Nullable String nonlinear) {
        Problem problem = job.problem();
        if (nonlinear != null) {
            throw Fault.input(
                    nonlinear,
                    "modes are those of a linear problem, so its data cannot depend on T; put a number in its place");
        }

        for (Equation equation : problem.equations()) {
            if (!(equation instanceof ScalarEquation || equation instanceof Elasticity)) {
                throw Fault.input("modes", "modes are found for the scalar equation and for elasticity only");
            }
            if (!equation.symmetric()) {
                throw Fault.input(
                        equation.key("advection"),
                        "with advection the eigenvalues need not be real; leave it out, or leave out [modes]");
            }
            if (equation.elastic() && equation.data().inertia() == null) {
                throw Fault.input(
                        equation.key("density"),
                        "the modes of a solid need its density; give it, in units that fit the stiffness");
            }
        }
        Vibration.requireInertia(problem);
        return new Job(problem, job.discretization().symmetric("for modes"), job.solver(), job.goal(), modal);
    }
}
