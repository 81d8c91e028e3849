package sark.stability;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sark.cli.Invocation;
import sark.io.TomlSection;
import sark.law.Advection;
import sark.mesh.Box;
import sark.problem.Field;
import sark.problem.InitialValueProblem;
import sark.problem.Problem;
import sark.scheme.Inverse;
import sark.solver.Settings;
import sark.solver.Solver;
import sark.solver.SolverFailure;
import sark.solver.StepFactor;
import sark.stability.SubstepAdvisor.Plan;
import sark.study.StudyFolder;
import sark.study.problem.ProblemReader;
import sark.study.solve.SettingsReader;
import sark.tableau.Catalogue;
import sark.tableau.Method;
import sark.tableau.Tableau;

class DefaultSubstepsTest {
    private static final Method HEUN = Catalogue.method("sark3-heun");
    private static final Method RALSTON = Catalogue.method("sark2-ralston");

    @TempDir
    Path folder;

    /** The values come from an independent NumPy prototype. */
    @Test
    void theFourierModelMatchesAnIndependentCode() {
        assertArrayEquals(new int[] {1, 2, 2, 3, 4, 6}, fewest(0.25));
        assertArrayEquals(new int[] {2, 2, 4, 5, 7, 9}, fewest(0.5));
        assertArrayEquals(new int[] {7, 9, 11, 12, 17, 23}, fewest(0.9));
        assertEquals(4e-4, new FourierModel(RALSTON, 3, 0.5).growth(8), 0.5e-4);
        assertEquals(1e-4, new FourierModel(Catalogue.method("sark4-wintersteiger"), 2, 0.5).growth(4), 0.5e-4);
    }

    private static int[] fewest(double ratio) {
        return IntStream.of(1, 2, 3, 4, 5, 7)
                .map(degree -> new FourierModel(HEUN, degree, ratio).fewest(FourierModel.STABLE, 99))
                .toArray();
    }

    @Test
    void theRealIntervalsAreTheClassicalOnes() {
        assertEquals(2, new StepFactor(RALSTON).realInterval(), 0.011);
        assertEquals(2.513, new StepFactor(HEUN).realInterval(), 0.011);
        assertEquals(2.785, new StepFactor(Catalogue.method("rk4")).realInterval(), 0.011);
    }

    /** With the interval of R(z) alone, this tableau's default tents blow up on acoustics in 2D. */
    @Test
    void aDipThatATentDeepensEndsTheInterval() {
        double[][] a = {{0, 0, 0, 0}, {1, 0, 0, 0}, {-0.5, 0.5, 0, 0}, {-1.0 / 3, 0, 1.0 / 3, 0}};
        double[][] d = {{0, 0, 0, 0}, {1, 0, 0, 0}, {-1, 1, 0, 0}, {-1, 0, 1, 0}};
        Method dipping = Tableau.of("dipping", a, d, new double[] {1.0 / 6 - 0.114, 0.5, 1.0 / 3, 0.114});
        assertEquals(5.8, new StepFactor(dipping).realInterval(), 0.011);
        assertEquals(3.97, StepFactor.intervalOnTents(dipping), 0.011);
        for (String name : Catalogue.names()) {
            Method method = Catalogue.method(name);
            assertEquals(new StepFactor(method).realInterval(), StepFactor.intervalOnTents(method), 1e-12, name);
        }
    }

    @Test
    void onlyWeaklyUnstableMethodsNeedMoreInLongRuns() {
        SubstepAdvisor advisor = new SubstepAdvisor(
                Advection.of(1).facetFlux(), Box.unit(1, 4).periodic(0).mesh());
        assertEquals(advisor.enough(new Plan(HEUN, 3, 10), 0.5), advisor.enough(new Plan(HEUN, 3, 1e6), 0.5));
        assertTrue(advisor.enough(new Plan(RALSTON, 3, 1e6), 0.5) > 3 * advisor.enough(new Plan(RALSTON, 3, 10), 0.5));
        assertFalse(advisor.warning(new Plan(RALSTON, 3, 100), 0.5, 8).isPresent());
        assertTrue(advisor.warning(new Plan(RALSTON, 3, 1e6), 0.5, 8).isPresent());
    }

