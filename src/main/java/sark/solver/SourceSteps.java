package sark.solver;

import static sark.solver.SolverFailure.number;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntFunction;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealVector;
import sark.expr.Expr;
import sark.expr.Formula;
import sark.expr.Vec;
import sark.io.Format;
import sark.io.InputException;
import sark.io.Notice;
import sark.law.Law;
import sark.law.Laws;
import sark.law.PointLaw;
import sark.law.State;
import sark.mesh.Mesh;
import sark.problem.ForcingTimes;
import sark.problem.InitialValueProblem;
import sark.problem.Places;
import sark.tableau.Method;
import sark.tent.Patches;
import sark.tent.Slab;

/**
 * The steps per unit of time that a source asks for on each element. Each eigenvalue of its Jacobian with respect to g must
 * be stable, and accurate over the whole run; and a source that changes in time must be followed.
 */
final class SourceSteps {
    /** The error at the end of a run, as a share of the amplitude, that an oscillation or a growth may collect. */
    private static final double TOLERANCE = 0.005;

    /** However slow the waves are, a run with a source takes this many steps. */
    private static final int LEAST_STEPS = 64;

    /** The same for the coarsest level of a series, where the error is measured and each level doubles the steps. */
    private static final int LEAST_IN_SERIES = 4;

    /** The bounds on the radians in a tent. Below the first, a low degree has larger errors of other kinds. */
    private static final double LEAST_RADIANS = 0.1;

    private static final double MOST_RADIANS = 2;

    private static final int FORCING_TIMES = 500;
    private static final int FORCING_PLACES = 20;

    /** Jacobians that agree in all but these last bits of their entries share their rates. */
    private static final long DROPPED_BITS = (1L << 46) - 1;

    private static final int MOST_KEPT = 100_000;

    /** A run is refused from this many times the waves' steps, and this many unknowns times stages: some minutes. */
    private static final double TOO_STIFF = 100;

    private static final double TOO_LONG = 1e11;
    private static final double UNKNOWN_SECONDS = 3e-9;

    /** Steps this many times too long are unstable, or have several times the error that is tolerated. */
    private static final double DOUBTFUL = 1.45;

    /** For each element, the rate for stability. It adds to what the waves need, since the eigenvalues add. */
    final double[] stable;

    /** For each element, the rate for accuracy. */
    final double[] accurate;

    private final InitialValueProblem problem;
    private final StepFactor factor;
    private final int components;
    private final Formula jacobian;
    private final boolean steady;
    private final double forcing;
    private final double forcingFrequency;

    /** The largest size of an eigenvalue that must be followed accurately, or of the forcing's frequency. */
    private double frequency;

    private final Map<RealVector, double[]> known = new HashMap<>();
    private final Map<Complex, Double> accurateRates = new HashMap<>();

    /** For a problem that has a source. */
    SourceSteps(InitialValueProblem problem, StepFactor factor, boolean inSeries) {
        this.problem = problem;
        this.factor = factor;
        Law law = problem.law();
        State symbols = Laws.symbols(law);
        components = symbols.u().size();
        Vec source = new Vec(problem.source());
        Vec columns = jacobian(problem);
        List<Expr> inputs =
                symbols.u().append(symbols.place()).append(Expr.TIME).entries();
        jacobian = Formula.of(columns.entries(), inputs);
        steady = !columns.dependsOn(symbols.u().append(Expr.TIME));
        stable = new double[problem.mesh().elementCount()];
        accurate = new double[stable.length];
        forcingFrequency = source.dependsOn(Vec.of(Expr.TIME)) ? frequency(source, inputs) : 0;
        forcing = Math.max(
                (inSeries ? LEAST_IN_SERIES : LEAST_STEPS) / problem.endTime(),
                forcingFrequency > 0
                        ? factor.accurateRate(new Complex(0, forcingFrequency), 2 / forcingFrequency, TOLERANCE)
                        : 0);
    }

