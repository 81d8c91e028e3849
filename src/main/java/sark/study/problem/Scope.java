package sark.study.problem;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import sark.expr.Expr;
import sark.expr.Expressions;
import sark.expr.Vec;
import sark.io.InputException;
import sark.io.Spelling;
import sark.io.TomlItem;
import sark.io.TomlSection;
import sark.law.State;
import sark.law.WrittenFlux;

/** The names that the formulas of one {@code [problem]} table may use, and on which of them a formula may depend. */
final class Scope {
    private static final List<String> COORDINATES = List.of("x", "y", "z", "t");
    private static final List<String> SIDES = List.of(WrittenFlux.LEFT, WrittenFlux.RIGHT);
    private static final int MAX_DEFINITIONS = 200;

    /** The limit on the operations in one formula, with its definitions written out and equal parts counted once. */
    private static final int MAX_OPERATIONS = 5000;

    private final Map<String, Expr> names;
    private final List<String> variables;
    private final List<String> allowed;

    private final RegionTable regions;

    /** The law's parameters that have names and are not read yet. Each is read when a formula first mentions it. */
    private final Map<String, Function<Scope, Expr>> unread;

    private Scope(
            Map<String, Expr> names,
            List<String> variables,
            List<String> allowed,
            RegionTable regions,
            Map<String, Function<Scope, Expr>> unread) {
        this.names = names;
        this.variables = variables;
        this.allowed = allowed;
        this.regions = regions;
        this.unread = unread;
    }

    /**
     * The scope of formulas in the place alone, with the names that the table's {@code define} key adds.
     *
     * @param parameters how to read each parameter of the law that has a name, unless a definition or a variable takes it
     */
    static Scope of(
            TomlSection table,
            int dimension,
            List<String> variables,
            RegionTable regions,
            Map<String, Function<Scope, Expr>> parameters) {
        Map<String, Expr> names = new HashMap<>();
        Stream.concat(COORDINATES.stream(), variables.stream()).forEach(name -> names.put(name, Expr.variable(name)));
        Scope scope = new Scope(names, variables, List.of(), regions, new TreeMap<>(parameters)).inSpace(dimension);
        scope.unread.keySet().removeAll(variables);

        Scope widest = scope.withTime().withState();
        List<String> taken =
                table.has("define") ? List.copyOf(table.section("define").keys()) : List.of();
        if (FluxKeys.hasFacetFormulas(table)) {
            for (String name : facetNames(FluxKeys.isWritten(table) ? variables : List.of(), dimension)) {
                if (taken.contains(name) || variables.contains(name)) {
                    throw table.error(
                            taken.contains(name) ? "define" : "variables",
                            Spelling.quote(name)
                                    + " is taken: in numerical_flux and wall it stands for the normal, or for a value on one side of a facet");
                }
                if (Expressions.isFreeName(name)) {
                    names.put(name, Expr.variable(name));
                }
            }
            widest = widest.with(scope.betweenSides(dimension).allowed);
        }
        if (table.has("define")) {
            TomlSection definitions = table.section("define");
            if (definitions.keys().size() > MAX_DEFINITIONS) {
                throw definitions.error("more than " + MAX_DEFINITIONS + " definitions");
            }
            scope.unread.keySet().removeAll(definitions.keys());
            for (String name : definitions.keys()) {
                checkNewName(name, List.copyOf(names.keySet()), definitions.item(name));
                names.put(name, widest.formula(definitions.item(name)));
                if (FluxKeys.isWritten(table)) {
                    scope.addSides(name, dimension, taken);
                }
            }
        }
        return scope;
    }

    /** The normal's names, and those of the position and of some variables on each side of a facet. */
    private static List<String> facetNames(List<String> variables, int dimension) {
        Vec all = WrittenFlux.normal(dimension);
        for (String suffix : SIDES) {
            State side = WrittenFlux.side(variables, dimension, suffix);
            all = all.append(side.u()).append(side.place());
        }
        return all.entries().stream().map(Expr::name).toList();
    }

