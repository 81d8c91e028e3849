package sark.solver;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import sark.expr.Expr;
import sark.expr.Formula;
import sark.expr.Vec;
import sark.law.Law;
import sark.law.Laws;
import sark.law.PointLaw;
import sark.law.State;
import sark.problem.Coupling;
import sark.problem.InitialValueProblem;

/** The entropy conditions on a jump between two states of a law. Each x is a place, with its region. */
final class EntropyCondition {
    private static final int CHORDS = 32;

    /** Two states of a system are taken for one jump if they miss Rankine and Hugoniot's relation by less than this share. */
    private static final double ONE_JUMP = 0.1;

    /** The states on the line between them are taken for parts of that jump if they all miss it by less than this share. */
    private static final double STRAIGHT = 0.01;

    private final int n;

    /** Of (u, x, normal): g, f·n and the wave speed. */
    private final Formula physics;

    /** Of (u, x, normal): g′⁻¹f′·n, column by column. */
    private final Formula waves;

    /** Of (u, x, t): the source, less the flux's own variation in space. */
    private final Formula forcing;

    /** Null where the normal is exact, or there is one variable. */
    private final Coupling coupling;

    EntropyCondition(InitialValueProblem problem) {
        Law law = problem.law();
        List<Expr> source = problem.source();
        coupling = law.dimension() > 1 && law.variables().size() > 1 ? Coupling.ofDensities(problem) : null;
        n = law.variables().size();
        State state = Laws.symbols(law);
        Vec normal = Vec.variables("n", law.dimension());
        Vec inputs = state.u().append(state.place());
        Vec flux = law.flux(state, normal);
        physics = Formula.of(
                law.density(state).append(flux).append(law.waveSpeed(state)).entries(),
                inputs.append(normal).entries());
        Vec columns = Vec.of();
        for (int k = 0; k < n; k++) {
            columns = columns.append(
                    Laws.solve(law.density(state), state.u(), flux.derivative(state.u(), Vec.axis(n, k))));
        }
        waves = Formula.of(columns.entries(), inputs.append(normal).entries());
        Vec rate = source.isEmpty() ? Vec.filled(n, 0) : new Vec(source);
        for (int axis = 0; axis < law.dimension(); axis++) {
            Vec along = Vec.axis(law.dimension(), axis);
            rate = rate.minus(law.flux(state, along).derivative(state.x(), along));
        }
        forcing = Formula.of(rate.entries(), inputs.append(Expr.TIME).entries());
    }

    /**
     * The speed at which waves run out of a jump that they should run into, less a share of the wave speed. It is not
     * positive for a sound jump, nor for states that are not one jump.
     *
     * @param normal from left to right
     */
    double breach(double[] left, double[] right, double[] x, double[] normal, double slack) {
        double[] place = PointLaw.joined(x, normal);
        double[] from = physics.evaluate(PointLaw.joined(left, place));
        double[] to = physics.evaluate(PointLaw.joined(right, place));
        double speed = speed(from, to, ONE_JUMP);
        if (Double.isNaN(speed)) {
            return 0;
        }
        double[] before = speeds(left, place);
        double[] after = speeds(right, place);
        // On a line the true speeds are known, and a loose bound on them must not widen the slack.
        double fastest = normal.length > 1
                ? Math.max(from[2 * n], to[2 * n])
                : Math.max(Math.max(-before[0], before[n - 1]), Math.max(-after[0], after[n - 1]));
        // Lax: for some k, the k-th waves of both sides run into the jump.
        double breach = Double.POSITIVE_INFINITY;
        for (int k = 0; k < n; k++) {
            breach = Math.min(breach, Math.max(speed - before[k], after[k] - speed));
        }
        // Oleinik and Liu: no part of a jump is slower than the whole at its left state, or faster at its right.
        double parts = Double.NEGATIVE_INFINITY;
        for (int k = 1; k < CHORDS && !Double.isNaN(parts); k++) {
            double[] between = physics.evaluate(between(left, right, k, place));
            parts = Math.max(
                    parts, Math.max(speed - speed(from, between, STRAIGHT), speed(between, to, STRAIGHT) - speed));
        }
        breach = Double.isNaN(parts) ? breach : Math.max(breach, parts);
        return Double.isFinite(breach) ? breach - slack * fastest : 0;
    }

    /** Whether two states meet Rankine and Hugoniot's relation. */
    boolean isOneJump(double[] left, double[] right, double[] x, double[] normal) {
        double[] place = PointLaw.joined(x, normal);
        double[] from = physics.evaluate(PointLaw.joined(left, place));
        return !Double.isNaN(speed(from, physics.evaluate(PointLaw.joined(right, place)), ONE_JUMP));
    }

    private double[] between(double[] left, double[] right, int step, double[] place) {
        double[] u = new double[n];
        Arrays.setAll(u, c -> left[c] + (right[c] - left[c]) * step / CHORDS);
        return PointLaw.joined(u, place);
    }

