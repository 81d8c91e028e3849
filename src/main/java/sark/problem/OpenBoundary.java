package sark.problem;

import java.util.Optional;
import sark.expr.Expr;
import sark.expr.Vec;
import sark.law.Entering;
import sark.law.Law;
import sark.law.Laws;
import sark.law.NumericalFlux;
import sark.law.State;

/** The condition of {@link Boundary#open}. */
final class OpenBoundary implements Boundary {

    private final Vec values;

    OpenBoundary(Vec values) {
        this.values = values;
    }

    @Override
    public Optional<Vec> outside(Law law, State inside, Vec normal) {
        return outside(law, law.facetFlux(), inside, normal);
    }

    @Override
    public Optional<Vec> outside(Law law, NumericalFlux flux, State inside, Vec normal) {
        Vec far = inside.at(values);
        boolean linear = Laws.isLinear(law);
        if (linear && flux.dissipation() != NumericalFlux.Dissipation.ALL_WAVES) {
            // An upwind flux takes the entering waves by itself.
            return Optional.of(far);
        }
        Vec outside = inside.u().plus(Entering.part(law, inside, far, normal, far.minus(inside.u()), 1e-6));
        Expr speed = linear
                ? Expr.ZERO
                : Laws.checkedSpeed(law, inside.with(outside))
                        .plus(outside.sum().abs());
        return Optional.of(
                Vec.of(far.size(), k -> Expr.ifLess(speed, Expr.of(Double.MAX_VALUE), outside.get(k), far.get(k))));
    }

    @Override
    public Boundary withoutData(Law law) {
        return new OpenBoundary(Vec.filled(values.size(), 0));
    }
}
