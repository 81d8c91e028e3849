package sark.expr;

import static sark.expr.Expr.ONE;
import static sark.expr.Expr.ZERO;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Forward-mode automatic differentiation on expression graphs. */
public final class Derivative {
    private Derivative() {}

    /** The derivatives of the functions as each variable moves at its given rate; all other variables stand still. */
    public static List<Expr> along(List<Expr> functions, Map<Expr, Expr> rates) {
        Map<Expr, Expr> rate = new HashMap<>(rates);
        for (Expr node : Expr.inOrder(functions)) {
            if (!rate.containsKey(node)) {
                List<Expr> inner = node.arguments().stream().map(rate::get).toList();
                rate.put(node, inner.stream().allMatch(ZERO::equals) ? ZERO : chainRule(node, inner));
            }
        }
        return functions.stream().map(rate::get).toList();
    }

    private static Expr chainRule(Expr node, List<Expr> rates) {
        int second = Math.min(1, rates.size() - 1);
        Expr a = node.arguments().get(0);
        Expr b = node.arguments().get(second);
        Expr da = rates.get(0);
        Expr db = rates.get(second);
        return switch (node.op()) {
            case CONSTANT, VARIABLE, FLOOR -> ZERO;
            case ADD -> da.plus(db);
            case SUB -> da.minus(db);
            case MUL -> a == b ? a.times(da).times(2) : da.times(b).plus(a.times(db));
            case DIV -> da.minus(node.times(db)).times(b.reciprocal());
            case NEG -> da.negate();
            case SQRT -> da.times(Expr.of(0.5).over(node));
            case ABS -> Expr.ifLess(a, ZERO, da.negate(), da);
            case MIN -> Expr.ifLess(a, b, da, db);
            case MAX -> Expr.ifLess(a, b, db, da);
            case POW ->
                b.times(a.pow(b.minus(1)))
                        .times(da)
                        .plus(node.times(Expr.apply(Op.LOG, a)).times(db));
            case EXP -> node.times(da);
            case LOG -> da.times(a.reciprocal());
            case SIN -> Expr.apply(Op.COS, a).times(da);
            case COS -> Expr.apply(Op.SIN, a).times(da).negate();
            case TAN -> ONE.plus(node.square()).times(da);
            case ASIN -> da.over(ONE.minus(a.square()).sqrt());
            case ACOS -> da.over(ONE.minus(a.square()).sqrt()).negate();
            case ATAN -> da.over(ONE.plus(a.square()));
            case ATAN2 -> b.times(da).minus(a.times(db)).over(a.square().plus(b.square()));
            case SINH -> Expr.apply(Op.COSH, a).times(da);
            case COSH -> Expr.apply(Op.SINH, a).times(da);
            case TANH -> ONE.minus(node.square()).times(da);
            case BESSELJ, BESSELY ->
                Bessel.of(node.op(), a.value() - 1, b)
                        .minus(Bessel.of(node.op(), a.value() + 1, b))
                        .times(0.5)
                        .times(db);
            case IF_LESS -> Expr.ifLess(a, b, rates.get(2), rates.get(3));
        };
    }
}
