package sark.law;

import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import sark.expr.Expr;
import sark.expr.Vec;

/**
 * The flux through a facet, from the states on its two sides, with what it damps. The damping sets how stiff a tent is,
 * and so the default number of substeps.
 *
 * @param strength the speed at which it damps jumps, over the fastest wave's: 1 unless it was measured
 */
public record NumericalFlux(Dissipation dissipation, Rule rule, double strength) {

    /** A flux that damps no jump faster than the fastest wave moves. */
    public NumericalFlux(Dissipation dissipation, Rule rule) {
        this(dissipation, rule, 1);
    }

    /** The jumps across a facet that a flux damps. */
    public enum Dissipation {
        /** That of the one wave of a scalar law, whose flux takes from the upwind side alone. */
        ONE_WAVE,
        /** That of each wave which crosses the facet, at the wave's own speed: the upwind flux of a system. */
        CROSSING_WAVES,
        /** Every jump, at the speed of the fastest wave times the strength. */
        ALL_WAVES
    }

    /** The formula of a flux. */
    @FunctionalInterface
    public interface Rule {
        /** The flux along the unit normal that points from inside to outside. */
        Vec between(State inside, State outside, Vec normal);
    }

    /**
     * Rusanov's flux: the mean of the two fluxes, and the jump in g times half the fastest speed between the two states.
     * Where the material differs across the facet, each side has its own waves.
     */
    public static NumericalFlux rusanov(Law law) {
        return rusanov(law, List.of());
    }

    /**
     * Rusanov's flux for a scalar law whose speed can be larger between two states than at either.
     *
     * @param peaks the values of u at which the speed has a local maximum
     */
    public static NumericalFlux rusanov(Law law, List<Double> peaks) {
        return new NumericalFlux(Dissipation.ALL_WAVES, new Rusanov(law, peaks));
    }

    /** The flux along the unit normal that points from inside to outside. */
    public Vec between(State inside, State outside, Vec normal) {
        return rule.between(inside, outside, normal);
    }

    /** The HLLC flux of a gas. */
    public static NumericalFlux hllc(Euler gas) {
        return new NumericalFlux(Dissipation.CROSSING_WAVES, new Hllc(gas));
    }

    /**
     * The flux of the exact solution of a linear law's Riemann problem; empty if its waves have no real speeds.
     *
     * @param largest gives the largest value of a formula in x, y, z and {@link #normal} over the domain and all directions
     */
    public static Optional<NumericalFlux> upwind(Law law, ToDoubleFunction<Expr> largest) {
        if (law.variables().size() == 1) {
            return Optional.of(new NumericalFlux(Dissipation.ONE_WAVE, new Rusanov(law, List.of())::upwind));
        }
        return Upwind.of(law, largest).map(rule -> new NumericalFlux(Dissipation.CROSSING_WAVES, rule));
    }

    /** The symbols that stand for a facet's unit normal. */
    public static Vec normal(int dimension) {
        return Vec.variables("n", dimension);
    }

    /** Whether this has the formula of {@link #rusanov(Law)}. */
    public boolean isRusanov(Law law) {
        State inside = Laws.symbols(law);
        State outside = new State(
                Vec.variables("u", inside.u().size()), Vec.variables("x", law.dimension()), Expr.variable("outside#"));
        Vec normal = normal(law.dimension());
        return between(inside, outside, normal).equals(rusanov(law).between(inside, outside, normal));
    }
}
