package sark.saved;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import sark.bench.compare.TimingFiles;
import sark.io.TextFile;
import sark.io.TomlSection;
import sark.mesh.Gmsh;
import sark.mesh.Mesh;
import sark.tableau.Tableau;
import sark.tableau.TableauFile;

/** Every sample tableau, study, mesh and JMH file reads the same, however it is saved. */
class SavedFilesTest {
    @TempDir
    Path folder;

    static List<Path> tableaus() throws IOException {
        List<Path> tableaus = Saved.samples(".*\\.toml", "order-conditions", "src/test/resources/tableaus");
        tableaus.add(Path.of("src/main/resources/sark/cli/tableau.toml"));
        return tableaus;
    }

    static List<Path> studies() throws IOException {
        return Saved.samples("(?!tableau).*\\.toml", "studies", "src/main/resources/sark/cli");
    }

    /** Those that are text, and of a kind that sark solves on. Of a list, the coarsest. */
    static List<Path> meshes() throws IOException {
        return Saved.samples(
                "(?!.*-bin|.*-bad|.*-[1-3]\\.|partitioned|quadrilaterals).*\\.msh",
                "studies",
                "src/test/resources/sark/mesh");
    }

    static List<Path> benchmarks() throws IOException {
        return Saved.samples(".*\\.json", "src/test/resources/sark/bench");
    }

    /** A copy with empty rows added must read the same, too. */
    private void check(Path sample, Function<Path, Object> reader) throws IOException {
        Object expected = reader.apply(sample);
        String text = Files.readString(sample);
        Path copy = folder.resolve(sample.getFileName());
        Saved.assertSameInEveryEncoding(expected, text, copy, reader);
        String spaced = text.replaceAll("(?m)^(?=\\$|\\w+ = |\\s*\")(?!\"\"\")", "\n");
        assertEquals(expected, reader.apply(Files.writeString(copy, "\n\n" + spaced + "\n\n")));
    }

    @ParameterizedTest
    @MethodSource("tableaus")
    void aTableau(Path sample) throws IOException {
        check(sample, TableauFile::read);
    }

    @ParameterizedTest
    @MethodSource("tableaus")
    void aTableauPastedFromAPaper(Path sample) throws IOException {
        String pasted = Pattern.compile("(?<![\\w.])\\d+\\.\\d+(?![\\w.])")
                .matcher(Files.readString(sample))
                .replaceAll(decimal ->
                        new BigDecimal(decimal.group()).movePointRight(2).toPlainString() + "E-2")
                .replaceAll("-(?=\\d|sqrt)", "\u2212")
                .replace("/", " / ");
        Tableau expected = TableauFile.read(sample);
        Tableau read = TableauFile.read(Files.writeString(folder.resolve(sample.getFileName()), pasted));
        assertEquals(values(expected), values(read));
        assertEquals(expected.claims(), read.claims());
    }

    @ParameterizedTest
    @MethodSource("studies")
    void aStudy(Path sample) throws IOException {
        check(sample, file -> TomlSection.read(file).plain());
    }

    @ParameterizedTest
    @MethodSource("meshes")
    void aMesh(Path sample) throws IOException {
        check(sample, file -> contents(Gmsh.read(file)));
    }

    @ParameterizedTest
    @MethodSource("benchmarks")
    void aJmhFile(Path sample) throws IOException {
        check(
                sample,
                file -> TimingFiles.read(file).stream()
                        .map(each -> List.of(
                                each.label(), each.subject().mode(), each.setting(), Arrays.toString(each.forks())))
                        .toList());
    }

    @Test
    void aReaderThatKnowsOnlyUtf8IsCaught() {
        Function<Path, Object> naive = file -> new String(TextFile.bytes(file, 100), StandardCharsets.UTF_8)
                .lines()
                .toList();
        assertThrows(
                AssertionError.class,
                () -> Saved.assertSameInEveryEncoding(List.of("a"), "a\n", folder.resolve("a"), naive));
    }

    private static List<?> values(Tableau tableau) {
        return tableau.entries().stream()
                .map(entry -> List.of(entry.value(), entry.rounding()))
                .toList();
    }

    private static List<Object> contents(Mesh mesh) {
        List<Object> contents = new ArrayList<>(mesh.boundaryGroups());
        for (int element = 0; element < mesh.elementCount(); element++) {
            for (int corner = 0; corner <= mesh.dimension(); corner++) {
                contents.add(mesh.neighbour(element, corner));
                contents.add(mesh.boundaryGroup(element, corner));
                for (int axis = 0; axis < mesh.dimension(); axis++) {
                    contents.add(mesh.coordinate(element, corner, axis));
                }
            }
        }
        return contents;
    }
}
