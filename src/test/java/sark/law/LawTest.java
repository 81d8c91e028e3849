package sark.law;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import sark.expr.Expr;
import sark.expr.Vec;
import sark.tableau.Catalogue;

/** Expressions in constants fold to their values, so these tests need no evaluator. */
class LawTest {
    private static Vec constants(double... values) {
        return Vec.of(values.length, k -> Expr.of(values[k]));
    }

    private static double[] values(Vec vector) {
        return vector.entries().stream().mapToDouble(Expr::value).toArray();
    }

    private static State state(Law law, Random random) {
        return new State(constants(SampleLaws.state(law, random)), Vec.filled(law.dimension(), 0.4));
    }

    private static Vec direction(int dimension, Random random) {
        Vec any = Vec.of(dimension, k -> Expr.of(random.nextGaussian()));
        return any.times(any.norm().reciprocal());
    }

    @Property(tries = 200, seed = "1")
    void eachInverseUndoesItsMap(
            @ForAll @IntRange(max = SampleLaws.LAST_KIND) int kind,
            @ForAll @IntRange(min = 1, max = 3) int dimension,
            @ForAll long seed) {
        Law law = SampleLaws.of(kind, dimension);
        Random random = new Random(seed);
        State state = state(law, random);
        Vec slope = direction(dimension, random)
                .times(0.95 * random.nextDouble() / law.waveSpeed(state).value());
        law.inverse(state.with(Laws.mapped(law, state, slope)), slope)
                .ifPresent(u -> assertArrayEquals(values(state.u()), values(u), 1e-12));
    }

    @Property(tries = 200, seed = "2")
    void numericalFluxesAreConsistentAndConservative(
            @ForAll @IntRange(max = SampleLaws.LAST_KIND) int kind,
            @ForAll @IntRange(min = 1, max = 3) int dimension,
            @ForAll long seed) {
        Law law = SampleLaws.of(kind, dimension);
        Random random = new Random(seed);
        State in = state(law, random);
        State out = new State(state(law, random).u(), Vec.filled(dimension, 0.9));
        Vec n = direction(dimension, random);
        assertArrayEquals(values(law.flux(in, n)), values(law.numericalFlux(in, in, n)), 1e-14);
        assertArrayEquals(
                values(law.numericalFlux(in, out, n).times(-1)),
                values(law.numericalFlux(out, in, n.times(-1))),
                1e-14);
    }

    /** A wave that comes from outside and travels away from the facet must not change the flux. */
    @Test
    void linearFluxesAreUpwind() {
        Vec x = Vec.filled(3, 0);
        Vec n = Vec.axis(3, 0);
        Law wave = new Wave(3, Expr.of(2), Expr.of(8));
        Law maxwell = new Maxwell(Expr.of(0.25), Expr.of(4));
        State sound = new State(constants(1, 0, 0, 4), x);
        State light = new State(constants(0, 4, 0, 0, 0, 1), x);
        assertArrayEquals(new double[4], values(wave.numericalFlux(sound.with(Vec.filled(4, 0)), sound, n)));
        assertArrayEquals(new double[6], values(maxwell.numericalFlux(light.with(Vec.filled(6, 0)), light, n)));
    }

    @Test
    void burgersFluxOpensARarefactionAtTheSonicPoint() {
        State left = new State(constants(-1), constants(0));
        assertArrayEquals(
                new double[1], values(new Burgers(1).numericalFlux(left, left.with(constants(1)), constants(1))));
    }

    @Property(tries = 30, seed = "3")
    void noMassOrEnergyCrossesAWall(@ForAll @IntRange(min = 1, max = 3) int dimension, @ForAll long seed) {
        Random random = new Random(seed);
        Vec n = direction(dimension, random);
        double[] gas = wallFlux(new Euler(dimension), n, random);
        assertArrayEquals(new double[2], new double[] {gas[0], gas[dimension + 1]}, 1e-15);
        assertEquals(0, wallFlux(new Wave(dimension), n, random)[dimension], 1e-15);
        double[] field = wallFlux(new Maxwell(), direction(3, random), random);
        assertArrayEquals(new double[3], new double[] {field[3], field[4], field[5]}, 2e-15);
    }

