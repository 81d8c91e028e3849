package sark.solver;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import sark.expr.Expr;
import sark.expr.Op;
import sark.expr.Vec;
import sark.law.Advection;
import sark.law.Burgers;
import sark.law.Euler;
import sark.law.Wave;
import sark.mesh.Box;
import sark.problem.Boundary;
import sark.problem.Field;
import sark.problem.InitialValueProblem;
import sark.stability.SubstepAdvisor;
import sark.tent.Slab;

/** The march with local speeds and local substeps. */
class LocalStepsTest {
    private static final Expr X = Expr.position(0);

    private static Settings local(InitialValueProblem problem, String method, int degree) {
        return scaled(problem, method, degree, 1);
    }

    /** With a share below 1, a planted fault: each tent is told that it needs only that share of its substeps. */
    private static Settings scaled(InitialValueProblem problem, String method, int degree, double share) {
        Settings settings = Cases.settings(method, degree, 1, 1).withThreads(1);
        var fit = new SubstepAdvisor(problem.law().facetFlux(), problem.mesh())
                .fit(new SubstepAdvisor.Plan(settings.method(), degree, 100));
        StepLimits limits = (crossings, penalty, tilt) -> share * fit.limits().substeps(crossings, penalty, tilt);
        return settings.withLocalSubsteps(limits, fit.substeps(), fit.tilt()).withLocalSpeed(1);
    }

    /** Sound is this much faster where the condition is negative, at the same impedance. */
    private static InitialValueProblem layered(Expr condition, double contrast, int cells, double endTime) {
        Expr speed = Expr.ifLess(condition, Expr.ZERO, Expr.of(contrast), Expr.ONE);
        List<Expr> data = List.of(Cases.ripple(1, 0), Cases.ripple(1, 0));
        return Cases.problem(
                new Wave(1, speed.reciprocal(), speed), Cases.periodic(1, cells, 0, 0), data, Boundary.WALL, endTime);
    }

    private static InitialValueProblem blast() {
        Expr energy = Expr.ifLess(X.plus(Expr.position(1)), Expr.of(0.5), Expr.of(2500), Expr.of(0.25));
        List<Expr> data = List.of(Expr.ONE, Expr.ZERO, Expr.ZERO, energy);
        return Cases.problem(new Euler(2), Box.unit(2, 16).mesh(), data, Boundary.WALL, 0.008);
    }

    private static Snapshot finish(Solver solver) {
        solver.run(share -> {});
        return solver.snapshot();
    }

    private static void assertSameBits(Snapshot expected, Snapshot actual) {
        assertArrayEquals(expected.state(), actual.state());
        assertArrayEquals(expected.notes(), actual.notes());
        assertEquals(expected.elementStages(), actual.elementStages());
        assertEquals(expected.tents(), actual.tents());
    }

    @Test
    void neitherThreadsNorAResumeChangeABitAndNothingIsLost() {
        Settings settings = local(blast(), "tent3-wide", 2).withShockCapturing(true);
        try (Solver alone = new Solver(blast(), settings);
                Solver shared = new Solver(blast(), settings.withThreads(3));
                Solver resumed = new Solver(blast(), settings.withThreads(2))) {
            alone.advanceSlab();
            assertFalse(alone.flat());
            // Speeds that are too low make a slab fail part way, and be repeated.
            Snapshot misled = alone.snapshot();
            Arrays.setAll(misled.speeds(), element -> misled.speeds()[element] / 2);
            alone.restore(misled);
            shared.restore(misled);
            alone.advanceSlab();
            resumed.restore(alone.snapshot());
            Snapshot end = finish(alone);
            assertSameBits(end, finish(shared));
            assertSameBits(end, finish(resumed));

            assertTrue(
                    alone.notices().toString().contains("repeated"),
                    alone.notices().toString());
            assertEquals(0, alone.conservationDefect(), 1e-14);
        }
    }

    @Test
    void slabsThatArePitchedAheadChangeNoBit() {
        InitialValueProblem problem = layered(X.minus(0.2), 7, 30, 3);
        Settings settings = local(problem, "sark3-heun", 2).withIntervals(2);
        try (Solver alone = new Solver(problem, settings);
                Solver shared = new Solver(problem, settings.withThreads(2));
                Solver resumed = new Solver(problem, settings.withThreads(2))) {
            for (int slab = 0; slab < 3; slab++) {
                alone.advanceSlab();
            }
            assertTrue(alone.time() < 1.5, "t = " + alone.time());
            resumed.advanceSlab();
            resumed.restore(alone.snapshot());
            Snapshot end = finish(alone);
            assertSameBits(end, finish(shared));
            assertSameBits(end, finish(resumed));
        }
    }