    /** The columns of the source's Jacobian with respect to g. */
    static Vec jacobian(InitialValueProblem problem) {
        State symbols = Laws.symbols(problem.law());
        int size = symbols.u().size();
        Vec columns = Vec.of();
        for (int j = 0; j < size; j++) {
            Vec direction = Laws.solve(problem.law().density(symbols), symbols.u(), Vec.axis(size, j));
            columns = columns.append(new Vec(problem.source()).derivative(symbols.u(), direction));
        }
        return columns;
    }

    /** Whether the rates hold for the whole run. */
    boolean steady() {
        return steady;
    }

    /**
     * Sets the rates, from each element's mean state at two times. Where they depend on the state, a front may bring the
     * stiffest state anywhere, so all elements get the largest.
     */
    void measure(IntFunction<double[]> states, double from, double to) {
        Mesh mesh = problem.mesh();
        Arrays.fill(stable, 0);
        Arrays.fill(accurate, forcing);
        frequency = forcingFrequency;
        for (int element = 0; element < stable.length; element++) {
            double[] u = states.apply(element);
            raise(element, u, Places.centre(mesh, element), from);
            if (steady) {
                for (double[] corner : Corners.inside(mesh, element)) {
                    raise(element, u, corner, from);
                }
            } else if (to > from) {
                raise(element, u, Places.centre(mesh, element), to);
            }
        }
        if (!steady) {
            Arrays.fill(stable, largest(stable));
            Arrays.fill(accurate, largest(accurate));
        }
    }

    /**
     * Refuses a source that makes a run both long and far longer than its waves would.
     *
     * @param elementSubsteps per unit of time and summed over the elements: those for the waves, and those for the source
     */
    void refuseIfTooStiff(double[] elementSubsteps, Method method, int unknowns) {
        double stages = elementSubsteps[1] * problem.endTime() * method.stages();
        if (elementSubsteps[1] > TOO_STIFF * elementSubsteps[0] && stages * unknowns > TOO_LONG) {
            throw new InputException(
                    "the source is too stiff for an explicit method: it allows steps of "
                            + number(1 / largest()) + ", which are " + number(elementSubsteps[1] / elementSubsteps[0])
                            + " times shorter than the waves need. The run would take " + number(stages)
                            + " element-stages, about " + Format.DURATION.of(stages * unknowns * UNKNOWN_SECONDS)
                            + ". Solve the law that the source relaxes to, or shorten end_time; or set substeps to run it anyway");
        }
    }

    /**
     * The greatest height of a tent. On a sloping front an oscillation in time is one in space too, which the polynomials must
     * hold however short the substeps are. With θ radians in an element, upwinding damps it by (θ^(p+1) p! / (2p+1)!)² / 2 in
     * each crossing.
     *
     * @param crossings the elements that a wave crosses in the whole run
     */
    double tallestTent(int degree, double crossings) {
        double power = Math.sqrt(TOLERANCE / Math.max(1, crossings));
        for (int k = degree + 1; k <= 2 * degree + 1; k++) {
            power *= k;
        }
        return Math.max(LEAST_RADIANS, Math.min(MOST_RADIANS, Math.pow(power, 1.0 / (degree + 1)))) / frequency;
    }

