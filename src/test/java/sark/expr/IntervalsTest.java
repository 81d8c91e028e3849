package sark.expr;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class IntervalsTest {
    @Property(tries = 2000, seed = "1")
    void boundsHoldEveryValueInTheBox(@ForAll long seed) {
        Random random = new Random(seed);
        Vec inputs = Vec.position(2);
        Op[] ops = Op.values();
        List<Expr> pool =
                new ArrayList<>(inputs.append(Expr.of(random.nextGaussian())).entries());
        for (int k = 0; k < 3; k++) {
            Op op = ops[2 + random.nextInt(ops.length - 2)];
            Expr[] arguments = Stream.generate(() -> pool.get(random.nextInt(pool.size())))
                    .limit(op.arity())
                    .toArray(Expr[]::new);
            if (op == Op.BESSELJ || op == Op.BESSELY) {
                arguments[0] = Expr.of(random.nextInt(4));
            }
            pool.add(Expr.apply(op, arguments));
        }
        double[] lower = random.doubles(2, -3, 3).toArray();
        double[] width = random.doubles(2, 0, 3).toArray();
        Intervals.Bounds bounds = new Intervals(pool, inputs.entries())
                .on(lower, new double[] {lower[0] + width[0], lower[1] + width[1]});
        Formula formula = Formula.of(pool, inputs.entries());
        for (int sample = 0; sample < 20; sample++) {
            double[] values = formula.evaluate(
                    lower[0] + width[0] * random.nextDouble(), lower[1] + width[1] * random.nextDouble());
            for (int k = 0; k < values.length && Double.isFinite(values[k]); k++) {
                double slack = 1e-12 * Math.abs(values[k]);
                assertTrue(
                        bounds.lower()[k] <= values[k] + slack && values[k] - slack <= bounds.upper()[k],
                        pool.get(k).toString());
            }
        }
    }
}
