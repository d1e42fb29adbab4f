package igal.internal.expression;

import java.util.List;

/** The functions that a formula may name. */
final class Functions {
    static final List<String> NAMES = List.of(
            "sin",
            "cos",
            "tan",
            "cot",
            "sec",
            "csc",
            "asin",
            "acos",
            "atan",
            "atan2",
            "sinh",
            "cosh",
            "tanh",
            "asinh",
            "acosh",
            "atanh",
            "exp",
            "log",
            "ln",
            "log10",
            "log2",
            "sqrt",
            "cbrt",
            "pow",
            "hypot",
            "abs",
            "sign",
            "step",
            "heaviside",
            "min",
            "max",
            "erf",
            "erfc",
            "arcsin",
            "arccos",
            "arctan",
            "arctan2");

    private Functions() {}

    static int fewestArguments(String name) {
        return switch (name) {
            case "atan2", "arctan2", "pow", "hypot", "min", "max" -> 2;
            default -> 1;
        };
    }

    static boolean takesMore(String name) {
        return name.equals("hypot") || name.equals("min") || name.equals("max");
    }

    static Expr call(String name, List<Expr> arguments) {
        Expr a = arguments.get(0);
        if (arguments.size() == 1) {
            return unary(name, a);
        }
        if (name.equals("hypot")) {
            Expr squares = Expr.ZERO;
            for (Expr b : arguments) {
                squares = squares.plus(b.times(b));
            }
            return squares.sqrt();
        }
        for (Expr b : arguments.subList(1, arguments.size())) {
            a = switch (name) {
                case "pow" -> a.pow(b);
                case "min" -> a.min(b);
                case "max" -> a.max(b);
                default -> a.apply(Op.ATAN2, b);
            };
        }
        return a;
    }

    private static Expr unary(String name, Expr a) {
        return switch (name) {
            case "sin" -> a.sin();
            case "cos" -> a.cos();
            case "tan" -> a.apply(Op.TAN);
            case "cot" -> a.cos().over(a.sin());
            case "sec" -> Expr.ONE.over(a.cos());
            case "csc" -> Expr.ONE.over(a.sin());
            case "asin", "arcsin" -> a.apply(Op.ASIN);
            case "acos", "arccos" -> a.apply(Op.ACOS);
            case "atan", "arctan" -> a.apply(Op.ATAN);
            case "sinh" -> a.apply(Op.SINH);
            case "cosh" -> a.apply(Op.COSH);
            case "tanh" -> a.apply(Op.TANH);
            case "asinh" -> a.apply(Op.ASINH);
            case "acosh" -> a.apply(Op.ACOSH);
            case "atanh" -> a.apply(Op.ATANH);
            case "exp" -> a.exp();
            case "log", "ln" -> a.log();
            case "log10" -> a.log().over(Expr.of(Math.log(10)));
            case "log2" -> a.log().over(Expr.of(Math.log(2)));
            case "sqrt" -> a.sqrt();
            case "cbrt" -> a.apply(Op.CBRT);
            case "abs" -> a.abs();
            case "sign" -> a.sign();
            case "step", "heaviside" -> a.step();
            case "erf" -> a.apply(Op.ERF);
            case "erfc" -> a.apply(Op.ERFC);
            default -> throw new IllegalArgumentException(name + " does not take one argument");
        };
    }
}
