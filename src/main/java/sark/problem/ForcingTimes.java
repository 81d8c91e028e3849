package sark.problem;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import sark.expr.Expr;
import sark.expr.Formula;
import sark.expr.Intervals;
import sark.expr.Op;
import sark.expr.Vec;
import sark.io.Notice;
import sark.law.Law;
import sark.law.Laws;
import sark.law.PointLaw;
import sark.law.State;
import sark.mesh.Mesh;

/**
 * The times at which boundary data or a source switch or change suddenly. Interval arithmetic finds them, so that a short
 * pulse can fall neither between the samples of a survey nor between the stages of a step.
 */
public final class ForcingTimes {
    /** A switch is bracketed to this share of the run. */
    private static final double BRACKET = 0x1p-30;

    /** The most spans that are told apart: two or three for each switch. */
    private static final int MOST_SPANS = 200_000;

    /** As a share of the run. */
    private static final double BRIEF = 0.01;

    private static final int PLACES = 4;
    private static final int SAMPLES = 8;
    private static final int MOST_TELLING = 200;

    /** A change over a term's whole range is too fast if it takes fewer steps than this, and is then given the second number. */
    private static final int FEWEST_STEPS = 8;

    private static final int STEPS = 32;

    /** As a share of a term's range. The long step beside a pulse gives much weight to what it sees of its foot. */
    private static final double NEGLIGIBLE = 1e-12;

    private final double endTime;
    private final Intervals intervals;
    private final Formula formula;
    private final List<Span> spans = new ArrayList<>();
    private final boolean lost;

    /** A part of the run, in shares of it. It is smooth, or else the bracket of a switch. */
    private record Span(double from, double to, boolean smooth) {
        double at(double share) {
            return from + share * (to - from);
        }
    }

    public ForcingTimes(InitialValueProblem problem) {
        endTime = problem.endTime();
        List<Expr> terms = terms(problem);
        intervals = new Intervals(terms, List.of(Expr.TIME));
        formula = Formula.of(terms, List.of(Expr.TIME));
        split(0, 1);
        lost = spans.size() > MOST_SPANS;
        if (spans.size() == 1 || lost) {
            spans.clear();
        }
    }

    /** A warning, if the data change too often for their changes to be found. */
    public Optional<Notice> notice() {
        return lost
                ? Optional.of(
                        Notice.wrongProblem("Warning: the source or the boundary data switch in time more often than"
                                + " sark can follow, so a brief pulse may fall between the steps. Shorten end_time, give the data's mean"
                                + " over a period, or remove a switch whose two sides stay equal."))
                : Optional.empty();
    }

    /** The data as functions of t alone: those of their parts that are so, and the whole at a few places. */
    private static List<Expr> terms(InitialValueProblem problem) {
        Law law = problem.law();
        Mesh mesh = problem.mesh();
        State symbols = Laws.symbols(law);
        List<Expr> terms = new ArrayList<>();
        for (int group = -1; group < problem.boundaries().size(); group++) {
            Vec data = group < 0
                    ? new Vec(problem.source())
                    : problem.boundaries()
                            .get(group)
                            .outside(law, symbols, Vec.axis(law.dimension(), 0))
                            .orElseThrow();
            if (!data.dependsOn(Vec.of(Expr.TIME))) {
                continue;
            }
            terms.addAll(partsInTime(data));
            List<double[]> places = places(mesh, group);
            for (int k = 0, count = Math.min(PLACES, places.size()); k < count; k++) {
                double[] x = places.get((int) ((k + 0.5) / count * places.size()));
                double[] u = new double[symbols.u().size()];
                problem.initial().atPlace(x, u);
                double[] values = PointLaw.joined(u, x);
                terms.addAll(data.substitute(
                                symbols.u().append(symbols.place()), Vec.of(values.length, i -> Expr.of(values[i])))
                        .entries());
            }
        }
        return terms.stream().filter(ForcingTimes::inTimeAlone).distinct().toList();
    }

    /** The largest parts that depend on t alone; of a choice that is made by t alone, its condition. */
    private static List<Expr> partsInTime(Vec data) {
        List<Expr> parts = new ArrayList<>();
        for (Expr node : Expr.inOrder(data.entries())) {
            if (!inTimeAlone(node)) {
                parts.addAll(node.arguments());
                if (node.op() == Op.IF_LESS) {
                    parts.add(Expr.ifLess(
                            node.arguments().get(0), node.arguments().get(1), Expr.ONE, Expr.ZERO));
                }
            }
        }
        return parts;
    }

    private static boolean inTimeAlone(Expr term) {
        return term.variables().equals(Expr.TIME.variables());
    }