    @Test
    void onlyTheTentsBeforeTheEndTimeAreLowered() {
        List<Expr> data = List.of(Cases.ripple(1, 0));
        InitialValueProblem problem =
                Cases.problem(new Burgers(1), Cases.periodic(1, 16, 0, 0), data, Boundary.OUTFLOW, 1 / 16.0);
        // Tents are 1/64 high, so each of two intervals has two for a vertex, and half of the vertices start with half
        // a tent.
        Settings given = Cases.settings("tent3", 1, 8, 2).withIntervals(2);
        try (Solver solver = new Solver(problem, given)) {
            assertEquals(40 + 40, finish(solver).tents(), "given tents on a line keep their height");
        }
        try (Solver solver = new Solver(problem, given.withLocalSubsteps((crossings, penalty, tilt) -> 2, 2, 0.2))) {
            solver.advanceSlab();
            assertTrue(solver.flat());
            assertEquals(40, solver.tents());
            assertEquals(40 + 40 + 16, finish(solver).tents());
        }
    }

    @Test
    void aResumedRunRemembersItsFastestWave() {
        InitialValueProblem pulse = new InitialValueProblem(
                new Burgers(1),
                Cases.periodic(1, 40, 0, 0),
                (x, u) -> u[0] = 0.1,
                List.of(),
                List.of(Expr.of(4).minus(Expr.TIME.times(8))),
                1);
        Settings settings = Cases.settings("tent3", 1, 4, 4);
        try (Solver first = new Solver(pulse, settings);
                Solver second = new Solver(pulse, settings)) {
            while (first.time() < 0.7) {
                first.advanceSlab();
            }
            second.restore(first.snapshot());
            finish(second);
            assertEquals(1.1, second.fastestWaveSeen(), 0.01);
        }
    }

    /** Each layer of so small a mesh is one batch, which takes what its neediest tent does. */
    @Test
    void equalsThePlainSolver() {
        InitialValueProblem problem = layered(X.minus(0.5), 4, 6, 0.2);
        Settings free = local(problem, "tent3", 2);
        for (Settings settings : List.of(free, free.withCMax(6))) {
            try (Solver solver = new Solver(problem, settings)) {
                Slab slab = solver.slab();
                int[] substeps = new int[slab.tentCount()];
                for (int layer = 0; layer < slab.layerCount(); layer++) {
                    int first = slab.layerStart(layer);
                    Arrays.fill(substeps, first, slab.layerStart(layer + 1), Slab.whole(slab.need(first)));
                }
                double[] plain = PlainSolver.advance(
                        problem, settings, slab, solver.snapshot().state(), tent -> substeps[tent]);
                solver.advanceSlab();
                assertArrayEquals(plain, solver.snapshot().state(), 1e-12);
            }
        }
    }

    @Test
    void aFastLayerCostsOnlyWhereItIs() {
        long[] stages = new long[2];
        for (int k = 0; k < 2; k++) {
            InitialValueProblem problem = layered(X.minus(k == 0 ? 0.05 : 1), 50, 100, 0.05);
            try (Solver solver =
                    new Solver(problem, local(problem, "sark3-heun", 2).inSeries(1))) {
                stages[k] = finish(solver).elementStages();
            }
        }
        assertTrue(stages[0] < 0.12 * stages[1], Arrays.toString(stages));
    }

    /** At the inclusion's corners, one or two fast elements share a tent with slow ones. */
    @Test
    void aFastInclusionOfAnotherImpedanceIsStableAtTheFirstTry() {
        Expr far = X.minus(0.5).abs().max(Expr.position(1).minus(0.5).abs());
        Expr density = Expr.ifLess(far, Expr.of(0.125), Expr.of(0.01), Expr.ONE);
        List<Expr> data = List.of(Expr.ZERO, Expr.ZERO, Cases.ripple(2, 0));
        InitialValueProblem problem =
                Cases.problem(new Wave(2, density, Expr.ONE), Box.unit(2, 8).mesh(), data, Boundary.WALL, 1);
        try (Solver solver = new Solver(problem, local(problem, "sark3-heun", 2))) {
            assertTrue(solver.run(share -> {})
                            .errors(Field.of(List.of(Expr.ZERO, Expr.ZERO, Expr.ZERO), 0))
                            .l2()
                    < 3);
            assertEquals(List.of(), solver.notices());
        }
    }

    /** The planted fault is too few substeps. The run is stopped long before the solution is 1000 times its data. */
    @Test
    void growingEnergyIsCaughtInMaterialsThatVary() {
        InitialValueProblem problem = layered(X.minus(0.5), 2, 8, 5);
        try (Solver solver =
                new Solver(problem, Cases.settings("sark3-heun", 2, 4.4, 4).withIntervals(100))) {
            finish(solver);
        }
        try (Solver solver =
                new Solver(problem, Cases.settings("sark3-heun", 2, 4.4, 1).withIntervals(100))) {
            SolverFailure failure = assertThrows(SolverFailure.class, () -> finish(solver));
            assertTrue(failure.getMessage().contains("the energy has grown"), failure.getMessage());
        }
    }

