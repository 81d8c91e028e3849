package sark.expr;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExprTest {
    private static final Expr X = Expr.position(0);
    private static final Expr Y = Expr.position(1);

    private static double at(Expr expr, double x, double y) {
        return Formula.of(List.of(expr), List.of(X, Y)).evaluate(x, y)[0];
    }

    @ParameterizedTest
    @EnumSource(
            names = {"CONSTANT", "VARIABLE"},
            mode = EnumSource.Mode.EXCLUDE)
    void derivativesMatchDifferences(Op op) {
        Expr[] arguments = {
            X.times(Y), X.square().plus(0.1), X.over(Y), X.minus(Y).square()
        };
        if (op == Op.BESSELJ || op == Op.BESSELY) {
            arguments[0] = Expr.ZERO;
        }
        Expr f = Expr.apply(op, Arrays.copyOf(arguments, op.arity()));
        for (double y : new double[] {0.3, 0.9}) {
            double difference = (at(f, 0.6 + 1e-6, y) - at(f, 0.6 - 1e-6, y)) / 2e-6;
            assertEquals(difference, at(f.derivative(X), 0.6, y), 1e-8);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {-3, -1.5, -1, 0, 0.5, 1, 2, 2.5, 7, 16, 17, 0.3})
    void powersKeepTheirValue(double exponent) {
        double expected = Math.pow(1.7, exponent);
        assertEquals(expected, at(X.pow(exponent), 1.7, 0), 1e-14 * expected);
    }

    @Test
    void equalExpressionsAreOneObject() {
        assertSame(X.plus(Y).sqrt(), Expr.variable("x").plus(Y).times(1).plus(0).sqrt());
        assertSame(Expr.of(7), Expr.of(3).plus(4));
        assertSame(Expr.ZERO, X.times(0).negate());
    }

    @Test
    void substitutionIsSimultaneous() {
        assertSame(Y.minus(X), X.minus(Y).substitute(Map.of(X, Y, Y, X)));
        assertEquals(Set.of("y"), X.minus(Y).substitute(Map.of(X, Expr.ONE)).variables());
    }

    @Test
    void selectTakesAnyNonZeroConditionAsTrue() {
        Expr chosen = Expr.select(X, Expr.of(5), Expr.of(6));
        assertEquals(List.of(5.0, 6.0, 5.0), List.of(at(chosen, -1, 0), at(chosen, 0, 0), at(chosen, 2, 0)));
        Expr notLess = Expr.select(Expr.ifLess(X, Y, Expr.ZERO, Expr.ONE), Expr.of(5), Expr.of(6));
        assertEquals(List.of(6.0, 5.0), List.of(at(notLess, 1, 2), at(notLess, 2, 2)));
    }

    @Test
    void aFormulaRefusesAVariableWithNoValue() {
        assertThrows(IllegalArgumentException.class, () -> Formula.of(List.of(X.plus(Expr.TIME)), List.of(X)));
    }
}
