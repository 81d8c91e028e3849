package sark.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import sark.expr.Expr;
import sark.expr.Formula;
import sark.expr.Vec;
import sark.law.Law;
import sark.law.Laws;
import sark.law.PointLaw;
import sark.law.State;
import sark.mesh.Mesh;
import sark.problem.Boundary;
import sark.problem.Coupling;
import sark.problem.Field;
import sark.problem.ForcingTimes;
import sark.problem.InitialValueProblem;
import sark.problem.Places;
import sark.scheme.DataScale;
import sark.scheme.RoughData;
import sark.solver.SolverFailure.Kind;

/** The extremes of a problem's data, sampled at the centres of its elements and boundary facets, and in the means of rough elements. */
final class DataSurvey {
    private static final int QUICK_PLACES = 300;

    /** The fastest wave in the initial and boundary data, and where it is. */
    double speed;

    double[] fastestPlace;

    /** For each element, a speed that must be expected there whatever its state is: that of its boundary data, or of states between its own. */
    final double[] leastSpeeds;

    double fastestTime;

    /** Between the components of g(u). */
    final Coupling coupling;

    /** For each component of g(u), what the waves carry of it: flux / speed. */
    private final double[] carried;

    /** The largest entries of {@link #feeding}, row by row. */
    private final double[] feeds;

    /** Whether the entropy is the default, and each of its terms uᵢgᵢ/2 is to be taken in its own size. */
    private final boolean weighted;

    /** The entropy's values in the data; if it is weighted, those of each term. */
    private final List<DoubleSummaryStatistics> entropies;

    private final InitialValueProblem problem;
    private final Mesh mesh;
    private final int components;
    private final Formula measures;

    /** For each component of g(u), its largest value in the data, or what the source adds to it in the whole run. */
    private final double[] amounts;

    /** The largest value of each variable in the data. */
    private final double[] stateAmounts;

    private final double until;
    private final double[] times;

    /** When the boundary data and the source change suddenly. */
    final ForcingTimes forcing;

    /** The slowest wave in the initial data. */
    double slowest = Double.POSITIVE_INFINITY;

    /** A quick survey, of the whole run. */
    DataSurvey(InitialValueProblem problem) {
        this(problem, problem.endTime(), 17, QUICK_PLACES);
    }

    /** A survey up to a time, at so many times, that looks at the source in at most so many places. */
    DataSurvey(InitialValueProblem problem, double until, int count, int sourcePlaces) {
        this.problem = problem;
        this.until = until;
        forcing = new ForcingTimes(problem);
        times = forcing.samples(until, count);
        Law law = problem.law();
        mesh = problem.mesh();
        components = law.variables().size();
        leastSpeeds = new double[mesh.elementCount()];
        State symbols = Laws.symbols(law);
        weighted = Laws.entropyMixesUnits(law);
        Vec entropy = entropyTerms(symbols);
        entropies = entropy.entries().stream()
                .map(term -> new DoubleSummaryStatistics())
                .toList();
        measures = Formula.of(
                Vec.of(Laws.checkedSpeed(law, symbols))
                        .append(law.density(symbols))
                        .append(carried(law, symbols))
                        .append(entropy)
                        .entries(),
                symbols.u().append(symbols.place()).entries());
        amounts = new double[components];
        stateAmounts = new double[components];
        carried = new double[components];
        feeds = new double[components * components];
        Arrays.setAll(feeds, k -> k % (components + 1) == 0 ? -Double.MAX_VALUE : 0);
        coupling = Coupling.ofDensities(problem);
        List<Expr> inputs =
                symbols.u().append(symbols.place()).append(Expr.TIME).entries();
        List<Formula> given = new ArrayList<>();
        for (Boundary boundary : problem.boundaries()) {
            Vec outside =
                    boundary.outside(law, symbols, Vec.axis(law.dimension(), 0)).orElseThrow();
            given.add(outside.dependsOn(symbols.u()) ? null : Formula.of(outside.entries(), inputs));
        }
        Vec feeding = feeding(law, symbols).append(new Vec(problem.source()));
        boolean fed = !feeding.entries().stream().allMatch(Expr.ZERO::equals);
        Formula feed = Formula.of(feeding.entries(), inputs);
        for (int element = 0; element < mesh.elementCount(); element++) {
            double[] x = Places.centre(mesh, element);
            double[] u = new double[components];
            problem.initial().atPlace(x, u);
            slowest = Math.min(slowest, note(u, x, 0, "initial"));
            noteBoundaries(element, given);
            for (int k = 0; fed && element % (1 + mesh.elementCount() / sourcePlaces) == 0 && k < times.length; k++) {
                double[] values = feed.evaluate(arguments(u, x, times[k]));
                Arrays.setAll(feeds, entry -> Math.max(feeds[entry], values[entry]));
                raise(amounts, values, feeds.length, until);
            }
        }
        for (int c = 0; sourcePlaces > QUICK_PLACES && c < problem.source().size(); c++) {
            carried[c] = Math.max(carried[c], until * narrowSource(symbols, c));
        }
        RoughData rough = new RoughData(problem.initial(), mesh);
        for (int element : rough.elements()) {
            double[] mean = rough.mean(element);
            double[] x = Places.centre(mesh, element);
            if (Double.isFinite(measures.evaluate(PointLaw.joined(mean, x))[0])) {
                note(mean, x, 0, "initial");
            }
        }
        double hidden = problem.scalarWaves().hiddenSpeed();
        speed = Math.max(speed, hidden);
        Arrays.setAll(leastSpeeds, element -> Math.max(leastSpeeds[element], hidden));
    }

