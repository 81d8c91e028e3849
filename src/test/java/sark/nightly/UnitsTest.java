package sark.nightly;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.lifecycle.AfterProperty;
import net.jqwik.api.lifecycle.BeforeProperty;
import sark.io.InputException;
import sark.rate.Verdict;
import sark.study.Units;
import sark.study.findings.Claim;
import sark.study.suite.Outcome;

/** Scaling length, time and each variable changes no verdict: of a study, or of the nightly's comparison. */
@PropertyDefaults(tries = 2, shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
class UnitsTest {

    /** Two waves that do not meet. The second has a kink, and so a low rate, if the exponent is small. */
    private static final String PAIR = """
            [problem]
            law = "custom"
            variables = ["a", "b"]
            flux = [["$C*a"], ["$C*b"]]
            wave_speed = "$C"
            mesh = { box = [[0, $L]], cells = [8], periodic = ["x"] }
            end_time = "0.3*$T"
            define = { s = "2*pi*(x/$L - t/$T)" }
            exact = ["$A*sin(s)", "$B*abs(sin(s))^%s"]
            """;

    /** A standing wave of small amplitude on a background. Its second variable starts from 0. */
    private static final String SOUND = """
            [problem]
            law = "custom"
            variables = ["p", "v"]
            flux = [["$C*$A/$B*v"], ["$C*$B/$A*p"]]
            wave_speed = "$C"
            mesh = { box = [[0, $L]], cells = [4], periodic = ["x"] }
            end_time = "0.3*$T"
            define = { k = "2*pi*x/$L", w = "2*pi*t/$T" }
            exact = ["$A*(1 + 1e-3*cos(k)*cos(w))", "$B*1e-3*sin(k)*sin(w)"]
            """;

    /** The tail of the Gaussian never enters, so the error levels off far above round-off. */
    private static final String STALL = """
            [problem]
            law = "advection"
            velocity = [$C]
            mesh = { box = [[0, $L]], cells = [8] }
            end_time = "0.25*$T"
            exact = ["$A*exp(-30*(x/$L - t/$T - 0.5)^2)"]
            boundary = "transparent"
            """;

    /** Nothing moves at the start, and the entropy is 0. */
    private static final String FROM_REST = """
            [problem]
            law = "custom"
            variables = ["u"]
            flux = [["$C/$A*u^2/2"]]
            wave_speed = "$C/$A*abs(u)"
            mesh = { box = [[0, $L]], cells = [8], periodic = ["x"] }
            end_time = "0.5*$T"
            exact = ["$A*t/$T*sin(2*pi*x/$L)"]
            manufactured = true
            shock_capturing = true
            """;

    /** Shallow water in depth and velocity, so that g(u) has other units than u. */
    private static final String WATER = """
            [problem]
            law = "custom"
            variables = ["h", "u"]
            g = ["h", "h*u"]
            flux = [["$C/$B*h*u"], ["$C/$B*h*u^2 + $C*$B/$A*h^2/2"]]
            wave_speed = "$C*(abs(u)/$B + sqrt(h/$A))"
            mesh = { box = [[0, $L]], cells = [8], periodic = ["x"] }
            end_time = "0.1*$T"
            initial = ["$A*(1 + 0.1*sin(2*pi*x/$L))", "0.2*$B"]
            """;

    /** Only the second variable needs Newton's method. */
    private static final String STEEPENING = """
            [problem]
            law = "custom"
            variables = ["a", "b"]
            flux = [["$C*a"], ["$C/$B*b^2/2"]]
            wave_speed = "$C*max(1, abs(b)/$B)"
            mesh = { box = [[0, $L]], cells = [8], periodic = ["x"] }
            end_time = "0.1*$T"
            initial = ["$A", "$B*(1 + 0.3*sin(2*pi*x/$L))"]
            """;

    private static final String STABILITY = """
            kind = "stability"
            methods = ["sark2-ralston", "sark1-euler"]
            degrees = [2]
            substeps = [8, 16, 32]
            speed_ratios = [0.5]
            c_max = $C
            slab_height = $T
            expect = { sark2-ralston = { min_rate = 1.5 }, sark1-euler = { max_growth = 0 } }
            """
            + SOUND.replace("\"$C*", "\"0.3*$C*")
                    .replace("\"$C\"", "\"0.3*$C\"")
                    .replace("exact =", "initial =");

    private Path folder;

    @BeforeProperty
    void makeFolder() throws IOException {
        folder = Files.createTempDirectory("sark-units");
    }

    @AfterProperty
    void deleteFolder() throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        }
    }

    @Provide
    Arbitrary<Units> units() {
        return Units.any();
    }

    private static String convergence(String method, int degree, String levels, double rate) {
        return "kind = 'convergence'\nmethods = ['%s']\ndegree = %s\nlevels = %s\nexpect = { %s = { min_rate = %s } }\n"
                .formatted(method, degree, levels, method, rate);
    }

    private static String simulation(int degree, String expect) {
        return "kind = 'simulation'\nmethod = 'tent3'\nlevel = 2\ndegree = " + degree + "\nexpect = { " + expect
                + " }\n";
    }

    private void assertVerdict(Verdict verdict, Units units, String study) {
        Outcome outcome = units.run(study, folder);
        assertEquals(verdict, outcome.verdict(), outcome.claims() + "\n" + units.in(study));
    }

    @Property(seed = "1")
    void ofAConvergenceStudy(@ForAll("units") Units units) {
        String third = convergence("tent3", 2, "[1, 2, 3, 4]", 2.7);
        assertVerdict(Verdict.PASS, units, third + PAIR.formatted(4));
        assertVerdict(Verdict.FAIL, units, third + PAIR.formatted(1));
        assertVerdict(Verdict.FAIL, units, convergence("tent3", 2, "[2, 3, 4, 5]", 2.5) + STALL);
        assertVerdict(Verdict.PASS, units, convergence("tent5", 4, "[1, 2, 3, 4, 5, 6]", 4.5) + SOUND);
    }

    /** Newton's method and the Galerkin inverse must not stop when only the variable with the larger numbers has converged. */
    @Example
    void ofALawThatIsInvertedByIteration() {
        Units units = new Units(1e-5, 1e3, 1e9, 1e-9);
        assertVerdict(Verdict.PASS, units, convergence("tent4", 3, "[1, 2, 3, 4, 5]", 3.5) + STEEPENING);
        assertVerdict(
                Verdict.PASS,
                units,
                "substeps = [4, 8, 16, 32]\n" + convergence("sark3-heun", 2, "1", 2.7) + STEEPENING);
        assertVerdict(Verdict.PASS, units, simulation(2, "max_refinement_change = 0.01") + WATER);
    }

    @Property(seed = "2")
    void ofASimulation(@ForAll("units") Units units) {
        String expect = "max_relative_error = 1e-3, max_conservation_defect = 1e-13";
        assertVerdict(Verdict.PASS, units, simulation(2, expect) + PAIR.formatted(4));
        assertVerdict(Verdict.FAIL, units, simulation(2, expect) + PAIR.formatted(1));
        assertVerdict(Verdict.PASS, units, simulation(2, expect) + FROM_REST);
        assertVerdict(Verdict.PASS, units, simulation(2, "max_refinement_change = 0.01") + SOUND);
        assertVerdict(Verdict.FAIL, units, simulation(0, "max_refinement_change = 0.01") + SOUND);
    }

    @Property(seed = "3")
    void ofAStabilityStudy(@ForAll("units") Units units) {
        assertEquals(
                List.of(Verdict.PASS, Verdict.FAIL, Verdict.PASS),
                units.run(STABILITY, folder).claims().stream()
                        .map(Claim::verdict)
                        .toList());
    }

    @Property(seed = "4")
    void ofTheCheckOfAnExactSolution(@ForAll("units") Units units) {
        String study = simulation(1, "") + PAIR.formatted(4);
        for (String slip : List.of(
                study.replace("\"$C*b\"", "\"0.99*$C*b\""),
                study + "initial = ['$A*sin(s)', '1.01*$B*sin(s)^4']",
                simulation(1, "") + SOUND.replace("wave_speed = \"$C", "wave_speed = \"0.9*$C"))) {
            assertThrows(InputException.class, () -> units.run(slip, folder), slip);
        }
    }

    @Property(seed = "5")
    void ofTheNightlysComparison(@ForAll("units") Units units) {
        String header = convergence("tent3", 2, "[0, 1, 2]", 2);
        assertEquals(Verdict.FAIL, night(units, header + PAIR.formatted(4), header + PAIR.formatted(6)));

        // A constant is solved exactly, so only round-off changes with the speed that the tents are pitched for.
        String still = header + PAIR.formatted(0).replace("$A*sin(s)", "$A").replace("abs(sin(s))^0", "0.7");
        assertEquals(Verdict.PASS, night(units, "substeps = 9\n" + still, "substeps = 9\nslope = 0.3\n" + still));
    }

    private Verdict night(Units units, String accepted, String tonight) {
        Outcome.Judged now = units.run(tonight, folder).studies().get(0);
        Map<String, Double> before =
                Accuracy.values(units.run(accepted, folder).studies().get(0));
        return Accuracy.claim("s", before, Accuracy.values(now), Accuracy.roundOff(now), false)
                .verdict();
    }

    @Example
    void aVariableThatTheBaselineDoesNotKnowIsUndecided() {
        Map<String, Double> before = Map.of("error_l2 of level 1", 1.0, "error_l2 of level 1, variable a", 1.0);
        Map<String, Double> now = Map.of("error_l2 of level 1", 1.0, "error_l2 of level 1, variable b", 1.0);
        assertEquals(
                Verdict.UNDECIDED, Accuracy.claim("s", before, now, now, false).verdict());
    }

    @Example
    void aBaselineWithoutTheVariablesStillJudgesTheirSum() {
        Outcome.Judged now = new Units(1e-6, 1, 1e-9, 1e-9)
                .run(convergence("tent3", 2, "[0, 1, 2]", 2) + PAIR.formatted(4), folder)
                .studies()
                .get(0);
        Map<String, Double> old = new TreeMap<>(Accuracy.values(now));
        assertTrue(old.keySet().removeIf(name -> name.contains("variable")));
        Supplier<Verdict> verdict = () -> Accuracy.claim("s", old, Accuracy.values(now), Accuracy.roundOff(now), false)
                .verdict();
        assertEquals(Verdict.PASS, verdict.get());
        old.replaceAll((name, value) -> name.startsWith("error") ? value / 2 : value);
        assertEquals(Verdict.FAIL, verdict.get());
    }
}
