package sark.study.convergence;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import sark.io.TomlItem;
import sark.io.TomlSection;
import sark.problem.Feature;
import sark.problem.Problem;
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
 * @param features the least and the largest value of some of the problem's features, by name
 */
record Expectation(
        ExpectedRate rate,
        Optional<Double> maxError,
        Optional<Double> maxRelativeError,
        Optional<Double> maxDefect,
        int fromLevel,
        Optional<String> claim,
        Map<String, double[]> features) {

    Expectation(
            ExpectedRate rate,
            Optional<Double> maxError,
            Optional<Double> maxRelativeError,
            Optional<Double> maxDefect,
            int fromLevel,
            Optional<String> claim) {
        this(rate, maxError, maxRelativeError, maxDefect, fromLevel, claim, Map.of());
    }

    static Expectation none(int finestLevel) {
        return new Expectation(
                ExpectedRate.NONE, Optional.empty(), Optional.empty(), Optional.empty(), finestLevel, Optional.empty());
    }

    /** Reads a table under {@code [expect]}, for a series that ends at the given level. */
    static Expectation read(TomlSection toml, int finestLevel, Problem problem) {
        ExpectTable shared = ExpectTable.read(
                toml, List.of("max_error", "max_relative_error", "max_conservation_defect", "features"), "from_level");
        return new Expectation(
                shared.rate(),
                toml.find("max_error").map(TomlItem::positive),
                toml.find("max_relative_error").map(TomlItem::positive),
                toml.find("max_conservation_defect").map(TomlItem::positive),
                toml.integer("from_level", 0, finestLevel, finestLevel),
                shared.claim(),
                toml.find("features")
                        .map(item -> ranges(item.section(), problem))
                        .orElse(Map.of()));
    }

    private static Map<String, double[]> ranges(TomlSection table, Problem problem) {
        List<String> names = problem.features(problem.at(0).initial(), problem.h(0)).stream()
                .map(Feature::name)
                .toList();
        if (names.isEmpty() || table.keys().isEmpty()) {
            throw table.error(
                    names.isEmpty()
                            ? "this problem has no features"
                            : "expected a range for one of " + String.join("; ", names));
        }
        Map<String, double[]> ranges = new HashMap<>();
        for (String name : table.allowOnly(names).keys()) {
            double[] range = table.item(name).numbers();
            if (range.length != 2 || !(range[0] < range[1]) || !Double.isFinite(range[1] - range[0])) {
                throw table.error(name, "expected a range, such as [0.9, 1.1]");
            }
            ranges.put(name, range);
        }
        return ranges;
    }

    /** A feature with the study's own range, if it gives one. */
    Feature applied(Feature feature) {
        double[] range = features.get(feature.name());
        return range == null ? feature : feature.between(range[0], range[1], "the study");
    }

    /** Whether anything is expected. */
    boolean isSet() {
        return !rate.isNone()
                || maxError.isPresent()
                || maxRelativeError.isPresent()
                || maxDefect.isPresent()
                || !features.isEmpty();
    }
}
