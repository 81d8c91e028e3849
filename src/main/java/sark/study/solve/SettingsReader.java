package sark.study.solve;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import sark.expr.Expr;
import sark.expr.Vec;
import sark.io.Format;
import sark.io.InputException;
import sark.io.Notice;
import sark.io.TomlItem;
import sark.io.TomlSection;
import sark.law.Laws;
import sark.mesh.Mesh;
import sark.problem.Problem;
import sark.problem.Samples;
import sark.scheme.Inverse;
import sark.scheme.SpaceOptions;
import sark.solver.Settings;
import sark.solver.SolverFailure;
import sark.stability.ProblemAdvisor;
import sark.study.problem.FluxKeys;
import sark.study.problem.ProblemReader;
import sark.tableau.Method;
import sark.tableau.Sat;

/** Reads the keys that say how a problem is solved, and chooses c_max and the substeps where a study does not. */
public final class SettingsReader {
    public static final int MAX_SUBSTEPS = 4096;
    public static final int MAX_LEVEL = 24;

    private final TomlSection study;
    private final Problem problem;
    private final Inverse inverse;
    private final boolean shockCapturing;
    private final double slope;
    private final Set<Notice> choices;
    private final ProblemAdvisor advice;
    private boolean fixedTents;
    private final boolean global;

    /** Reads {@code inverse}, {@code slope}, {@code stepping} and {@code shock_capturing}, which all of a study's solves share. */
    public SettingsReader(TomlSection study, Problem problem, Inverse defaultInverse) {
        this(study, problem, defaultInverse, new LinkedHashSet<>());
    }

    private SettingsReader(TomlSection study, Problem problem, Inverse defaultInverse, Set<Notice> choices) {
        this.choices = choices;
        this.study = study;
        this.problem = problem;
        this.advice = new ProblemAdvisor(problem);
        this.inverse = study.find("inverse")
                .map(item -> item.choice("inverse", List.of("pointwise", "galerkin")))
                .map(name -> Inverse.valueOf(name.toUpperCase(Locale.ROOT)))
                .orElse(defaultInverse);
        this.shockCapturing = study.bool("shock_capturing", problem.shockCapturing());
        this.global = study.find("stepping").filter(SettingsReader::isGlobal).isPresent();
        this.slope = study.number("slope", 1);
        if (slope <= 0 || slope > 1) {
            throw study.error("slope", "expected a share of the causal slope, above 0 and at most 1");
        }
        choices.addAll(problem.meshNotices());
    }

    /** The reader for solves that name their own numerical flux, if they do. It adds to this one's choices. */
    public SettingsReader withFlux(Optional<TomlItem> name) {
        if (name.isEmpty()) {
            return this;
        }
        SettingsReader other = new SettingsReader(study, FluxKeys.chosen(problem, name), inverse, choices);
        other.fixedTents = fixedTents;
        return other;
    }

    /** The problem that the settings are for. */
    public Problem problem() {
        return problem;
    }

    private void noteFlux(Method method) {
        if (problem.flux().chosen()) {
            choices.add(Notice.remark(method.name() + " runs with the numerical flux "
                    + problem.flux().name() + "."));
        }
        choices.addAll(problem.fluxNotices());
    }

    private static boolean isGlobal(TomlItem stepping) {
        return stepping.choice("stepping", List.of("tents", "global")).equals("global");
    }

    /** Whether a solve takes global steps, given the {@code stepping} that overrides the study's, if any. */
    public boolean global(Optional<TomlItem> stepping) {
        return stepping.map(SettingsReader::isGlobal).orElse(global);
    }

    /**
     * The settings for global steps.
     *
     * @param unused whether the study gives c_max or substeps
     */
    public Settings globalSettings(Method method, int degree, boolean unused) {
        if (shockCapturing && degree > 0) {
            throw study.error("stepping", Settings.GLOBAL_SHOCKS);
        }
        noteFlux(method);
        choices.add(Notice.remark(method.name() + " takes global steps, as long as is stable"
                + (unused ? "; c_max and substeps do not apply to them." : ".")));
        try {
            // Tents of one substep would take about as many stages at this c_max.
            double alike =
                    Math.max(Double.MIN_NORMAL, advice.fastestWave()) * (degree + 1) * (degree + 2) / method.stages();
            return Settings.of(method, degree, alike, 1)
                    .withInverse(inverse)
                    .withSlope(slope)
                    .withGlobalSteps();
        } catch (SolverFailure failure) {
            throw withoutSpeed(failure);
        }
    }

    /** The cheapest method of the catalogue that keeps a degree's rate, with global steps or on tents. */
    public Method defaultMethod(int degree, int finestLevel, boolean globalSteps) {
        if (!globalSteps) {
            return defaultMethod(degree, finestLevel);
        }
        Method method = DefaultMethods.forGlobalSteps(degree);
        choices.add(Notice.remark(method.name() + " was chosen: of the methods with the best rate at degree " + degree
                + ", it takes the longest global step for its stages."));
        return method;
    }

    /** The method that an item names: one of the catalogue, or a tableau file relative to the folder. */
    public Method method(TomlItem item, Path folder) {
        Method method = MethodList.resolve(item, folder);
        if (method instanceof Sat && !Laws.isLinear(problem.law())) {
            throw item.error(item.string()
                    + " is for linear laws, and this problem's is not; use a SARK method, such as sark3-heun");
        }
        new MethodDoubts(method).notices().forEach(text -> choices.add(Notice.remark(text)));
        return method;
    }

