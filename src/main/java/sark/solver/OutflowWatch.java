package sark.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sark.expr.Expr;
import sark.expr.Formula;
import sark.expr.Vec;
import sark.io.Format;
import sark.io.Notice;
import sark.io.Spelling;
import sark.law.Entering;
import sark.law.Law;
import sark.law.Laws;
import sark.law.PointLaw;
import sark.law.State;
import sark.mesh.Mesh;
import sark.mesh.Ray;
import sark.problem.Boundary;
import sark.problem.InitialValueProblem;
import sark.problem.Places;

/**
 * Finds waves that enter through an {@code outflow} boundary, which has no data for them. What counts is how far the entering
 * waves of a boundary element's mean have moved from their start, unless they have moved as far deep inside the domain: a
 * source does that, and so does a wave that runs along the boundary, and there the condition is right.
 */
final class OutflowWatch implements Watch {
    /** An entering wave matters from this share of the solution's range on. */
    private static final double MATTERS = 0.02;

    /** It must last for so many crossings of the element by the fastest wave. A shock on its way out does not. */
    private static final double CROSSINGS = 4;

    /** A wave with less than this share of the largest speed stands, and does not enter. */
    private static final double STANDING = 0.01;

    /** The memory starts with the last time shown, then the facet at fault plus 1, and its time and share. */
    private static final int LAST = 0;

    private static final int FOUND = 1;
    private static final int FOUND_TIME = 2;
    private static final int FOUND_SHARE = 3;

    /** Then come each variable's range and, for each facet, its crossings so far and the two states at the start. */
    private static final int RANGES = 4;

    private final Mesh mesh;
    private final List<Facet> facets;
    private final int n;
    private final double[] memory;
    private final Ranges ranges;

    /** (u, x, u at the start, normal, change) → the part of the change that enters. */
    private final Formula entering;

    /** (u, x, ranges) → the speed, and how large a change in each variable the waves can make of those ranges. */
    private final Formula scales;

    /**
     * @param inner the element halfway across the domain, along the normal
     * @param depth the element's height over the facet
     */
    private record Facet(int element, int group, double[] x, double[] normal, int inner, double depth) {}

    private OutflowWatch(Law law, Mesh mesh, List<Facet> facets) {
        this.mesh = mesh;
        this.facets = facets;
        n = law.variables().size();
        memory = new double[offset(facets.size())];
        ranges = new Ranges(memory, RANGES, n);
        State state = Laws.symbols(law);
        Vec start = Vec.variables("start", n);
        Vec normal = Vec.variables("n", law.dimension());
        Vec change = Vec.variables("change", n);
        Vec inputs = state.u().append(state.place());
        // Taken twice: if all waves of the present state leave, nothing enters, whatever the start was.
        Vec part = Entering.part(
                law, state, state.u(), normal, Entering.part(law, state, start, normal, change, STANDING), STANDING);
        entering = Formula.of(
                part.entries(),
                inputs.append(start).append(normal).append(change).entries());
        Expr speed = law.waveSpeed(state);
        Vec made = change;
        for (int k = 0; k < n * law.dimension(); k++) {
            Vec carried = law.flux(state, Vec.axis(law.dimension(), k / n)).derivative(state.u(), Vec.axis(n, k % n));
            Vec column = Laws.solve(law.density(state), state.u(), carried)
                    .times(change.get(k % n).over(speed));
            Vec sofar = made;
            made = Vec.of(n, c -> sofar.get(c).max(column.get(c).abs()));
        }
        scales = Formula.of(made.append(speed).entries(), inputs.append(change).entries());
    }

    /** The watch, if the problem has an outflow boundary. */
    static Optional<Watch> of(InitialValueProblem problem) {
        Mesh mesh = problem.mesh();
        int d = mesh.dimension();
        List<Facet> facets = new ArrayList<>();
        double[] gradients = new double[(d + 1) * d];
        for (int element = 0; element < mesh.elementCount(); element++) {
            for (int facet = 0; facet <= d; facet++) {
                int group = mesh.boundaryGroup(element, facet);
                if (group >= 0 && problem.boundaries().get(group) == Boundary.OUTFLOW) {
                    mesh.gradients(element, gradients);
                    double[] inward = Arrays.copyOfRange(gradients, facet * d, (facet + 1) * d);
                    double depth =
                            1 / Math.sqrt(Arrays.stream(inward).map(g -> g * g).sum());
                    Arrays.setAll(inward, axis -> inward[axis] * depth);
                    Ray across = new Ray(mesh, element, inward);
                    across.advanceTo(Double.MAX_VALUE);
                    int inner = new Ray(mesh, element, inward).advanceTo(across.length() / 2);
                    double[] middle = middle(d, facet);
                    facets.add(new Facet(
                            element,
                            group,
                            Places.at(mesh, element, middle),
                            normal(mesh, element, facet, middle),
                            inner,
                            depth));
                }
            }
        }
        return facets.isEmpty() ? Optional.empty() : Optional.of(new OutflowWatch(problem.law(), mesh, facets));
    }

    /** The law is asked at the facet itself, where a flow along the boundary is tangent, and on the element's side of it. */
    private static double[] middle(int dimension, int facet) {
        double[] middle = new double[dimension + 1];
        Arrays.fill(middle, (1 - Corners.INSET) / dimension);
        middle[facet] = Corners.INSET;
        return middle;
    }

