package sark.expr;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Random expression graphs whose values stay moderate. */
public final class RandomExprs {
    private RandomExprs() {}

    /** The last three of so many operations on the variables and on each other. */
    public static Vec of(Vec variables, int operations, Random random) {
        List<Expr> pool = new ArrayList<>(variables.entries());
        Op[] ops = Op.values();
        for (int k = 0; k < operations; k++) {
            Expr a = pool.get(pool.size() - 1);
            Expr b = pool.get(random.nextInt(pool.size()));
            Expr small = a.over(a.square().plus(1));
            // Three operations in four are arithmetic, as in a flux.
            Op op = ops[2 + random.nextInt(k % 4 == 0 ? ops.length - 2 : Op.MAX.ordinal() - 1)];
            pool.add(
                    switch (op) {
                        case DIV -> a.over(b.square().plus(1));
                        case SQRT, LOG -> Expr.apply(op, small.plus(1));
                        case POW -> small.plus(1).pow(random.nextBoolean() ? Expr.of(-1.5) : b.min(Expr.ONE));
                        case ATAN2 -> Expr.apply(op, a, b.square().plus(1));
                        case BESSELJ, BESSELY ->
                            Expr.apply(
                                    op,
                                    Expr.of(random.nextInt(3)),
                                    small.times(4).plus(3));
                        case IF_LESS -> Expr.ifLess(a, b.times(0.7).plus(0.1), small, b);
                        default ->
                            op.arity() == 1
                                    ? Expr.apply(op, small.plus(0.1)).plus(b.times(0.3))
                                    : Expr.apply(op, small, b.times(0.9).plus(0.05));
                    });
        }
        return new Vec(pool.subList(pool.size() - 3, pool.size()));
    }
}