    /**
     * By how much some wave between two states is faster, or slower, than both of theirs, as a share of the wave speed. Of a
     * system, the family that comes nearest to the jump's speed counts; along a straight jump, the speeds of its parts.
     */
    double inflection(double[] left, double[] right, double[] x, double[] normal) {
        double[] place = PointLaw.joined(x, normal);
        List<double[]> states = IntStream.rangeClosed(0, CHORDS)
                .mapToObj(k -> between(left, right, k, place))
                .toList();
        List<double[]> values = states.stream().map(physics::evaluate).toList();
        double[] speeds = new double[CHORDS];
        Arrays.setAll(speeds, k -> speed(values.get(k), values.get(k + 1), STRAIGHT));
        if (Arrays.stream(speeds).anyMatch(Double::isNaN)) {
            double speed = speed(values.get(0), values.get(CHORDS), ONE_JUMP);
            double[] middle = speeds(Arrays.copyOf(states.get(CHORDS / 2), n), place);
            int family = IntStream.range(0, n)
                    .boxed()
                    .min(Comparator.comparingDouble(k -> Math.abs(middle[k] - speed)))
                    .orElseThrow();
            Arrays.setAll(speeds, k -> speeds(Arrays.copyOf(states.get(k), n), place)[family]);
        }
        double first = speeds[0];
        double last = speeds[CHORDS - 1];
        return Arrays.stream(speeds)
                        .map(s -> Math.max(s - Math.max(first, last), Math.min(first, last) - s))
                        .reduce(0, Math::max)
                / Math.max(values.get(0)[2 * n], values.get(CHORDS)[2 * n]);
    }

    /** Whether the law is about the same at two places, so that a jump between them is not the material's. */
    boolean sameMaterial(double[] left, double[] right, double[] here, double[] there) {
        for (int axis = 0; axis < here.length - 1; axis++) {
            double[] normal = new double[here.length - 1];
            normal[axis] = 1;
            for (double[] u : List.of(left, right)) {
                double[] one = physics.evaluate(PointLaw.joined(u, PointLaw.joined(here, normal)));
                double[] other = physics.evaluate(PointLaw.joined(u, PointLaw.joined(there, normal)));
                if (IntStream.range(0, 2 * n).anyMatch(k -> Math.abs(one[k] - other[k]) > 0.1 * Math.abs(one[k]))) {
                    return false;
                }
            }
        }
        return true;
    }

    /** The rate at which the source alone could build the jump. A source can hold a fan steep for ever. */
    double sourceRate(double[] left, double[] right, double[] x, double time) {
        double[] place = PointLaw.joined(x, new double[x.length - 1]);
        double[] from = physics.evaluate(PointLaw.joined(left, place));
        double[] to = physics.evaluate(PointLaw.joined(right, place));
        double rate = 0;
        for (double[] u : List.of(left, right)) {
            double[] source = forcing.evaluate(PointLaw.joined(u, PointLaw.joined(x, new double[] {time})));
            for (int c = 0; c < n; c++) {
                rate = Math.max(rate, source[c] == 0 ? 0 : Math.abs(source[c] / (to[c] - from[c])));
            }
        }
        return rate;
    }

    /** The speed of the jump between two results of {@link #physics}; NaN if the components do not agree on one. */
    private double speed(double[] from, double[] to, double tolerance) {
        double fastest = Math.max(from[2 * n], to[2 * n]);
        double products = 0;
        double squares = 0;
        double[] jumps = new double[n];
        Arrays.setAll(jumps, c -> Math.abs(to[c] - from[c]));
        // An error in the normal shows in every component that the jump could drive, even in one that is level.
        double[] sizes = coupling == null ? jumps : coupling.sizesInTheEnd(jumps);
        for (int c = 0; c < n; c++) {
            double jump = to[c] - from[c];
            double carried = to[n + c] - from[n + c];
            // Each component counts alike, whatever its units, unless it changes by round-off alone.
            sizes[c] = fastest * (sizes[c] + 1e-9 * Math.abs(from[c])) + Math.abs(carried) + Double.MIN_NORMAL;
            products += jump / sizes[c] * (carried / sizes[c]);
            squares += jump / sizes[c] * (jump / sizes[c]);
        }
        double speed = products / squares;
        boolean one = IntStream.range(0, n)
                .allMatch(c -> Math.abs(to[n + c] - from[n + c] - speed * (to[c] - from[c])) <= tolerance * sizes[c]);
        return one ? speed : Double.NaN;
    }

    /** The speeds of a state's waves, in rising order; NaN where there are none. */
    private double[] speeds(double[] u, double[] place) {
        DMatrixRMaj matrix = new DMatrixRMaj(n, n, false, waves.evaluate(PointLaw.joined(u, place)));
        var eigen = DecompositionFactory_DDRM.eig(n, false);
        boolean found = !MatrixFeatures_DDRM.hasUncountable(matrix) && eigen.decompose(matrix);
        return IntStream.range(0, n)
                .mapToDouble(k -> found ? eigen.getEigenvalue(k).real : Double.NaN)
                .sorted()
                .toArray();
    }
}
