package sark.problem.builtin;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import sark.expr.Formula;
import sark.expr.Vec;
import sark.law.Laws;
import sark.law.State;
import sark.mesh.Mesh;
import sark.problem.Feature;
import sark.problem.Field;
import sark.problem.InitialValueProblem;
import sark.problem.Problem;
import sark.problem.Samples;
import sark.problem.builtin.ShockTube.Side;

class BuiltInProblemsTest {
    private static final double STEP = 1e-6;

    static List<String> names() {
        return Problems.names();
    }

    static List<String> solved() {
        return names().stream()
                .filter(name -> Problems.named(name).exact(0).isPresent())
                .toList();
    }

    @ParameterizedTest
    @MethodSource("names")
    void sizesAreKnownBeforeTheMeshIsBuilt(String name) {
        Problem problem = Problems.named(name);
        Mesh mesh = problem.at(1).mesh();
        assertEquals(mesh.elementCount(), problem.elementCount(1));
        assertEquals(mesh.h(), problem.h(1), 1e-13);
        assertEquals(Long.MAX_VALUE, problem.elementCount(Integer.MAX_VALUE));
    }

    @ParameterizedTest
    @CsvSource({
        "burgers-gaussian, 8, 2560",
        "advection-2d, 4, 8192",
        "euler-pulse, 3, 12800",
        "wave-3d, 2, 10368",
        "euler-pulse, 6, 819200",
        "sod, 3, 400",
        "mach3-step, 0, 4123",
        "mach3-step-coarse, 0, 1008"
    })
    void theCustomarySizesAreLevels(String name, int level, long elements) {
        assertEquals(elements, Problems.named(name).elementCount(level));
    }

    /** Central differences share nothing with the derivatives from which some of the solutions are built. */
    @ParameterizedTest
    @MethodSource("solved")
    void exactSolutionsStartFromTheDataAndSolveTheirLaw(String name) {
        Problem problem = Problems.named(name);
        InitialValueProblem start = problem.at(0);
        int d = problem.dimension();
        double time = problem.endTime();
        Field now = problem.exact(time).orElseThrow();
        Field before = problem.exact(time - STEP).orElseThrow();
        Field after = problem.exact(time + STEP).orElseThrow();
        State state = Laws.symbols(problem.law());
        List<Formula> fluxes = IntStream.range(0, d)
                .mapToObj(axis -> Formula.of(
                        problem.law().flux(state, Vec.axis(d, axis)).entries(),
                        state.u().entries()))
                .toList();
        for (double[] x :
                new Samples(start.mesh(), time).values(Vec.position(d)).subList(0, 300)) {
            assertArrayEquals(
                    value(problem, start.initial(), x),
                    value(problem, problem.exact(0).orElseThrow(), x),
                    1e-14);
            double[] residual = difference(value(problem, after, x), value(problem, before, x));
            for (int axis = 0; axis < d; axis++) {
                double[] change = difference(
                        fluxes.get(axis).evaluate(value(problem, now, moved(x, axis, STEP))),
                        fluxes.get(axis).evaluate(value(problem, now, moved(x, axis, -STEP))));
                Arrays.setAll(residual, k -> residual[k] + change[k]);
            }
            assertArrayEquals(new double[residual.length], residual, 1e-7, name + " at " + Arrays.toString(x));
        }
    }

    @Test
    void theVortexIsPeriodicToRoundOff() {
        Problem problem = Problems.named("euler-vortex");
        Field start = problem.exact(0).orElseThrow();
        assertArrayEquals(value(problem, start, -8 + 1e-9, 0), value(problem, start, 8 - 1e-9, 0), 3e-13);
        assertArrayEquals(
                value(problem, start, 0.3, 1), value(problem, problem.exact(16).orElseThrow(), 0.3, 1), 1e-14);
    }

