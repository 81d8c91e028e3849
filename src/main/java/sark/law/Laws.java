package sark.law;

import java.util.List;
import java.util.Optional;
import sark.expr.Expr;
import sark.expr.Vec;
import sark.io.Digest;

/** What follows from a law's flux by differentiation. */
public final class Laws {
    private Laws() {}

    /** The state whose entries are the variables of the law's own names, at x, y, z. */
    public static State symbols(Law law) {
        return new State(new Vec(law.variables().stream().map(Expr::variable).toList()), Vec.position(law.dimension()));
    }

    /** g(u) − f(u)·slope: the quantity that is stored on a front with this slope. */
    public static Vec mapped(Law law, State state, Vec slope) {
        return law.density(state).minus(law.flux(state, slope));
    }

    /** Whether g, f and the numerical flux are linear in u, with no constant part. */
    public static boolean isLinear(Law law) {
        int size = law.variables().size();
        Vec states = Vec.variables("u", 2 * size);
        Vec all = physics(law, states);
        Vec zero = Vec.filled(2 * size, 0);
        return !all.derivative(states, Vec.variables("du", 2 * size)).dependsOn(states)
                && all.substitute(states, zero).entries().stream().allMatch(Expr.ZERO::equals);
    }

    /** Whether the law's coefficients change from place to place. */
    public static boolean variesInSpace(Law law) {
        return physics(law, Vec.variables("u", 2 * law.variables().size())).dependsOn(Vec.place(law.dimension()));
    }

    /** Whether any of the law's formulas differs between the regions of a mesh. */
    public static boolean variesByRegion(Law law) {
        return formulas(law).dependsOn(Vec.of(Expr.REGION));
    }

    private static Vec physics(Law law, Vec twoStates) {
        int size = twoStates.size() / 2;
        State inside = new State(twoStates.slice(0, size), Vec.position(law.dimension()));
        Vec normal = Vec.variables("n", law.dimension());
        return mapped(law, inside, normal)
                .append(law.numericalFlux(inside, inside.with(twoStates.slice(size, 2 * size)), normal));
    }

    /**
     * The v for which J v = right, where J is the Jacobian of the function with respect to the variables. There is no
     * pivoting: on a causal front the Jacobian of the mapped law is a moderate change to that of g.
     */
    public static Vec solve(Vec function, Vec variables, Vec right) {
        int n = variables.size();
        return Matrix.of(n, j -> function.derivative(variables, Vec.axis(n, j))).solve(right);
    }

    /** The names {@code prefix + "x"}, {@code prefix + "y"} and so on. */
    static List<String> components(String prefix, int dimension) {
        return Vec.position(dimension).entries().stream()
                .map(axis -> prefix + axis.name())
                .toList();
    }

    /** The vector reflected in the plane with this unit normal. */
    static Vec reflect(Vec vector, Vec normal) {
        return vector.minus(normal.times(vector.dot(normal).times(2)));
    }

    /** The law's own inverse or, for a linear law, the solution of its small system. */
    public static Optional<Vec> closedInverse(Law law, State mapped, Vec slope) {
        return law.inverse(mapped, slope)
                .or(() -> isLinear(law)
                        ? Optional.of(solve(mapped(law, mapped, slope), mapped.u(), mapped.u()))
                        : Optional.empty());
    }

    /** What Newton's method subtracts from the state, on its way to g(u) − f(u)·slope = y. */
    public static Vec newtonStep(Law law, State state, Vec y, Vec slope) {
        Vec mapped = mapped(law, state, slope);
        return solve(mapped, state.u(), mapped.minus(y));
    }

    /** The largest wave speed, or NaN for a state that is not physical. */
    public static Expr checkedSpeed(Law law, State state) {
        Expr speed = law.waveSpeed(state);
        for (Expr quantity : law.positive(state)) {
            speed = Expr.ifLess(Expr.ZERO, quantity, speed, Expr.of(Double.NaN));
        }
        return speed;
    }

    /** Adds a law's formulas to a digest, so that a change to a law written in Java is noticed. */
    public static void describe(Law law, Digest digest) {
        Expr.describe(formulas(law).entries(), digest);
    }

    private static Vec formulas(Law law) {
        State inside = symbols(law);
        Vec normal = Vec.variables("n", law.dimension());
        return mapped(law, inside, normal)
                .append(law.numericalFlux(
                        inside, inside.with(Vec.variables("u", inside.u().size())), normal))
                .append(law.inverse(inside, normal).orElse(Vec.of()))
                .append(law.wall(inside, normal).orElse(Vec.of()))
                .append(new Vec(law.positive(inside)))
                .append(Vec.of(
                        law.waveSpeed(inside),
                        law.entropy(inside),
                        Expr.of(law.entropyScale().orElse(0))));
    }

    /** The law as one of formulas, if it is one. */
    public static Optional<CustomLaw> asCustom(Law law) {
        return law instanceof CustomLaw custom ? Optional.of(custom) : Optional.empty();
    }

    /** The law as a gas, if it is one. */
    public static Optional<Euler> asGas(Law law) {
        return law instanceof Euler gas ? Optional.of(gas) : Optional.empty();
    }

    /** Whether the entropy is the default, whose terms uᵢgᵢ need not have one unit as they have in the built-in laws. */
    public static boolean entropyMixesUnits(Law law) {
        State state = symbols(law);
        return state.u().size() > 1
                && law.entropyScale().isEmpty()
                && !(law instanceof Wave || law instanceof Maxwell)
                && law.entropy(state).equals(state.u().dot(law.density(state)).times(0.5));
    }

    /** The law's coefficients at a state: those entries of g′ and f′ that depend on the place. */
    public static Vec coefficients(Law law, Vec u) {
        State state = symbols(law).with(u);
        Vec all = Matrix.jacobian(law::density, state).entries();
        for (int axis = 0; axis < law.dimension(); axis++) {
            Vec direction = Vec.axis(law.dimension(), axis);
            all = all.append(
                    Matrix.jacobian(at -> law.flux(at, direction), state).entries());
        }
        return new Vec(all.entries().stream()
                .distinct()
                .filter(entry -> Vec.of(entry).dependsOn(state.place()))
                .toList());
    }

    /** A state with no special value in it, at which {@link #coefficients} show every change of material. */
    public static Vec anyState(Law law) {
        int n = law.variables().size();
        return Vec.of(n, k -> Expr.of(k == 0 ? 0.83 : k == n - 1 ? 2.9 : 0.37 / k));
    }
}
