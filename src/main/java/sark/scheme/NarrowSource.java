package sark.scheme;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sark.expr.Expr;
import sark.expr.Formula;
import sark.expr.Intervals;
import sark.expr.Vec;
import sark.io.Format;
import sark.io.Notice;
import sark.law.Laws;
import sark.law.PointLaw;
import sark.law.State;
import sark.mesh.Mesh;
import sark.problem.InitialValueProblem;
import sark.problem.Places;

/** Compares what the kernels' quadrature makes of a source with its integral over pieces of the elements. */
final class NarrowSource {
    /** The quadrature may misplace this share of a source. */
    private static final double TOLERANCE = 0.05;

    /** From this share on the user is told: it is enough to set a lake at rest in motion. */
    private static final double NOTICEABLE = 1e-4;

    private static final int TIMES = 9;

    private final InitialValueProblem problem;
    private final SpaceOperator space;
    private final Mesh mesh;

    /** The source, and its Jacobian's entries: a sponge layer is 0 on a state at rest, and still must be resolved. */
    private final List<Expr> terms = new ArrayList<>();

    private final List<Expr> inputs;
    private final double[][] points;
    private final double[] weights;

    /** An element at a time. */
    private record Sample(int element, double time) {}

    NarrowSource(InitialValueProblem problem, SpaceOperator space) {
        this.problem = problem;
        this.space = space;
        mesh = problem.mesh();
        points = space.layout().reference.points();
        weights = space.layout().reference.projection()[0];
        State symbols = Laws.symbols(problem.law());
        inputs = symbols.place().append(Expr.TIME).append(symbols.u()).entries();
        Vec source = new Vec(problem.source());
        terms.addAll(source.entries());
        for (int c = 0; c < source.size(); c++) {
            terms.addAll(
                    source.derivative(symbols.u(), Vec.axis(source.size(), c)).entries());
        }
        terms.removeIf(term -> !Vec.of(term).dependsOn(symbols.x()));
    }

    Optional<Notice> notice() {
        Intervals intervals = new Intervals(terms, inputs);
        Piece whole = Piece.whole(mesh.dimension());
        List<Sample> rough = samples()
                .filter(at ->
                        whole.bounds(mesh, at.element, intervals, further(at)).rough())
                .toList();
        if (rough.isEmpty()) {
            return Optional.empty();
        }
        Formula formula = Formula.of(terms, inputs);
        double[] totals = new double[terms.size()];
        double[] errors = new double[terms.size()];
        double[] misplaced = new double[terms.size()];
        double[] worst = new double[terms.size()];
        int[] where = new int[terms.size()];
        samples().forEach(at -> {
            double[] plain = integrals(formula, at, List.of(whole), true);
            Arrays.setAll(totals, k -> totals[k] + plain[terms.size() + k]);
        });
        int most = RoughData.piecesEach(mesh.dimension(), rough.size());
        for (Sample at : rough) {
            double[] plain = integrals(formula, at, List.of(whole), true);
            double[] fine = integrals(formula, at, Piece.cut(mesh, at.element, intervals, further(at), most), false);
            for (int k = 0; k < terms.size(); k++) {
                double error = Math.abs(fine[k] - plain[k]);
                totals[k] += fine[terms.size() + k] - plain[terms.size() + k];
                errors[k] += error;
                // A symmetric rule gets the integral of a jump at the centroid right, but not its moment.
                double shifted = Math.max(error, Math.abs(fine[2 * terms.size() + k] - plain[2 * terms.size() + k]));
                misplaced[k] += shifted;
                where[k] = shifted > worst[k] ? at.element : where[k];
                worst[k] = Math.max(worst[k], shifted);
            }
        }
        return IntStream.range(0, terms.size())
                .filter(k -> errors[k] > TOLERANCE * totals[k])
                .mapToObj(k -> Notice.wrongProblem("Warning: the source changes too fast within the cells near "
                        + Format.place(mesh.centroid(where[k]))
                        + ", and the quadrature gets its integral over them wrong by "
                        + Format.ROUGH.of(100 * errors[k] / totals[k])
                        + "% of the whole. Refine the mesh, put facets on the source's edges, or widen it."))
                .findFirst()
                .or(() -> IntStream.range(0, terms.size())
                        .filter(k -> misplaced[k] > NOTICEABLE * totals[k])
                        .mapToObj(k -> remark(where[k], misplaced[k] / totals[k]))
                        .findFirst());
    }

    private Notice remark(int element, double share) {
        return Notice.remark(
                "The source jumps, kinks or is steep within cells, as near " + Format.place(mesh.centroid(element))
                        + ", and the quadrature misplaces " + Format.ROUGH.of(100 * share)
                        + "% of it. That lowers the rate, and a state"
                        + " that the source should hold at rest, such as a lake over a bed, will move. Put facets on the kinks.");
    }

    private Stream<Sample> samples() {
        int times = terms.isEmpty() ? 0 : new Vec(terms).dependsOn(Vec.of(Expr.TIME)) ? TIMES : 1;
        // Unevenly spaced, so that a periodic source is not met at its zeros alone.
        return IntStream.range(0, times)
                .mapToObj(k -> problem.endTime() * Math.pow(k / (TIMES - 1.0), Math.sqrt(2)))
                .flatMap(
                        time -> IntStream.range(0, mesh.elementCount()).mapToObj(element -> new Sample(element, time)));
    }

    /** The time, and the initial state at the centroid. */
    private double[] further(Sample at) {
        double[] u = new double[problem.law().variables().size()];
        problem.initial().atPlace(Places.centre(mesh, at.element), u);
        return PointLaw.joined(new double[] {at.time}, u);
    }

    /** Those of each term, of each term's size, and then of each term times a linear function, by the kernels' rule on each piece. */
    private double[] integrals(Formula formula, Sample at, List<Piece> pieces, boolean asKernels) {

        double[] sums = new double[3 * terms.size()];
        double[] further = further(at);
        for (Piece piece : pieces) {
            for (int point = 0; point < points.length; point++) {
                double[] barycentric = piece.at(points[point]);
                double[] x = Places.at(mesh, at.element, barycentric);
                double linear = IntStream.range(0, barycentric.length)
                                .mapToDouble(j -> j * barycentric[j])
                                .sum()
                        / mesh.dimension();
                double[] place = asKernels ? space.materials().position(at.element, x) : x;
                double[] values = formula.evaluate(PointLaw.joined(place, further));
                double weight = mesh.volume(at.element) * piece.share() * weights[point];
                for (int k = 0; k < values.length; k++) {
                    sums[k] += weight * values[k];
                    sums[values.length + k] += weight * Math.abs(values[k]);
                    sums[2 * values.length + k] += weight * linear * values[k];
                }
            }
        }
        return sums;
    }
}
