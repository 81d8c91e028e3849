package sark.scheme;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sark.dg.Reference;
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

/** Compares what the kernels' quadrature makes of a source, or of boundary data, with their integrals in pieces. */
final class NarrowData {
    /** The quadrature may misplace this share of a source. */
    private static final double TOLERANCE = 0.05;

    /** From this share on the user is told: it is enough to set a lake at rest in motion. */
    private static final double NOTICEABLE = 1e-4;

    /** The same two for boundary data, as shares of their variation. A boundary has few facets, so a plain step costs more. */
    private static final double BOUNDARY_TOLERANCE = 0.2;

    private static final double BOUNDARY_NOTICEABLE = 0.01;

    /** Boundary data that vary by less than this share of their variable's size are round-off, or the tail of a far pulse. */
    private static final double NEGLIGIBLE = 1e-6;

    private static final int TIMES = 9;

    private final InitialValueProblem problem;
    private final SpaceOperator space;
    private final DataScale scale;
    private final Mesh mesh;
    private final Reference reference;
    private final State symbols;
    private final List<Expr> inputs;

    /** An element or one of its facets, with its volume or area. */
    private record Part(int element, Piece whole, double measure) {}

    private record Sample(Part part, double time) {}

    /** A quadrature rule, in the barycentric coordinates of a part. */
    private record Rule(double[][] points, double[] weights) {}

    /**
     * What the rule makes of one term, in shares of the integral of its size.
     *
     * @param misplaced counts the first moments too
     * @param peak its largest size on the rough parts, in its own units
     * @param place the middle of the part that is worst
     */
    private record Miss(double error, double misplaced, double peak, String place) {}

    NarrowData(InitialValueProblem problem, SpaceOperator space, DataScale scale) {
        this.scale = scale;
        this.problem = problem;
        this.space = space;
        mesh = problem.mesh();
        reference = space.layout().reference;
        symbols = Laws.symbols(problem.law());
        inputs = symbols.place().append(Expr.TIME).append(symbols.u()).entries();
    }

    /** The source's Jacobian counts too: a sponge layer is 0 on a state at rest, and still must be resolved. */
    Optional<Notice> ofSource() {
        Vec source = new Vec(problem.source());
        Vec terms = source;
        for (int c = 0; c < source.size(); c++) {
            terms = terms.append(source.derivative(symbols.u(), Vec.axis(source.size(), c)));
        }
        List<Expr> varying = varying(terms);
        Piece whole = Piece.whole(mesh.dimension());
        List<Part> parts = IntStream.range(0, varying.isEmpty() ? 0 : mesh.elementCount())
                .mapToObj(element -> new Part(element, whole, mesh.volume(element)))
                .toList();
        List<Miss> misses =
                misses(varying, parts, new Rule(reference.points(), reference.projection()[0]));
        return misses.stream()
                .filter(miss -> miss.error > TOLERANCE)
                .map(miss ->
                        Notice.wrongProblem("Warning: the source changes too fast within the cells near " + miss.place
                                + ", and the quadrature gets its integral over them wrong by " + percent(miss.error)
                                + " of the whole. Refine the mesh, put facets on the source's edges, or widen it."))
                .findFirst()
                .or(() -> misses.stream()
                        .filter(miss -> miss.misplaced > NOTICEABLE)
                        .map(miss ->
                                Notice.remark("The source jumps, kinks or is steep within cells, as near " + miss.place
                                        + ", and the quadrature misplaces " + percent(miss.misplaced)
                                        + " of it. That lowers the rate, and a state that the source should hold at rest, such as a lake"
                                        + " over a bed, will move. Put facets on the kinks."))
                        .findFirst());
    }

    Optional<Notice> ofBoundaries() {
        List<Miss> misses = IntStream.range(
                        0, mesh.dimension() > 1 ? problem.boundaries().size() : 0)
                .mapToObj(this::onBoundary)
                .flatMap(List::stream)
                .toList();
        return misses.stream()
                .filter(miss -> miss.error > BOUNDARY_TOLERANCE)
                .map(miss -> Notice.wrongProblem("Warning: " + onFacets(miss)))
                .findFirst()
                .or(() -> misses.stream()
                        .filter(miss -> miss.error > BOUNDARY_NOTICEABLE)
                        .map(miss -> Notice.remark("The rate is lowered: " + onFacets(miss)))
                        .findFirst());
    }

    private static String onFacets(Miss miss) {
        return "the boundary data change too fast within the facets near " + miss.place
                + ", and the quadrature gets their integral wrong by " + percent(miss.error)
                + " of their variation. Refine the mesh there, put vertices on the data's edges, or widen them.";
    }

    private static String percent(double share) {
        return Format.ROUGH.of(100 * share) + "%";
    }

    /** A background must not hide a slit, so the state at one place is taken off. */
    private List<Miss> onBoundary(int group) {
        int d = mesh.dimension();
        Vec normal = Vec.variables("n", d);
        Vec outside = problem.boundaries()
                .get(group)
                .outside(problem.law(), symbols, normal)
                .orElseThrow();
        if (outside.dependsOn(symbols.u().append(normal)) || !outside.dependsOn(symbols.x())) {
            return List.of();
        }
        List<Part> parts = facets(group);
        if (parts.isEmpty()) {
            return List.of();
        }
        double[] origin = parts.get(0).whole.centroid(mesh, parts.get(0).element);
        Vec background = outside.substitute(symbols.x(), Vec.of(d, axis -> Expr.ONE.times(origin[axis])));
        double[][] points = Arrays.stream(reference.facetPoints(d))
                .map(point -> Arrays.copyOf(point, d))
                .toArray(double[][]::new);
        // The lift carries the tent's height, which is the pole's coordinate.
        double[] lift = reference.lift(d)[0];
        double[] weights = new double[points.length];
        Arrays.setAll(weights, point -> Math.abs(lift[point]) / points[point][0]);
        List<Miss> misses = misses(outside.minus(background).entries(), parts, new Rule(points, weights));
        return IntStream.range(0, misses.size())
                .filter(c -> misses.get(c).peak > NEGLIGIBLE * scale.size(c) * scale.perDensity(c))
                .mapToObj(misses::get)
                .toList();
    }