    /** A notice, if this many substeps are too few for the source on some tent of a slab that rises from a flat front. */
    Optional<Notice> warning(Slab slab, Patches patches, int substeps, double tallest) {
        double[] times = new double[problem.mesh().vertexCount()];
        double most = 0;
        double highest = 0;
        for (int tent = 0; tent < slab.tentCount(); tent++) {
            int pole = slab.pole(tent);
            for (int member = patches.first(pole), end = member + patches.size(pole); member < end; member++) {
                int element = patches.element(member);
                double rate = Math.max(stable[element], accurate[element] > forcing ? accurate[element] : 0);
                most = Math.max(most, (slab.top(tent) - times[pole]) * rate);
            }
            highest = Math.max(highest, slab.top(tent) - times[pole]);
            times[pole] = slab.top(tent);
        }
        if (highest > 2 * DOUBTFUL * tallest) {
            return Optional.of(new Notice(
                    Notice.Kind.UNSTABLE,
                    "Warning: the source oscillates or grows by " + number(highest * frequency)
                            + " radians or e-folds within"
                            + " one tent, which its polynomials cannot hold. Leave c_max out, or make it "
                            + number(highest / tallest) + " times larger."));
        }
        return most > DOUBTFUL * substeps
                ? Optional.of(new Notice(
                        Notice.Kind.UNSTABLE,
                        "Warning: substeps = " + substeps
                                + " is too few for the source, whose oscillation, growth or decay" + " needs "
                                + Slab.whole(most) + ". Use that many, or leave substeps out."))
                : Optional.empty();
    }

    /** The largest rate of either kind. */
    double largest() {
        return Math.max(largest(stable), largest(accurate));
    }

    private static double largest(double[] rates) {
        return Arrays.stream(rates).max().orElseThrow();
    }

    private void raise(int element, double[] u, double[] x, double time) {
        double[] entries = jacobian.evaluate(arguments(u, x, time));
        Arrays.setAll(entries, k -> Double.isFinite(entries[k]) ? rounded(entries[k]) : 0);
        if (known.size() > MOST_KEPT) {
            known.clear();
            accurateRates.clear();
        }
        double[] rates = known.computeIfAbsent(new ArrayRealVector(entries, false), key -> rates(entries));
        stable[element] = Math.max(stable[element], rates[0]);
        accurate[element] = Math.max(accurate[element], rates[1]);
        frequency = Math.max(frequency, rates[2]);
    }

    private static double rounded(double value) {
        return Double.longBitsToDouble(Double.doubleToLongBits(value) & ~DROPPED_BITS);
    }

    private double[] rates(double[] entries) {
        double[] rates = new double[3];
        for (Complex z : Eigenvalues.of(entries, components)) {
            Complex key = new Complex(rounded(z.getReal()), rounded(Math.abs(z.getImaginary())));
            rates[0] = Math.max(rates[0], factor.stableRate(key.abs()));
            double rate =
                    accurateRates.computeIfAbsent(key, at -> factor.accurateRate(at, problem.endTime(), TOLERANCE));
            rates[1] = Math.max(rates[1], rate);
            rates[2] = Math.max(rates[2], rate > 0 ? key.abs() : 0);
        }
        return rates;
    }

    /** The largest ratio of a component's fastest change to its size, as far as the sampled times can show it. */
    private double frequency(Vec source, List<Expr> inputs) {
        Formula values = Formula.of(
                source.append(source.derivative(Vec.of(Expr.TIME), Vec.of(Expr.ONE)))
                        .entries(),
                inputs);
        double[] peaks = new double[2 * components];
        double[] u = new double[components];
        Random random = new Random(1);
        ForcingTimes times = new ForcingTimes(problem);
        for (int sample = 0; sample < FORCING_TIMES * FORCING_PLACES; sample++) {
            double[] x = Places.centre(problem.mesh(), random.nextInt(stable.length));
            problem.initial().atPlace(x, u);
            double time = problem.endTime() * random.nextDouble();
            if (times.brief(time)) {
                continue;
            }
            double[] found = values.evaluate(arguments(u, x, time));
            Arrays.setAll(peaks, k -> Math.abs(found[k]) > peaks[k] ? Math.abs(found[k]) : peaks[k]);
        }
        double fastest = 0;
        for (int k = 0; k < components; k++) {
            fastest = Math.max(fastest, peaks[k] > 0 ? peaks[components + k] / peaks[k] : 0);
        }
        return Double.isFinite(fastest) ? fastest : 0;
    }

    private static double[] arguments(double[] u, double[] x, double time) {
        return PointLaw.joined(PointLaw.joined(u, x), new double[] {time});
    }
}