    /** The largest size of a source that lies between the centres, where the kernels' samples may still meet it. */
    private double narrowSource(State symbols, int component) {
        List<Expr> initial = problem.initial().formulas();
        Vec source = Vec.of(problem.source().get(component))
                .substitute(symbols.u(), initial.isEmpty() ? Vec.filled(components, 0) : new Vec(initial));
        return DoubleStream.of(0, 0.3, 0.7, 1)
                .map(share -> new RoughData(Field.of(source.entries(), share * until), mesh).largest())
                .filter(Double::isFinite)
                .reduce(0, Math::max);
    }

    /** Waves turn the other components into each one by about its flux / speed, in whatever units they have. */
    private static Vec carried(Law law, State state) {
        Expr speed = law.waveSpeed(state);
        List<Vec> fluxes = IntStream.range(0, law.dimension())
                .mapToObj(axis -> law.flux(state, Vec.axis(law.dimension(), axis)))
                .toList();
        return Vec.of(state.u().size(), c -> {
            Expr flux = fluxes.stream().map(along -> along.get(c).abs()).reduce(Expr.ZERO, Expr::max);
            return Expr.ifLess(Expr.ZERO, speed, flux.over(speed), Expr.ZERO);
        });
    }

    /**
     * The Jacobian, with respect to g, of the source less the flux's own variation in space. It is given row by row, with signs
     * on the diagonal only.
     */
    private Vec feeding(Law law, State state) {
        Vec rate = problem.source().isEmpty() ? Vec.filled(components, 0) : new Vec(problem.source());
        if (rate.derivative(state.u(), Vec.variables("du", components)).dependsOn(state.u())) {
            // A source that is nonlinear in u can make the true solution blow up.
            return Vec.filled(components * components, Double.MAX_VALUE);
        }
        for (int axis = 0; axis < law.dimension(); axis++) {
            Vec along = Vec.axis(law.dimension(), axis);
            rate = rate.minus(law.flux(state, along).derivative(state.x(), along));
        }
        List<Vec> columns = new ArrayList<>();
        for (int j = 0; j < components; j++) {
            columns.add(rate.derivative(state.u(), Laws.solve(law.density(state), state.u(), Vec.axis(components, j))));
        }
        return Vec.of(components * components, k -> {
            Expr entry = columns.get(k % components).get(k / components);
            return k % (components + 1) == 0 ? entry : entry.abs();
        });
    }

    /** The largest size that the data can give to each component of g(u), without any growth from the law. */
    double[] reach() {
        double[] reach = new double[components];
        Arrays.setAll(reach, c -> Math.max(amounts[c], carried[c]));
        return reach;
    }

    /**
     * The fastest exponential growth that the source and the law's coefficients allow; never negative. It is Gershgorin's bound,
     * with each component measured by its size.
     */
    double growthRate(double[] sizes) {
        double fastest = 0;
        for (int i = 0; i < components; i++) {
            double rate = 0;
            for (int j = 0; sizes[i] > 0 && j < components; j++) {
                rate += feeds[i * components + j] * (sizes[j] / sizes[i]);
            }
            fastest = Math.max(fastest, rate);
        }
        return fastest;
    }

    /** How large the data are, each component in its own unit. */
    DataScale scale() {
        double[] sizes = coupling.sizes(amounts);
        Coupling ofVariables = Coupling.ofVariables(problem);
        double[] variables = ofVariables.sizes(stateAmounts);
        State symbols = Laws.symbols(problem.law());
        Vec density = problem.law().density(symbols);
        double[] perDensity = new double[components];
        Arrays.setAll(
                perDensity,
                c -> density.get(c).equals(symbols.u().get(c)) || !(variables[c] > 0 && sizes[c] > 0)
                        ? 1
                        : variables[c] / sizes[c]);
        if (!weighted) {
            return new DataScale(sizes, perDensity, Optional.empty(), entropyScale(new double[] {1}));
        }
        double[] densities = coupling.sizesInTheEnd(amounts);
        double[] states = ofVariables.sizesInTheEnd(stateAmounts);
        double[] weights = new double[components];
        for (int c = 0; c < components; c++) {
            double weight = 1 / densities[c] / (states[c] > 0 ? states[c] : densities[c]);
            weights[c] = Double.isFinite(weight) ? weight : 0;
        }
        return new DataScale(sizes, perDensity, Optional.of(entropy(symbols, weights)), entropyScale(weights));
    }

