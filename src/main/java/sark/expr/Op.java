package sark.expr;

import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;

/** The operation at a node of an {@link Expr}. From {@link #SQRT} to {@link #FLOOR} each is named as in {@link Math}. */
public enum Op {
    CONSTANT(0),
    VARIABLE(0),
    ADD((a, b) -> a + b),
    SUB((a, b) -> a - b),
    MUL((a, b) -> a * b),
    DIV((a, b) -> a / b),
    NEG(a -> -a),
    SQRT(Math::sqrt),
    ABS((double a) -> Math.abs(a)),
    MIN((a, b) -> Math.min(a, b)),
    MAX((a, b) -> Math.max(a, b)),
    POW(Math::pow),
    EXP(Math::exp),
    LOG(Math::log),
    SIN(Math::sin),
    COS(Math::cos),
    TAN(Math::tan),
    ASIN(Math::asin),
    ACOS(Math::acos),
    ATAN(Math::atan),
    ATAN2(Math::atan2),
    SINH(Math::sinh),
    COSH(Math::cosh),
    TANH(Math::tanh),
    FLOOR(Math::floor),
    /** Of (n, x), where n is a constant whole number, at least 0. */
    BESSELJ(Bessel::besselj),
    BESSELY(Bessel::bessely),
    /** Of (a, b, then, otherwise): {@code a < b ? then : otherwise}. */
    IF_LESS(4);

    private final int arity;
    private final DoubleBinaryOperator function;

    Op(int arity) {
        this.arity = arity;
        this.function = null;
    }

    Op(DoubleUnaryOperator function) {
        this.arity = 1;
        this.function = (a, unused) -> function.applyAsDouble(a);
    }

    Op(DoubleBinaryOperator function) {
        this.arity = 2;
        this.function = function;
    }

    /** The number of arguments. */
    public int arity() {
        return arity;
    }

    /** The value of an operation of one or two arguments; one of one argument ignores {@code b}. */
    double apply(double a, double b) {
        return function.applyAsDouble(a, b);
    }
}
