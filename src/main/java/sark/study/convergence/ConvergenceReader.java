package sark.study.convergence;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import sark.io.InputException;
import sark.io.TomlItem;
import sark.io.TomlSection;
import sark.problem.FluxChoice;
import sark.problem.Problem;
import sark.scheme.Inverse;
import sark.solver.Settings;
import sark.study.StudyFile;
import sark.study.problem.FluxKeys;
import sark.study.problem.ProblemReader;
import sark.study.solve.MethodList;
import sark.study.solve.SettingsReader;
import sark.tableau.Method;

/** Reads and checks a convergence study. */
final class ConvergenceReader {

    private final StudyFile file;
    private final TomlSection toml;
    private final Problem problem;
    private final Sweep sweep;
    private final Reference reference;
    private final SettingsReader settingsReader;

    /** The numerical fluxes by name, if the study compares several. */
    private final Map<String, TomlItem> fluxes = new LinkedHashMap<>();

    ConvergenceReader(StudyFile file) {
        this.file = file;
        toml = file.allowOnly(
                "problem",
                "methods",
                "degree",
                "degrees",
                "c_max",
                "substeps",
                "levels",
                "slope",
                "stepping",
                "inverse",
                FluxChoice.KEY,
                "shock_capturing",
                "reference",
                "norm",
                "override",
                "expect");
        List<TomlItem> listed =
                toml.find(FluxChoice.KEY).map(MethodList::entries).orElse(List.of());
        problem = FluxKeys.chosen(
                ProblemReader.asWritten(toml, file.folder()), listed.stream().findFirst());
        for (TomlItem item : listed.size() > 1 ? listed : List.<TomlItem>of()) {
            if (fluxes.put(FluxKeys.named(item, problem::withFlux).flux().name(), item) != null) {
                throw item.error("a flux is listed twice; list each once");
            }
        }
        sweep = sweep();
        reference = reference();
        // The pointwise inverse leaves an O(1/r) term, which would hide the rate in r.
        settingsReader =
                new SettingsReader(toml, problem, sweep == Sweep.SUBSTEPS ? Inverse.GALERKIN : Inverse.POINTWISE);
        if (reference == Reference.DOUBLED_SUBSTEPS || sweep == Sweep.SUBSTEPS) {
            settingsReader.keepTentsFixed();
        }
    }

    ConvergenceStudy read() {
        MethodList methods = toml.has("methods")
                ? new MethodList(toml, item -> settingsReader.method(item, file.folder()))
                : new MethodList(toml, defaultMethod());
        Map<String, TomlItem> fluxByLabel = methods.repeatFor(fluxes);
        Map<String, TomlItem> overrides = methods.tables("override");
        Map<String, TomlItem> expectations = methods.tables("expect");
        List<MethodRuns> series = new ArrayList<>();
        for (String label : methods.byLabel().keySet()) {
            Optional<TomlSection> override =
                    Optional.ofNullable(overrides.get(label)).map(TomlItem::section);
            Optional<TomlItem> flux = override.flatMap(section -> section.find(FluxChoice.KEY));
            if (flux.isPresent() && !fluxes.isEmpty()) {
                throw flux.get().error("the study lists its fluxes, so this series has one already");
            }
            SettingsReader solves = settingsReader.withFlux(flux.or(() -> Optional.ofNullable(fluxByLabel.get(label))));
            List<ConvergenceRun> runs = runs(label, methods.byLabel().get(label), override, solves);
            int finest = runs.get(runs.size() - 1).level();
            Expectation expectation = expectations.containsKey(label)
                    ? Expectation.read(expectations.get(label).section(), finest, problem)
                    : Expectation.none(finest);
            series.add(new MethodRuns(label, runs, file.maxLevel(), expectation));
        }
        Norm norm = choice("norm", Norm.values(), Norm::word)
                .orElse(series.get(0).finest().usualNorm());
        return new ConvergenceStudy(file, problem, sweep, reference, norm, series, settingsReader.choices());
    }

    private Method defaultMethod() {
        TomlItem degrees = toml.find("degrees").orElseGet(() -> toml.item("degree"));
        return settingsReader.defaultMethod(
                MethodList.entries(degrees).stream()
                        .mapToInt(settingsReader::degree)
                        .max()
                        .orElseThrow(),
                Collections.max(levels(toml.find("levels"))),
                settingsReader.global(Optional.empty()));
    }

    private Sweep sweep() {
        if (toml.has("degree") && toml.has("degrees")) {
            throw toml.error("degrees", "give degree or degrees, not both");
        }
        return several(toml.find("degrees").or(() -> toml.find("degree")))
                ? Sweep.DEGREE
                : several(toml.find("substeps")) ? Sweep.SUBSTEPS : Sweep.LEVEL;
    }