    private static double[] normal(Mesh mesh, int element, int facet, double[] barycentric) {
        int d = mesh.dimension();
        double[] gradients = new double[(d + 1) * d];
        mesh.gradients(element, barycentric, gradients);
        double[] inward = Arrays.copyOfRange(gradients, facet * d, (facet + 1) * d);
        double length = Math.sqrt(Arrays.stream(inward).map(g -> g * g).sum());
        return Arrays.stream(inward).map(g -> -g / length).toArray();
    }

    private int offset(int facet) {
        return RANGES + 2 * n + facet * (1 + 2 * n);
    }

    @Override
    public void show(double time, IntFunction<double[]> mean) {
        if (memory[FOUND] > 0) {
            return;
        }
        for (int element = 0; element < mesh.elementCount(); element++) {
            ranges.include(mean.apply(element));
        }
        double[] widths = IntStream.range(0, n).mapToDouble(ranges::of).toArray();
        for (int k = 0; k < facets.size(); k++) {
            Facet facet = facets.get(k);
            int at = offset(k);
            double[] u = mean.apply(facet.element);
            if (time == 0) {
                System.arraycopy(u, 0, memory, at + 1, n);
                System.arraycopy(mean.apply(facet.inner), 0, memory, at + 1 + n, n);
                continue;
            }

            double[] scale = scales.evaluate(PointLaw.joined(PointLaw.joined(u, facet.x), widths));
            double share = share(facet, at, u, mean.apply(facet.inner), scale);
            double crossings = (time - memory[LAST]) * scale[n] / facet.depth;
            // Seen once on a steep slope, it may be a shock that happens to be in the element.
            boolean passing = memory[at] == 0 && share > MATTERS && slope(facet, u, mean, scale) > share / 2;
            memory[at] = share > MATTERS ? memory[at] + (passing ? Math.min(crossings / 2, 1) : crossings) : 0;
            if (memory[at] > CROSSINGS && share > memory[FOUND_SHARE]) {
                memory[FOUND] = k + 1;
                memory[FOUND_TIME] = time;
                memory[FOUND_SHARE] = share;
            }
        }
        memory[LAST] = time;
    }

    /** The size of what has entered, as a share of the scales. */
    private double share(Facet facet, int at, double[] u, double[] inner, double[] scale) {
        double[] start = Arrays.copyOfRange(memory, at + 1, at + 1 + n);
        double[] change = new double[n];
        Arrays.setAll(change, c -> u[c] - start[c]);
        if (!(size(change, scale) > MATTERS / 4)) {
            return 0;
        }
        double[] inputs = PointLaw.joined(PointLaw.joined(u, facet.x), PointLaw.joined(start, facet.normal));
        double own = size(entering.evaluate(PointLaw.joined(inputs, change)), scale);
        if (facet.inner == facet.element) {
            return own;
        }
        Arrays.setAll(change, c -> change[c] - (inner[c] - memory[at + 1 + n + c]));
        return Math.min(own, size(entering.evaluate(PointLaw.joined(inputs, change)), scale));
    }

    /** The largest difference between a facet's element and its neighbours, as a share of the scales. */
    private double slope(Facet facet, double[] u, IntFunction<double[]> mean, double[] scale) {
        return IntStream.rangeClosed(0, mesh.dimension())
                .map(side -> mesh.neighbour(facet.element, side))
                .filter(neighbour -> neighbour >= 0)
                .mapToObj(mean)
                .mapToDouble(other -> size(
                        IntStream.range(0, n).mapToDouble(c -> u[c] - other[c]).toArray(), scale))
                .max()
                .orElse(0);
    }

    private double size(double[] change, double[] scale) {
        double largest = 0;
        for (int c = 0; c < n; c++) {
            largest = Math.max(largest, scale[c] > 0 ? Math.abs(change[c]) / scale[c] : 0);
        }
        return largest;
    }

    @Override
    public double[] memory() {
        return memory;
    }

    @Override
    public Optional<Notice> notice() {
        if (memory[FOUND] == 0) {
            return Optional.empty();
        }
        Facet facet = facets.get((int) memory[FOUND] - 1);
        return Optional.of(Notice.wrongProblem("Warning: " + cause(facet) + ". By t = "
                + Format.ROUGH.of(memory[FOUND_TIME]) + " it had moved the solution near " + Format.place(facet.x)
                + " by " + Format.ROUGH.of(100 * memory[FOUND_SHARE]) + "% of its range; " + remedy() + "."));
    }

    @Override
    public Optional<SolverFailure> explain(SolverFailure failure) {
        Stream<Facet> suspects = memory[FOUND] > 0
                ? Stream.of(facets.get((int) memory[FOUND] - 1))
                : IntStream.range(0, facets.size())
                        .filter(k -> memory[offset(k)] > 0)
                        .mapToObj(facets::get)
                        .filter(facet -> isNear(facet, failure.place()));
        return suspects.findFirst()
                .map(facet ->
                        new SolverFailure(failure.kind(), failure.time(), failure.place(), cause(facet), remedy()));
    }

    private boolean isNear(Facet facet, double[] place) {
        return IntStream.range(0, place.length)
                .allMatch(axis -> Math.abs(place[axis] - facet.x[axis]) < 1.5 * mesh.diameter(facet.element));
    }

    private String cause(Facet facet) {
        List<String> names = mesh.boundaryGroups().get(facet.group);
        return "a wave enters through the outflow boundary "
                + (names.isEmpty()
                        ? "at " + Format.place(facet.x)
                        : names.stream().map(Spelling::quote).collect(Collectors.joining(" and ")))
                + ", which has no data for it";
    }

    private static String remedy() {
        return "set that boundary to \"open\", or give the state outside it";
    }
}