    /** Starts from noise, which holds every mode, and returns the largest energy on a flat front over the first. */
    private static double gain(Problem problem, Settings settings) {
        InitialValueProblem given = problem.at(0);
        Random random = new Random(1);
        Field noise = (x, u) -> IntStream.range(0, u.length).forEach(k -> u[k] = random.nextGaussian());
        Field zero = (x, u) -> IntStream.range(0, u.length).forEach(k -> u[k] = 0);
        var noisy = new InitialValueProblem(
                given.law(), given.mesh(), noise, given.boundaries(), given.source(), given.endTime());
        try (Solver solver = new Solver(noisy, settings.withIntervals(4).inSeries(1))) {
            double largest = 0;
            while (!solver.finished()) {
                double before = solver.solution().errors(zero).l2();
                do {
                    solver.advanceSlab();
                } while (!solver.flat());
                largest = Math.max(largest, solver.solution().errors(zero).l2() / before);
            }
            assertEquals(List.of(), solver.notices());
            return largest;
        }
    }

    private static Problem problem(String name, int cells, double endTime) {
        String table = "problem = { name = '" + name + "', cells = " + cells + ", perturbation = 0.3, end_time = "
                + endTime + " }";
        return ProblemReader.read(TomlSection.parse(table, "test.toml"), Path.of("."));
    }

    private static Settings byDefault(Problem problem, Method method, int degree) {
        return new SettingsReader(TomlSection.parse("", "test.toml"), problem, Inverse.POINTWISE)
                .settings(method, degree, Optional.empty(), Optional.empty(), 0);
    }

    @ParameterizedTest
    @CsvSource({"advection-1d, 7", "advection-2d, 3"})
    void advectionStaysBoundedForAHundredCrossings(String name, int cells) {
        Problem problem = problem(name, cells, 100);
        for (String method : new String[] {"sark3-heun", "tent3"}) {
            for (int degree = 1; degree <= 5; degree++) {
                double gain = gain(
                        problem,
                        byDefault(problem, Catalogue.method(method), degree).withThreads(1));
                assertTrue(gain <= 1 + 1e-12, method + " at degree " + degree + " gains " + gain);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"wave-1d, 6, 4, 10", "wave-2d, 3, 3, 4", "wave-3d, 2, 2, 1", "maxwell-cavity, 2, 2, 1"})
    void wavesGainNoEnergyWithTheDefaultAndBlowUpOnTentsTwiceAsHigh(
            String name, int cells, int degree, double endTime) {
        Problem problem = problem(name, cells, endTime);
        Settings settings = byDefault(problem, HEUN, degree);
        assertTrue(gain(problem, settings.withThreads(1)) <= 1);
        Settings tooFew = Settings.of(HEUN, degree, Math.max(1.1, settings.cMax() / 2), settings.substeps())
                .withThreads(1);
        assertThrows(SolverFailure.class, () -> gain(problem, tooFew));
    }

    @Test
    void aStudyStatesItsChoiceAndWarnsOfAnUnstableOne() {
        String study = "kind = 'simulation'\nproblem = 'advection-1d'\nmethod = 'sark3-heun'\ndegree = 3\nc_max = 2\n";
        Invocation chosen = new StudyFolder(folder).run(study);
        assertTrue(chosen.err().contains("Each tent takes the substeps that it needs: usually 5"), chosen.err());
        assertFalse(chosen.err().contains("looks unstable"), chosen.err());
        assertTrue(new StudyFolder(folder).run(study + "substeps = 3").err().contains("looks unstable"));
        assertFalse(new StudyFolder(folder).run(study + "substeps = 4").err().contains("looks unstable"));
    }

    @Test
    void wavesThatOutgrowTheSubstepsAreReported() {
        Invocation run = new StudyFolder(folder).run("""
                kind = "simulation"
                problem = "sod"
                level = 0
                method = "sark3-heun"
                degree = 3
                c_max = 3.5
                substeps = 6
                """);
        assertTrue(run.err().contains("The waves reached the speed 2."), run.err());
    }
}
