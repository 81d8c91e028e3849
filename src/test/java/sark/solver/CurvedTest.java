package sark.solver;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import sark.expr.Expr;
import sark.expr.Op;
import sark.expr.Vec;
import sark.io.Resources;
import sark.io.TomlSection;
import sark.law.Euler;
import sark.law.Law;
import sark.law.Laws;
import sark.law.SampleLaws;
import sark.law.Wave;
import sark.mesh.Box;
import sark.mesh.Mesh;
import sark.problem.Boundary;
import sark.problem.Field;
import sark.problem.InitialValueProblem;
import sark.problem.Problem;
import sark.scheme.CurvedFaults;
import sark.scheme.Inverse;
import sark.scheme.Solution;
import sark.stability.Tents;
import sark.study.problem.ProblemReader;
import sark.tent.Pitcher;

class CurvedTest {
    private static final double C_MAX = 3 * SampleLaws.SPEED;

    /** A box that is bent where x is above 1/2, so that it has tents of both kinds, and tents with elements of both. */
    private static Mesh bent(int dimension, int cells, int order) {
        return Box.unit(dimension, cells).mesh().curved(order, x -> {
            double beyond = Math.max(0, x[0] - 0.5);
            double[] moved = x.clone();
            Arrays.setAll(moved, k -> x[k] + 0.5 * beyond * beyond * Math.cos(k + 3 * x[(k + 1) % dimension]));
            return moved;
        });
    }

    private static Settings variant(String name, int degree) {
        Settings plain = Cases.settings("sark2-ralston", degree, C_MAX, 3);
        return switch (name) {
            case "tents" -> plain;
            case "galerkin" -> plain.withInverse(Inverse.GALERKIN);
            case "capturing" -> plain.withShockCapturing(true);
            default -> Cases.settings("rk2-ralston", degree, C_MAX, 1).withGlobalSteps();
        };
    }

    @ParameterizedTest
    @CsvSource({"1,1,2,2,false", "1,2,2,3,false", "4,2,2,2,false", "7,2,1,4,true", "1,3,1,2,false"})
    void theFastPathEqualsThePlainOne(int kind, int dimension, int degree, int order, boolean driven) {
        Law law = SampleLaws.of(kind, dimension);
        Mesh mesh = bent(dimension, dimension == 3 ? 1 : 4, order);
        List<Expr> data = Cases.rippled(law, 0.05, new Random(kind));
        Vec source = Laws.symbols(law).u().times(Cases.ripple(dimension, 0.1));
        InitialValueProblem problem = new InitialValueProblem(
                law,
                mesh,
                Field.of(data, 0),
                Collections.nCopies(mesh.boundaryGroups().size(), driven ? Boundary.given(data) : Boundary.WALL),
                driven ? source.entries() : List.of(),
                0.1 / C_MAX);
        Settings settings = Cases.settings("sark2-ralston", degree, C_MAX, 1);
        try (Solver solver = new Solver(problem, settings)) {
            double[] plain = PlainSolver.advance(
                    problem, settings, solver.slab(), solver.snapshot().state());
            solver.advanceSlab();
            assertArrayEquals(plain, solver.snapshot().state(), driven ? 1e-9 : 1e-12);
            assertTrue(solver.conservationDefect() < 1e-14, "defect " + solver.conservationDefect());
        }
    }

    @ParameterizedTest
    @CsvSource({
        "tents,2,0,4",
        "tents,2,1,4",
        "tents,2,2,2",
        "galerkin,2,2,2",
        "capturing,2,2,2",
        "global,2,2,2",
        "tents,3,1,3"
    })
    void aConstantStateStaysConstant(String variant, int dimension, int degree, int order) {
        Law law = dimension == 2 ? new Euler(2) : SampleLaws.of(1, 3);
        double[] state = SampleLaws.state(law, new Random(1));
        List<Expr> data = Arrays.stream(state).mapToObj(Expr::of).toList();
        InitialValueProblem problem = Cases.problem(law, bent(dimension, 2, order), data, Boundary.given(data), 0.1);
        Solution solution = Cases.solve(problem, variant(variant, degree));
        assertEquals(0, solution.errors(Field.of(data, 0)).linf(), 1e-12);
    }

    @ParameterizedTest
    @CsvSource({"capturing,0.7", "global,0.02"})
    void massIsConserved(String variant, double jump) {
        Euler law = new Euler(2);
        Expr high = Expr.ifLess(Expr.position(0), Expr.of(0.77), Expr.ONE, Expr.of(1 - jump));
        List<Expr> data = law.conserved(high, Vec.filled(2, 0), high).entries();
        try (Solver solver =
                new Solver(Cases.problem(law, bent(2, 6, 2), data, Boundary.WALL, 0.1), variant(variant, 2))) {
            double before = mass(solver.solution());
            assertEquals(before, mass(solver.run(share -> {})), 1e-14);
            assertTrue(solver.conservationDefect() < 1e-14, "defect " + solver.conservationDefect());
        }
    }

