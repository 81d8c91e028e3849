package sark.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import sark.expr.Expr;
import sark.expr.Formula;
import sark.expr.Vec;
import sark.law.Law;
import sark.law.Laws;
import sark.law.PointLaw;
import sark.law.State;

/**
 * How much of one variable a law's waves and its source can turn into another, in whatever units each has. It gives a size to
 * a variable that is zero in the data: in a gas at rest, momentum is measured by pressure / sound speed.
 */
public final class Coupling {

    private static final int PLACES = 200;
    private static final double FAR_LARGER = 30;

    /** Entry [i][j] is the amount of i that a unit of j can make. */
    private final double[][] gain;

    /** Each sample holds a state, its place and a time. */
    private Coupling(Law law, List<Expr> source, double endTime, List<double[]> samples, boolean ofDensities) {
        State state = Laws.symbols(law);
        int n = state.u().size();
        Jacobians jacobians = new Jacobians(law, samples, ofDensities);
        double speed = jacobians.largest(Vec.of(law.waveSpeed(state)))[0];
        gain = new double[n][n];
        for (int axis = 0; speed > 0 && axis < law.dimension(); axis++) {
            add(jacobians.of(law.flux(state, Vec.axis(law.dimension(), axis))), speed);
        }
        for (int round = 2; round < n && Laws.isLinear(law); round++) {
            linkThroughOthers();
        }
        if (!source.isEmpty()) {
            // A source feeds a variable for the length of the run, or until it has turned the state round.
            double[][] feed = jacobians.of(new Vec(source));
            double rate = 1 / endTime;
            for (int i = 0; i < n; i++) {
                for (int j = 0; j <= i; j++) {
                    rate = Math.max(rate, Math.sqrt(feed[i][j] * feed[j][i]));
                }
            }
            add(feed, rate);
        }
    }

    /** Between the variables u, at the initial data. */
    public static Coupling ofVariables(InitialValueProblem problem) {
        return new Coupling(problem.law(), problem.source(), problem.endTime(), samples(problem), false);
    }

    /** Between the conserved densities g(u), at the initial data. */
    public static Coupling ofDensities(InitialValueProblem problem) {
        return new Coupling(problem.law(), problem.source(), problem.endTime(), samples(problem), true);
    }

    /** This coupling between densities, raised to what it is at a state that is given for each element. */
    public Coupling withStates(InitialValueProblem problem, IntFunction<double[]> state, double time) {
        List<double[]> samples = IntStream.range(0, problem.mesh().elementCount())
                .mapToObj(element -> PointLaw.joined(
                        PointLaw.joined(state.apply(element), Places.centre(problem.mesh(), element)),
                        new double[] {time}))
                .toList();
        Coupling raised = new Coupling(problem.law(), problem.source(), problem.endTime(), samples, true);
        raised.add(gain, 1);
        return raised;
    }

    /** At a state that is given by formulas in x, y, z and t. */
    static Coupling at(Law law, Vec state, Vec source, Samples samples, boolean ofDensities) {
        List<double[]> values =
                samples.values(state.append(Vec.place(law.dimension())).append(Expr.TIME));
        return new Coupling(law, source.entries(), samples.endTime(), values.subList(0, PLACES), ofDensities);
    }

    /** For each variable, the larger of its own amount and what the amounts of the others can make of it. */
    public double[] sizes(double[] amounts) {
        double[] sizes = amounts.clone();
        for (int i = 0; i < sizes.length; i++) {
            for (int j = 0; j < sizes.length; j++) {
                sizes[i] = Math.max(sizes[i], i == j ? 0 : gain[i][j] * amounts[j]);
            }
        }
        return sizes;
    }

    /** The same, with what a variable can make of another by way of the rest. */
    public double[] sizesInTheEnd(double[] amounts) {
        double[] sizes = amounts.clone();
        for (int steps = 1; steps < sizes.length; steps++) {
            double[] next = sizes(sizes);
            // Gains from different places can compound, so only a variable that had next to no size takes the longer
            // way.
            for (int i = 0; i < sizes.length; i++) {
                sizes[i] = steps == 1 || next[i] > FAR_LARGER * sizes[i] ? next[i] : sizes[i];
            }
        }
        return sizes;
    }

    /**
     * Waves also turn j into i by way of a third variable, as Ey into Ez by way of Hx. Where materials differ, the way there and back
     * seems to multiply an amount, since each gain is the largest anywhere. That factor is taken out.
     */
    private void linkThroughOthers() {
        double[][] known = Arrays.stream(gain).map(double[]::clone).toArray(double[][]::new);
        for (int i = 0; i < gain.length; i++) {
            for (int j = 0; j < gain.length; j++) {
                for (int k = 0; k < gain.length && i != j && known[i][j] == 0; k++) {
                    gain[i][j] =
                            Math.max(gain[i][j], known[i][k] * known[k][j] / Math.max(1, known[j][k] * known[k][j]));
                }
            }
        }
    }

    private void add(double[][] jacobian, double divisor) {
        for (int i = 0; i < gain.length; i++) {
            for (int j = 0; j < gain.length; j++) {
                gain[i][j] = Math.max(gain[i][j], jacobian[i][j] / divisor);
            }
        }
    }

    private static List<double[]> samples(InitialValueProblem problem) {
        List<double[]> samples = new ArrayList<>();
        int elements = problem.mesh().elementCount();
        for (int element = 0; element < elements; element += 1 + elements / PLACES) {
            double[] x = Places.centre(problem.mesh(), element);
            double[] u = new double[problem.law().variables().size()];
            problem.initial().atPlace(x, u);
            double[] time = {problem.endTime() * element / elements};
            samples.add(PointLaw.joined(PointLaw.joined(u, x), time));
        }
        return samples;
    }

    private record Jacobians(Law law, List<double[]> samples, boolean ofDensities) {

        /** The largest entries, without their signs, of F'(u) g'(u)⁻¹ for densities, and of g'(u)⁻¹ F'(u) for variables. */
        double[][] of(Vec function) {
            Vec u = Laws.symbols(law).u();
            Vec g = law.density(Laws.symbols(law));
            int n = u.size();
            Vec columns = Vec.of();
            for (int j = 0; j < n; j++) {
                Vec unit = Vec.axis(n, j);
                columns = columns.append(
                        ofDensities
                                ? function.derivative(u, Laws.solve(g, u, unit))
                                : Laws.solve(g, u, function.derivative(u, unit)));
            }
            double[] entries = largest(columns);
            double[][] matrix = new double[n][n];
            for (int k = 0; k < entries.length; k++) {
                matrix[k % n][k / n] = entries[k];
            }
            return matrix;
        }

        /** Values that are not finite, as at a dry point, are passed over. */
        double[] largest(Vec expressions) {
            State state = Laws.symbols(law);
            Formula formula = Formula.of(
                    expressions.entries(),
                    state.u().append(state.place()).append(Expr.TIME).entries());
            double[] largest = new double[expressions.size()];
            for (double[] sample : samples) {
                double[] values = formula.evaluate(sample);
                for (int k = 0; k < values.length; k++) {
                    largest[k] = Math.max(largest[k], Double.isFinite(values[k]) ? Math.abs(values[k]) : 0);
                }
            }
            return largest;
        }
    }
}
