package sark.law;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import sark.expr.Expr;
import sark.expr.Vec;
import sark.io.InputException;
import sark.mesh.Box;
import sark.problem.FluxChoice;
import sark.problem.MeshFamily;

class NamedFluxTest {
    private static double[] values(Vec vector) {
        return vector.entries().stream().mapToDouble(Expr::value).toArray();
    }

    private static Vec constants(double... values) {
        return new Vec(Arrays.stream(values).mapToObj(Expr::of).toList());
    }

    private static Vec direction(int dimension, Random random) {
        Vec any = Vec.of(dimension, k -> Expr.of(random.nextGaussian()));
        return any.times(any.norm().reciprocal());
    }

    private static NumericalFlux named(String name, Law law) {
        return FluxChoice.named(
                        name, law, MeshFamily.of(Box.unit(law.dimension(), 2)).sketch())
                .flux();
    }

    private static State gas(Euler gas, double density, Vec velocity, double pressure) {
        return new State(gas.conserved(Expr.of(density), velocity, Expr.of(pressure)), Vec.filled(gas.dimension(), 0));
    }

    @Property(tries = 50, seed = "1")
    void hllcConservesAndIsExactForAContactWithShear(
            @ForAll @IntRange(min = 1, max = 3) int dimension, @ForAll long seed) {
        Random random = new Random(seed);
        Euler law = new Euler(dimension);
        NumericalFlux flux = NumericalFlux.hllc(law);
        Vec n = direction(dimension, random);
        Vec velocity = direction(dimension, random).times(3 * random.nextDouble());
        Vec any = direction(dimension, random);
        State in = gas(law, 1.3, velocity, 0.8);
        State beyond = gas(law, 0.2, velocity.plus(any.minus(n.times(any.dot(n)))), 0.8);
        State upstream = velocity.dot(n).value() > 0 ? in : beyond;
        assertArrayEquals(values(law.flux(upstream, n)), values(flux.between(in, beyond, n)), 1e-12);
        State other = gas(law, 0.4, any, 2.5);
        assertArrayEquals(
                values(flux.between(in, other, n).times(-1)), values(flux.between(other, in, n.times(-1))), 1e-12);
    }

    /** A shock of Mach 2 in its own frame. Einfeldt's slowest speed is then the shock's. */
    @Test
    void hllcHoldsAShockAtRest() {
        Euler law = new Euler(1);
        State ahead = gas(law, 1.4, constants(2), 1);
        State behind = gas(law, 1.4 * 8 / 3, constants(0.75), 4.5);
        Vec n = constants(1);
        assertArrayEquals(
                values(law.flux(ahead, n)), values(NumericalFlux.hllc(law).between(ahead, behind, n)), 1e-12);
    }

    /** The built-in laws solve the Riemann problem by impedances, which the general form knows nothing of. */
    @Property(tries = 12, seed = "2")
    void upwindBetweenTwoMaterialsIsThatOfTheBuiltInLaws(
            @ForAll @IntRange(min = 1, max = 4) int kind, @ForAll long seed) {
        Expr step = Expr.ifLess(Expr.position(0), Expr.of(0.5), Expr.ONE, Expr.of(7));
        Law law = kind == 4 ? new Maxwell(step, step.square()) : new Wave(kind, step, step.square());
        int d = law.dimension();
        int size = law.variables().size();
        State symbols = Laws.symbols(law);
        List<Vec> rows = IntStream.range(0, size)
                .mapToObj(k ->
                        Vec.of(d, axis -> law.flux(symbols, Vec.axis(d, axis)).get(k)))
                .toList();
        Law custom = new CustomLaw(
                law.variables(), rows, law.waveSpeed(symbols), Optional.of(law.density(symbols)), Optional.empty());
        Random random = new Random(seed);
        State in = new State(direction(size, random), Vec.filled(d, 0.4));
        State out = new State(direction(size, random), Vec.filled(d, 0.9));
        Vec n = direction(d, random);
        assertArrayEquals(
                values(law.numericalFlux(in, out, n)),
                values(named("upwind", custom).between(in, out, n)),
                1e-11);
    }

    /** u + v moves at 3, v at −1 and w at 0.1: no closed form covers these. */
    @Test
    void upwindTakesEachWaveFromItsOwnSide() {
        Expr u = Expr.variable("u");
        Expr v = Expr.variable("v");
        Law law = new CustomLaw(
                List.of("u", "v", "w"),
                List.of(
                        Vec.of(u.times(3).plus(v.times(4))),
                        Vec.of(v.negate()),
                        Vec.of(Expr.variable("w").times(0.1))),
                Expr.of(3));
        State in = new State(constants(1, 2, 3), constants(0));
        assertArrayEquals(
                new double[] {9 + 20, -20, 0.3},
                values(named("upwind", law).between(in, in.with(constants(10, 20, 30)), constants(1))),
                1e-10);
    }

    @Test
    void aFluxThatDoesNotFitIsRefusedWithThoseThatDo() {
        assertTrue(assertThrows(InputException.class, () -> named("upwind", new Euler(1)))
                .getMessage()
                .endsWith("rusanov or hllc"));
        assertTrue(assertThrows(InputException.class, () -> named("hllc", new Wave(1)))
                .getMessage()
                .endsWith("rusanov or upwind"));
        Law elliptic = new CustomLaw(
                List.of("u", "v"),
                List.of(Vec.of(Expr.variable("v")), Vec.of(Expr.variable("u").negate())),
                Expr.ONE);
        assertThrows(InputException.class, () -> named("upwind", elliptic));
    }
}
