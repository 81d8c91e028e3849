package sark.expr;

import static sark.expr.Expr.ONE;
import static sark.expr.Expr.ZERO;

import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import sark.io.InputException;

/** What the operators and functions of a typed formula mean. */
final class Functions {
    private static final Map<String, Definition> TABLE = new TreeMap<>();

    private record Definition(int arity, Function<List<Expr>, Expr> body) {}

    static {
        for (Op op : EnumSet.range(Op.SQRT, Op.FLOOR)) {
            define(op.name().toLowerCase(Locale.ROOT), op.arity(), a -> Expr.apply(op, a.toArray(Expr[]::new)));
        }
        define("besselj", 2, a -> bessel(Op.BESSELJ, a.get(0), a.get(1)));
        define("bessely", 2, a -> bessel(Op.BESSELY, a.get(0), a.get(1)));
        define("ln", 1, a -> Expr.apply(Op.LOG, a.get(0)));
        define("if", 3, a -> Expr.select(a.get(0), a.get(1), a.get(2)));
        define("sign", 1, a -> Expr.ifLess(a.get(0), ZERO, ONE.negate(), infix(">", a.get(0), ZERO)));
        define(
                "mod",
                2,
                a -> a.get(0)
                        .minus(Expr.apply(Op.FLOOR, a.get(0).over(a.get(1))).times(a.get(1))));
    }

    private Functions() {}

    static Set<String> names() {
        return TABLE.keySet();
    }

    static int arity(String name) {
        return TABLE.get(name).arity();
    }

    static Expr call(String name, List<Expr> arguments) {
        return TABLE.get(name).body().apply(arguments);
    }

    static Expr prefix(String sign, Expr a) {
        return sign.equals("-") ? a.negate() : a;
    }

    static Expr infix(String sign, Expr a, Expr b) {
        return switch (sign) {
            case "+" -> a.plus(b);
            case "-" -> a.minus(b);
            case "*" -> a.times(b);
            case "/" -> a.over(b);
            case "^", "**" -> a.pow(b);
            case "<" -> Expr.ifLess(a, b, ONE, ZERO);
            case ">" -> Expr.ifLess(b, a, ONE, ZERO);
            case "<=", "≤" -> Expr.ifLess(b, a, ZERO, ONE);
            case ">=", "≥" -> Expr.ifLess(a, b, ZERO, ONE);
            case "==" -> Expr.select(a.minus(b), ZERO, ONE);
            case "!=" -> Expr.select(a.minus(b), ONE, ZERO);
            case "&&" -> Expr.select(a, Expr.select(b, ONE, ZERO), ZERO);
            case "||" -> Expr.select(a, ONE, Expr.select(b, ONE, ZERO));
            default -> throw new IllegalArgumentException("no operator " + sign);
        };
    }

    private static Expr bessel(Op kind, Expr order, Expr x) {
        if (!order.isConstant() || order.value() % 1 != 0 || Math.abs(order.value()) > Bessel.MAX_ORDER) {
            throw new InputException("a Bessel function's first argument is its order: a constant whole number from -"
                    + Bessel.MAX_ORDER + " to " + Bessel.MAX_ORDER);
        }
        return Bessel.of(kind, order.value(), x);
    }

    private static void define(String name, int arity, Function<List<Expr>, Expr> body) {
        TABLE.put(name, new Definition(arity, body));
    }
}