    @Test
    void theErrorFallsWhereTheVelocityVanishes() {
        Expr decay = Expr.apply(Op.EXP, Expr.TIME.times(-1));
        List<Expr> exact =
                List.of(decay.times(Expr.apply(Op.COS, X.minus(0.5).times(decay).times(6))));
        double[] errors = new double[2];
        for (int k = 0; k < 2; k++) {
            InitialValueProblem problem = Cases.problem(
                    new Advection(Vec.of(X.minus(0.5))),
                    Box.unit(1, 16 << 2 * k).mesh(),
                    exact,
                    Boundary.OUTFLOW,
                    1);
            errors[k] = Cases.solve(problem, local(problem, "tent3", 2).inSeries(1.0 / (1 << 2 * k)))
                    .errors(Field.of(exact, 1))
                    .linf();
        }
        assertTrue(errors[0] > 35 * errors[1], Arrays.toString(errors));
    }

    /** The planted fault: the front is told that all waves are ten times slower than they are. */
    @Test
    void aLocalSpeedThatIsTooLowIsCaughtAndRepaired() {
        InitialValueProblem problem = layered(X.minus(0.5), 4, 40, 0.2);
        Settings settings = local(problem, "tent3", 2);
        try (Solver solver = new Solver(problem, settings)) {
            Snapshot start = solver.snapshot();
            Arrays.setAll(start.speeds(), element -> start.speeds()[element] / 10);
            solver.restore(start);
            assertEquals(
                    0,
                    solver.run(share -> {})
                            .distance(Cases.solve(problem, settings))
                            .l2(),
                    2e-3);
            assertTrue(solver.notices().get(0).text().contains("repeated"));
        }
    }

    @Test
    void aGivenLocalSpeedThatIsTooLowIsRefused() {
        InitialValueProblem problem = layered(X.minus(0.5), 4, 8, 0.1);
        Settings settings = Cases.settings("tent3", 2, 1, 4);
        Cases.solve(problem, settings.withCMax(Expr.ifLess(X, Expr.of(0.5), Expr.of(9), Expr.of(2.5)), 9));
        Settings tooLow = settings.withCMax(Expr.ifLess(X, Expr.of(0.3), Expr.of(9), Expr.of(2.5)), 9);
        SolverFailure failure = assertThrows(SolverFailure.class, () -> Cases.solve(problem, tooLow));
        assertEquals(0.44, failure.place()[0], 0.01);
    }

    @Test
    void tooFewLocalSubstepsAreCaught() {
        InitialValueProblem problem = Cases.problem(
                Advection.of(1), Cases.periodic(1, 20, 0.3, 1), List.of(Cases.ripple(1, 0)), Boundary.OUTFLOW, 4);
        Field exact = Field.of(List.of(Cases.ripple(1, 0)), 4);
        try (Solver solver =
                new Solver(problem, scaled(problem, "sark3-heun", 4, 0.45).inSeries(1))) {
            assertTrue(solver.run(share -> {}).errors(exact).l2() < 1e-3);
            assertTrue(
                    solver.notices().get(0).text().contains("started again"),
                    solver.notices().toString());
        }
        Settings hopeless = scaled(problem, "sark3-heun", 4, 0.01).withCMax(1.2).inSeries(1);
        assertThrows(SolverFailure.class, () -> Cases.solve(problem, hopeless));
    }

    @Test
    void noFrontIsFlatUnlessAskedForAndASlabDoesNotGrowWithTheRun() {
        int[] tents = new int[2];
        for (int k = 0; k < 2; k++) {
            InitialValueProblem problem = Cases.problem(
                    Advection.of(1), Cases.periodic(1, 20, 0.3, 1), List.of(Expr.ONE), Boundary.OUTFLOW, 10 + 10 * k);
            try (Solver solver =
                    new Solver(problem, Cases.settings("sark3-heun", 1, 3, 2).withIntervals(2))) {
                List<Double> flat = new ArrayList<>();
                solver.run(share -> flat.addAll(solver.flat() ? List.of(share) : List.of()));
                assertEquals(List.of(0.5, 1.0), flat);
                tents[k] = solver.slab().tentCount();
            }
        }
        assertEquals(tents[0], tents[1]);
    }

    @Test
    void aTentOnSquaresCutInTwoGainsMoreThanFourThirds() {
        InitialValueProblem problem =
                Cases.problem(Advection.of(1, 0), Cases.periodic(2, 8, 0, 0), List.of(Expr.ONE), Boundary.OUTFLOW, 5);
        try (Solver solver = new Solver(problem, local(problem, "sark3-heun", 0).withCMax(4))) {
            double gain = 5.0 * 64 / finish(solver).tents() * 4 * 8;
            assertTrue(gain > 1.34, "gain " + gain);
        }
    }
}
