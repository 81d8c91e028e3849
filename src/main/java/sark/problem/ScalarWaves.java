package sark.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import sark.expr.Expr;
import sark.expr.Formula;
import sark.expr.Intervals;
import sark.expr.Vec;
import sark.law.Law;
import sark.law.Laws;
import sark.law.PointLaw;
import sark.law.State;
import sark.mesh.Mesh;

/**
 * The waves of a scalar law over the range of a problem's data. Where the flux is not convex there, a jump opens into waves
 * that can be faster than those on both its sides, and not every jump that conserves is the right one.
 *
 * @param convex whether the waves' speed is monotone in u in every direction; true for any other kind of law
 * @param peaks the values of u, in the range or near it, at which the law's wave speed has a local maximum
 * @param hiddenSpeed the largest speed over the range if the flux is not convex, and else 0
 */
public record ScalarWaves(boolean convex, List<Double> peaks, double hiddenSpeed) {
    /** For a system, or a law that is linear or convex. */
    public static final ScalarWaves PLAIN = new ScalarWaves(true, List.of(), 0);

    private static final int STEPS = 3000;
    private static final int MOST_PEAKS = 8;
    private static final int PLACES = 8;
    private static final int TIMES = 17;

    /** Peaks are sought this share of the range beyond its ends, where a solution overshoots. */
    private static final double MARGIN = 0.25;

    /** A source is taken to widen the range by at most this many times the size of the data. */
    private static final double MOST_WIDENING = 2;

    /** Whether the law is scalar, and its waves' speed is not linear in u. */
    static boolean concerns(Law law) {
        Vec u = Laws.symbols(law).u();
        if (u.size() > 1) {
            return false;
        }
        Vec speeds = directedSpeeds(law);
        return speeds.derivative(u, Vec.of(Expr.ONE)).dependsOn(u) || Intervals.canJump(speeds, u);
    }

    static ScalarWaves of(InitialValueProblem problem) {
        Law law = problem.law();
        if (!concerns(law)) {
            return PLAIN;
        }
        double[] range = range(problem);
        Mesh mesh = problem.mesh();
        State state = Laws.symbols(law);
        Formula speeds = Formula.of(
                Vec.of(law.waveSpeed(state)).append(directedSpeeds(law)).entries(),
                state.u().append(state.place()).entries());
        boolean convex = true;
        double fastest = 0;
        Map<Double, Double> peaks = new TreeMap<>();
        int places = Laws.variesInSpace(law) ? PLACES : 1;
        List<Integer> elements = new ArrayList<>(Laws.variesByRegion(law) ? Places.oneInEachRegion(mesh) : List.of());
        IntStream.range(0, places).forEach(k -> elements.add((int) ((k + 0.5) / places * mesh.elementCount())));
        for (int element : elements) {
            double[] x = Places.centre(mesh, element);
            DoubleFunction<double[]> at = u -> speeds.evaluate(PointLaw.joined(new double[] {u}, x));
            List<double[]> values = IntStream.rangeClosed(0, STEPS)
                    .mapToObj(k -> at.apply(range[0] + (range[1] - range[0]) * k / STEPS))
                    .filter(value -> Arrays.stream(value).allMatch(Double::isFinite))
                    .toList();
            convex &= isMonotone(values);
            fastest = values.stream().mapToDouble(value -> value[0]).reduce(fastest, Math::max);
            addPeaks(u -> at.apply(u)[0], range, peaks);
        }
        List<Double> highest = peaks.keySet().stream()
                .sorted(Comparator.comparing(peaks::get).reversed())
                .limit(MOST_PEAKS)
                .toList();
        return new ScalarWaves(convex, highest, convex ? 0 : fastest);
    }

    /** f′·n / g′ along each axis and, with more than one, between each two. */
    static Vec directedSpeeds(Law law) {
        State state = Laws.symbols(law);
        int d = law.dimension();
        List<Vec> directions = new ArrayList<>();
        for (int i = 0; i < d; i++) {
            directions.add(Vec.axis(d, i));
            for (int j = 0; j < i; j++) {
                directions.add(Vec.axis(d, i).plus(Vec.axis(d, j)).times(Math.sqrt(0.5)));
                directions.add(Vec.axis(d, i).minus(Vec.axis(d, j)).times(Math.sqrt(0.5)));
            }
        }
        Expr u = state.u().get(0);
        return Vec.of(
                directions.size(),
                k -> law.flux(state, directions.get(k))
                        .get(0)
                        .derivative(u)
                        .over(law.density(state).get(0).derivative(u)));
    }

