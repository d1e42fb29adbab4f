package igal.internal.expression;

import java.util.BitSet;
import java.util.List;

/** Expressions compiled together, so that what they share is computed once. Immutable. */
public final class Program {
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
        return new Evaluator(steps, registers);
    }
}
