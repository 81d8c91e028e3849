package sark.report;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.opencsv.CSVReaderHeaderAware;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sark.io.TomlSection;

/** The report that is under version control, and goes into the zip. */
class PublishedReportTest {
    private static final Path REPORT = Path.of("reports/paper");
    private static final Pattern LOCAL_LINK = Pattern.compile("(?:href|src)=\"([^\"#:]+)[\"#]");

    private static List<Path> deadLinks(Path folder) throws IOException {
        List<Path> dead = new ArrayList<>();
        try (Stream<Path> files = Files.walk(folder, 2)) {
            for (Path page :
                    files.filter(file -> file.toString().endsWith(".html")).toList()) {
                LOCAL_LINK
                        .matcher(Files.readString(page))
                        .results()
                        .map(link -> page.resolveSibling(link.group(1)))
                        .filter(Files::notExists)
                        .forEach(dead::add);
            }
        }
        return dead;
    }

    @Test
    void noLinkIsDead() throws IOException {
        assertEquals(List.of(), deadLinks(REPORT));
    }

    @Test
    void aDeadLinkIsFound(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("index.html"), "<a href=\"index.html#top\"><img src=\"lost.png\"></a>");
        assertEquals(List.of(folder.resolve("lost.png")), deadLinks(folder));
    }

    @ParameterizedTest
    @ValueSource(strings = {"burgers", "euler", "vortex"})
    void everyMethodHasEveryLevel(String name) throws Exception {
        TomlSection study = TomlSection.read(Path.of("studies/paper", name + ".toml"));
        Set<String> wanted = new HashSet<>();
        for (String method : study.strings("methods")) {
            study.list("levels").forEach(level -> wanted.add(method + " " + level.integer() + " ok"));
        }
        Set<String> found = new HashSet<>();
        try (var table = new CSVReaderHeaderAware(
                Files.newBufferedReader(REPORT.resolve(name).resolve("results.csv")))) {
            for (var row = table.readMap(); row != null; row = table.readMap()) {
                found.add(row.get("method") + " " + row.get("level") + " " + row.get("status"));
            }
        }
        assertEquals(wanted, found);
    }
}