    /** The middles of a boundary group's facets; for a negative group, of the elements. */
    private static List<double[]> places(Mesh mesh, int group) {
        if (group < 0) {
            return IntStream.range(0, mesh.elementCount())
                    .mapToObj(element -> Places.centre(mesh, element))
                    .toList();
        }
        List<double[]> places = new ArrayList<>();
        for (int element = 0; element < mesh.elementCount(); element++) {
            for (int facet = 0; facet <= mesh.dimension(); facet++) {
                if (mesh.boundaryGroup(element, facet) == group) {
                    places.add(Places.onFacet(mesh, element, facet));
                }
            }
        }
        return places;
    }

    private void split(double from, double to) {
        boolean smooth = isSmooth(from, to);
        if (!smooth && to - from > BRACKET && spans.size() <= MOST_SPANS) {
            split(from, (from + to) / 2);
            split((from + to) / 2, to);
            return;
        }
        int last = spans.size() - 1;
        boolean joins = smooth && last >= 0 && spans.get(last).smooth && isSmooth(spans.get(last).from, to);
        spans.add(new Span(joins ? spans.remove(last).from : from, to, smooth));
    }

    private boolean isSmooth(double from, double to) {
        return !intervals
                .on(new double[] {from * endTime}, new double[] {to * endTime})
                .rough();
    }

    /** Times up to a limit at which to sample the data: so many, spaced unevenly for periodic data, and one in each pulse. */
    public double[] samples(double until, int count) {
        return DoubleStream.concat(
                        IntStream.range(0, count).mapToDouble(k -> until * Math.pow(k / (count - 1.0), Math.sqrt(2))),
                        telling().filter(time -> time <= until))
                .toArray();
    }

    /** Whether a time lies in a change so brief that it is left to the {@link #stops}, and should not set the whole run's steps. */
    public boolean brief(double time) {
        int found = Collections.binarySearch(
                spans, new Span(time / endTime, 1, true), Comparator.comparingDouble(Span::from));
        int index = found < 0 ? -found - 2 : found;
        return index >= 0 && spans.get(index).to - spans.get(index).from < BRIEF;
    }

    private DoubleStream telling() {
        List<Span> smooth = spans.stream().filter(Span::smooth).toList();
        double[] ranges = ranges();
        return IntStream.range(0, smooth.size())
                .filter(k -> k % (1 + smooth.size() / MOST_TELLING) == 0 || change(smooth.get(k), ranges) > 0.1)
                .limit(2 * MOST_TELLING)
                .mapToDouble(k -> endTime * smooth.get(k).at(0.5));
    }

    /**
     * The shares of the run, in rising order, on which steps must end: both sides of each jump, and enough within each
     * brief change that is too fast for a step of this length.
     */
    public double[] stops(double step) {
        double[] ranges = ranges();
        DoubleStream.Builder stops = DoubleStream.builder();
        for (Span span : spans) {
            double change = change(span, ranges);
            int steps = span.smooth ? (int) Math.ceil(STEPS * Math.cbrt(change)) : 1;
            double tooFast = Math.min(BRIEF, Math.ceil(FEWEST_STEPS * change) * step / endTime);
            if (change > NEGLIGIBLE && (!span.smooth || span.to - span.from < tooFast)) {
                IntStream.rangeClosed(0, steps).forEach(k -> stops.add(span.at((double) k / steps)));
            }
        }
        return stops.build().toArray();
    }

    /** The largest total variation of a term over a span, as a share of its range. */
    private double change(Span span, double[] ranges) {
        List<double[]> values = samples(span);
        double most = 0;
        for (int term = 0; term < ranges.length; term++) {
            double variation = 0;
            for (int k = 1; k < values.size(); k++) {
                variation += Math.abs(values.get(k)[term] - values.get(k - 1)[term]);
            }
            most = Double.isFinite(variation / ranges[term]) ? Math.max(most, variation / ranges[term]) : most;
        }
        return most;
    }

    private double[] ranges() {
        List<double[]> values =
                spans.stream().flatMap(span -> samples(span).stream()).toList();
        return IntStream.range(0, values.isEmpty() ? 0 : values.get(0).length)
                .mapToObj(term -> values.stream()
                        .mapToDouble(value -> value[term])
                        .filter(Double::isFinite)
                        .summaryStatistics())
                .mapToDouble(seen -> seen.getMax() - seen.getMin() + 1e-3 * Math.abs(seen.getMax()))
                .toArray();
    }

    private List<double[]> samples(Span span) {
        return IntStream.rangeClosed(0, SAMPLES)
                .mapToObj(k -> formula.evaluate(new double[] {endTime * span.at((double) k / SAMPLES)}))
                .toList();
    }
}
