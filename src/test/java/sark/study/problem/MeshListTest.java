package sark.study.problem;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sark.cli.Invocation;
import sark.io.AtomicFile;
import sark.io.Resources;
import sark.io.TextFile;
import sark.study.StudyFolder;

/** Studies with a mesh file for each level, on the coarse meshes of {@code studies/curved}. */
class MeshListTest {
    private static final String LIMIT = "The boundary limits the rate";

    private StudyFolder study;

    @BeforeEach
    void open(@TempDir Path folder) {
        study = new StudyFolder(folder);
        for (String name : Resources.list("studies/curved")) {
            if (name.endsWith(".msh")) {
                AtomicFile.write(folder.resolve(name), Resources.text("studies/curved/" + name));
            }
        }
    }

    /** The Bessel mode at degree 3, on a mesh or a list whose files are named without quotes and suffix. */
    private static String mode(String mesh, String expect) {
        return Resources.text("studies/curved/polygon.toml")
                .replaceFirst("mesh = .*", "mesh = " + mesh.replaceAll("[\\w-]+", "'$0.msh'"))
                .replaceFirst("end_time = .*", "end_time = 0.25")
                .replaceFirst("tent4 = .*", "tent4 = { " + expect + " }");
    }

    private Invocation run(int status, String toml, Object... options) {
        Invocation run = study.run(toml, options);
        assertEquals(status, run.status(), run.toString());
        return run;
    }

    @Test
    void curvedMeshesKeepTheRateThatPolygonsLose() {
        run(0, mode("[disk-0, disk-1, disk-2]", "min_rate = 3.3"));
        assertFalse(study.page().contains(LIMIT));
        run(1, mode("[polygon-0, polygon-1, polygon-2, polygon-3]", "min_rate = 3.3"));
        assertEquals(2, study.last("rate_l2"), 0.1);
        assertTrue(study.page().contains(LIMIT + ": the meshes have a polygon"));
    }

    @Test
    void cuttingKeepsTheShapeOfTheOnlyFile() {
        run(0, "levels = [0, 1, 2]\n" + mode("disk-0", "min_rate = 3.3"));
        run(1, "levels = [0, 1, 2]\n" + mode("polygon-0", "min_rate = 3.3"));
        assertTrue(study.page().contains(LIMIT + ": every level keeps the shape of level 0"));
    }

    /** A polygon's error is second order in h, also where h falls to a quarter in one level. */
    @Test
    void ratesUseTheTrueSizesAndEveryFileIsInTheKey() {
        String toml = mode("[polygon-0, polygon-2]", "max_error = 1");
        run(0, toml);
        assertEquals(2, study.last("rate_l2"), 0.2);
        assertTrue(run(0, toml).err().contains("reusing 2 stored"));
        Path finer = study.folder().resolve("polygon-2.msh");
        AtomicFile.write(finer, TextFile.read(study.folder().resolve("polygon-1.msh")));
        assertFalse(run(0, toml).err().contains("reusing 2 stored"));
        assertEquals(56, study.last("elements"));
    }

    /** Each polygon reaches beyond the one before, where the coarser solution has to be continued. */
    @Test
    void eachLevelCanBeComparedWithTheNext() {
        String toml = mode("[polygon-0, polygon-1, polygon-2, polygon-3]", "max_error = 1");
        run(0, "reference = 'finer-level'\n" + toml);
        assertEquals(3, study.rows("results.csv").size());
        assertEquals(2, study.last("rate_l2"), 0.2);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            []                       |                           | this one is empty
            [disk-0, disk-7]         |                           | disk-7.msh
            [disk-1, disk-0]         |                           | from coarse to fine
            [disk-0, disk-0]         |                           | it is no finer
            [disk-0, ball-1]         |                           | it is in 3D
            [disk-0, ring]           |                           | its boundaries are [inner, outer], and not [rim]
            [disk-0, disk-1]         | levels = [0, 1, 2]        | the list of meshes ends at level 1
            [disk-0, disk-1, disk-3] | reference = 'finer-level' | h must fall by about the same factor
            """)
    void aBadListIsRefused(String mesh, String line, String cause) {
        Invocation refusal = run(2, (line == null ? "" : line + "\n") + mode(mesh, "min_rate = 2"), "--dry-run");
        assertTrue(refusal.err().contains(cause), refusal.err());
    }

    @Test
    void aMeshOfAnotherDiskIsRefused() {
        Path finer = study.folder().resolve("polygon-2.msh");
        String smaller = Pattern.compile("(?m)^(\\S+) (\\S+) 0$")
                .matcher(TextFile.read(finer))
                .replaceAll(node ->
                        0.9 * Double.parseDouble(node.group(1)) + " " + 0.9 * Double.parseDouble(node.group(2)) + " 0");
        AtomicFile.write(finer, smaller);
        String refusal = run(2, mode("[polygon-1, polygon-2]", "min_rate = 2"), "--dry-run")
                .err();
        assertTrue(refusal.contains("differ in shape"), refusal);
    }

    /** This mesh has slivers. With substeps for the mean element of each tent, the run blows up and starts again. */
    @Test
    @Tag("system")
    void theDefaultStepsAreStableOnGmshsTetrahedra() throws IOException {
        Files.write(study.folder().resolve("slivers.msh"), Resources.bytes("cases/meshes/slivers.msh"));
        Invocation run = run(
                0,
                Resources.text("studies/curved/ball.toml")
                        .replaceFirst("mesh = .*", "mesh = ['ball-0.msh', 'slivers.msh']")
                        .replaceFirst("k = .*", "k = 2.0815759778181006")
                        .replace("end_time = 0.5", "end_time = 1")
                        .replace("min_rate = 2.5", "max_error = 3e-4"));
        assertFalse(run.err().contains("proved too long"), run.err());
    }

    /** The unit interval, with so many equal cells in each half. */
    private static String line(int left, int right) {
        int cells = left + right;
        StringBuilder text = new StringBuilder("$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n" + (cells + 1) + "\n");
        for (int k = 0; k <= cells; k++) {
            text.append((k + 1) + " " + (k < left ? 0.5 * k / left : 0.5 + 0.5 * (k - left) / right) + " 0 0\n");
        }
        text.append("$EndNodes\n$Elements\n" + cells + "\n");
        for (int k = 1; k <= cells; k++) {
            text.append(k + " 1 2 0 1 " + k + " " + (k + 1) + "\n");
        }
        return text + "$EndElements\n";
    }

    @Test
    void aLevelThatIsFinerOnlyElsewhereCannotShowTheError(@TempDir Path meshes) {
        AtomicFile.write(meshes.resolve("coarse.msh"), line(8, 8));
        AtomicFile.write(meshes.resolve("fine.msh"), line(8, 32));
        String toml = """
                kind = "simulation"
                degree = 2
                expect.max_refinement_change = 0.05
                [problem]
                law = "wave"
                mesh = ['%s', '%s']
                end_time = 0.01
                initial = [0, "cos(pi*x)"]
                boundary = "wall"
                """.formatted(meshes.resolve("coarse.msh"), meshes.resolve("fine.msh"));
        assertTrue(run(2, toml).err().contains("no finer near"));
        AtomicFile.write(meshes.resolve("fine.msh"), line(12, 32));
        run(0, toml);
    }
}
