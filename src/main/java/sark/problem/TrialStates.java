package sark.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import sark.expr.Formula;
import sark.expr.Vec;
import sark.law.Law;
import sark.law.Laws;
import sark.law.PointLaw;
import sark.law.State;

/**
 * States at which the formulas of a facet are tried: those of a problem's data, and others around them. The data alone would
 * hide every slip in a variable that starts at zero.
 */
final class TrialStates {
    private static final int PLACES = 200;

    /** A state is moved by up to this share of each variable's size. */
    private static final double REACH = 0.5;

    /** A moved state may be this many times faster than the data. Momentum in a nearly dry cell is far faster. */
    private static final double FASTER = 2;

    private static final int HALVINGS = 40;

    /** The size of each variable, above 0. */
    final double[] sizes;

    final List<Trial> all = new ArrayList<>();

    private final Formula physics;

    /**
     * A state at a place.
     *
     * @param initial whether the run starts from it, so that every formula must have a value there
     */
    record Trial(double[] u, double[] place, double speed, boolean initial) {
        double[] inputs() {
            return PointLaw.joined(u, place);
        }
    }

    TrialStates(Definition problem, Optional<Vec> exact, Samples samples) {
        Law law = problem.law;
        State symbols = Laws.symbols(law);
        physics = Formula.of(
                Vec.of(law.waveSpeed(symbols))
                        .append(Laws.mapped(law, symbols, Vec.filled(law.dimension(), 1)))
                        .entries(),
                symbols.u().append(symbols.place()).entries());
        List<Vec> data = new ArrayList<>(List.of(problem.initial));
        exact.ifPresent(data::add);
        for (List<String> group : problem.meshes.sketch().boundaryGroups()) {
            Boundary boundary = problem.boundary.apply(group);
            if (boundary != Boundary.WALL && boundary != Boundary.TRANSPARENT) {
                boundary.outside(law, symbols.with(problem.initial), Vec.axis(law.dimension(), 0))
                        .ifPresent(data::add);
            }
        }
        int n = symbols.u().size();
        for (Vec state : data.stream().distinct().toList()) {
            for (double[] value : samples.values(state.append(symbols.place())).subList(0, PLACES)) {
                at(Arrays.copyOf(value, n), Arrays.copyOfRange(value, n, value.length), state == problem.initial)
                        .ifPresent(all::add);
            }
        }
        double[] amounts = IntStream.range(0, n)
                .mapToDouble(k -> all.stream()
                        .mapToDouble(trial -> Math.abs(trial.u[k]))
                        .max()
                        .orElse(0))
                .toArray();
        sizes = Arrays.stream(Coupling.at(law, problem.initial, new Vec(problem.source), samples, false)
                        .sizes(amounts))
                .map(size -> size > 0 ? size : 1)
                .toArray();
        addMoved();
    }

    /** The trial, if the law has a value there. */
    private Optional<Trial> at(double[] u, double[] place, boolean initial) {
        double[] values = physics.evaluate(PointLaw.joined(u, place));
        return Arrays.stream(values).allMatch(Double::isFinite)
                ? Optional.of(new Trial(u, place, values[0], initial))
                : Optional.empty();
    }

    private void addMoved() {
        Random random = new Random(1);
        List<Trial> data = List.copyOf(all);
        double fastest = data.stream().mapToDouble(Trial::speed).max().orElse(0);
        boolean[] positive = new boolean[sizes.length];
        for (int k = 0; k < sizes.length; k++) {
            int variable = k;
            positive[k] = data.stream().allMatch(trial -> trial.u[variable] > 0);
        }
        for (Trial from : data) {
            double[] way = random.doubles(sizes.length, -REACH, REACH).toArray();
            IntStream.range(0, HALVINGS)
                    .mapToObj(halved -> IntStream.range(0, sizes.length)
                            .mapToDouble(
                                    k -> from.u[k] + Math.scalb(way[k], -halved) * (positive[k] ? from.u[k] : sizes[k]))
                            .toArray())
                    .flatMap(u -> at(u, from.place, false).stream())
                    .filter(moved -> fastest == 0 || moved.speed <= FASTER * fastest)
                    .findFirst()
                    .ifPresent(all::add);
        }
    }
}
