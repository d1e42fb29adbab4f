package igal.internal.expression;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The distinct nodes of some expressions, operands first. It never recurses, so depth is no limit. */
final class Graph {
    private final List<Expr> nodes = new ArrayList<>();
    private final Map<Expr, Integer> positions = new HashMap<>();

    /** Nodes with no variable in {@code variableMask} are listed, but not their operands. */
    Graph(List<Expr> roots, long variableMask) {
        List<Expr> stack = new ArrayList<>();
        for (Expr root : roots) {
            if (!positions.containsKey(root)) {
                stack.add(root);
            }
            while (!stack.isEmpty()) {
                Expr top = stack.get(stack.size() - 1);
                int next = variableMask == -1L || top.mayUse(variableMask) ? firstUnlisted(top) : -1;
                if (next >= 0) {
                    stack.add(top.operands[next]);
                } else {
                    positions.put(top, nodes.size());
                    nodes.add(stack.remove(stack.size() - 1));
                }
            }
        }
    }

    private int firstUnlisted(Expr node) {
        for (int i = 0; i < node.operands.length; i++) {
            if (!positions.containsKey(node.operands[i])) {
                return i;
            }
        }
        return -1;
    }

    int size() {
        return nodes.size();
    }

    Expr node(int position) {
        return nodes.get(position);
    }

    /** Where the node is listed, or -1. */
    int position(Expr node) {
        return positions.getOrDefault(node, -1);
    }

    double lastValueAt(double[] point) {
        double[] values = new double[size()];
        double[] in = new double[3];
        for (int i = 0; i < values.length; i++) {
            Expr node = nodes.get(i);
            for (int k = 0; k < node.operands.length; k++) {
                in[k] = values[position(node.operands[k])];
            }
            values[i] = switch (node.op) {
                case CONSTANT -> node.value;
                case VARIABLE -> node.value < point.length ? point[(int) node.value] : 0;
                case OPAQUE -> Objects.requireNonNull(node.function).at(in[0], in[1], in[2]);
                default -> node.op.apply(in[0], in[1]);
            };
        }
        return values[values.length - 1];
    }

    List<Expr> switches() {
        List<Expr> switches = new ArrayList<>();
        for (Expr node : nodes) {
            if (!node.op.smooth()) {
                Expr first = node.operands[0];
                switches.add(
                        switch (node.op) {
                            case MIN, MAX -> first.minus(node.operands[1]);
                            default -> first;
                        });
            }
        }
        return switches;
    }
}