    private Vec entropyTerms(State state) {
        Law law = problem.law();
        Vec density = law.density(state);
        return weighted
                ? Vec.of(components, c -> state.u().get(c).times(density.get(c)).times(0.5))
                : Vec.of(law.entropy(state));
    }

    private Expr entropy(State state, double[] weights) {
        return entropyTerms(state).dot(Vec.of(weights.length, term -> Expr.of(weights[term])));
    }

    private static void raise(double[] largest, double[] values, int first, double factor) {
        for (int c = 0; c < largest.length && first + c < values.length; c++) {
            double value = values[first + c];
            largest[c] = Math.max(largest[c], Double.isFinite(value) ? factor * Math.abs(value) : 0);
        }
    }

    /** How much the entropy varies over the data. Where it does not, as at a standing shock, its size. */
    private double entropyScale(double[] weights) {
        double magnitude = 0;
        double range = 0;
        for (int term = 0; term < weights.length; term++) {
            DoubleSummaryStatistics seen = entropies.get(term);
            magnitude += weights[term] * Math.max(Math.abs(seen.getMin()), Math.abs(seen.getMax()));
            range += weights[term] * (seen.getMax() - seen.getMin());
        }
        return range > 1e-9 * magnitude ? range : magnitude > 0 ? magnitude : fedEntropy(weights);
    }

    /** The entropy of what the source alone would make in the whole run. If that is 0 too, nothing happens and any scale will do. */
    private double fedEntropy(double[] weights) {
        Law law = problem.law();
        State state = Laws.symbols(law);
        double largest = 0;
        if (!problem.source().isEmpty()) {
            Vec made = Laws.solve(law.density(state), state.u(), new Vec(problem.source()).times(until));
            Formula entropy = Formula.of(
                    List.of(entropy(state.with(made), weights).abs()),
                    state.u().append(state.place()).append(Expr.TIME).entries());
            for (int element = 0; element < mesh.elementCount(); element++) {
                double value = entropy.evaluate(arguments(
                        new double[components], Places.centre(mesh, element), times[element % times.length]))[0];
                largest = value > largest ? value : largest;
            }
        }
        return largest > 0 ? largest : 1;
    }

    private void noteBoundaries(int element, List<Formula> given) {
        for (int facet = 0; facet <= mesh.dimension(); facet++) {
            int group = mesh.boundaryGroup(element, facet);
            if (group >= 0 && given.get(group) != null) {
                double[] x = Places.onFacet(mesh, element, facet);
                for (int k = 0; k < times.length; k++) {
                    double[] u = given.get(group).evaluate(arguments(new double[components], x, times[k]));
                    leastSpeeds[element] = Math.max(leastSpeeds[element], note(u, x, times[k], "boundary"));
                }
            }
        }
    }

    /** Returns the state's wave speed. */
    private double note(double[] u, double[] x, double time, String data) {
        double[] measured = measures.evaluate(PointLaw.joined(u, x));
        if (!allFinite(measured, 1 + 2 * components)) {
            throw new SolverFailure(
                    allFinite(u, components) ? Kind.NOT_PHYSICAL : Kind.NOT_FINITE,
                    time,
                    Places.position(x),
                    "the " + data + " data " + Arrays.toString(u) + " is not a state of the law, with a wave speed",
                    "correct the " + data
                            + " data or the law's coefficients; in place of a dry bed or a vacuum, put a thin film");
        }
        if (measured[0] >= speed) {
            speed = measured[0];
            fastestPlace = Places.position(x);
            fastestTime = time;
        }
        raise(amounts, measured, 1, 1);
        raise(carried, measured, 1 + components, 1);
        Arrays.setAll(stateAmounts, c -> Math.max(stateAmounts[c], Math.abs(u[c])));
        for (int term = 0; term < entropies.size(); term++) {
            entropies.get(term).accept(measured[1 + 2 * components + term]);
        }
        return measured[0];
    }

    private static double[] arguments(double[] u, double[] x, double time) {
        return PointLaw.joined(PointLaw.joined(u, x), new double[] {time});
    }

    private static boolean allFinite(double[] values, int count) {
        for (int k = 0; k < count; k++) {
            if (!Double.isFinite(values[k])) {
                return false;
            }
        }
        return true;
    }
}
