package sark.stability;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import sark.io.Format;
import sark.io.Notice;
import sark.law.Laws;
import sark.problem.Field;
import sark.problem.InitialValueProblem;
import sark.problem.Problem;
import sark.solver.Settings;
import sark.solver.Solver;
import sark.solver.SolverFailure;
import sark.stability.SubstepAdvisor.Fit;
import sark.stability.SubstepAdvisor.Plan;
import sark.tableau.Method;

/** Puts a problem's questions to the {@link SubstepAdvisor}: how fast its waves are, how long it runs, and on what mesh. */
public final class ProblemAdvisor {
    /** The data and the shapes of the tents are sampled on the finest mesh of at most this many elements. */
    private static final int SAMPLED_ELEMENTS = 500;

    /** A nonlinear law's waves may outgrow those of its data by this factor before given substeps are reviewed. */
    private static final double SMOOTH_ROOM = 1.1;

    /** Given substeps are ample for the tallest tents if they are enough for waves this much faster than the data's. */
    private static final double AMPLE = 1.25;

    private static final int FED_TIMES = 8;
    private static final MathContext DIGITS = new MathContext(9);

    private final Problem problem;
    private final boolean linear;
    private final int sampledLevel;
    private final Map<Integer, SubstepAdvisor> advisors = new HashMap<>();
    private final Map<List<Object>, Fit> fits = new HashMap<>();
    private final Map<Integer, InitialValueProblem> samples = new HashMap<>();
    private double fastestWave = Double.NaN;
    private double foreseenWave = Double.NaN;

    public ProblemAdvisor(Problem problem) {
        this.problem = problem;
        linear = Laws.isLinear(problem.law());
        int level = 0;
        while (problem.elementCount(level + 1) <= SAMPLED_ELEMENTS) {
            level++;
        }
        sampledLevel = level;
    }

    /**
     * A notice, if a run's waves became too fast for substeps that were given. Artificial viscosity can keep such a run finite,
     * so nothing else need show it.
     */
    public Optional<Notice> review(int level, Settings settings, Solver solver) {
        double seen = solver.fastestWaveSeen();
        if (settings.localSubsteps()
                || settings.cMaxFormula().isEmpty() && (linear || seen <= SMOOTH_ROOM * fastestWave())) {
            return Optional.empty();
        }
        return advisor(level)
                .warning(
                        plan(settings.method(), settings.degree(), level),
                        settings.slope() * solver.fastestRatioSeen(),
                        settings.substeps())
                .map(warning -> new Notice(
                        warning.kind(),
                        warning.text() + " The waves reached the speed " + Format.ROUGH.of(seen) + " during the run."));
    }

    /**
     * Settings in which each element has its own c_max, and each tent its own substeps.
     *
     * @param finestLevel the finest level that they are for; weak instabilities have most layers to grow in there
     * @throws SolverFailure if the data have no finite wave speed
     */
    public Settings withLocalSteps(Settings settings, int finestLevel) {
        Fit fit = fit(settings.method(), settings.degree(), finestLevel);
        return settings.withLocalSubsteps(fit.limits(), fit.substeps(), fit.tilt())
                .withLocalSpeed(timesSpeed(1 / fit.tilt()));
    }

    /** Settings with the c_max that suits given substeps: the problem's customary one, or else a local one. */
    public Settings withDefaultSpeed(Settings settings) {
        Settings uniform = withUniformSpeed(settings);
        return problem.cMax().isPresent() ? uniform : settings.withLocalSpeed(uniform.cMax());
    }

    /** Settings with one c_max for the whole run, so that runs with other substeps have the same tents. */
    public Settings withUniformSpeed(Settings settings) {
        return settings.withCMax(problem.cMax()
                .orElseGet(() -> timesSpeed(settings.withSubsteps(1).speedMargin(linear))));
    }

    /** Settings with a given c_max, in which each tent takes the substeps that it needs. */
    public Settings withLocalSubsteps(Settings settings, int finestLevel) {
        TentLimits limits =
                fit(settings.method(), settings.degree(), finestLevel).limits();
        double ratio = Math.min(Settings.STEEPEST_TILT, fastestWave() / settings.pitchSpeed());
        return settings.withLocalSubsteps(limits, advisor(finestLevel).usual(limits, ratio), ratio);
    }

