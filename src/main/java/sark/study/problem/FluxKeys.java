package sark.study.problem;

import java.util.Optional;
import java.util.function.Function;
import sark.io.InputException;
import sark.io.TomlItem;
import sark.problem.Problem;

/** Reads the key {@code numerical_flux} where it is a name. */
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
}
