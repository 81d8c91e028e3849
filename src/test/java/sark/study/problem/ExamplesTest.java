package sark.study.problem;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import sark.cli.Invocation;
import sark.io.Resources;
import sark.io.TextFile;
import sark.study.StudyFolder;

/** The shipped examples and wave studies, run as a user runs them. */
class ExamplesTest {
    private static final Path EXAMPLES = Path.of("studies", "examples");

    private static final Path CYLINDER = Path.of("studies", "curved", "cylinder.toml");

    static List<String> examples() {
        return Resources.list("studies/examples").stream()
                .filter(name -> name.endsWith(".toml"))
                .toList();
    }

    @ParameterizedTest
    @MethodSource("examples")
    @Tag("system")
    void anExampleReachesItsRate(String name, @TempDir Path out) {
        assertPasses(Invocation.sark("run", EXAMPLES.resolve(name), "--out", out));
    }

    @Test
    @Tag("system")
    void theCavityModesReachTheirRate(@TempDir Path out) {
        assertPasses(Invocation.sark("run", Path.of("studies", "waves"), "--out", out));
    }

    @Test
    @Tag("system")
    void theCylinderPassesWithLocalSteps(@TempDir Path folder) throws IOException {
        Files.copy(CYLINDER.resolveSibling("cylinder.msh"), folder.resolve("cylinder.msh"));
        StudyFolder study = new StudyFolder(folder);
        assertPasses(study.run(TextFile.read(CYLINDER)));
        Map<String, String> local = study.rows("results.csv").get(0);
        study.run("c_max = " + local.get("c_max") + "\n" + TextFile.read(CYLINDER), "--max-level", 0);
        assertTrue(Double.parseDouble(local.get("element_stages")) < 0.8 * study.last("element_stages"));
    }

    @Test
    void theTutorialShowsTheShippedFiles() {
        String tutorial = TextFile.read(Path.of("docs", "tutorial.md"));
        assertTrue(tutorial.contains(TextFile.read(EXAMPLES.resolve("wave-in-a-room.toml"))));
        for (Path geometry : List.of(EXAMPLES.resolve("l-room.geo"), CYLINDER.resolveSibling("cylinder.geo"))) {
            assertTrue(tutorial.contains(TextFile.read(geometry).replaceAll("//.*\n", "")), geometry.toString());
        }
    }

    private static void assertPasses(Invocation run) {
        assertEquals(0, run.status(), run.out() + run.err());
        assertTrue(run.out().contains("Verdict: pass"), run.out());
    }
}
