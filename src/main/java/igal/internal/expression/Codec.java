package igal.internal.expression;

import igal.internal.fault.Fault;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Formulas as bytes: each distinct node once, operands first. Operations go by name, which stored files rely on. */
public final class Codec {
    private Codec() {}

    public static void write(List<Expr> formulas, DataOutput out) throws IOException {
        Graph graph = new Graph(formulas, -1L);
        out.writeInt(graph.size());
        for (int i = 0; i < graph.size(); i++) {
            Expr node = graph.node(i);
            if (node.op == Op.OPAQUE) {
                throw Fault.input(null, "data given as Java functions cannot be stored; give them as expressions");
            }
            out.writeUTF(node.op.name());
            out.writeByte(node.operands.length);
            for (Expr operand : node.operands) {
                out.writeInt(graph.position(operand));
            }
            if (node.operands.length == 0) {
                out.writeDouble(node.value);
            }
        }
        out.writeInt(formulas.size());
        for (Expr formula : formulas) {
            out.writeInt(graph.position(formula));
        }
    }

    /** Reads what {@link #write} wrote. The caller vouches for the bytes, by a checksum. */
    public static List<Expr> read(DataInput in) throws IOException {
        List<Expr> nodes = new ArrayList<>();
        for (int i = in.readInt(); i > 0; i--) {
            Op op = Op.valueOf(in.readUTF());
            nodes.add(
                    switch (in.readByte()) {
                        case 0 -> op == Op.CONSTANT ? Expr.of(in.readDouble()) : Expr.variable((int) in.readDouble());
                        case 1 -> nodes.get(in.readInt()).apply(op);
                        default -> nodes.get(in.readInt()).apply(op, nodes.get(in.readInt()));
                    });
        }
        List<Expr> formulas = new ArrayList<>();
        for (int i = in.readInt(); i > 0; i--) {
            formulas.add(nodes.get(in.readInt()));
        }
        return formulas;
    }
}
