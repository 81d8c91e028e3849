package sark.problem;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import sark.expr.Vec;
import sark.io.InputException;
import sark.io.Spelling;
import sark.law.Law;
import sark.law.Laws;

/** A problem's boundary conditions by name, as its user gives them. Faults are {@link InputException}s. */
public final class Conditions {
    /** The name that stands for every facet which no other name covers. */
    public static final String DEFAULT = "default";

    /** The conditions that have a word. */
    public static final List<String> KINDS = List.of("exact", "initial", "open", "outflow", "wall", "transparent");

    private static final String NO_NAMES = " The mesh has no boundary names: it needs physical groups, and Gmsh drops"
            + " those when it writes version 2.2 with -save_all.";

    private final Law law;
    private final List<List<String>> groups;
    private final Vec initial;
    private final Boundary open;
    private final Optional<Vec> exact;
    private final Set<String> names;
    private final String hint;
    private final Map<String, Boundary> byName = new HashMap<>();

    /** Equal states share one condition, so that two names can be seen to agree. */
    private final Map<Vec, Boundary> givenStates = new HashMap<>();

    /**
     * @param groups the names of each of the mesh's boundary groups
     */
    public Conditions(Law law, List<List<String>> groups, Vec initial, Optional<Vec> exact) {
        this.law = law;
        this.groups = groups;
        this.initial = initial;
        this.exact = exact;
        open = Boundary.open(initial.entries());
        names = groups.stream().flatMap(List::stream).collect(Collectors.toCollection(TreeSet::new));
        hint = groups.isEmpty() ? " The mesh is periodic, and has no boundary." : names.isEmpty() ? NO_NAMES : "";
        names.add(DEFAULT);
    }

    /** Gives the facets of a name one of the {@link #KINDS}. */
    public void put(String name, String kind) {
        Boundary boundary = switch (kind) {
            case "exact" -> given(exact.orElseThrow(() -> new InputException("this condition needs the key exact")));
            case "initial" -> given(initial);
            case "open" -> open;
            case "outflow" -> Boundary.OUTFLOW;
            case "wall" -> Boundary.WALL;
            case "transparent" -> Boundary.TRANSPARENT;
            default -> throw new InputException(Spelling.unknown("boundary condition", kind, KINDS));
        };
        if (!boundary.suits(law)) {
            throw new InputException(
                    "this law has no " + kind + " boundary; use open, exact, initial, outflow or a list of formulas"
                            + (boundary == Boundary.WALL && Laws.asCustom(law).isPresent()
                                    ? ", or give the law its mirror state with the key wall under [problem]"
                                    : ""));
        }
        byName.put(known(name), boundary);
    }

    /** Gives the facets of a name a state outside, in x, y, z and t. */
    public void put(String name, Vec state) {
        byName.put(known(name), given(state));
    }

    /** The condition of each group. */
    public Map<List<String>, Boundary> byGroup() {
        Map<List<String>, Boundary> byGroup = new HashMap<>();
        groups.forEach(group -> byGroup.put(group, choose(group)));
        return byGroup;
    }

    private String known(String name) {
        if (!names.contains(name)) {
            throw new InputException(Spelling.unknown("boundary", name, names) + "." + hint);
        }
        return name;
    }

    private Boundary choose(List<String> group) {
        Map<Boundary, String> offers = new LinkedHashMap<>();
        group.stream().filter(byName::containsKey).forEach(name -> offers.putIfAbsent(byName.get(name), name));
        if (offers.size() > 1) {
            throw new InputException("some facets get two conditions, since they are named "
                    + quoted(List.copyOf(offers.values())) + "; leave one name out, or give them the same condition");
        }
        if (offers.isEmpty() && !byName.containsKey(DEFAULT)) {
            throw new InputException(
                    "the boundary facets " + (group.isEmpty() ? "without a name" : "named " + quoted(group))
                            + " have no condition; give them one, or a default: " + String.join(", ", KINDS)
                            + " or a list of formulas." + hint);
        }
        return offers.keySet().stream().findFirst().orElse(byName.get(DEFAULT));
    }

    private Boundary given(Vec state) {
        return givenStates.computeIfAbsent(state, values -> Boundary.given(values.entries()));
    }

    private static String quoted(List<String> names) {
        return names.stream().map(Spelling::quote).collect(Collectors.joining(" and "));
    }
}
