package sark.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;

/**
 * The names that the elements carry. Elements with the same names form a region.
 *
 * @param names those of each region
 * @param ofCoarsest the region of each element before any refinement, or null if there is only one
 * @param shift refinement has cut each of those elements into 2^shift
 */
record Regions(List<List<String>> names, int[] ofCoarsest, int shift) {

    int of(int element) {
        return ofCoarsest == null ? 0 : ofCoarsest[element >> shift];
    }

    Regions refined(int dimension) {
        return new Regions(names, ofCoarsest, shift + dimension);
    }

    /** Collects the names. */
    static final class Builder {
        private final List<List<String>> sets = new ArrayList<>(List.of(List.of()));
        private final int count;
        private int[] setOf;

        Builder(int count) {
            this.count = count;
        }

        void add(String name, int[] elements) {
            setOf = setOf == null ? new int[count] : setOf;
            Map<Integer, Integer> grown = new HashMap<>();
            for (int element : elements) {
                setOf[element] = grown.computeIfAbsent(setOf[element], set -> {
                    TreeSet<String> names = new TreeSet<>(sets.get(set));
                    names.add(name);
                    MeshBuilder.checkNameCount("an element", names.size());
                    sets.add(List.copyOf(names));
                    return sets.size() - 1;
                });
            }
        }

        /** The regions are sorted by their names, so that all meshes of one geometry number them alike. */
        Regions build() {
            if (setOf == null) {
                return new Regions(List.of(List.of()), null, 0);
            }
            List<List<String>> names = Arrays.stream(setOf)
                    .distinct()
                    .mapToObj(sets::get)
                    .distinct()
                    .sorted(Comparator.comparing(set -> String.join("\n", set)))
                    .toList();
            Map<List<String>, Integer> numbers = new HashMap<>();
            names.forEach(set -> numbers.put(set, numbers.size()));
            int[] regions =
                    Arrays.stream(setOf).map(set -> numbers.get(sets.get(set))).toArray();
            return new Regions(names, names.size() == 1 ? null : regions, 0);
        }
    }
}