    /** Refuses a level whose mesh is past the limit, with the error that the function makes of the cause. */
    public static void checkSize(Problem problem, int level, Function<String, InputException> error) {
        problem.meshes().checkLevel(level, error);
        if (problem.elementCount(level) > Mesh.MAX_ELEMENTS) {
            throw error.apply("level " + level + " would not fit in memory: it has "
                    + Format.COUNT.of(problem.elementCount(level)) + " elements, and the limit is "
                    + Format.COUNT.of(Mesh.MAX_ELEMENTS) + "; choose a lower level");
        }
    }

    /** The levels that a key lists; without it, those of a list of meshes, but for the finest {@code spare}. */
    public List<Integer> levels(Optional<TomlItem> item, int spare) {
        OptionalInt last = problem.meshes().lastLevel();
        if (item.isEmpty() && last.isPresent()) {
            return IntStream.rangeClosed(0, Math.max(0, last.getAsInt() - spare))
                    .boxed()
                    .toList();
        }
        List<Integer> levels = new ArrayList<>();
        for (TomlItem entry : MethodList.entries(item.orElseGet(() -> study.item("levels")))) {
            levels.add(entry.integer(0, MAX_LEVEL));
            problem.meshes().checkLevel(entry.integer(), entry::error);
        }
        return levels;
    }

    public int degree(TomlItem item) {
        return item.integer(0, SpaceOptions.maxDegree(problem.dimension()));
    }

    /**
     * The settings with the given c_max and substeps, or else with those that suit the problem.
     *
     * @param finestLevel the finest level that they are for; weak instabilities have most layers to grow in there
     */
    public Settings settings(
            Method method, int degree, Optional<TomlItem> cMax, Optional<TomlItem> substeps, int finestLevel) {
        noteFlux(method);
        Settings settings = Settings.of(method, degree, 1, 1)
                .withInverse(inverse)
                .withShockCapturing(shockCapturing)
                .withSlope(slope);
        try {
            settings =
                    substeps.isPresent() ? settings.withSubsteps(substeps.get().integer(1, MAX_SUBSTEPS)) : settings;
            settings = cMax.isPresent() ? withSpeed(settings, cMax.get()) : settings;
            settings = completed(settings, cMax.isPresent(), substeps.isPresent(), finestLevel);
        } catch (SolverFailure failure) {
            throw withoutSpeed(failure);
        }
        warning(settings, finestLevel).ifPresent(choices::add);
        return settings;
    }

    /** From now on a c_max that is left out is one number, so that runs with different substeps have the same tents. */
    public void keepTentsFixed() {
        fixedTents = true;
    }

    /** The cheapest method of the catalogue that keeps a degree's rate on this problem. */
    public Method defaultMethod(int degree, int finestLevel) {
        try {
            Method method = advice.cheapest(DefaultMethods.keepingTheRate(problem, degree), degree, finestLevel);
            choices.add(Notice.remark(method.name() + " was chosen: of the methods with the best rate at degree "
                    + degree + ", it is the cheapest here."));
            return method;
        } catch (SolverFailure failure) {
            throw withoutSpeed(failure);
        }
    }

    private InputException withoutSpeed(SolverFailure failure) {
        return study.error("problem", "the data have no finite wave speed: " + failure.getMessage());
    }

    private Settings withSpeed(Settings settings, TomlItem item) {
        if (item.isNumber()) {
            return settings.withCMax(item.positive());
        }
        Expr formula = ProblemReader.formula(item, study, problem);
        DoubleSummaryStatistics range = new Samples(problem.mesh(0), problem.endTime())
                .values(Vec.of(formula)).stream().mapToDouble(value -> value[0]).summaryStatistics();
        if (!(range.getMin() > 0 && Double.isFinite(range.getMax()))) {
            throw item.error("c_max must be above 0 and finite everywhere, but it runs from "
                    + Format.GENERAL.of(range.getMin()) + " to " + Format.GENERAL.of(range.getMax()));
        }
        return formula.isConstant() ? settings.withCMax(formula.value()) : settings.withCMax(formula, range.getMax());
    }

    private Settings completed(Settings settings, boolean hasSpeed, boolean hasSubsteps, int finestLevel) {
        Settings completed = settings;
        if (!hasSpeed) {
            completed = fixedTents
                    ? advice.withUniformSpeed(settings)
                    : hasSubsteps ? advice.withDefaultSpeed(settings) : advice.withLocalSteps(settings, finestLevel);
            choices.add(Notice.remark(
                    completed.localSpeed()
                            ? "c_max is local: each element's follows its waves, which reach the speed "
                                    + Format.GENERAL.of(advice.fastestWave()) + " in the data."
                            : "c_max = " + Format.GENERAL.of(completed.cMax()) + " was chosen."));
        }
        if (hasSubsteps) {
            return withTallTents(completed, finestLevel);
        }
        completed = completed.localSubsteps() ? completed : advice.withLocalSubsteps(completed, finestLevel);
        choices.add(Notice.remark("Each tent takes the substeps that it needs: usually " + completed.substeps()
                + " for " + settings.method().name() + " at degree " + settings.degree()
                + ", and more if a source or a long run asks for them."));
        return completed;
    }

    private Settings withTallTents(Settings settings, int finestLevel) {
        try {
            // Taller tents have a larger error in time, which must not move a rate or break a bound that was set for
            // these settings.
            boolean judged = study.has("levels")
                    || study.has("expect") && study.section("expect").has("max_error");
            return judged ? settings : advice.withTallTentsIfStable(settings, finestLevel);
        } catch (SolverFailure unphysicalData) {
            // Each run reports this as its own status.
            return settings;
        }
    }

    /** What has been chosen so far, and what is doubtful about it. */
    public List<Notice> choices() {
        return new ArrayList<>(choices);
    }

    private Optional<Notice> warning(Settings settings, int finestLevel) {
        try {
            return advice.warning(settings, finestLevel);
        } catch (SolverFailure unphysicalData) {
            // Each run reports this as its own status.
            return Optional.empty();
        }
    }
}