    /** Settings whose given substeps get the tallest tents, if they are ample for those. */
    public Settings withTallTentsIfStable(Settings settings, int finestLevel) {
        double ratio = AMPLE * (linear ? 1 : AMPLE) * fastestWave() / settings.pitchSpeed();
        boolean ample = problem.dimension() > 1
                && !settings.shockCapturing()
                && settings.cMaxIsNumber()
                && ratio < 1
                && advisor(finestLevel).enough(plan(settings.method(), settings.degree(), finestLevel), ratio)
                        <= settings.substeps();
        return ample ? settings.withTallTents() : settings;
    }

    /** Of some methods, the one whose tents cost the least. */
    public Method cheapest(List<Method> methods, int degree, int finestLevel) {
        return methods.stream()
                .min(Comparator.comparingDouble(
                        method -> fit(method, degree, finestLevel).cost()))
                .orElseThrow();
    }

    /** A notice, if given substeps look unstable already for the waves of the data. */
    public Optional<Notice> warning(Settings settings, int finestLevel) {
        double ratio = fastestWave() / settings.pitchSpeed();
        return ratio < settings.slope()
                        && !settings.localSubsteps()
                        && settings.cMaxFormula().isEmpty()
                ? advisor(finestLevel)
                        .warning(plan(settings.method(), settings.degree(), finestLevel), ratio, settings.substeps())
                : Optional.empty();
    }

    /** The fastest wave of the initial and boundary data. */
    public double fastestWave() {
        if (Double.isNaN(fastestWave)) {
            fastestWave = Solver.fastestWave(sample(sampledLevel));
        }
        return fastestWave;
    }

    /** With no wave yet, any speed will do at first: one coarsest cell in the whole run has the problem's own units. */
    private double speed() {
        if (Double.isNaN(foreseenWave)) {
            foreseenWave = Math.max(fastestWave(), fastestFedWave());
        }
        return foreseenWave > 0 ? foreseenWave : problem.h(0) / problem.endTime();
    }

    /** A source can make waves faster than any in the data. An exact solution tells how fast; without one this is 0. */
    private double fastestFedWave() {
        InitialValueProblem sample = sample(sampledLevel);
        double fastest = 0;
        for (int k = 1; !linear && !sample.source().isEmpty() && k <= FED_TIMES; k++) {
            // Unevenly spaced, so that a periodic solution is not met at its zeros alone.
            Optional<Field> exact = problem.exact(problem.endTime() * Math.pow((double) k / FED_TIMES, Math.sqrt(2)));
            if (exact.isPresent()) {
                fastest = Math.max(
                        fastest,
                        Solver.fastestWave(new InitialValueProblem(
                                sample.law(),
                                sample.mesh(),
                                exact.get(),
                                sample.boundaries(),
                                List.of(),
                                sample.endTime())));
            }
        }
        return fastest;
    }

    /** Only the factor is rounded up to two digits, since it has no unit. The product loses just its round-off. */
    private double timesSpeed(double factor) {
        return new BigDecimal(factor)
                .round(DIGITS)
                .round(new MathContext(2, RoundingMode.UP))
                .multiply(new BigDecimal(speed()), DIGITS)
                .doubleValue();
    }

    private Fit fit(Method method, int degree, int level) {
        return fits.computeIfAbsent(
                List.of(method, degree, level), key -> advisor(level).fit(plan(method, degree, level)));
    }

    private Plan plan(Method method, int degree, int level) {
        // An element's least height is near h / d.
        return new Plan(method, degree, problem.endTime() * speed() * problem.dimension() / problem.h(level));
    }

    private SubstepAdvisor advisor(int level) {
        return advisors.computeIfAbsent(
                Math.min(level, sampledLevel),
                key -> new SubstepAdvisor(problem.flux().flux(), sample(key).mesh()));
    }

    private InitialValueProblem sample(int level) {
        return samples.computeIfAbsent(level, problem::at);
    }
}
