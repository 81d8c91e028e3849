package sark.problem;

import java.util.List;
import java.util.Optional;
import sark.expr.Expr;
import sark.expr.Op;
import sark.expr.Vec;
import sark.io.InputException;
import sark.io.Spelling;
import sark.law.CustomLaw;
import sark.law.Law;
import sark.law.Laws;
import sark.law.NumericalFlux;
import sark.mesh.Mesh;

/**
 * A law with the numerical flux that solves it.
 *
 * @param name as a report shows it
 * @param chosen whether a user asked for it by that name, in place of the law's own
 */
public record FluxChoice(Law law, NumericalFlux flux, String name, boolean chosen) {

    /** The key that chooses a flux. */
    public static final String KEY = "numerical_flux";

    /** The fluxes that have a name. */
    public static final List<String> NAMES = List.of("rusanov", "hllc", "upwind");

    /** The law's own flux. */
    public static FluxChoice of(Law law) {
        NumericalFlux flux = law.facetFlux();
        String name = Laws.asCustom(law).flatMap(CustomLaw::written).isPresent()
                ? "formulas"
                : isUpwind(flux) ? "upwind" : flux.isRusanov(law) ? "rusanov" : "the law's own";
        return new FluxChoice(law, flux, name, false);
    }

    /**
     * The flux of a name, for a law on a mesh.
     *
     * @throws InputException if there is none that fits the law
     */
    public static FluxChoice named(String word, Law given, Mesh mesh) {
        Law law = Laws.asCustom(given)
                .<Law>map(custom -> custom.withFlux(Optional.empty()))
                .orElse(given);
        Optional<String> name = Spelling.match(word, NAMES);
        Optional<NumericalFlux> flux = name.flatMap(known -> fitted(known, law, mesh));
        if (flux.isPresent()) {
            return new FluxChoice(law, flux.get(), name.get(), true);
        }
        List<String> fitting = NAMES.stream()
                .filter(other -> fitted(other, law, mesh).isPresent())
                .toList();
        if (name.isEmpty()) {
            throw new InputException(Spelling.unknown("numerical flux", word, fitting));
        }
        String use = name.get().equals("hllc") ? "law = \"euler\"" : "linear laws whose waves have real speeds";
        throw new InputException(name.get() + " is for " + use + "; this law takes " + String.join(" or ", fitting));
    }

    private static Optional<NumericalFlux> fitted(String name, Law law, Mesh mesh) {
        return switch (name) {
            case "rusanov" -> Optional.of(NumericalFlux.rusanov(law));
            case "hllc" -> Laws.asGas(law).map(NumericalFlux::hllc);
            default -> isUpwind(law.facetFlux()) ? Optional.of(law.facetFlux()) : exact(law, mesh);
        };
    }

    private static Optional<NumericalFlux> exact(Law law, Mesh mesh) {
        if (!Laws.isLinear(law)) {
            return Optional.empty();
        }
        Samples samples = new Samples(mesh, 1);
        // The samples' times serve to spread the normal over all directions.
        Vec direction = Vec.of(law.dimension(), axis -> Expr.apply(Op.SIN, Expr.TIME.times(1e3 * Math.sqrt(axis + 2))));
        Vec normal = direction.times(direction.norm().reciprocal());
        return NumericalFlux.upwind(
                law,
                formula -> samples.peak(Vec.of(formula)
                                .substitute(NumericalFlux.normal(law.dimension()), normal)
                                .get(0))
                        .value());
    }

    private static boolean isUpwind(NumericalFlux flux) {
        return flux.dissipation() != NumericalFlux.Dissipation.ALL_WAVES;
    }
}
