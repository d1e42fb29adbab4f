package igal.internal.expression;

import igal.internal.kernel.Kernels;
import java.util.BitSet;
import java.util.List;

/** Expressions compiled together, so that what they share is computed once. Immutable. */
public final class Program {
    /** From this many points, functions on vectors save the time that compiling them takes. */
    private static final long MANY = 4_000_000;

    private final Step[] steps;
    private final int registers;
    private final BitSet variables = new BitSet();

    private Program(Compiler compiler) {
        steps = compiler.steps();
        registers = compiler.registers();
        for (Step step : steps) {
            if (step.kind == Step.Kind.LOAD) {
                variables.set(step.index);
            }
        }
    }

    public static Program of(List<Expr> outputs) {
        return new Program(new Compiler(outputs));
    }

    public boolean uses(int variable) {
        return variables.get(variable);
    }

    /** The number of passes over a batch, a measure of the cost per point. */
    public int length() {
        return steps.length;
    }

    /** A new evaluator, for one thread. */
    public Evaluator evaluator() {
        return evaluator(0);
    }

    /** The same, for about so many points in all. */
    public Evaluator evaluator(long points) {
        return new Evaluator(steps, registers, points < MANY ? Kernels.plain() : Kernels.best());
    }
}
