package sark.study.convergence;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import sark.io.InputException;
import sark.io.TomlSection;
import sark.law.AlteredFlux;
import sark.law.Law;
import sark.mesh.Box;
import sark.problem.Problem;
import sark.problem.builtin.Problems;
import sark.rate.ExpectedRate;
import sark.rate.Verdict;
import sark.solver.Settings;
import sark.study.StudyFile;
import sark.study.findings.Claim;
import sark.study.problem.AlteredProblems;
import sark.study.suite.Runner;
import sark.study.suite.Suite;
import sark.tableau.Catalogue;
import sark.tableau.Method;
import sark.tableau.Tableau;
import sark.tableau.TableauFile;

/** The paper's Burgers study, from the solver to the verdict, with one thing wrong at a time. */
class PlantedFaultTest {
    private static final String BURGERS = "burgers-gaussian";
    private static final int FINEST = 7;
    private static final double[][] HEUN_D = {{0, 0, 0}, {1.0 / 3, 0, 0}, {-2.0 / 3, 4.0 / 3, 0}};

    @TempDir
    Path out;

    /** Burgers' law, with a sign on its facet flux and one on the facet's normal. */
    private static Law signedFacets(Law law, double sign, double normalSign) {
        return new AlteredFlux(
                law,
                (inside, outside, normal) -> law.numericalFlux(inside, outside, normal.times(normalSign))
                        .times(sign));
    }

    private static Method heun(double[][] d) {
        double[][] a = {{0, 0, 0}, {1.0 / 3, 0, 0}, {0, 2.0 / 3, 0}};
        return Tableau.of("heun", a, d, new double[] {0.25, 0, 0.75});
    }

    private static Problem withFacetSign(double sign) {
        return AlteredProblems.withLaw(BURGERS, law -> signedFacets(law, sign, 1));
    }

    /** Every run finishes, and it is the rate that fails. */
    private void assertRate(double rate, Problem problem, Method method) {
        Claim claim = rateClaim(problem, method);
        assertEquals(rate < 2.8 ? Verdict.FAIL : Verdict.PASS, claim.verdict(), claim.toString());
        assertTrue(claim.measured().startsWith("rate "), claim.toString());
        assertEquals(rate, Double.parseDouble(claim.measured().substring("rate ".length())), 0.3, claim.toString());
    }

    /** The solver's check of the wave speeds stops a run, and the study fails for that reason. */
    private void assertTooFast(Problem problem) {
        Claim claim = rateClaim(problem, heun(HEUN_D));
        assertEquals(Verdict.FAIL, claim.verdict(), claim.toString());
        assertEquals("failed run", claim.measured(), claim.toString());
        assertTrue(claim.detail().contains("faster than c_max"), claim.toString());
    }

    private Claim rateClaim(Problem problem, Method method) {
        List<Claim> claims = claims(problem, method, ExpectedRate.atLeast(2.8), Optional.empty());
        assertEquals("heun: L² rate in h", claims.get(0).text());
        assertEquals(claims.get(0).verdict(), Claim.overall(claims), claims.toString());
        return claims.get(0);
    }

    private List<Claim> claims(Problem problem, Method method, ExpectedRate rate, Optional<Double> maxDefect) {
        Settings settings = Settings.of(method, 2, 8, 4);
        List<ConvergenceRun> runs = IntStream.rangeClosed(3, FINEST)
                .mapToObj(level -> new ConvergenceRun("level" + level, problem, level, settings, Reference.EXACT))
                .toList();
        Expectation expected =
                new Expectation(rate, Optional.empty(), Optional.empty(), maxDefect, FINEST, Optional.empty());
        StudyFile file = new StudyFile("planted", out, TomlSection.parse("", "planted"), FINEST);
        List<MethodRuns> series = List.of(new MethodRuns("heun", runs, FINEST, expected));
        ConvergenceStudy study =
                new ConvergenceStudy(file, problem, Sweep.LEVEL, Reference.EXACT, Norm.L2, series, List.of());
        return new Runner(out, 1, new PrintWriter(Writer.nullWriter()))
                .run(Suite.of(study))
                .claims();
    }

    @Test
    void aFluxThatLeaksFailsTheBoundOnConservation() {
        Problem leaking = AlteredProblems.withLaw(
                BURGERS,
                law -> new AlteredFlux(
                        law,
                        (inside, outside, normal) -> law.numericalFlux(inside, outside, normal)
                                .plus(inside.u().times(1e-9))));
        assertEquals(Verdict.FAIL, Claim.overall(claims(leaking, heun(HEUN_D), ExpectedRate.NONE, Optional.of(1e-11))));
        assertEquals(
                Verdict.PASS,
                Claim.overall(claims(withFacetSign(1), heun(HEUN_D), ExpectedRate.NONE, Optional.of(1e-11))));
    }

    @Test
    void withNoFaultTheStudyPasses() {
        assertRate(3, withFacetSign(1), heun(HEUN_D));
    }

    /** The row keeps its sum, so constants are still kept and only the order can give the fault away. */
    @Test
    void aWrongRowOfDFails() {
        assertRate(1, Problems.named(BURGERS), heun(new double[][] {HEUN_D[0], HEUN_D[1], {0, 2.0 / 3, 0}}));
    }

    @Test
    void oneEntryOfDThatIsOffByOnePercentFails() {
        double[][] d = {HEUN_D[0], HEUN_D[1], {-2.0 / 3, 1.01 * 4 / 3, 0}};
        assertRate(0, Problems.named(BURGERS), heun(d));
    }

    /** D = 0 makes the stepper leave M₁ out of every stage. */
    @Test
    void aDroppedM1TermFails() {
        assertRate(0, Problems.named(BURGERS), heun(new double[3][3]));
    }

    /** The transpose proper is not explicit. The one about the other diagonal is, and so gets as far as the solver. */
    @Test
    void aTransposedDIsRefusedOrFails() {
        String transposed = """
                name = "transposed"
                A = [[], ["1/3"], [0, "2/3"]]
                D = [[0, "1/3", "-2/3"], [0, 0, "4/3"], [0, 0, 0]]
                b = ["1/4", 0, "3/4"]
                """;
        InputException refusal = assertThrows(InputException.class, () -> TableauFile.parse(transposed, "planted"));
        assertTrue(refusal.getMessage().contains("explicit"), refusal.getMessage());
        double[][] d = {HEUN_D[0], {4.0 / 3, 0, 0}, {-2.0 / 3, 1.0 / 3, 0}};
        assertRate(0, Problems.named(BURGERS), heun(d));
    }

    @Test
    void anInwardNormalFails() {
        Problem problem = AlteredProblems.withLaw(BURGERS, law -> signedFacets(law, 1, -1));
        assertTooFast(problem);
    }

    @Test
    void aLostPeriodicLinkFails() {
        Method method = Catalogue.method("tent3");
        assertRate(3, AlteredProblems.carriedSine(Box.unit(1, 3).periodic(0)), method);
        assertRate(0, AlteredProblems.carriedSine(Box.unit(1, 3)), method);
    }

    @Test
    void aFlippedFacetSignFails() {
        assertTooFast(withFacetSign(-1));
    }
}
