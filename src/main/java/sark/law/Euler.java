package sark.law;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import sark.expr.Expr;
import sark.expr.Op;
import sark.expr.Vec;

/**
 * The Euler equations of a perfect gas, in density ρ, momentum m and total energy E, with Rusanov's flux.
 *
 * @param gamma the ratio of specific heats; the pressure is (γ − 1)(E − |m|²/2ρ)
 */
public record Euler(int dimension, double gamma) implements Law {
    /** The paper's gas, with γ = 1.4. */
    public Euler(int dimension) {
        this(dimension, 1.4);
    }

    @Override
    public List<String> variables() {
        List<String> names = new ArrayList<>(List.of("rho", "E"));
        names.addAll(1, Laws.components("m", dimension));
        return List.copyOf(names);
    }

    /** The conserved variables of a gas with this density, velocity and pressure. */
    public Vec conserved(Expr density, Vec velocity, Expr pressure) {
        Vec momentum = velocity.times(density);
        return state(
                density,
                momentum,
                pressure.times(1 / (gamma - 1)).plus(momentum.dot(velocity).times(0.5)));
    }

    /** The pressure of the conserved variables u. */
    public Expr pressure(Vec u) {
        return energy(u).minus(momentum(u).dot(velocity(u)).times(0.5)).times(gamma - 1);
    }

    @Override
    public Vec flux(State state, Vec direction) {
        Vec u = state.u();
        Expr along = velocity(u).dot(direction);
        return state(
                momentum(u).dot(direction),
                momentum(u).times(along).plus(direction.times(pressure(u))),
                energy(u).plus(pressure(u)).times(along));
    }

    @Override
    public Expr waveSpeed(State state) {
        return velocity(state.u()).norm().plus(soundSpeed(state.u()));
    }

    @Override
    public Expr normalSpeed(State state, Vec normal) {
        return velocity(state.u()).dot(normal).abs().plus(soundSpeed(state.u()));
    }

    /**
     * With Y = (ρ̂, m̂, Ê), the pressure solves (γ+1)|G|²P² − 2aP + q = 0, where a = ρ̂ − m̂·G and q = (γ−1)(2ρ̂Ê − |m̂|²).
     * Then ρ̂v = m̂ + PG and ρ = ρ̂/(1 − v·G).
     */
    @Override
    public Optional<Vec> inverse(State mapped, Vec slope) {
        Vec y = mapped.u();
        Expr mass = y.get(0);
        Expr a = mass.minus(momentum(y).dot(slope));
        Expr q = mass.times(energy(y))
                .times(2)
                .minus(momentum(y).dot(momentum(y)))
                .times(gamma - 1);
        Expr discriminant = a.square().minus(q.times(slope.dot(slope).times(gamma + 1)));
        Expr pressure = q.over(a.plus(discriminant.sqrt()));
        Vec carried = momentum(y).plus(slope.times(pressure));
        Expr carriedAlong = carried.dot(slope);
        // One division serves all: ρ/ρ̂ = ρ̂/(ρ̂ − ρ̂v·G), and E = (Ê + P v·G) ρ/ρ̂.
        Expr scale = mass.minus(carriedAlong).reciprocal();
        Expr compression = mass.times(scale);
        return Optional.of(state(
                mass.times(compression),
                carried.times(compression),
                energy(y).times(compression).plus(pressure.times(carriedAlong).times(scale))));
    }

    @Override
    public Optional<Vec> wall(State inside, Vec normal) {
        Vec u = inside.u();
        return Optional.of(state(u.get(0), Laws.reflect(momentum(u), normal), energy(u)));
    }

    /** The specific entropy log(P/ρ^γ). Its production is that of ρs per unit mass, and does not depend on units. */
    @Override
    public Expr entropy(State state) {
        return Expr.apply(Op.LOG, pressure(state.u()))
                .minus(Expr.apply(Op.LOG, state.u().get(0)).times(gamma));
    }

    @Override
    public OptionalDouble entropyScale() {
        return OptionalDouble.of(1);
    }

    @Override
    public List<Expr> positive(State state) {
        return List.of(state.u().get(0), pressure(state.u()));
    }

    /** {@link Entering#part}, from Roe's average of two states: two sound waves, and the rest, which moves with the gas. */
    Vec entering(Vec a, Vec b, Vec normal, Vec change, double least) {
        RoeMean mean = roeMean(a, b);
        Vec v = mean.velocity;
        Expr enthalpy = mean.enthalpy;
        Expr kinetic = v.dot(v).times(0.5);
        Expr sound = mean.sound;
        Expr along = v.dot(normal);
        Expr pressure = energy(change)
                .minus(v.dot(momentum(change)))
                .plus(kinetic.times(change.get(0)))
                .times(gamma - 1);
        Expr push = momentum(change).dot(normal).minus(along.times(change.get(0)));
        Expr limit = along.abs().plus(sound).times(-least);
        Vec carried = change;
        Vec entering = Vec.filled(change.size(), 0);
        for (Expr relative : List.of(sound, sound.negate())) {
            Vec wave = state(Expr.ONE, v.plus(normal.times(relative)), enthalpy.plus(along.times(relative)))
                    .times(pressure.plus(push.times(relative))
                            .over(sound.square().times(2)));
            carried = carried.minus(wave);
            entering = entering.plus(wave.times(Expr.ifLess(along.plus(relative), limit, Expr.ONE, Expr.ZERO)));
        }
        return entering.plus(carried.times(Expr.ifLess(along, limit, Expr.ONE, Expr.ZERO)));
    }

    /** The state at which the flux's Jacobian takes the jump between two states to the jump in their fluxes. */
    record RoeMean(Vec velocity, Expr enthalpy, Expr sound) {}

    RoeMean roeMean(Vec a, Vec b) {
        Expr share = a.get(0).sqrt().over(a.get(0).sqrt().plus(b.get(0).sqrt()));
        Expr rest = Expr.ONE.minus(share);
        Vec v = velocity(a).times(share).plus(velocity(b).times(rest));
        Expr enthalpy = enthalpy(a).times(share).plus(enthalpy(b).times(rest));
        return new RoeMean(
                v,
                enthalpy,
                enthalpy.minus(v.dot(v).times(0.5)).times(gamma - 1).sqrt());
    }

    private Expr enthalpy(Vec u) {
        return energy(u).plus(pressure(u)).over(u.get(0));
    }

    /** The speed of sound of the conserved variables u. */
    public Expr soundSpeed(Vec u) {
        return pressure(u).times(u.get(0).reciprocal()).times(gamma).sqrt();
    }

    /** The velocity of the conserved variables u. */
    public Vec velocity(Vec u) {
        return momentum(u).times(u.get(0).reciprocal());
    }

    private Vec momentum(Vec u) {
        return u.slice(1, dimension + 1);
    }

    private Expr energy(Vec u) {
        return u.get(dimension + 1);
    }

    static Vec state(Expr density, Vec momentum, Expr energy) {
        return Vec.of(density).append(momentum).append(energy);
    }
}
