package sark.study.stability;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import sark.cli.Invocation;
import sark.io.TomlSection;
import sark.law.AlteredFlux;
import sark.law.Law;
import sark.problem.FluxChoice;
import sark.rate.ExpectedRate;
import sark.rate.Verdict;
import sark.stability.Subject;
import sark.study.Results;
import sark.study.StudyFile;
import sark.study.StudyFolder;
import sark.study.findings.Claim;
import sark.study.suite.Runner;
import sark.study.suite.Suite;
import sark.tableau.Catalogue;

class StabilityStudyTest {
    private static final String HEAD = "kind = 'stability'\nmethods = ['sark3-heun']\n";
    private static final String TRIANGLE = "[[1, 0, 0.1], [-0.5, 0.8, 0.12], [-0.5, -0.9, 0.08]]";
    private static final String LINE =
            "velocity = [1]\nmesh = { box = [[0, 1]], cells = [4], periodic = ['x'] }\nc_max = 2\nslab_height = 0.5\n";

    @TempDir
    Path folder;

    private static String tent(double top, String ring) {
        return "tent = { bottom = 0, top = " + top + ", ring = " + ring + " }\n";
    }

    @Test
    void aSlabGivesRatesEigenvaluesAndAdvice() {
        StudyFolder study = new StudyFolder(folder);
        Invocation run = study.run(HEAD + LINE + """
                degrees = [2, 3]
                substeps = [1, 4, 8, 16, 32, 64]
                speed_ratios = [0.5]
                [expect]
                sark3-heun = [{ degrees = [2], min_rate = 5.7, max_rate = 6.3 }, { max_growth = 0, max_norm_minus_one = 1e-6 }]
                """);
        assertEquals(0, run.status(), run.out() + run.err());
        assertEquals(3, study.last("rate"), 0.1);
        assertTrue(Double.parseDouble(study.rows("results.csv").get(0).get("growth")) > 1, "one substep is too few");
        assertEquals(6 * 4 * (3 + 4), study.rows("eigenvalues.csv").size());
        assertEquals(
                List.of(2.0, 4.0),
                study.rows("advice.csv").stream()
                        .map(row -> Double.valueOf(row.get("fewest_substeps")))
                        .toList());
        assertTrue(study.page().contains("observed, not proved") && study.page().contains("2203.05176"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "substeps = [16, 32, 64, 128]\nexpect.sark3-heun.min_rate = 3.8",
                "substeps = [1, 2]\nexpect.sark3-heun.min_rate = 2.8",
                "substeps = [1, 2]\nexpect.sark3-heun.max_growth = 0.01",
                "substeps = [64]\noverride.sark3-heun.substeps = [4]\nexpect.sark3-heun.max_norm_minus_one = 1e-6"
            })
    void aFalseExpectationFails(String rest) {
        Invocation run = new StudyFolder(folder).run(HEAD + LINE + "degrees = [3]\nspeed_ratios = 0.5\n" + rest);
        assertEquals(1, run.status(), run.out() + run.err());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "law = 'maxwell'\npermittivity = 2\ntent = { bottom = 0, top = 0.2, ring = [[1, 1, 1, 0.1], [1, -1, -1, 0], [-1, 1, -1, 0.1], [-1, -1, 1, 0]] }",
                "velocity = [1, 0, 0.5]\ntent = { bottom = 0, top = 0.2, ring = [[1,1,1,0], [1,1,-1,0], [1,-1,1,0], [1,-1,-1,0], [-1,1,1,0], [-1,1,-1,0], [-1,-1,1,0], [-1,-1,-1,0]] }",
                "problem = { name = 'wave-2d', cells = 2 }\nc_max = 3\nslab_height = 0.1"
            })
    void systemsWallsAndTetrahedraLoseNoStability(String subject) {
        StudyFolder study = new StudyFolder(folder);
        Invocation run = study.run(HEAD + "degrees = [1]\nsubsteps = [16]\nspeed_ratios = 0.5\n" + subject);
        assertEquals(0, run.status(), run.out() + run.err());
        assertEquals(0, study.last("norm_minus_one"), 1e-8);
    }

    private static Law downwind(Law upwind) {
        return new AlteredFlux(upwind, (inside, outside, normal) -> upwind.numericalFlux(outside, inside, normal));
    }

    private StabilityStudy planted(boolean downwind) {
        Subject sound = Subjects.subject("velocity = [1, 1]\n" + tent(0.2, TRIANGLE));
        Law law = downwind ? downwind(sound.law()) : sound.law();
        var methods = Map.of("heun", Catalogue.method("sark3-heun"));
        var scope = new StabilityStudy.Scope(
                methods,
                0,
                new int[] {3},
                Map.of("heun", new int[] {16, 32, 64, 128}),
                new double[] {0.5},
                Map.of("heun", new int[0]),
                Map.of("heun", FluxChoice.of(law)));
        TomlSection toml = TomlSection.parse("min_rate = 2.8", "test.toml");
        Expectation rate = Expectation.read(toml, "heun", List.of(3), false);
        assertEquals(ExpectedRate.atLeast(2.8), rate.rate());
        return new StabilityStudy(
                new StudyFile("planted", folder, toml, 0),
                new Subject(law, sound.tents(), sound.boundaries(), Double.NaN, "downwind " + downwind),
                scope,
                List.of(rate),
                List.of());
    }

