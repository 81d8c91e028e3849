package sark.problem;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import sark.expr.Expr;
import sark.expr.Formula;
import sark.expr.Vec;

/** A law's variables as a function of position. Several threads may call it at once. */
@FunctionalInterface
public interface Field {
    /** Writes the variables at x, which has one entry per dimension, to {@code out}. */
    void at(double[] x, double[] out);

    /** The same at one of the {@link Places}. A field that differs between regions can only be asked in this way. */
    default void atPlace(double[] place, double[] out) {
        at(Places.position(place), out);
    }

    /** Expressions in x, y, z, t and the region, at one time. */
    static Field of(List<Expr> expressions, double time) {
        List<Expr> inSpace = Expr.substitute(expressions, Map.of(Expr.TIME, Expr.of(time)));
        Formula formula = Formula.of(inSpace, Vec.place(3).entries());
        boolean byRegion = new Vec(inSpace).dependsOn(Vec.of(Expr.REGION));
        return new Field() {
            @Override
            public void at(double[] x, double[] out) {
                if (byRegion) {
                    throw new IllegalArgumentException("this field needs the region of a position");
                }
                formula.evaluate(Arrays.copyOf(x, 4), out);
            }

            @Override
            public void atPlace(double[] place, double[] out) {
                double[] in = new double[4];
                System.arraycopy(place, 0, in, 0, place.length - 1);
                in[3] = place[place.length - 1];
                formula.evaluate(in, out);
            }

            @Override
            public List<Expr> formulas() {
                return inSpace;
            }
        };
    }

    /** Its formulas in x, y, z and the region, which show where it is rough; empty if it has none. */
    default List<Expr> formulas() {
        return List.of();
    }
}
