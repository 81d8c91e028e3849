package sark.law;

import java.util.Arrays;
import java.util.List;
import sark.expr.Expr;
import sark.expr.Formula;
import sark.expr.Vec;

/**
 * A law interpreted at single points, for the work outside the tents: initial data, results and diagnosis. Each x is a
 * {@linkplain Vec#place place}. For a law that is the same in all regions, a position will do.
 */
public final class PointLaw {
    /** Newton's method is given up after this many steps. */
    public static final int MOST_ITERATIONS = 50;

    private final int size;
    private final int dimension;
    private final boolean plainDensity;
    private final boolean byRegion;
    private final Formula density;
    private final Formula speed;
    private final Formula inverseStep;
    private final int inverseSteps;

    public PointLaw(Law law) {
        size = law.variables().size();
        dimension = law.dimension();
        State state = new State(Vec.variables("u", size), Vec.position(dimension));
        Vec y = Vec.variables("y", size);
        Vec slope = Vec.variables("slope", dimension);
        List<Expr> inputs = state.u().append(state.place()).entries();
        plainDensity = law.density(state).equals(state.u());
        byRegion = Laws.variesByRegion(law);
        density = Formula.of(law.density(state).entries(), inputs);
        speed = Formula.of(List.of(Laws.checkedSpeed(law, state)), inputs);
        var closedForm = Laws.closedInverse(law, state.with(y), slope);
        inverseSteps = closedForm.isPresent() ? 1 : MOST_ITERATIONS;
        inverseStep = Formula.of(
                closedForm
                        .orElseGet(() -> state.u().minus(Laws.newtonStep(law, state, y, slope)))
                        .entries(),
                state.u().append(state.place()).append(y).append(slope).entries());
    }

    /** Whether g(u) = u. */
    public boolean plainDensity() {
        return plainDensity;
    }

    /** g(u) at x. */
    public double[] density(double[] u, double[] x) {
        return plainDensity ? u : density.evaluate(joined(u, place(x)));
    }

    /** The largest wave speed, or NaN for a state that is not physical. */
    public double speed(double[] u, double[] x) {
        return speed.evaluate(joined(u, place(x)))[0];
    }

    /** The u with g(u) = y. */
    public double[] stateOf(double[] y, double[] x) {
        return plainDensity ? y : inverse(y, x, new double[dimension]);
    }

    /** The u with g(u) − f(u)·slope = y. */
    public double[] inverse(double[] y, double[] x, double[] slope) {
        return inverse(y, x, slope, y);
    }

    /** Whether the inverse is found by Newton's method. */
    public boolean iterates() {
        return inverseSteps > 1;
    }

    /** The same, where Newton's method starts from a state nearby. On a steep front y is none, and can lead to another root. */
    public double[] inverse(double[] y, double[] x, double[] slope, double[] near) {
        double[] in = joined(joined(near, place(x)), joined(y, slope));
        double[] u = new double[size];
        for (int step = 0; step < inverseSteps; step++) {
            inverseStep.evaluate(in, u);
            if (Arrays.equals(u, 0, size, in, 0, size)) {
                break;
            }
            System.arraycopy(u, 0, in, 0, size);
        }
        return u;
    }

    private double[] place(double[] x) {
        if (x.length > dimension) {
            return x;
        }
        if (byRegion) {
            throw new IllegalArgumentException("this law needs the region of a position");
        }
        return Arrays.copyOf(x, dimension + 1);
    }

    /** Two arrays, one after the other. */
    public static double[] joined(double[] head, double[] tail) {
        double[] all = Arrays.copyOf(head, head.length + tail.length);
        System.arraycopy(tail, 0, all, head.length, tail.length);
        return all;
    }
}