    /** Lets name_L and name_R stand for a definition's value on each side, unless the table has its own use for them. */
    private void addSides(String name, int dimension, List<String> taken) {
        State inside = WrittenFlux.side(variables, dimension, "");
        for (String suffix : SIDES) {
            State side = WrittenFlux.side(variables, dimension, suffix);
            if (!taken.contains(name + suffix)) {
                names.putIfAbsent(
                        name + suffix,
                        Vec.of(names.get(name))
                                .substitute(
                                        inside.u().append(inside.place()),
                                        side.u().append(side.place()))
                                .get(0));
            }
        }
    }

    /** This scope, for formulas that may depend on a facet's normal as well. */
    Scope withNormal(int dimension) {
        return with(
                WrittenFlux.normal(dimension).entries().stream().map(Expr::name).toList());
    }

    /** This scope, for formulas in a facet's normal and the values on its two sides. */
    Scope betweenSides(int dimension) {
        return allowing(facetNames(variables, dimension));
    }

    /** A number, or a formula without variables, such as "2*pi". */
    static double constant(TomlItem item) {
        return new Scope(Map.of(), List.of(), List.of(), RegionTable.NONE, Map.of()).number(item);
    }

    static void checkNewName(String name, List<String> taken, TomlItem place) {
        if (!Expressions.isFreeName(name) || COORDINATES.contains(name) || taken.contains(name)) {
            throw place.error(Spelling.quote(name) + " is taken, or is no name; a name is a letter followed by letters,"
                    + " digits or _, and is not x, y, z, t, pi, a function or another variable");
        }
    }

    /** This scope, for formulas that may depend on t as well. */
    Scope withTime() {
        return with(List.of("t"));
    }

    /** This scope, for formulas that may depend on the law's variables as well. */
    Scope withState() {
        return with(variables);
    }

    /** This scope, for formulas that depend on the place alone. */
    Scope inSpace(int dimension) {
        return allowing(Vec.place(dimension).entries().stream().map(Expr::name).toList());
    }

    double number(TomlItem item) {
        if (item.isSection()) {
            throw item.error("expected one number: this value cannot differ between regions");
        }
        return allowing(List.of()).formula(item).value();
    }

    /** A number, a formula, or a table of those by region. */
    Expr formula(TomlItem item) {
        return byRegion(item, value -> Vec.of(single(value))).get(0);
    }

    /** What the reader makes of an item, or of each value in a table by region. */
    Vec byRegion(TomlItem item, Function<TomlItem, Vec> reader) {
        return item.isSection() ? regions.read(item.section(), reader) : reader.apply(item);
    }

    private Expr single(TomlItem item) {
        if (item.isNumber()) {
            return Expr.of(item.number());
        }
        String text = item.text();
        for (String word : text.split("[^\\p{L}0-9_]+")) {
            if (unread.containsKey(word)) {
                names.put(word, unread.remove(word).apply(this));
            }
        }
        Expr formula;
        try {
            formula = Expressions.parse(text, names, allowed);
        } catch (InputException e) {
            throw item.error(e.getMessage());
        }
        if (Expr.inOrder(List.of(formula)).size() > MAX_OPERATIONS) {
            throw item.error("the formula has more than " + MAX_OPERATIONS + " operations");
        }
        return formula;
    }

    /** One formula for each of the law's variables. */
    Vec perVariable(TomlItem item) {
        return formulas(item, variables);
    }

    /** One formula for each of the labels; a single one needs no brackets. */
    Vec formulas(TomlItem item, List<String> labels) {
        return byRegion(
                item,
                value -> new Vec(
                        entries(value, labels).stream().map(this::formula).toList()));
    }

    static List<TomlItem> entries(TomlItem item, List<String> labels) {
        List<TomlItem> entries = item.oneOrMany();
        if (entries.size() != labels.size()) {
            throw item.error(
                    "expected one entry for each of " + String.join(", ", labels) + ", but found " + entries.size());
        }
        return entries;
    }

    private Scope with(List<String> more) {
        List<String> all = new ArrayList<>(allowed);
        all.addAll(more);
        return allowing(all);
    }

    private Scope allowing(List<String> all) {
        return new Scope(names, variables, all, regions, unread);
    }
}
