package sark.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import sark.expr.Expr;
import sark.expr.Formula;
import sark.io.Format;
import sark.io.Notice;
import sark.law.Laws;
import sark.law.PointLaw;
import sark.law.State;
import sark.mesh.Mesh;
import sark.problem.InitialValueProblem;
import sark.problem.Places;

/**
 * Finds a reaction front that is thinner than the cells. The scheme smears a jump over states that a stiff source drives
 * apart, and the front then moves at a wrong speed, on finer meshes too and however short the steps (LeVeque and Yee, 1990).
 */
final class ReactionWatch implements Watch {
    /** The e-folds by which the source may drive states apart while a wave crosses an element, over its degree plus 1. */
    private static final double MOST_FOLDS = 0.6;

    /** A front is at least this share of a variable's range. */
    private static final double LARGE = 0.2;

    /** It is reported when waves have crossed this many elements meanwhile. */
    private static final double LASTING = 2;

    private static final int LOOKS = 100;
    private static final int STATES = 8;
    private static final int MOST_FRONTS = 48;

    /** The memory: the last time looked, the elements crossed, and the most e-folds with their element. The ranges follow. */
    private static final int LAST = 0;

    private static final int CROSSED = 1;
    private static final int FOLDS = 2;
    private static final int WHERE = 3;
    private static final int RANGES = 4;

    private final double[] memory;
    private final Ranges ranges;
    private final Mesh mesh;
    private final int components;
    private final double interval;
    private final double mostFolds;

    /** The source's Jacobian, and then the wave speed. */
    private final Formula measures;

    private ReactionWatch(InitialValueProblem problem, int degree) {
        mesh = problem.mesh();
        State symbols = Laws.symbols(problem.law());
        components = symbols.u().size();
        memory = new double[RANGES + 2 * components];
        ranges = new Ranges(memory, RANGES, components);
        interval = problem.endTime() / LOOKS;
        mostFolds = MOST_FOLDS * (degree + 1);
        measures = Formula.of(
                SourceSteps.jacobian(problem)
                        .append(problem.law().waveSpeed(symbols))
                        .entries(),
                symbols.u().append(symbols.place()).append(Expr.TIME).entries());
    }

    static Optional<Watch> of(InitialValueProblem problem, int degree) {
        boolean nonlinear = !problem.source().isEmpty()
                && SourceSteps.jacobian(problem)
                        .dependsOn(Laws.symbols(problem.law()).u());
        return nonlinear ? Optional.of(new ReactionWatch(problem, degree)) : Optional.empty();
    }

    @Override
    public void show(double time, IntFunction<double[]> mean) {
        if (time > 0 && time < memory[LAST] + interval) {
            return;
        }
        List<double[]> means =
                IntStream.range(0, mesh.elementCount()).mapToObj(mean).toList();
        means.forEach(ranges::include);
        List<int[]> fronts = new ArrayList<>();
        for (int element = 0; element < means.size(); element++) {
            for (int facet = 0; facet <= mesh.dimension(); facet++) {
                int other = mesh.neighbour(element, facet);
                if (other > element && differ(means.get(element), means.get(other))) {
                    fronts.add(new int[] {element, other});
                }
            }
        }
        double crossings = 0;
        for (int k = 0; k < fronts.size(); k += 1 + fronts.size() / MOST_FRONTS) {
            int[] pair = fronts.get(k);
            crossings = Math.max(crossings, look(pair[0], means.get(pair[0]), means.get(pair[1]), time));
        }
        memory[CROSSED] += crossings * (time - memory[LAST]);
        memory[LAST] = time;
    }

    private boolean differ(double[] left, double[] right) {
        return IntStream.range(0, components).anyMatch(c -> Math.abs(left[c] - right[c]) > LARGE * ranges.of(c));
    }

    /** The elements that waves cross in a unit of time, if the front between two states is too thin; else 0. */
    private double look(int element, double[] left, double[] right, double time) {
        double growth = 0;
        double speed = 0;
        double[] place = PointLaw.joined(Places.centre(mesh, element), new double[] {time});
        double[] u = new double[components];
        for (int k = 0; k <= STATES; k++) {
            double share = (double) k / STATES;
            Arrays.setAll(u, c -> left[c] + share * (right[c] - left[c]));
            double[] values = measures.evaluate(PointLaw.joined(u, place));
            if (Arrays.stream(values).allMatch(Double::isFinite)) {
                speed = Math.max(speed, values[values.length - 1]);
                for (Complex z : Eigenvalues.of(Arrays.copyOf(values, values.length - 1), components)) {
                    growth = Math.max(growth, z.getReal());
                }
            }
        }
        double crossings = speed / mesh.diameter(element);
        if (!(crossings > 0 && growth > mostFolds * crossings)) {
            return 0;
        }
        if (growth / crossings > memory[FOLDS]) {
            memory[FOLDS] = growth / crossings;
            memory[WHERE] = element;
        }
        return crossings;
    }

    @Override
    public double[] memory() {
        return memory;
    }

    @Override
    public Optional<Notice> notice() {
        if (!(memory[CROSSED] > LASTING)) {
            return Optional.empty();
        }
        return Optional.of(Notice.wrongProblem("Warning: the reaction front near "
                + Format.place(mesh.centroid((int) memory[WHERE]))
                + " is thinner than the cells, so it may move at a wrong speed, however short the steps."
                + " Make the cells there " + Format.ROUGH.of(Math.ceil(memory[FOLDS] / mostFolds))
                + " times smaller, or the source as much slower."));
    }
}
