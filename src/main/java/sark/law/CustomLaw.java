package sark.law;

import java.util.List;
import java.util.Optional;
import sark.expr.Expr;
import sark.expr.Vec;

/**
 * A law given by formulas in its variables' names and x, y, z. Unless it writes its own it has Rusanov's flux, and it is inverted by Newton's method.
 *
 * @param fluxes f: a row per variable, with an entry per direction
 * @param speed the largest wave speed over all directions
 * @param densities g, if it is not u
 * @param entropy the entropy for shock capturing, if it is not u·g/2 with each variable in its own size; its flux is not needed
 * @param mirror the state behind a wall, in the variables, x, y, z and {@link WrittenFlux#normal}
 */
public record CustomLaw(
        List<String> variables,
        List<Vec> fluxes,
        Expr speed,
        Optional<Vec> densities,
        Optional<Expr> entropy,
        Optional<WrittenFlux> written,
        Optional<Vec> mirror)
        implements Law {
    public CustomLaw {
        variables = List.copyOf(variables);
        fluxes = List.copyOf(fluxes);
    }

    /** The law with Rusanov's flux and no wall. */
    public CustomLaw(
            List<String> variables, List<Vec> fluxes, Expr speed, Optional<Vec> densities, Optional<Expr> entropy) {
        this(variables, fluxes, speed, densities, entropy, Optional.empty(), Optional.empty());
    }

    /** The law with g(u) = u and the default entropy. */
    public CustomLaw(List<String> variables, List<Vec> fluxes, Expr speed) {
        this(variables, fluxes, speed, Optional.empty(), Optional.empty());
    }

    @Override
    public int dimension() {
        return fluxes.get(0).size();
    }

    @Override
    public Vec flux(State state, Vec direction) {
        return Vec.of(fluxes.size(), k -> evaluate(fluxes.get(k), state).dot(direction));
    }

    @Override
    public Expr waveSpeed(State state) {
        Expr own = evaluate(Vec.of(speed), state).get(0);
        return written.filter(flux -> flux.leastSpeed() > 0)
                .map(flux -> own.max(Expr.of(flux.leastSpeed())))
                .orElse(own);
    }

    @Override
    public Vec density(State state) {
        return densities.map(g -> evaluate(g, state)).orElse(state.u());
    }

    @Override
    public Expr entropy(State state) {
        return entropy.map(eta -> evaluate(Vec.of(eta), state).get(0)).orElseGet(() -> Law.super.entropy(state));
    }

    @Override
    public Vec numericalFlux(State inside, State outside, Vec normal) {
        return written.map(flux -> flux.between(variables, inside, outside, normal))
                .orElseGet(() -> Law.super.numericalFlux(inside, outside, normal));
    }

    @Override
    public NumericalFlux facetFlux() {
        return new NumericalFlux(
                NumericalFlux.Dissipation.ALL_WAVES,
                this::numericalFlux,
                written.map(WrittenFlux::strength).orElse(1.0));
    }

    @Override
    public Optional<Vec> wall(State inside, Vec normal) {
        State symbols = Laws.symbols(this);
        return mirror.map(state -> state.substitute(
                symbols.u().append(symbols.place()).append(WrittenFlux.normal(dimension())),
                inside.u().append(inside.place()).append(normal)));
    }

    /** This law with its own numerical flux, or with none. */
    public CustomLaw withFlux(Optional<WrittenFlux> flux) {
        return new CustomLaw(variables, fluxes, speed, densities, entropy, flux, mirror);
    }

    /** This law with a wall. */
    public CustomLaw withWall(Vec state) {
        return new CustomLaw(variables, fluxes, speed, densities, entropy, written, Optional.of(state));
    }

    private Vec evaluate(Vec formulas, State state) {
        State symbols = Laws.symbols(this);
        return formulas.substitute(
                symbols.u().append(symbols.place()), state.u().append(state.place()));
    }
}