    private static boolean several(Optional<TomlItem> item) {
        return item.isPresent() && item.get().oneOrMany().size() > 1;
    }

    private Reference reference() {
        Reference usual = sweep == Sweep.SUBSTEPS
                ? Reference.DOUBLED_SUBSTEPS
                : Reference.valueOf(problem.reference().name());
        Reference chosen =
                choice("reference", Reference.values(), Reference::word).orElse(usual);
        if (chosen == Reference.EXACT && problem.exact(problem.endTime()).isEmpty()) {
            throw toml.error("reference", "the problem has no exact solution; leave this key out, or use finer-level");
        }
        return chosen;
    }

    private <T> Optional<T> choice(String key, T[] values, Function<T, String> word) {
        List<String> words = Arrays.stream(values).map(word).toList();
        return toml.find(key).map(item -> values[words.indexOf(item.choice(key, words))]);
    }

    private List<ConvergenceRun> runs(
            String label, Method method, Optional<TomlSection> override, SettingsReader solves) {
        override.ifPresent(
                section -> section.allowOnly("degree", "c_max", "substeps", "levels", "stepping", FluxChoice.KEY));
        Function<String, Optional<TomlItem>> setting =
                key -> override.flatMap(section -> section.find(key)).or(() -> toml.find(key));
        TomlItem degrees =
                setting.apply("degree").or(() -> toml.find("degrees")).orElseGet(() -> toml.item("degree"));
        List<Integer> levels = levels(setting.apply("levels"));
        Function<String, InputException> badLevels = cause ->
                setting.apply("levels").map(item -> item.error(cause)).orElseGet(() -> toml.error("problem", cause));
        reference.check(problem.meshes(), levels, badLevels);
        List<Optional<TomlItem>> substeps = setting.apply("substeps")
                .map(item ->
                        steps(item, Sweep.SUBSTEPS).stream().map(Optional::of).toList())
                .orElse(List.of(Optional.empty()));
        int finest = Collections.max(levels);
        int coarsest = Collections.min(levels);
        boolean global = settingsReader.global(setting.apply("stepping"));
        if (global && sweep == Sweep.SUBSTEPS) {
            throw setting.apply("stepping")
                    .orElseThrow()
                    .error("global steps have no substeps to refine; refine levels or degrees");
        }
        List<ConvergenceRun> runs = new ArrayList<>();
        for (int level : levels) {
            for (TomlItem degree : steps(degrees, Sweep.DEGREE)) {
                for (Optional<TomlItem> count : substeps) {
                    Settings settings = global
                            ? solves.globalSettings(
                                    method,
                                    settingsReader.degree(degree),
                                    count.isPresent() || setting.apply("c_max").isPresent())
                            : solves.settings(
                                    method, settingsReader.degree(degree), setting.apply("c_max"), count, finest);
                    runs.add(run(
                            label,
                            solves.problem(),
                            level,
                            settings.inSeries(problem.h(level) / problem.h(coarsest)),
                            badLevels));
                }
            }
        }
        runs.sort(Comparator.comparingInt(sweep::setting));
        return runs;
    }

    /** A study that refines h takes all the levels of a list of meshes, unless it names some. */
    private List<Integer> levels(Optional<TomlItem> item) {
        Optional<TomlItem> given = sweep == Sweep.LEVEL ? item : item.or(() -> Optional.of(toml.item("levels")));
        given.ifPresent(named -> steps(named, Sweep.LEVEL));
        return settingsReader.levels(given, reference == Reference.FINER_LEVEL ? 1 : 0);
    }

    private ConvergenceRun run(
            String label, Problem posed, int level, Settings settings, Function<String, InputException> badLevels) {
        String id = label + "-level" + level + "-degree" + settings.degree() + "-r" + settings.substeps();
        ConvergenceRun run = new ConvergenceRun(id, posed, level, settings, reference);
        if (level <= file.maxLevel()) {
            SettingsReader.checkSize(problem, run.referenceLevel(), badLevels);
        }
        return run;
    }

    /** The distinct whole numbers of a key; only the one that the study refines may have several. */
    private List<TomlItem> steps(TomlItem item, Sweep of) {
        List<TomlItem> steps = MethodList.entries(item);
        if (steps.size() > 1 && of != sweep) {
            throw item.error("this study refines " + sweep.subject + ", so one value is expected here;"
                    + " only one of levels, substeps and degrees may list several");
        }
        if (steps.stream().map(TomlItem::integer).distinct().count() < steps.size()) {
            throw item.error("a value is listed twice; list each once");
        }
        return steps;
    }
}
