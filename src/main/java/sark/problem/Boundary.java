package sark.problem;

import java.util.List;
import java.util.Optional;
import sark.expr.Expr;
import sark.expr.Vec;
import sark.law.Law;
import sark.law.Laws;
import sark.law.NumericalFlux;
import sark.law.State;

/** A boundary condition: the state outside the domain, which the numerical flux sets against the one inside. */
@FunctionalInterface
public interface Boundary {
    /** The state outside is the state inside. Right only where every wave leaves. */
    Boundary OUTFLOW = (law, inside, normal) -> Optional.of(inside.u());

    /** The law's mirror state. */
    Boundary WALL = Law::wall;

    /** Nothing comes in: the state outside is zero. For linear laws; exact for waves that meet it head on. */
    Boundary TRANSPARENT = (law, inside, normal) ->
            Laws.isLinear(law) ? Optional.of(Vec.filled(inside.u().size(), 0)) : Optional.empty();

    /** A given state, as expressions in x, y, z and t. */
    static Boundary given(List<Expr> state) {
        Vec values = new Vec(state);
        return (law, inside, normal) -> Optional.of(inside.at(values));
    }

    /**
     * Waves leave, and those that enter come from a far state, in x, y, z. The state outside is the one inside, with the
     * entering waves of the jump to the far state added.
     */
    static Boundary open(List<Expr> state) {
        return new OpenBoundary(new Vec(state));
    }

    /** The state outside, which may depend on {@link Expr#TIME}; empty when the law has no such boundary. */
    Optional<Vec> outside(Law law, State inside, Vec normal);

    /** The same, where the numerical flux need not be the law's own. */
    default Optional<Vec> outside(Law law, NumericalFlux flux, State inside, Vec normal) {
        return outside(law, inside, normal);
    }

    /** What the difference of two solutions of a linear law sees: a given state is zero for it. */
    default Boundary withoutData(Law law) {
        State inside = Laws.symbols(law);
        Vec outside =
                outside(law, inside, NumericalFlux.normal(law.dimension())).orElseThrow();
        return outside.dependsOn(inside.u()) ? this : TRANSPARENT;
    }

    /** Whether the law has such a boundary. */
    default boolean suits(Law law) {
        return outside(law, Laws.symbols(law), Vec.variables("n", law.dimension()))
                .isPresent();
    }
}
