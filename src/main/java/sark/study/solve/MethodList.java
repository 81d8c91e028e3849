package sark.study.solve;

import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import sark.io.InputException;
import sark.io.Spelling;
import sark.io.TomlItem;
import sark.io.TomlSection;
import sark.tableau.Catalogue;
import sark.tableau.Method;

/** The {@code methods} of a study, and the tables that the study has for each of them. */
public final class MethodList {
    private static final int MAX_ENTRIES = 64;

    private final TomlSection study;
    private final Map<String, Method> methods = new LinkedHashMap<>();

    /** The labels, by every name that a table may use. */
    private final Map<String, String> labels = new LinkedHashMap<>();

    /**
     * @param reader makes a method of an entry
     */
    public MethodList(TomlSection study, Function<TomlItem, Method> reader) {
        this.study = study;
        entries(study.item("methods")).forEach(item -> add(item, reader.apply(item)));
    }

    /** The list of a study that names no method. Its tables go under {@code default}, or hold their keys directly. */
    public MethodList(TomlSection study, Method chosen) {
        this.study = study;
        methods.put(chosen.name(), chosen);
        labels.put("default", chosen.name());
        labels.put(chosen.name(), chosen.name());
    }

    /** The method that an item names: one of the catalogue, or a tableau file relative to the folder. */
    public static Method resolve(TomlItem item, Path folder) {
        String name = item.string();
        try {
            return Catalogue.requireRunnable(Catalogue.resolve(name, folder));
        } catch (InputException e) {
            throw item.error(e.getMessage());
        }
    }

    /** One value, or a list that is neither empty nor very long. */
    public static List<TomlItem> entries(TomlItem item) {
        List<TomlItem> entries = item.oneOrMany();
        if (entries.isEmpty() || entries.size() > MAX_ENTRIES) {
            throw item.error("expected 1 to " + MAX_ENTRIES + " entries, found " + entries.size());
        }
        return entries;
    }

    /** The methods by their labels, in the order of the list. */
    public Map<String, Method> byLabel() {
        return Collections.unmodifiableMap(methods);
    }

    /**
     * Gives each method a series for each of some variants, if there are any, with labels such as {@code tent3-hllc}. Where there is
     * one method, a table may also go under the variant's name alone.
     *
     * @return the variant of each label
     */
    public <T> Map<String, T> repeatFor(Map<String, T> variants) {
        Map<String, T> byLabel = new LinkedHashMap<>();
        if (variants.isEmpty()) {
            return byLabel;
        }
        Map<String, Method> plain = new LinkedHashMap<>(methods);
        methods.clear();
        labels.clear();
        plain.forEach((label, method) -> variants.forEach((name, variant) -> {
            String both = label + "-" + name;
            methods.put(both, method);
            labels.put(plain.size() == 1 ? name : both, both);
            labels.put(both, both);
            byLabel.put(both, variant);
        }));
        return byLabel;
    }

    /** The entries under a key such as {@code expect}, by the label of the method that each is for. */
    public Map<String, TomlItem> tables(String key) {
        if (!study.has("methods")
                && methods.size() == 1
                && study.has(key)
                && !study.section(key).keys().isEmpty()
                && study.section(key).keys().stream()
                        .noneMatch(name -> study.section(key).item(name).isSection())) {
            return Map.of(labels.get("default"), study.item(key));
        }
        Map<String, TomlItem> tables = new LinkedHashMap<>();
        for (String written : study.has(key) ? study.section(key).keys() : List.<String>of()) {
            TomlItem item = study.section(key).item(written);
            String name = Spelling.match(written, labels.keySet()).orElse(written);
            if (!labels.containsKey(name)) {
                throw item.error(
                        item.oneOrMany().stream().anyMatch(TomlItem::isSection)
                                ? Spelling.unknown("method of this study", name, labels.keySet())
                                : "this goes under a method, as in "
                                        + methods.keySet().iterator().next() + " = { " + name + " = ... }");
            }
            if (tables.put(labels.get(name), item) != null) {
                throw item.error("this method already has an entry here, under its other name");
            }
        }
        return tables;
    }

    private void add(TomlItem item, Method method) {
        // A tableau file that was copied and edited often keeps its name.
        String label = methods.containsKey(method.name()) ? item.string() : method.name();
        if (methods.containsKey(label) || labels.containsKey(item.string())) {
            throw item.error(Spelling.quote(item.string()) + " already names an earlier method of this list;"
                    + " list each once, and give each tableau file a name of its own");
        }
        methods.put(label, method);
        labels.put(item.string(), label);
        labels.putIfAbsent(label, label);
    }
}
