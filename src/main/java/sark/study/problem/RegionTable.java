package sark.study.problem;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import sark.expr.Expr;
import sark.expr.Vec;
import sark.io.Spelling;
import sark.io.TomlItem;
import sark.io.TomlSection;
import sark.problem.Conditions;

/**
 * Reads a value that is given by the names of a mesh's regions, such as {@code { air = 1.2, water = 1000 }}.
 *
 * @param regions the names that the elements of each region carry
 */
record RegionTable(List<List<String>> regions) {
    /** For values that have no mesh. */
    static final RegionTable NONE = new RegionTable(List.of());

    /** Formulas that choose among the table's values by {@link Expr#REGION}. The reader gives all values one size. */
    Vec read(TomlSection table, Function<TomlItem, Vec> reader) {
        Set<String> names = regions.stream().flatMap(List::stream).collect(Collectors.toCollection(TreeSet::new));
        if (names.isEmpty()) {
            throw table.error(
                    "a table gives a value for each named region of a Gmsh mesh, and there are none here: a box has no"
                            + " regions, and a Gmsh file needs physical groups of its own dimension. Give a number, or a formula such as"
                            + " \"if(x < 0, 1, 2)\"");
        }
        Map<String, Vec> values = new LinkedHashMap<>();
        for (String name : table.keys()) {
            TomlItem item = table.item(name);
            if (!names.contains(name) && !name.equals(Conditions.DEFAULT)) {
                throw item.error(Spelling.unknown("region", name, names));
            }
            if (item.isSection()) {
                throw item.error("expected a number or a formula; a name that holds a dot needs quotes");
            }
            values.put(name, reader.apply(item));
        }
        List<Vec> chosen = new ArrayList<>();
        for (List<String> region : regions) {
            chosen.add(choose(table, values, region, names));
        }
        return Vec.of(chosen.get(0).size(), k -> select(chosen, k, 0, chosen.size()));
    }

    private static Vec choose(TomlSection table, Map<String, Vec> values, List<String> region, Set<String> names) {
        List<String> given = region.stream().filter(values::containsKey).toList();
        if (given.stream().map(values::get).distinct().count() > 1) {
            throw table.error("some elements get two values, since they are named " + quoted(given)
                    + "; leave one name out, or give them the same value");
        }
        if (given.isEmpty() && !values.containsKey(Conditions.DEFAULT)) {
            throw table.error((region.isEmpty()
                            ? "some elements are in no physical group; give them a value under the key default."
                            : "the elements named " + quoted(region) + " have no value; give them one, or a default.")
                    + " The mesh's regions: " + String.join(", ", names));
        }
        return values.get(given.isEmpty() ? Conditions.DEFAULT : given.get(0));
    }

    /** One entry of the values of the regions from one number up to another, by bisection. */
    private static Expr select(List<Vec> values, int entry, int from, int to) {
        int middle = (from + to) / 2;
        return middle == from
                ? values.get(from).get(entry)
                : Expr.ifLess(
                        Expr.REGION,
                        Expr.of(middle - 0.5),
                        select(values, entry, from, middle),
                        select(values, entry, middle, to));
    }

    private static String quoted(List<String> names) {
        return names.stream().map(Spelling::quote).collect(Collectors.joining(" and "));
    }
}
