package sark.study.suite;

import java.util.ArrayList;
import java.util.List;
import sark.io.Format;
import sark.io.TomlItem;
import sark.io.TomlSection;
import sark.study.findings.Section;
import sark.study.findings.Table;
import sark.study.findings.Text;

/**
 * What a file of {@code kind = "overview"} adds to the report's first page.
 *
 * @param first the names of the studies that lead the page, in order
 */
public record Overview(String title, List<String> first, List<Section> sections) {
    static final String KIND = "overview";
    static final Overview NONE = new Overview("Study report", List.of(), List.of());

    private static final String NOTES = "About these studies";

    static Overview read(TomlSection toml) {
        toml.allowOnly("kind", "title", "notes", "first", "table");
        List<Section> sections = new ArrayList<>();
        if (toml.has("notes")) {
            sections.add(Section.of(NOTES, new Text(toml.string("notes"))));
        }
        toml.find("table").ifPresent(tables -> tables.oneOrMany().forEach(item -> sections.add(table(item.section()))));
        return new Overview(
                toml.string("title", NONE.title), toml.has("first") ? toml.strings("first") : List.of(), sections);
    }

    /** Several as one. The first gives the title, and each of the others heads its notes with its own. */
    static Overview joined(List<Overview> all) {
        if (all.isEmpty()) {
            return NONE;
        }
        List<Section> sections = new ArrayList<>(all.get(0).sections);
        for (Overview other : all.subList(1, all.size())) {
            other.sections.forEach(section ->
                    sections.add(section.title().equals(NOTES) ? new Section(other.title, section.blocks()) : section));
        }
        return new Overview(
                all.get(0).title,
                all.stream().flatMap(one -> one.first.stream()).toList(),
                sections);
    }

    private static Section table(TomlSection toml) {
        toml.allowOnly("title", "columns", "rows");
        String[] columns = toml.strings("columns").toArray(String[]::new);
        Table.Builder table = Table.titled("").columns(Format.TEXT, columns);
        for (TomlItem row : toml.list("rows")) {
            if (row.list().size() != columns.length) {
                throw row.error("expected " + columns.length + " cells, one for each column");
            }
            table.row(row.list().stream().map(TomlItem::text).toArray());
        }
        return Section.of(toml.string("title"), table.build());
    }
}