    private List<Part> facets(int group) {
        int d = mesh.dimension();
        List<Part> parts = new ArrayList<>();
        for (int element = 0; element < mesh.elementCount(); element++) {
            for (int facet = 0; facet <= d; facet++) {
                if (mesh.boundaryGroup(element, facet) == group) {
                    double area = d * mesh.volume(element) * space.patches().steepness(element, facet);
                    parts.add(new Part(element, Piece.facet(d, facet), area));
                }
            }
        }
        return parts;
    }

    private List<Expr> varying(Vec terms) {
        return terms.entries().stream()
                .filter(term -> Vec.of(term).dependsOn(symbols.x()))
                .toList();
    }

    /** One for each term; none if the terms are smooth in every part. */
    private List<Miss> misses(List<Expr> terms, List<Part> parts, Rule rule) {
        Intervals intervals = new Intervals(terms, inputs);
        List<Sample> rough = samples(terms, parts)
                .filter(at -> at.part
                        .whole
                        .bounds(mesh, at.part.element, intervals, further(at))
                        .rough())
                .toList();
        if (rough.isEmpty()) {
            return List.of();
        }
        int n = terms.size();
        Formula formula = Formula.of(terms, inputs);
        double[] totals = new double[n];
        double[] errors = new double[n];
        double[] misplaced = new double[n];
        double[] worst = new double[n];
        double[] peaks = new double[n];
        Part[] where = new Part[n];
        Arrays.fill(where, rough.get(0).part);
        samples(terms, parts).forEach(at -> {
            double[] plain = integrals(formula, n, rule, at, List.of(at.part.whole));
            Arrays.setAll(totals, k -> totals[k] + plain[n + k]);
        });
        int most = RoughData.piecesEach(rule.points[0].length - 1, rough.size());
        for (Sample at : rough) {
            double[] plain = integrals(formula, n, rule, at, List.of(at.part.whole));
            double[] fine = integrals(
                    formula, n, rule, at, at.part.whole.cut(mesh, at.part.element, intervals, further(at), most));
            for (int k = 0; k < n; k++) {
                double error = Math.abs(fine[k] - plain[k]);
                totals[k] += fine[n + k] - plain[n + k];
                errors[k] += error;
                peaks[k] = Math.max(peaks[k], Math.max(plain[3 * n + k], fine[3 * n + k]));
                // A symmetric rule gets the integral of a jump at the centroid right, but not its moment.
                double shifted = Math.max(error, Math.abs(fine[2 * n + k] - plain[2 * n + k]));
                misplaced[k] += shifted;
                where[k] = shifted > worst[k] ? at.part : where[k];
                worst[k] = Math.max(worst[k], shifted);
            }
        }
        return IntStream.range(0, n)
                .mapToObj(k -> new Miss(
                        errors[k] / totals[k],
                        misplaced[k] / totals[k],
                        peaks[k],
                        Format.place(Places.position(where[k].whole.centroid(mesh, where[k].element)))))
                .toList();
    }

    private Stream<Sample> samples(List<Expr> terms, List<Part> parts) {
        int times = new Vec(terms).dependsOn(Vec.of(Expr.TIME)) ? TIMES : 1;
        // Unevenly spaced, so that periodic data are not met at their zeros alone.
        return IntStream.range(0, times)
                .mapToObj(k -> problem.endTime() * Math.pow(k / (TIMES - 1.0), Math.sqrt(2)))
                .flatMap(time -> parts.stream().map(part -> new Sample(part, time)));
    }

    /** The time, and the initial state at the centroid. */
    private double[] further(Sample at) {
        double[] u = new double[problem.law().variables().size()];
        problem.initial().atPlace(Places.centre(mesh, at.part.element), u);
        return PointLaw.joined(new double[] {at.time}, u);
    }

    /** By the rule on each piece: those of n terms, of their sizes, and of each times a linear function. Their largest sizes follow. */
    private double[] integrals(Formula formula, int n, Rule rule, Sample at, List<Piece> pieces) {
        double[] sums = new double[4 * n];
        double[] further = further(at);
        // The kernels take a material that is uniform in an element at its centroid, and the source with it.
        boolean asKernels = pieces.size() == 1 && rule.points[0].length > mesh.dimension();
        for (Piece piece : pieces) {
            for (int point = 0; point < rule.points.length; point++) {
                double[] barycentric = piece.at(rule.points[point]);
                double[] x = Places.at(mesh, at.part.element, barycentric);
                double linear = IntStream.range(0, barycentric.length)
                                .mapToDouble(j -> j * barycentric[j])
                                .sum()
                        / mesh.dimension();
                double[] place = asKernels ? space.materials().position(at.part.element, x) : x;
                double[] values = formula.evaluate(PointLaw.joined(place, further));
                double weight = at.part.measure * piece.share() * rule.weights[point];
                for (int k = 0; k < n; k++) {
                    sums[k] += weight * values[k];
                    sums[n + k] += weight * Math.abs(values[k]);
                    sums[2 * n + k] += weight * linear * values[k];
                    sums[3 * n + k] = Math.max(sums[3 * n + k], Math.abs(values[k]));
                }
            }
        }
        return sums;
    }
}