    /** Whether each directed speed never turns back by more than a trace of the largest. */
    private static boolean isMonotone(List<double[]> values) {
        double largest = values.stream().mapToDouble(value -> value[0]).max().orElse(0);
        for (int k = 1; !values.isEmpty() && k < values.get(0).length; k++) {
            double rise = 0;
            double fall = 0;
            for (int step = 1; step < values.size(); step++) {
                double change = values.get(step)[k] - values.get(step - 1)[k];
                rise += Math.max(0, change);
                fall += Math.max(0, -change);
            }
            if (Math.min(rise, fall) > 1e-6 * largest) {
                return false;
            }
        }
        return true;
    }

    private static void addPeaks(DoubleUnaryOperator speed, double[] range, Map<Double, Double> peaks) {
        double width = range[1] - range[0];
        double step = (1 + 2 * MARGIN) * width / STEPS;
        double from = range[0] - MARGIN * width;
        double[] values = IntStream.rangeClosed(0, STEPS)
                .mapToDouble(k -> speed.applyAsDouble(from + k * step))
                .toArray();
        boolean rising = false;
        for (int k = 1; k <= STEPS; k++) {
            // A speed that is constant but for round-off has no peaks.
            double noise = 1e-12 * values[k];
            double u = from + (k - 1) * step;
            if (rising
                    && values[k] < values[k - 1] - noise
                    && peaks.keySet().stream().allMatch(known -> Math.abs(known - u) > step)) {
                peaks.put(u, values[k - 1]);
            }
            rising = values[k] > values[k - 1] + noise || rising && values[k] >= values[k - 1] - noise;
        }
    }

    /** The least and the largest value of the initial and boundary data, widened by what the source can add. */
    static double[] range(InitialValueProblem problem) {
        Mesh mesh = problem.mesh();
        Law law = problem.law();
        State state = Laws.symbols(law);
        List<Expr> inputs = state.u().append(state.place()).append(Expr.TIME).entries();
        List<Formula> outside = problem.boundaries().stream()
                .map(boundary -> boundary.outside(law, state, Vec.axis(law.dimension(), 0))
                        .orElseThrow())
                .map(value -> Formula.of(value.entries(), inputs))
                .toList();
        Expr rate = problem.source().stream()
                .reduce(Expr.ZERO, Expr::plus)
                .over(law.density(state).get(0).derivative(state.u().get(0)));
        Formula source = Formula.of(List.of(rate), inputs);
        DoubleSummaryStatistics data = new DoubleSummaryStatistics();
        DoubleSummaryStatistics added = new DoubleSummaryStatistics();
        added.accept(0);
        double[] times = new ForcingTimes(problem).samples(problem.endTime(), TIMES);
        for (int element = 0; element < mesh.elementCount(); element++) {
            double[] in = PointLaw.joined(PointLaw.joined(new double[1], Places.centre(mesh, element)), new double[1]);
            problem.initial().atPlace(Places.centre(mesh, element), in);
            data.accept(in[0]);
            for (double time : times) {
                in[in.length - 1] = time;
                for (int facet = 0; facet <= mesh.dimension(); facet++) {
                    int group = mesh.boundaryGroup(element, facet);
                    data.accept(group < 0 ? in[0] : outside.get(group).evaluate(in)[0]);
                }
                added.accept(rate == Expr.ZERO ? 0 : problem.endTime() * source.evaluate(in)[0]);
            }
        }
        double size = Math.max(-data.getMin(), data.getMax());
        double most = size > 0 ? MOST_WIDENING * size : Double.MAX_VALUE;
        return new double[] {
            data.getMin() + Math.max(-most, added.getMin()), data.getMax() + Math.min(most, added.getMax())
        };
    }
}
