package sark.study.problem;

import java.util.Optional;
import java.util.function.Function;
import sark.expr.Expr;
import sark.expr.Vec;
import sark.io.InputException;
import sark.io.TomlItem;
import sark.io.TomlSection;
import sark.law.CustomLaw;
import sark.law.WrittenFlux;
import sark.problem.FacetChecks;
import sark.problem.FluxChoice;
import sark.problem.Problem;

/** Reads the key {@code numerical_flux}, and a custom law's {@code wall}. */
public final class FluxKeys {

    private FluxKeys() {}

    /** The problem with the flux that an item names, if there is one. */
    public static Problem chosen(Problem problem, Optional<TomlItem> name) {
        return name.map(item -> named(item, problem::withFlux)).orElse(problem);
    }

    /** What a function makes of the name in an item. Its errors get the item's place. */
    public static <T> T named(TomlItem item, Function<String, T> choose) {
        if (!item.isString()) {
            throw item.error(
                    "expected one name, such as \"rusanov\"; formulas are for law = \"custom\", under [problem]");
        }
        try {
            return choose.apply(item.string());
        } catch (InputException e) {
            throw item.error(e.getMessage());
        }
    }

    /** Whether a table gives its flux as formulas. A word is a flux's name, unless the table defines it. */
    static boolean isWritten(TomlSection table) {
        return isCustom(table)
                && table.find(FluxChoice.KEY)
                        .filter(item -> !item.isString()
                                || !item.string().matches("[\\p{L}\\s'-]*")
                                || table.has("define")
                                        && table.section("define").has(item.string()))
                        .isPresent();
    }

    /** Whether a table has formulas on a facet. Only then are nx, u_L and the like taken as names. */
    static boolean hasFacetFormulas(TomlSection table) {
        return isWritten(table) || isCustom(table) && table.has(FacetChecks.WALL);
    }

    static boolean isCustom(TomlSection table) {
        return table.has("law") && LawTable.keys(table).contains("flux");
    }

    /** The law with the flux and the wall that its table writes, not yet checked. */
    static CustomLaw withFormulas(CustomLaw plain, TomlSection table, Scope scope) {
        CustomLaw law = table.find(FacetChecks.WALL)
                .map(scope.withState().withNormal(plain.dimension())::perVariable)
                .map(plain::withWall)
                .orElse(plain);
        if (!isWritten(table)) {
            return law;
        }
        Vec formulas = scope.betweenSides(law.dimension()).perVariable(table.item(FluxChoice.KEY));
        if (formulas.dependsOn(Vec.of(Expr.REGION))) {
            throw table.error(
                    FluxChoice.KEY,
                    "a facet can lie between two regions; put the table by region under define, and use its name with _L or _R");
        }
        return law.withFlux(Optional.of(new WrittenFlux(formulas, 1, 0)));
    }
}
