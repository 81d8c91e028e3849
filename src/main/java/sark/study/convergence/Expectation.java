package sark.study.convergence;

import java.util.List;
import java.util.Optional;
import sark.io.TomlItem;
import sark.io.TomlSection;
import sark.rate.ExpectedRate;
import sark.study.solve.ExpectTable;

/**
 * What a study expects of one method.
 *
 * @param maxError a bound on the finest run's error
 * @param maxRelativeError one on its relative error, which has no unit
 * @param maxDefect one on the conservation defect of every run
 * @param fromLevel nothing is decided unless the series reaches this level
 * @param claim the statement in the author's words
 */
record Expectation(
        ExpectedRate rate,
        Optional<Double> maxError,
        Optional<Double> maxRelativeError,
        Optional<Double> maxDefect,
        int fromLevel,
        Optional<String> claim) {
    static Expectation none(int finestLevel) {
        return new Expectation(
                ExpectedRate.NONE, Optional.empty(), Optional.empty(), Optional.empty(), finestLevel, Optional.empty());
    }

    /** Reads a table under {@code [expect]}, for a series that ends at the given level. */
    static Expectation read(TomlSection toml, int finestLevel) {
        ExpectTable shared = ExpectTable.read(
                toml, List.of("max_error", "max_relative_error", "max_conservation_defect"), "from_level");
        return new Expectation(
                shared.rate(),
                toml.find("max_error").map(TomlItem::positive),
                toml.find("max_relative_error").map(TomlItem::positive),
                toml.find("max_conservation_defect").map(TomlItem::positive),
                toml.integer("from_level", 0, finestLevel, finestLevel),
                shared.claim());
    }

    /** Whether anything is expected. */
    boolean isSet() {
        return !rate.isNone() || maxError.isPresent() || maxRelativeError.isPresent() || maxDefect.isPresent();
    }
}
