package sark.law;

import java.util.List;
import sark.expr.Expr;
import sark.expr.Vec;

/**
 * A numerical flux that a user wrote as formulas, with what was measured of its damping.
 *
 * @param formulas in the symbols of {@link #side} and {@link #normal}
 * @param strength as in {@link NumericalFlux}
 * @param leastSpeed a flux that damps even where the waves are slow makes them count as this fast
 */
public record WrittenFlux(Vec formulas, double strength, double leastSpeed) {

    /** The side that the normal leaves. */
    public static final String LEFT = "_L";

    /** The side that the normal enters. */
    public static final String RIGHT = "_R";

    /** The symbols for one side's variables and position, such as h_L and x_L. */
    public static State side(List<String> variables, int dimension, String suffix) {
        return new State(
                Vec.of(variables.size(), k -> Expr.variable(variables.get(k) + suffix)),
                Vec.of(dimension, axis -> Expr.variable(Expr.position(axis).name() + suffix)),
                Expr.variable(Expr.REGION.name() + suffix));
    }

    /** The symbols nx, ny and nz. */
    public static Vec normal(int dimension) {
        return new Vec(
                Laws.components("n", dimension).stream().map(Expr::variable).toList());
    }

    Vec between(List<String> variables, State inside, State outside, Vec normal) {
        State left = side(variables, normal.size(), LEFT);
        State right = side(variables, normal.size(), RIGHT);
        return formulas.substitute(
                left.u()
                        .append(left.place())
                        .append(right.u())
                        .append(right.place())
                        .append(normal(normal.size())),
                inside.u()
                        .append(inside.place())
                        .append(outside.u())
                        .append(outside.place())
                        .append(normal));
    }
}
