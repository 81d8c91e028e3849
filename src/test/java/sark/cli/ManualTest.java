package sark.cli;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine;
import sark.io.AtomicFile;
import sark.io.TextFile;

/** The manual and the help: links lead somewhere, commands parse, and example files are accepted. */
class ManualTest {
    /** A command, up to whatever the shell or Markdown would take for itself. */
    private static final String COMMAND = "(?m)(?:\\./|^ *|<\\()sark ([-a-z][^#`|>)\\r\\n]*)";

    private static List<Path> files(String folder, String suffix) throws IOException {
        try (Stream<Path> files = Files.walk(Path.of(folder))) {
            return files.filter(file -> file.toString().endsWith(suffix))
                    .sorted()
                    .toList();
        }
    }

    static Stream<Path> pages() throws IOException {
        return Stream.concat(
                Stream.of(Path.of("README.md"), Path.of("CONTRIBUTING.md")), files("docs", ".md").stream());
    }

    private static List<String> found(String pattern, String text) {
        return Pattern.compile(pattern)
                .matcher(text)
                .results()
                .map(match -> match.group(1))
                .toList();
    }

    private static void parse(String command) {
        Main.parser().parseArgs(command.strip().replace("'", "").split(" +"));
    }

    private static boolean leadsSomewhere(Path page, String link) {
        String[] parts = link.split("#");
        Path target = parts[0].isEmpty() ? page : page.resolveSibling(parts[0]);
        return Files.exists(target)
                && (parts.length == 1
                        || found("(?m)^#+ (.*)", TextFile.read(target)).stream()
                                .map(title -> title.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\d -]", ""))
                                .anyMatch(title -> title.replace(' ', '-').equals(parts[1])));
    }

    @ParameterizedTest
    @MethodSource("pages")
    void linksLeadSomewhere(Path page) {
        for (String link : found("]\\((?!https?:)([^) ]+)\\)", TextFile.read(page))) {
            assertTrue(leadsSomewhere(page, link), page + ": " + link);
        }
    }

    @ParameterizedTest
    @MethodSource("pages")
    void commandsParse(Path page) {
        String code = String.join("\n", found("(?s)(```sh.*?```|`\\./sark [^`]*`)", TextFile.read(page)));
        for (String command : found(COMMAND, code)) {
            assertDoesNotThrow(() -> parse(command), page + ": " + command);
        }
    }

    @ParameterizedTest
    @MethodSource("pages")
    void exampleFilesAreAccepted(Path page, @TempDir Path folder) throws IOException {
        Files.copy(Path.of("studies/examples/l-room.msh"), folder.resolve("l-room.msh"));
        Files.copy(Path.of("studies/curved/cylinder.msh"), folder.resolve("cylinder.msh"));
        Path file = folder.resolve("example.toml");
        for (String toml : found("(?s)```toml\\R(.*?)```", TextFile.read(page))) {
            boolean problem = toml.startsWith("[problem]") || toml.startsWith("problem =");
            AtomicFile.write(file, problem ? "kind = 'simulation'\nmethod = 'tent3'\ndegree = 1\n" + toml : toml);
            if (problem || toml.startsWith("kind =")) {
                Invocation plan = Invocation.sark("run", file, "--dry-run", "--out", folder.resolve("out"));
                assertEquals(0, plan.status(), page + ": " + plan.err());
            } else if (toml.startsWith("name =")) {
                assertEquals(0, Invocation.sark("verify", file).status(), toml);
            }
        }
    }

    @Test
    void theseChecksCanObject() {
        assertFalse(leadsSomewhere(Path.of("README.md"), "docs/absent.md"));
        assertFalse(leadsSomewhere(Path.of("README.md"), "docs/meshes.md#absent"));
        String command = found(COMMAND, "./sark run --levels 3  # a comment").get(0);
        assertThrows(CommandLine.ParameterException.class, () -> parse(command));
    }

    @Test
    void theReadmeListsEveryPage() throws IOException {
        String readme = TextFile.read(Path.of("README.md"));
        for (Path page : files("docs", ".md")) {
            assertTrue(readme.contains("(docs/" + page.getFileName() + ")"), page.toString());
        }
    }

    @Test
    void thePlantedFaultsNameTestsThatExist() throws IOException {
        List<String> tests = found("`(\\w+Test\\.\\w+)`", TextFile.read(Path.of("docs/checking-the-checks.md")));
        assertTrue(tests.size() >= 10);
        for (String test : tests) {
            String[] parts = test.split("\\.");
            assertTrue(
                    files("src/test/java", parts[0] + ".java").stream()
                            .anyMatch(source -> TextFile.read(source).contains("void " + parts[1] + "(")),
                    test);
        }
    }

    @Test
    void everyHelpHasAnExampleThatParses() {
        assertExamples(Main.parser());
    }

    private static void assertExamples(CommandLine command) {
        String footer =
                String.join("\n", command.getCommandSpec().usageMessage().footer());
        List<String> examples = found(COMMAND, footer.replace("%n", "\n"));
        assertFalse(examples.isEmpty(), command.getCommandName());
        examples.forEach(example -> assertDoesNotThrow(() -> parse(example), example));
        command.getSubcommands().values().forEach(ManualTest::assertExamples);
    }
}