    private static double[] wallFlux(Law law, Vec n, Random random) {
        State in = state(law, random);
        return values(law.numericalFlux(in, in.with(law.wall(in, n).orElseThrow()), n));
    }

    @Test
    void linearityAndVariationAreFoundFromTheFlux() {
        List<Integer> kinds =
                IntStream.rangeClosed(0, SampleLaws.LAST_KIND).boxed().toList();
        assertEquals(
                List.of(0, 1, 2, 6, 7),
                kinds.stream().filter(k -> Laws.isLinear(SampleLaws.of(k, 2))).toList());
        assertEquals(
                List.of(6, 7),
                kinds.stream()
                        .filter(k -> Laws.variesInSpace(SampleLaws.of(k, 3)))
                        .toList());
        Law affine =
                new CustomLaw(List.of("u"), List.of(Vec.of(Expr.variable("u").plus(1))), Expr.ONE);
        assertTrue(!Laws.isLinear(affine));
    }

    /** uₜ + 100 vₓ = 0 and vₜ + uₓ/100 = 0, in which u² + v² grows 5,000-fold. */
    private record Lopsided() implements Law {
        @Override
        public int dimension() {
            return 1;
        }

        @Override
        public List<String> variables() {
            return List.of("u", "v");
        }

        @Override
        public Vec flux(State state, Vec direction) {
            return Vec.of(state.u().get(1).times(100), state.u().get(0).over(100))
                    .times(direction.get(0));
        }

        @Override
        public Expr waveSpeed(State state) {
            return Expr.ONE;
        }
    }

    @Test
    void aLawHasAnEnergyInAnyUnits() {
        for (Law law : List.of(new Wave(2, Expr.of(2), Expr.of(3)), SampleLaws.written(new Wave(2)))) {
            assertArrayEquals(new double[] {1, 1, 1}, Energies.of(law).get(0));
        }
        assertEquals(1, Energies.of(new Maxwell()).size());
        assertArrayEquals(new double[] {1, 1e4}, Energies.of(new Lopsided()).get(0), 1e-9);
        List<String> names = List.of("a", "b");
        assertEquals(
                2,
                Energies.of(sark.api.Laws.custom(names, List.of(List.of("a"), List.of("-b")), "1"))
                        .size());
        assertEquals(
                List.of(), Energies.of(sark.api.Laws.custom(names, List.of(List.of("a + b"), List.of("-b")), "1")));
        double[] u = sark.api.Problem.of(
                        new Lopsided(), sark.api.Mesh.interval(0, 1, 20).periodic(0), 0.25)
                .withInitial("0", "sin(2*pi*x)")
                .solve(Catalogue.method("tent3"), 3, 0)
                .at(0.5);
        assertEquals(100, u[0], 0.01);
    }

    @Property(tries = 50, seed = "5")
    void rusanovsFluxBetweenTwoMaterialsIsTheUpwindFluxOfAcoustics(
            @ForAll @IntRange(min = 1, max = 3) int dimension, @ForAll long seed) {
        Expr step = Expr.ifLess(Expr.position(0), Expr.of(0.5), Expr.ONE, Expr.of(800));
        Law wave = new Wave(dimension, step, step.square());
        Random random = new Random(seed);
        State in = state(wave, random);
        State out = new State(state(wave, random).u(), Vec.filled(dimension, 0.9));
        Vec n = direction(dimension, random);
        assertArrayEquals(
                values(wave.numericalFlux(in, out, n)),
                values(NumericalFlux.rusanov(wave).between(in, out, n)),
                1e-8);
    }

    @Property(tries = 30, seed = "6")
    void aGasHasTheEnteringWavesThatItsFluxImplies(
            @ForAll @IntRange(min = 1, max = 2) int dimension, @ForAll long seed) {
        Law gas = new Euler(dimension);
        Random random = new Random(seed);
        Vec n = direction(dimension, random);
        Vec velocity = n.times(List.of(-2.0, -0.5, 0.5, 2.0).get(random.nextInt(4)));
        State state = state(gas, random).with(new Euler(dimension).conserved(Expr.ONE, velocity, Expr.ONE));
        Vec change = state(gas, random).u();
        assertArrayEquals(
                values(Entering.part(gas, state, state.u(), n, change, 0)),
                values(Entering.part(SampleLaws.written(gas), state, state.u(), n, change, 0)),
                1e-8);
    }
}