    private List<Verdict> verdicts(StabilityStudy study) {
        return new Runner(folder, 2, new PrintWriter(new StringWriter()))
                .run(Suite.of(study)).claims().stream().map(Claim::verdict).toList();
    }

    @Test
    void aPlantedDownwindFluxFails() {
        assertEquals(List.of(Verdict.PASS, Verdict.PASS), verdicts(planted(false)));
        assertEquals(List.of(Verdict.FAIL, Verdict.FAIL), verdicts(planted(true)));
    }

    @Test
    void missingRunsPassNothing() {
        planted(false)
                .findings(new Results(Map.of()))
                .claims()
                .forEach(claim -> assertNotEquals(Verdict.PASS, claim.verdict(), claim.text()));
    }

    static Stream<Arguments> badInput() {
        String plane = "degrees = [2]\nvelocity = [1, 1]\n";
        String square = plane + "mesh = { box = [[0, 1], [0, 1]], cells = [20, 20], periodic = ['x', 'y'] }\n";
        return Stream.of(
                Arguments.of(plane + tent(2, TRIANGLE), "not causal: its top"),
                Arguments.of(
                        plane + tent(0.9, "[[1, 0, 0.8], [-0.5, 0.8, 0.8], [-0.5, -0.9, 0.8]]"),
                        "not causal: its bottom"),
                Arguments.of(plane + tent(0, TRIANGLE), "later than its bottom"),
                Arguments.of(
                        plane + tent(0.1, "[[1, 0, 0], [2, 0, 0], [-1, 1, 0], [-1, -1, 0]]"),
                        "points 1 and 2 span no volume"),
                Arguments.of(plane + tent(0.1, "[[1, 0, 0], [0, 0, 0], [-1, -1, 0]]"), "point 2 lies on the pole"),
                Arguments.of(plane + tent(0.1, "[[1, 0, 0], [-1, 1, 0], [0, 1, 0], [-1, -1, 0]]"), "crosses itself"),
                Arguments.of(
                        plane + tent(0.1, "[[1, 0, 0], [-0.8, 0.6, 0], [0.3, -1, 0], [0.3, 1, 0], [-0.8, -0.6, 0]]"),
                        "goes 2 times"),
                Arguments.of(plane + tent(0.1, "[[1, 0, 0], [2, 1, 0], [1, 2, 0]]"), "does not enclose the pole"),
                Arguments.of(plane + tent(0.1, "[[1, 0, 0], [2, 1], [1, 2, 0]]"), "the same for all points"),
                Arguments.of("degrees = [2]\nvelocity = [1]\n" + tent(0.1, "[[1, 0], [2, 0]]"), "one on each side"),
                Arguments.of(
                        "degrees = [1]\nlaw = 'wave'\n"
                                + tent(0.1, "[[1, 0, 1, 0], [0, 1, 1, 0], [-1, -1, 1, 0], [0, 0, 1, 0]]"),
                        "does not enclose the pole"),
                Arguments.of("degrees = [2]\nlaw = 'burgers'\n" + tent(0.2, TRIANGLE), "nonlinear"),
                Arguments.of("degrees = [2]\nproblem = 'euler-pulse'\nc_max = 8\nslab_height = 0.1", "nonlinear"),
                Arguments.of(
                        "degrees = [2]\nlaw = 'custom'\nvariables = ['h', 'q']\nflux = [['h + q'], ['-q']]\nwave_speed = 2\n"
                                + tent(0.1, "[[1, 0], [-1, 0]]"),
                        "no energy norm"),
                Arguments.of(
                        square + "c_max = 4\nslab_height = 0.05\neigenvalues = true",
                        "too large for a dense eigenproblem"),
                Arguments.of(square + "c_max = 1.4\nslab_height = 0.05", "above the fastest wave"),
                Arguments.of(square + "c_max = 4\nslab_height = 1e6", "too many tents"),
                Arguments.of(plane + tent(0.2, TRIANGLE) + "expect.sark3-heun.max_growth = 0", "eigenvalues"),
                Arguments.of(plane, "needs a [tent] table"));
    }

    @ParameterizedTest
    @MethodSource
    void badInput(String rest, String cause) {
        Invocation run = new StudyFolder(folder).run(HEAD + rest);
        assertEquals(2, run.status(), run.err());
        assertTrue(run.err().contains("study.toml") && run.err().contains(cause), run.err());
    }

    private static final String SLAB = """
            kind = "stability"
            velocity = [1]
            mesh = { box = [0, 1], cells = 4, periodic = "x" }
            c_max = 1.2
            slab_height = 0.25
            methods = ["sark3-heun"]
            degrees = [2]
            substeps = [16, 32]
            speed_ratios = [0.5]
            expect.sark3-heun.max_growth = 0
            """;

    @Test
    void aLevelThatWasLoweredIsUndecided(@TempDir Path out) {
        StudyFolder slab = new StudyFolder(out);
        assertEquals(0, slab.run(SLAB + "level = 1", "--max-level", 1).status());
        Invocation lowered = slab.run(SLAB + "level = 1", "--max-level", 0);
        assertEquals(3, lowered.status());
        assertFalse(lowered.out().contains("pass"), lowered.out());
    }

    @Test
    void theGrowthIsJudgedWithAMethodsOwnSubsteps(@TempDir Path out) {
        assertEquals(
                1,
                new StudyFolder(out)
                        .run(SLAB + "override.sark3-heun.substeps = [1]")
                        .status());
    }
}
