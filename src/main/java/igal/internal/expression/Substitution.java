package igal.internal.expression;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Puts expressions in the place of variables, visiting each shared node once. */
final class Substitution {
    private Substitution() {}

    static List<Expr> apply(List<Expr> all, IntFunction<@Nullable Expr> replacement) {
        Graph graph = new Graph(all, -1L);
        Expr[] results = new Expr[graph.size()];
        for (int i = 0; i < results.length; i++) {
            Expr node = graph.node(i);
            if (node.op == Op.VARIABLE) {
                Expr other = replacement.apply((int) node.value);
                results[i] = other == null ? node : other;
                continue;
            }
            Expr[] operands = new Expr[node.operands.length];
            boolean changed = false;
            for (int k = 0; k < operands.length; k++) {
                operands[k] = results[graph.position(node.operands[k])];
                changed |= !operands[k].equals(node.operands[k]);
            }
            results[i] = changed ? rebuild(node, operands) : node;
        }
        List<Expr> substituted = new ArrayList<>(all.size());
        for (Expr root : all) {
            substituted.add(results[graph.position(root)]);
        }
        return substituted;
    }

    private static Expr rebuild(Expr node, Expr[] in) {
        return switch (node.op) {
            case OPAQUE -> Expr.call(Objects.requireNonNull(node.function), in);
            case ADD -> in[0].plus(in[1]);
            case SUBTRACT -> in[0].minus(in[1]);
            case MULTIPLY -> in[0].times(in[1]);
            case DIVIDE -> in[0].over(in[1]);
            case GUARDED_PRODUCT -> in[0].guardedTimes(in[1]);
            case POWER -> in[0].pow(in[1]);
            default -> in.length == 1 ? in[0].apply(node.op) : in[0].apply(node.op, in[1]);
        };
    }
}
