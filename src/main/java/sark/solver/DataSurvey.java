package sark.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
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

    /** The largest size that the data can give to a component of g(u), without any growth from the law. */
    double size;

    /** The fastest exponential growth that the source and the law's coefficients allow; never negative. */
    double growthRate;

    private double lowestEntropy = Double.POSITIVE_INFINITY;
    private double highestEntropy = Double.NEGATIVE_INFINITY;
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
        measures = Formula.of(
                Vec.of(Laws.checkedSpeed(law, symbols), law.entropy(symbols), size(law, symbols))
                        .append(law.density(symbols))
                        .entries(),
                symbols.u().append(symbols.place()).entries());
        amounts = new double[components];
        stateAmounts = new double[components];
        List<Expr> inputs =
                symbols.u().append(symbols.place()).append(Expr.TIME).entries();
        List<Formula> given = new ArrayList<>();
        for (Boundary boundary : problem.boundaries()) {
            Vec outside =
                    boundary.outside(law, symbols, Vec.axis(law.dimension(), 0)).orElseThrow();
            given.add(outside.dependsOn(symbols.u()) ? null : Formula.of(outside.entries(), inputs));
        }
        List<Expr> feeding = List.of(largest(new Vec(problem.source())), growthRate(law, symbols));
        boolean fed = !feeding.equals(List.of(Expr.ZERO, Expr.ZERO));
        Formula feed =
                Formula.of(new Vec(feeding).append(new Vec(problem.source())).entries(), inputs);
        double strongestSource = 0;
        for (int element = 0; element < mesh.elementCount(); element++) {
            double[] x = Places.centre(mesh, element);
            double[] u = new double[components];
            problem.initial().atPlace(x, u);
            slowest = Math.min(slowest, note(u, x, 0, "initial"));
            noteBoundaries(element, given);
            for (int k = 0; fed && element % (1 + mesh.elementCount() / sourcePlaces) == 0 && k < times.length; k++) {
                double[] values = feed.evaluate(arguments(u, x, times[k]));
                strongestSource = Math.max(strongestSource, values[0]);
                growthRate = Math.max(growthRate, values[1]);
                noteAmounts(values, 2, until);
            }
        }
        if (sourcePlaces > QUICK_PLACES) {
            strongestSource = Math.max(strongestSource, narrowSource(symbols));
        }
        size += until * strongestSource;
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
    private double narrowSource(State symbols) {
        List<Expr> initial = problem.initial().formulas();
        Vec source = new Vec(problem.source())
                .substitute(symbols.u(), initial.isEmpty() ? Vec.filled(components, 0) : new Vec(initial));
        return DoubleStream.of(0, 0.3, 0.7, 1)
                .map(share -> new RoughData(Field.of(source.entries(), share * until), mesh).largest())
                .filter(Double::isFinite)
                .reduce(0, Math::max);
    }

    /** Waves turn one component into another of about flux / speed, in whatever units the two have. */
    private static Expr size(Law law, State state) {
        Expr size = largest(law.density(state));
        Expr speed = law.waveSpeed(state);
        for (int axis = 0; axis < law.dimension(); axis++) {
            Expr carried =
                    largest(law.flux(state, Vec.axis(law.dimension(), axis))).over(speed);
            size = size.max(Expr.ifLess(Expr.ZERO, speed, carried, Expr.ZERO));
        }
        return size;
    }

    /** Gershgorin's bound on the Jacobian, with respect to g, of the source less the flux's own variation in space. */
    private Expr growthRate(Law law, State state) {
        Vec rate = problem.source().isEmpty() ? Vec.filled(components, 0) : new Vec(problem.source());
        if (rate.derivative(state.u(), Vec.variables("du", components)).dependsOn(state.u())) {
            // A source that is nonlinear in u can make the true solution blow up.
            return Expr.of(Double.MAX_VALUE);
        }
        for (int axis = 0; axis < law.dimension(); axis++) {
            Vec along = Vec.axis(law.dimension(), axis);
            rate = rate.minus(law.flux(state, along).derivative(state.x(), along));
        }
        Vec rows = Vec.filled(components, 0);
        for (int j = 0; j < components; j++) {
            int diagonal = j;
            Vec column = rate.derivative(state.u(), Laws.solve(law.density(state), state.u(), Vec.axis(components, j)));
            rows = rows.plus(Vec.of(
                    components,
                    i -> i == diagonal ? column.get(i) : column.get(i).abs()));
        }
        return rows.entries().stream().reduce(Expr.ZERO, Expr::max);
    }

    /** How large the data are, each component in its own unit. */
    DataScale scale() {
        double[] sizes = Coupling.ofDensities(problem).sizes(amounts);
        double[] states = Coupling.ofVariables(problem).sizes(stateAmounts);
        State symbols = Laws.symbols(problem.law());
        Vec density = problem.law().density(symbols);
        double[] perDensity = new double[components];
        Arrays.setAll(
                perDensity,
                c -> density.get(c).equals(symbols.u().get(c)) || !(states[c] > 0 && sizes[c] > 0)
                        ? 1
                        : states[c] / sizes[c]);
        return new DataScale(sizes, perDensity, entropyScale());
    }

    private void noteAmounts(double[] values, int first, double factor) {
        for (int k = first; k < values.length; k++) {
            amounts[k - first] =
                    Math.max(amounts[k - first], Double.isFinite(values[k]) ? factor * Math.abs(values[k]) : 0);
        }
    }

    /** How much the entropy varies over the data. Where it does not, as at a standing shock, its size. */
    double entropyScale() {
        double magnitude = Math.max(Math.abs(lowestEntropy), Math.abs(highestEntropy));
        double range = highestEntropy - lowestEntropy;
        return range > 1e-9 * magnitude ? range : magnitude > 0 ? magnitude : fedEntropy();
    }

    /** The entropy of what the source alone would make in the whole run. If that is 0 too, nothing happens and any scale will do. */
    private double fedEntropy() {
        Law law = problem.law();
        State state = Laws.symbols(law);
        double largest = 0;
        if (!problem.source().isEmpty()) {
            Vec made = Laws.solve(law.density(state), state.u(), new Vec(problem.source()).times(until));
            Formula entropy = Formula.of(
                    List.of(law.entropy(state.with(made)).abs()),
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
        if (!Double.isFinite(measured[0] + measured[2])) {
            throw new SolverFailure(
                    Arrays.stream(u).allMatch(Double::isFinite) ? Kind.NOT_PHYSICAL : Kind.NOT_FINITE,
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
        noteAmounts(measured, 3, 1);
        Arrays.setAll(stateAmounts, c -> Math.max(stateAmounts[c], Math.abs(u[c])));
        lowestEntropy = Math.min(lowestEntropy, measured[1]);
        highestEntropy = Math.max(highestEntropy, measured[1]);
        size = Math.max(size, measured[2]);
        return measured[0];
    }

    private static double[] arguments(double[] u, double[] x, double time) {
        return PointLaw.joined(PointLaw.joined(u, x), new double[] {time});
    }

    private static Expr largest(Vec values) {
        return values.entries().stream().map(Expr::abs).reduce(Expr.ZERO, Expr::max);
    }
}