    @Test
    void theGaussianKeepsItsValueAlongCharacteristicsUntilItNearlyBreaks() {
        Problem problem = Problems.named("burgers-gaussian");
        for (double time : new double[] {0.1, 0.16}) {
            for (double foot = 0; foot < 1; foot += 1e-4) {
                double u = Math.exp(-50 * (foot - 0.5) * (foot - 0.5));
                assertEquals(
                        u,
                        value(problem, problem.exact(time).orElseThrow(), foot + u * time)[0],
                        2e-15 / (1 - time / 0.165));
            }
        }
    }

    /** The values that textbooks print for these two tubes. */
    @Test
    void theShockTubesHaveTheirKnownMiddleStates() {
        Side right = new Side(1, 0.125, 0, 0.1);
        ShockTube sod = new ShockTube(new Side(-1, 1, 0, 1), right);
        assertEquals(0.30313, sod.pressure(), 1e-5);
        assertEquals(0.92745, sod.velocity(), 1e-5);
        assertEquals(0.26557, right.densityAt(sod.pressure()), 1e-5);
        assertEquals(1.75216, sod.back(right), 1e-5);
        assertEquals(0.00189, new ShockTube(new Side(-1, 1, -2, 0.4), new Side(1, 1, 2, 0.4)).pressure(), 1e-5);
    }

    /** A jump at the wrong speed solves the law at every smooth point, but not in the mean. */
    @ParameterizedTest
    @CsvSource({"burgers-shock, 0.15", "burgers-rarefaction, -0.1125", "sod, 0", "double-rarefaction, -0.6"})
    void riemannSolutionsGainOnlyWhatFlowsIn(String name, double gain) {
        Problem problem = Problems.named(name);
        assertEquals(gain, mass(problem, problem.endTime()) - mass(problem, 0), 3e-5);
    }

    @ParameterizedTest
    @ValueSource(strings = {"burgers-shock", "burgers-rarefaction", "sod", "double-rarefaction", "moving-contact"})
    void everyFeatureHoldsOnTheExactSolutionAndFailsOnAWrongOne(String name) {
        Problem problem = Problems.named(name);
        Field exact = problem.exact(problem.endTime()).orElseThrow();
        double h = problem.h(problem.defaultLevel());
        assertFalse(problem.features(exact, h).isEmpty());
        problem.features(exact, h).forEach(feature -> assertTrue(feature.holds(), feature.toString()));
        Field wrong = (x, out) -> {
            exact.at(new double[] {x[0] - 3 * h}, out);
            out[0] = 1.1 * out[0] + 0.01;
        };
        problem.features(wrong, h).stream()
                .filter(Feature::bounded)
                .forEach(feature -> assertFalse(feature.holds(), feature.toString()));
        problem.features((x, out) -> Arrays.fill(out, Double.NaN), h).forEach(feature -> assertFalse(feature.holds()));
    }

    @Test
    void theFreeStreamHasNoneOfTheWindTunnelsFeatures() {
        Problem problem = Problems.named("mach3-step");
        List<Feature> features = problem.features(problem.at(0).initial(), problem.h(0));
        assertEquals(7, features.size());
        features.forEach(feature -> assertFalse(feature.holds(), feature.toString()));
    }

    private static double mass(Problem problem, double time) {
        Field exact = problem.exact(time).orElseThrow();
        return IntStream.range(0, 20_000)
                .mapToDouble(i -> value(problem, exact, (i + 0.5) / 20_000)[0])
                .average()
                .orElseThrow();
    }

    private static double[] value(Problem problem, Field field, double... x) {
        double[] out = new double[problem.variables().size()];
        field.at(x, out);
        return out;
    }

    private static double[] moved(double[] x, int axis, double step) {
        double[] moved = x.clone();
        moved[axis] += step;
        return moved;
    }

    private static double[] difference(double[] ahead, double[] behind) {
        return IntStream.range(0, ahead.length)
                .mapToDouble(k -> (ahead[k] - behind[k]) / (2 * STEP))
                .toArray();
    }
}
