package sark.law;

import java.util.ArrayList;
import java.util.List;
import sark.expr.Expr;
import sark.expr.Intervals;
import sark.expr.Vec;

/** The formula of {@link NumericalFlux#rusanov}. */
record Rusanov(Law law, List<Double> peaks) implements NumericalFlux.Rule {
    /** Added to a speed that is divided by, so that two states at rest weigh the same. */
    static final double NEVER_ZERO = 1e-100;

    /** A system's speed is also taken at these shares of the way from one state to the other. */
    private static final double[] BETWEEN = {0.25, 0.5, 0.75};

    /** Coefficients that differ by less than this share across a facet are those of one material. */
    private static final double SAME_MATERIAL = 1e-6;

    @Override
    public Vec between(State inside, State outside, Vec normal) {
        State symbols = Laws.symbols(law);
        Vec flux = law.density(symbols).dependsOn(symbols.place())
                ? twoDensities(inside, outside, normal)
                : oneDensity(inside, outside, normal);
        Vec carried = law.flux(symbols, Vec.variables("n", law.dimension()));
        boolean scalar = symbols.u().size() == 1;
        // Off a line, what moves along an interface, such as the tangential velocity, jumps there even if f does not.
        boolean slips = !scalar && law.dimension() > 1 && Intervals.canJump(law.density(symbols), symbols.place());
        if (!slips && !Intervals.canJump(carried, symbols.place())) {
            return flux;
        }
        if (scalar && !isLinear(carried.append(law.density(symbols)), symbols.u())) {
            // Such a law has many solutions at an interface. Damping the jump in u picks that of vanishing viscosity.
            return flux;
        }
        Vec across = scalar ? upwind(inside, outside, normal) : twoFluxes(inside, outside, normal);
        Expr differs = difference(inside, outside);
        return Vec.of(flux.size(), k -> Expr.ifLess(Expr.ZERO, differs, across.get(k), flux.get(k)));
    }

    private Vec oneDensity(State inside, State outside, Vec normal) {
        Expr speed = law.normalSpeed(inside, normal).max(law.normalSpeed(outside, normal));
        if (Laws.asGas(law).isEmpty()) {
            speed = speed.max(speedBetween(inside, outside.u(), normal));
            if (speedVaries()) {
                speed = speed.max(speedBetween(outside, inside.u(), normal));
            }
        }
        return law.flux(inside, normal)
                .plus(law.flux(outside, normal))
                .plus(jump(inside, outside.u()).times(speed))
                .times(0.5);
    }

    /**
     * One wave runs into each side, and u is continuous between them. With W = speed · g′ on each side and S = Wᵢ + Wₒ, the
     * flux is WₒS⁻¹Fᵢ + WᵢS⁻¹Fₒ + WᵢS⁻¹Wₒ(uᵢ − uₒ). For acoustics W holds the impedances, and this is the upwind flux.
     */
    private Vec twoDensities(State inside, State outside, Vec normal) {
        Vec middle = inside.u().plus(outside.u()).times(0.5);
        Expr speedIn = speedInMaterial(inside, outside.u(), normal);
        Expr speedOut = speedInMaterial(outside, inside.u(), normal);
        Matrix in = Matrix.jacobian(law::density, inside.with(middle)).times(speedIn);
        Matrix out = Matrix.jacobian(law::density, outside.with(middle)).times(speedOut);
        Matrix sum = in.plus(out);
        Vec fromInside = law.flux(inside, normal).plus(jump(inside, outside.u()).times(speedIn.times(0.5)));
        Vec fromOutside =
                law.flux(outside, normal).minus(jump(outside, inside.u()).times(speedOut.times(0.5)));
        return out.times(sum.solve(fromInside)).plus(in.times(sum.solve(fromOutside)));
    }

    /**
     * Where u itself jumps at an interface, only the flux F is continuous. It differs from each side's own by waves that run
     * into that side: (I + Σᵢ)(F − Fᵢ) + (I − Σₒ)(F − Fₒ) = 0, with Σ = f′g′⁻¹ / speed for the sign of the waves.
     */
    private Vec twoFluxes(State inside, State outside, Vec normal) {
        Matrix leaving = leavingPart(inside, normal);
        Matrix entering = leavingPart(outside, normal.times(-1));
        return leaving.plus(entering)
                .solve(leaving.times(law.flux(inside, normal)).plus(entering.times(law.flux(outside, normal))));
    }

    private Matrix leavingPart(State state, Vec normal) {
        return Matrix.jacobian(at -> law.flux(at, normal), state)
                .times(Matrix.jacobian(law::density, state).inverse())
                .times(law.normalSpeed(state, normal).plus(NEVER_ZERO).reciprocal())
                .plus(Matrix.identity(state.u().size()));
    }

    /** For a linear scalar law: each side's own flux, if its wave runs toward the facet. */
    Vec upwind(State inside, State outside, Vec normal) {
        return Vec.of(towardFacet(inside, normal).minus(towardFacet(outside, normal.times(-1))));
    }

    private Expr towardFacet(State state, Vec normal) {
        Expr direction = Matrix.jacobian(at -> law.flux(at, normal), state)
                .times(Matrix.jacobian(law::density, state))
                .entries()
                .get(0);
        return Expr.ifLess(Expr.ZERO, direction, law.flux(state, normal).get(0), Expr.ZERO);
    }

    /** Positive if the material differs between the two sides. It does not depend on u, so a batch computes it once. */
    private Expr difference(State inside, State outside) {
        Vec coefficients = Laws.coefficients(law, Laws.anyState(law));
        Vec in = inside.at(coefficients);
        Vec out = outside.at(coefficients);
        Expr count = Expr.ZERO;
        for (int k = 0; k < in.size(); k++) {
            if (in.get(k) != out.get(k)) {
                Expr allowed = in.get(k).abs().plus(out.get(k).abs()).times(SAME_MATERIAL);
                count = count.plus(
                        Expr.ifLess(allowed, in.get(k).minus(out.get(k)).abs(), Expr.ONE, Expr.ZERO));
            }
        }
        return count;
    }

    /** The jump in g within one side's material: where only the material jumps, there is nothing to damp. */
    private Vec jump(State side, Vec other) {
        return law.density(side).minus(law.density(side.with(other)));
    }

    private Expr speedInMaterial(State side, Vec other, Vec normal) {
        return law.normalSpeed(side, normal)
                .max(law.normalSpeed(side.with(other), normal))
                .max(speedBetween(side, other, normal))
                .plus(NEVER_ZERO);
    }

    /** The largest speed at the side's own state and at some states on the way to the other. */
    private Expr speedBetween(State side, Vec other, Vec normal) {
        Vec own = side.u();
        List<Vec> states = new ArrayList<>();
        for (double peak : peaks) {
            Expr clamped = Expr.of(peak).max(own.get(0).min(other.get(0)));
            states.add(Vec.of(clamped.min(own.get(0).max(other.get(0)))));
        }
        for (int k = 0; own.size() > 1 && k < BETWEEN.length; k++) {
            states.add(own.times(BETWEEN[k]).plus(other.times(1 - BETWEEN[k])));
        }
        return states.stream()
                .map(u -> law.normalSpeed(side.with(u), normal))
                .reduce(law.normalSpeed(side, normal), Expr::max);
    }

    private boolean speedVaries() {
        State symbols = Laws.symbols(law);
        return Vec.of(law.waveSpeed(symbols)).dependsOn(symbols.place());
    }

    private static boolean isLinear(Vec function, Vec u) {
        return !function.derivative(u, Vec.variables("du", u.size())).dependsOn(u);
    }
}
