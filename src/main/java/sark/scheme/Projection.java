package sark.scheme;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import sark.dg.Basis;
import sark.io.Format;
import sark.io.Notice;
import sark.law.Law;
import sark.law.Laws;
import sark.mesh.Mesh;
import sark.parallel.JobPool;
import sark.problem.Field;
import sark.problem.Places;

/** The projection of g(u) for a given field u, and what the mesh cannot hold of it. */
public final class Projection {
    /** An element keeps its plain quadrature if the pieces change no coefficient by this share of the means' range. */
    private static final double SAME = 1e-3;

    /** The user is told when an element loses this share of the means' range, in the root mean square. */
    private static final double NOTICEABLE = 0.05;

    /** A linear law carries for ever what is lost, so a loss of this share of the squared variation spoils the run. */
    private static final double MOST = 0.5;

    private final SpaceOperator space;
    private final Mesh mesh;
    private final Basis basis;
    private final int components;
    private final Field state;
    private final Sampler sampler;
    private final double[] coefficients;
    private final List<Cut> cuts;

    /**
     * A rough element, integrated piece by piece.
     *
     * @param lost for each component, the mean square of what its polynomial leaves out
     */
    private record Cut(int element, double[] coefficients, double[] lost) {}

    Projection(SpaceOperator space, Field state, int threads) {
        this.space = space;
        this.state = state;
        Layout layout = space.layout();
        mesh = space.patches().mesh();
        basis = layout.reference.basis();
        components = layout.components;
        sampler = new Sampler(mesh, basis, components, 2 * layout.degree + (layout.dimension < 3 ? 3 : 1));
        coefficients = sampler.project(null, threads, this::density);
        RoughData rough = new RoughData(state, mesh);
        int[] elements = rough.elements();
        cuts = JobPool.map(threads, elements.length, k -> cut(elements[k], rough.pieces(elements[k])));
        double[] range = cuts.isEmpty() ? null : rangeOfMeans();
        for (Cut cut : cuts) {
            int at = cut.element * layout.unknowns();
            if (IntStream.range(0, layout.unknowns())
                    .anyMatch(
                            k -> Math.abs(cut.coefficients[k] - coefficients[at + k]) > SAME * range[k % components])) {
                System.arraycopy(cut.coefficients, 0, coefficients, at, layout.unknowns());
            }
        }
    }

    /** The coefficients, by element, mode and component, in a new array. */
    public double[] coefficients() {
        return coefficients.clone();
    }

    /** What the polynomials leave out of data that change within a cell. */
    public Optional<Notice> notice() {
        double[] range = cuts.isEmpty() ? null : rangeOfMeans();
        double worstShare = 0;
        int worst = -1;
        for (int c = 0; c < components; c++) {
            int component = c;
            if (cuts.stream().anyMatch(cut -> Math.sqrt(cut.lost[component]) > NOTICEABLE * range[component])) {
                double lost =
                        cuts.stream().mapToDouble(cut -> lost(cut, component)).sum();
                double share = lost / (lost + variation(c));
                worst = share > worstShare ? c : worst;
                worstShare = Math.max(worstShare, share);
            }
        }
        if (worst < 0) {
            return Optional.empty();
        }
        int component = worst;
        Cut where = Collections.max(cuts, Comparator.comparingDouble(cut -> lost(cut, component)));
        Law law = space.equation().law();
        String text = "The initial data change within a cell, most of all near "
                + Format.place(mesh.centroid(where.element)) + ". They were integrated piece by piece to keep their"
                + " totals, but the mesh cannot hold their shape: " + Format.ROUGH.of(100 * worstShare)
                + "% of the variance of " + law.variables().get(worst) + " is lost. A finer mesh loses less.";
        return Optional.of(
                worstShare > MOST && Laws.isLinear(law)
                        ? Notice.wrongProblem("Warning: " + text)
                        : Notice.remark(text));
    }

    private double[] density(int element, double[] u, double[] x) {
        state.atPlace(x, u);
        return space.pointLaw().density(u, space.materials().position(element, x));
    }

    private Cut cut(int element, List<Piece> pieces) {
        double[] sums = new double[basis.size() * components];
        double[] squares = new double[components];
        // Squares are taken about one value, so that a large background does not drown them.
        double[] base = density(element, new double[components], pieces.get(0).centroid(mesh, element));
        CurvedFit fit = mesh.isCurved(element) ? new CurvedFit(basis.size()) : null;
        for (Piece piece : pieces) {
            for (int point = 0; point < sampler.rule.size(); point++) {
                double[] barycentric = piece.at(sampler.rule.point(point));
                double[] value = density(element, new double[components], Places.at(mesh, element, barycentric));
                double[] modes = basis.values(barycentric);
                double weight = piece.share() * sampler.rule.weight(point);
                if (fit != null) {
                    weight *= Sampler.volumeAt(mesh, element, barycentric) / mesh.volume(element);
                    fit.add(weight, modes);
                }
                for (int c = 0; c < components; c++) {
                    double change = value[c] - base[c];
                    squares[c] += weight * change * change;
                    for (int mode = 0; mode < modes.length; mode++) {
                        sums[mode * components + c] += weight * modes[mode] * change;
                    }
                }
            }
        }
        double[] moments = sums.clone();
        if (fit != null) {
            fit.solve(sums, 0, components);
        }
        for (int k = 0; k < sums.length; k++) {
            squares[k % components] -= sums[k] * moments[k];
            sums[k] += k < components ? base[k] : 0;
        }
        Arrays.setAll(squares, c -> Math.max(0, squares[c]));
        return new Cut(element, sums, squares);
    }

    private double lost(Cut cut, int component) {
        return mesh.volume(cut.element) * cut.lost[component];
    }

    private double mean(int element, int component) {
        return coefficients[element * basis.size() * components + component];
    }

    /** For each component, with a little of its size added, so that round-off in a constant counts for nothing. */
    private double[] rangeOfMeans() {
        double[] range = new double[components];
        Arrays.setAll(range, c -> {
            DoubleSummaryStatistics means = DoubleStream.concat(
                            IntStream.range(0, mesh.elementCount()).mapToDouble(element -> mean(element, c)),
                            cuts.stream().mapToDouble(cut -> cut.coefficients[c]))
                    .summaryStatistics();
            return means.getMax() - means.getMin() + 1e-10 * Math.abs(means.getMax());
        });
        return range;
    }

    /** The integral of the square of a component's projection, less its mean over the mesh. */
    private double variation(int component) {
        double volume = 0;
        double total = 0;
        for (int element = 0; element < mesh.elementCount(); element++) {
            volume += mesh.volume(element);
            total += mesh.volume(element) * mean(element, component);
        }
        double sum = 0;
        for (int element = 0; element < mesh.elementCount(); element++) {
            for (int mode = 0; mode < basis.size(); mode++) {
                double value = coefficients[(element * basis.size() + mode) * components + component]
                        - (mode == 0 ? total / volume : 0);
                sum += mesh.volume(element) * value * value;
            }
        }
        return sum;
    }
}