    private static double mass(Solution solution) {
        Mesh mesh = solution.mesh();
        return IntStream.range(0, mesh.elementCount())
                .mapToDouble(element -> mesh.volume(element) * solution.mean(element, 0))
                .sum();
    }

    @ParameterizedTest
    @CsvSource({"1,4,4", "2,2,4", "2,4,2", "3,2,3"})
    void frontsAreCausalAtEveryPoint(int d, int cells, int order) {
        Mesh mesh = bent(d, cells, order);
        Random random = new Random(d);
        double[] gradients = new double[(d + 1) * d];
        double[] steepest = {0};
        Tents.replay(Pitcher.pitch(mesh, 1, 1), mesh, (index, tent) -> {
            for (int element = 0; element < mesh.elementCount(); element++) {
                for (int k = 0; k < 4 && mesh.isCurved(element); k++) {
                    // High powers put most points near the edges and corners, where the slope is largest.
                    double[] point = random.doubles(d + 1)
                            .map(share -> Math.pow(share, 6))
                            .toArray();
                    double sum = Arrays.stream(point).sum();
                    mesh.gradients(
                            element,
                            Arrays.stream(point).map(share -> share / sum).toArray(),
                            gradients);
                    double[] slope = new double[d];
                    for (int at = 0; at < gradients.length; at++) {
                        slope[at % d] += gradients[at] * tent.front()[mesh.vertex(element, at / d)];
                    }
                    steepest[0] = Math.max(
                            steepest[0],
                            Math.sqrt(Arrays.stream(slope).map(s -> s * s).sum()));
                }
            }
        });
        assertTrue(steepest[0] < 1 && steepest[0] > 0.8, "the steepest slope is " + steepest[0]);
    }

    private static List<Expr> waveData() {
        Expr phase =
                Expr.position(0).times(0.6).plus(Expr.position(1).times(0.8)).minus(Expr.TIME);
        Expr wave = Expr.apply(Op.SIN, phase.times(3));
        return List.of(wave.times(0.6), wave.times(0.8), wave);
    }

    /** A plane wave that enters and leaves a bent square. */
    private static InitialValueProblem planeWave(int cells) {
        return Cases.problem(new Wave(2), bent(2, cells, 3), waveData(), Boundary.given(waveData()), 0.5);
    }

    private static double rate(Settings settings, CurvedFaults fault) {
        double[] errors = new double[2];
        for (int level = 0; level < 2; level++) {
            InitialValueProblem problem = planeWave(8 << level);
            try (Solver solver = new Solver(problem, settings)) {
                if (fault != null) {
                    fault.plant(solver.space());
                }
                errors[level] = solver.run(share -> {})
                        .errors(Field.of(waveData(), 0.5))
                        .l2();
            }
        }
        return Math.log(errors[0] / errors[1]) / Math.log(2);
    }

    @Test
    void theRateIsThatOfTheDegree() {
        assertEquals(3, rate(Cases.settings("tent3", 2, 3, 4), null), 0.15);
        assertEquals(3, rate(Cases.settings("rk3-heun", 2, 3, 1).withGlobalSteps(), null), 0.15);
    }

    @ParameterizedTest
    @EnumSource(CurvedFaults.class)
    void aFaultInTheGeometryCostsTheRate(CurvedFaults fault) {
        double rate = rate(Cases.settings("tent3", 2, 3, 4), fault);
        assertTrue(rate < 2.3, "rate " + rate);
    }

    private static double vortexError(CurvedFaults fault) {
        String study =
                Resources.text("studies/curved/vortex-in-a-ring.toml").replace("end_time = 0.5", "end_time = 0.1");
        Problem vortex = ProblemReader.read(TomlSection.parse(study, "vortex"), Path.of("studies/curved"));
        try (Solver solver = new Solver(vortex.at(1), Cases.settings("tent4", 3, 8, 2))) {
            if (fault != null) {
                fault.plant(solver.space());
            }
            return solver.run(share -> {}).errors(vortex.at(1).initial()).l2();
        }
    }

    @Test
    void theShippedVortexShowsEachFault() {
        double sound = vortexError(null);
        for (CurvedFaults fault : CurvedFaults.values()) {
            double spoilt = vortexError(fault);
            assertTrue(spoilt > 10 * sound, fault + ": " + spoilt + " against " + sound);
        }
    }

    @Test
    void threadsChangeNoBit() {
        Settings settings = Cases.settings("tent3", 2, 3, 4);
        assertArrayEquals(
                Cases.finalState(planeWave(16), settings.withThreads(1)),
                Cases.finalState(planeWave(16), settings.withThreads(3)));
    }
}
