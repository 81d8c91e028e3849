package sark.study.problem;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import sark.io.AtomicFile;
import sark.study.StudyFolder;

/** Values by a mesh's physical names. A pulse meets a tenfold impedance: 9/11 of its pressure comes back, and 20/11 goes on. */
class RegionTableTest {
    private static final String WAVE = """
            law = "wave"
            density = { air = 1, water = 20 }
            bulk_modulus = { air = 1, water = 5 }
            """;
    private static final String PULSE = """
            mesh = "rod.msh"
            end_time = 0.4
            initial = ["exp(-400*(x - 0.5)^2)", "exp(-400*(x - 0.5)^2)"]
            boundary = "open"
            """;
    private static final String PROBES = "[[0.5], [0.8]]";
    private static final double[] AMPLITUDES = {-9 / 11.0, 9 / 11.0, 2 / 11.0, 20 / 11.0};

    @TempDir
    Path folder;

    @BeforeEach
    void airAndWater() {
        rod("air", "water");
    }

    /** The unit interval in 200 cells. Groups 1 and 2 meet at 0.7, and a third name covers both. An empty name is no group. */
    private void rod(String... names) {
        List<String> elements = new ArrayList<>();
        for (int cell = 1; cell <= 200; cell++) {
            int side = cell <= 140 ? 1 : 2;
            for (int group : names.length > 2 ? List.of(side, 3) : List.of(side)) {
                elements.add((elements.size() + 1) + " 1 2 " + (names[group - 1].isEmpty() ? 0 : group) + " " + side
                        + " " + cell + " " + (cell + 1));
            }
        }
        List<String> named = IntStream.range(0, names.length)
                .filter(k -> !names[k].isEmpty())
                .mapToObj(k -> "1 " + (k + 1) + " \"" + names[k] + "\"")
                .toList();
        List<String> nodes = IntStream.rangeClosed(0, 200)
                .mapToObj(k -> (k + 1) + " " + k / 200.0 + " 0 0")
                .toList();
        AtomicFile.write(
                folder.resolve("rod.msh"),
                "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n" + section("PhysicalNames", named) + section("Nodes", nodes)
                        + section("Elements", elements));
    }

    private static String section(String name, List<String> lines) {
        return lines.stream()
                .collect(Collectors.joining("\n", "$" + name + "\n" + lines.size() + "\n", "\n$End" + name + "\n"));
    }

    private Simulated solve(String law) {
        return Simulated.problem(folder, PROBES, law + PULSE);
    }

    private void assertRefused(String law, String words) {
        assertEquals(2, solve(law).says(words).run().status());
    }

    @Test
    void aPulseIsReflectedAndTransmitted() {
        solve(WAVE).isRight(2e-3, AMPLITUDES).neverSays("centroid");
        assertTrue(new StudyFolder(folder).page().contains("follows its own wave speed"));
    }

    @Test
    void withGlobalStepsOnARefinedMesh() {
        Simulated.study(
                        folder,
                        "kind = 'simulation'\nstepping = 'global'\nlevel = 1\ndegree = 2\nprobes = " + PROBES
                                + "\n[problem]\n" + WAVE + PULSE)
                .isRight(2e-3, AMPLITUDES);
    }

    @Test
    void swappedSidesAreCaught() {
        rod("water", "air");
        Simulated swapped = solve(WAVE);
        assertEquals(0, swapped.run().status());
        assertThrows(AssertionError.class, () -> swapped.isRight(0.5, AMPLITUDES));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "define = { rho = { air = 1, water = 20 }, K = { air = 1, water = 5 } }\ng = ['rho*v', 'p/K']\nwave_speed = 'sqrt(K/rho)'",
                "g = { air = ['v', 'p'], water = ['20*v', 'p/5'] }\nwave_speed = { air = 1, water = 0.5 }"
            })
    void inACustomLaw(String keys) {
        solve("law = 'custom'\nvariables = ['v', 'p']\nflux = ['p', 'v']\n" + keys + "\n")
                .isRight(2e-3, AMPLITUDES);
    }

    @Test
    void advectionKeepsItsFluxAcrossTheInterface() {
        Simulated.problem(folder, "[[0.697], [0.75]]", """
                law = "advection"
                velocity = { air = [1], water = [0.25] }
                mesh = "rod.msh"
                end_time = 0.8
                initial = 1
                boundary = "open"
                """).isRight(0.01, 1, 4);
    }

    @ParameterizedTest
    @ValueSource(strings = {"sea water", "1.5 mm", "Öl 水", "7", "1", "Kirchhoff's \\ #2", "x", "a,b = {c}"})
    void anyNameWillDo(String name) {
        rod("air", name);
        solve(WAVE.replace("water", '"' + name.replace("\\", "\\\\") + '"')).isRight(2e-3, AMPLITUDES);
    }

    @Test
    void elementsWithoutANameTakeTheDefault() {
        rod("air", "");
        assertRefused("law = 'wave'\ndensity = { air = 1 }\n", "in no physical group");
        solve(WAVE.replace("water", "default")).isRight(2e-3, AMPLITUDES);
    }

    @Test
    void elementsWithTwoNamesNeedOneValue() {
        rod("air", "water", "all");
        solve(WAVE).isRight(2e-3, AMPLITUDES);
        assertRefused("law = 'wave'\ndensity = { all = 1, water = 20 }\n", "two values");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "density = { air = 1 }|regions: air, water",
                "density = { air = 1, water = 2, steel = 3 }|air, water",
                "density = { air = 1, watre = 2 }|air, water",
                "density = { air = 1, sea.water = 2 }|air, water",
                "density = {}|air, water",
                "density = { air = 1, water = -2 }|density",
                "density = { air = 1, water = 0 }|density"
            })
    void aBadTableIsRefused(String table, String words) {
        assertRefused("law = 'wave'\n" + table + "\n", words);
    }

    /** A ramp meets glass of index 2: −1/3 of E comes back, and 2/3 goes on. Degree 1 holds that solution exactly. */
    @ParameterizedTest
    @CsvSource({"2/3, 0", "0.67, 1"})
    void lightFollowsFresnel(String transmitted, int status) {
        AtomicFile.write(
                folder.resolve("glass.msh"),
                "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n"
                        + section("Nodes", List.of("1 0 0 0", "2 0 1 0", "3 0 0 1", "4 -1 0 0", "5 1 0 0"))
                        + section("Elements", List.of("1 4 2 8 1 1 2 3 4", "2 4 2 9 2 1 2 3 5")));
        Simulated run = Simulated.study(folder, """
                kind = "simulation"
                method = "tent3"
                degree = 1
                expect = { max_relative_error = 1e-5 }
                [problem]
                law = "maxwell"
                permittivity = { 8 = 1, 9 = 4 }
                mesh = "glass.msh"
                end_time = 0.2
                boundary = "exact"
                exact.8 = [0, "t - x - (t + x)/3", 0, 0, 0, "t - x + (t + x)/3"]
                exact.9 = [0, "T*(t - 2*x)", 0, 0, 0, "2*T*(t - 2*x)"]
                define = { T = "%s" }
                """.formatted(transmitted));
        assertEquals(status, run.run().status(), run.toString());
    }

    @Test
    void gammaIsOneNumber() {
        assertRefused("law = 'euler'\ngamma = { air = 1.4, water = 7 }\n", "cannot differ between regions");
    }

    @Test
    void aBoxHasNoRegions() {
        Simulated.problem(folder, "[]", WAVE + PULSE.replace("\"rod.msh\"", "{ box = [0, 1], cells = 4 }"))
                .isStopped()
                .says("a box has no regions");
    }
}
