package sark.study.problem;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import sark.expr.Expr;
import sark.expr.Vec;
import sark.io.Spelling;
import sark.io.TomlItem;
import sark.io.TomlSection;
import sark.law.Advection;
import sark.law.Burgers;
import sark.law.CustomLaw;
import sark.law.Euler;
import sark.law.Law;
import sark.law.Maxwell;
import sark.law.Wave;

/** The keys of a {@code [problem]} table that choose the law and give its parameters. */
final class LawTable {
    private static final int MAX_VARIABLES = 16;

    private static final Map<String, List<String>> PARAMETERS = new TreeMap<>(Map.of(
            "advection", List.of("velocity"),
            "burgers", List.of(),
            "euler", List.of("gamma"),
            "wave", List.of("density", "bulk_modulus"),
            "maxwell", List.of("permittivity", "permeability"),
            "custom", List.of("variables", "flux", "wave_speed", "g", "entropy"),
            "java", List.of("class")));

    private final TomlSection table;
    private final int dimension;
    private final String kind;
    private final Scope scope;

    LawTable(TomlSection table, int dimension, RegionTable regions) {
        this(table, dimension, regions, table.item("law").choice("law", PARAMETERS.keySet()));
    }

    LawTable(TomlSection table, int dimension, RegionTable regions, String kind) {
        this.table = table;
        this.dimension = dimension;
        this.kind = kind;
        scope = Scope.of(table, dimension, variables(), regions, named());
    }

    /** The keys that belong to the table's law; those of every law while it names none. */
    static List<String> keys(TomlSection table) {
        return table.has("law")
                ? PARAMETERS.get(table.item("law").choice("law", PARAMETERS.keySet()))
                : PARAMETERS.values().stream().flatMap(List::stream).toList();
    }

    Scope scope() {
        return scope;
    }

    Law law() {
        Law law = switch (kind) {
            case "advection" -> new Advection(velocity(scope));
            case "burgers" -> new Burgers(dimension);
            case "euler" -> new Euler(dimension, gamma(scope));
            case "wave" -> new Wave(dimension, material(scope, "density"), material(scope, "bulk_modulus"));
            case "maxwell" -> new Maxwell(material(scope, "permittivity"), material(scope, "permeability"));
            case "custom" -> custom();
            default -> provided();
        };
        if (law.dimension() != dimension) {
            throw table.error("law", "this law is in " + law.dimension() + "D, but the mesh is in " + dimension + "D");
        }
        return law;
    }

    /** Formulas can use the variables, so these are needed before the law can be read. */
    private List<String> variables() {
        return switch (kind) {
            case "advection", "burgers" -> new Burgers(dimension).variables();
            case "euler" -> new Euler(dimension).variables();
            case "wave" -> new Wave(dimension).variables();
            case "maxwell" -> new Maxwell().variables();
            case "custom" -> customVariables();
            default -> provided().variables();
        };
    }

    /** The parameters that other formulas may use, by name. */
    private Map<String, Function<Scope, Expr>> named() {
        Map<String, Function<Scope, Expr>> named = new TreeMap<>();
        switch (kind) {
            case "advection" ->
                IntStream.range(0, dimension)
                        .forEach(axis -> named.put(
                                "velocity_" + directions().get(axis),
                                names -> velocity(names).get(axis)));
            case "euler" -> named.put("gamma", names -> Expr.of(gamma(names)));
            case "wave", "maxwell" ->
                PARAMETERS.get(kind).forEach(key -> named.put(key, names -> material(names, key)));
            default -> {}
        }
        return named;
    }

    private Vec velocity(Scope names) {
        return names.inSpace(dimension).formulas(table.item("velocity"), directions());
    }

    private double gamma(Scope names) {
        if (table.has("gamma") && table.item("gamma").isSection()) {
            throw table.error(
                    "gamma",
                    "gamma cannot differ between regions: a gas carries it along, and a region stays in place");
        }
        double gamma = table.find("gamma").map(names::number).orElse(new Euler(dimension).gamma());
        if (gamma <= 1) {
            throw table.error("gamma", "expected a number above 1, found " + gamma);
        }
        return gamma;
    }

    private Expr material(Scope names, String key) {
        return table.find(key).map(names.inSpace(dimension)::formula).orElse(Expr.ONE);
    }

    private List<String> directions() {
        return List.of("x", "y", "z").subList(0, dimension);
    }

    private List<String> customVariables() {
        List<TomlItem> items = table.item("variables").oneOrMany();
        if (items.isEmpty() || items.size() > MAX_VARIABLES) {
            throw table.error("variables", "a law has 1 to " + MAX_VARIABLES + " variables, not " + items.size());
        }
        List<String> names = new ArrayList<>();
        for (TomlItem item : items) {
            Scope.checkNewName(item.string(), names, item);
            names.add(item.string());
        }
        return names;
    }

    private Law custom() {
        Scope state = scope.withState();
        List<String> variables = customVariables();
        Vec entries = state.byRegion(
                table.item("flux"),
                rows -> Scope.entries(rows, variables).stream()
                        .map(row -> state.formulas(row, directions()))
                        .reduce(Vec.of(), Vec::append));
        List<Vec> fluxes = IntStream.range(0, variables.size())
                .mapToObj(row -> entries.slice(row * dimension, (row + 1) * dimension))
                .toList();
        return new CustomLaw(
                variables,
                fluxes,
                state.formula(table.item("wave_speed")),
                table.find("g").map(state::perVariable),
                table.find("entropy").map(state::formula));
    }

    /** Only a class that a jar on the class path offers as a {@link Law} service is ever instantiated. */
    private Law provided() {
        String name = table.string("class");
        try {
            Map<String, ServiceLoader.Provider<Law>> offered = new TreeMap<>();
            ServiceLoader.load(Law.class).stream()
                    .forEach(provider -> offered.put(provider.type().getName(), provider));
            if (!offered.containsKey(name)) {
                throw table.error(
                        "class",
                        Spelling.unknown("law class", name, offered.keySet())
                                + ". List the class in META-INF/services/sark.law.Law of a jar or folder in SARK_CLASSPATH");
            }
            return offered.get(name).get();
        } catch (ServiceConfigurationError | LinkageError e) {
            throw table.error("class", "a law on the class path cannot be loaded: " + e.getMessage());
        }
    }
}
