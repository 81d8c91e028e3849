package sark.study.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import sark.io.Format;
import sark.io.Notice;
import sark.io.TomlItem;
import sark.io.TomlSection;
import sark.problem.Problem;
import sark.rate.Verdict;
import sark.scheme.Inverse;
import sark.scheme.Norms;
import sark.solver.Settings;
import sark.study.Results;
import sark.study.Run;
import sark.study.RunRecord;
import sark.study.Study;
import sark.study.StudyFile;
import sark.study.findings.Claim;
import sark.study.findings.Findings;
import sark.study.findings.Section;
import sark.study.problem.ProblemReader;
import sark.study.solve.Checks;
import sark.study.solve.MethodDoubts;
import sark.study.solve.SettingsReader;
import sark.study.solve.VariableError;
import sark.tableau.Method;

/** Solves one problem once, shows the solution, and judges the problem's features. */
public final class SimulationStudy implements Study {
    private static final double CHECKPOINT_SECONDS = 60;

    private final StudyFile file;
    private final SimulationRun run;
    private final List<Notice> choices;

    /** The level that the file asks for; the run's own is lower if the command allows no more. */
    private final int level;

    /** A long run on a fixed mesh is left out when the command allows no level as high as this. */
    private final int skipBelow;

    private final boolean judgeFeatures;
    private final Optional<Double> maxError;
    private final Optional<Double> maxRelativeError;
    private final Optional<Double> maxDefect;
    private final Optional<Double> maxChange;
    private final Optional<Double> maxEnergyGrowth;
    private final List<ExpectedValue> expectedValues;
    private final RefinementRun refinement;

    private SimulationStudy(StudyFile file) {
        this.file = file;
        TomlSection toml = file.allowOnly(
                "problem",
                "method",
                "degree",
                "c_max",
                "substeps",
                "level",
                "slope",
                "stepping",
                "inverse",
                "numerical_flux",
                "shock_capturing",
                "probes",
                "snapshots",
                "tents",
                "checkpoint_seconds",
                "skip_below_level",
                "expect");
        Problem problem = ProblemReader.read(toml, file.folder());
        level = toml.integer("level", 0, SettingsReader.MAX_LEVEL, problem.defaultLevel());
        skipBelow = toml.integer("skip_below_level", 0, SettingsReader.MAX_LEVEL, 0);
        int allowed = Math.min(level, file.maxLevel());
        problem.meshes().checkLevel(level, cause -> toml.error("level", cause));
        SettingsReader.checkSize(problem, allowed, cause -> toml.error("level", cause));
        SettingsReader settingsReader = new SettingsReader(toml, problem, Inverse.POINTWISE);
        int degree = settingsReader.degree(toml.item("degree"));
        Settings settings = settings(settingsReader, degree, allowed);
        choices = settingsReader.choices();
        double interval =
                toml.find("checkpoint_seconds").map(TomlItem::positive).orElse(CHECKPOINT_SECONDS);
        run = new SimulationRun(problem, allowed, settings, Outputs.read(toml, problem, level), interval);
        expectedValues =
                ExpectedValue.read(toml, problem.variables(), run.outputs().probes());

        Optional<TomlSection> expect = toml.find("expect")
                .map(item -> item.section()
                        .allowOnly(
                                "max_error",
                                "max_relative_error",
                                "max_refinement_change",
                                "max_conservation_defect",
                                "max_energy_growth",
                                "features",
                                "probes"));
        maxError = bound(expect, "max_error");
        maxRelativeError = bound(expect, "max_relative_error");
        maxDefect = bound(expect, "max_conservation_defect");
        maxEnergyGrowth =
                expect.flatMap(section -> section.find("max_energy_growth")).map(TomlItem::number);
        maxChange = bound(expect, "max_refinement_change");
        maxChange.ifPresent(bound -> checkFinerLevel(expect.orElseThrow().item("max_refinement_change")));
        refinement = new RefinementRun(
                problem,
                allowed,
                settings.withIntervals(Math.max(1, run.outputs().snapshots())));
        // The features' tolerances are meant for the problem's default level, or finer.
        judgeFeatures = expect.flatMap(section -> section.find("features"))
                .map(TomlItem::bool)
                .orElse(level >= problem.defaultLevel());
        for (String key : List.of("max_error", "max_relative_error")) {
            if (expect.filter(section -> section.has(key)).isPresent()
                    && problem.exact(problem.endTime()).isEmpty()) {
                throw expect.orElseThrow().error(key, "the problem has no exact solution to measure an error against");
            }
        }
    }

    private static Optional<Double> bound(Optional<TomlSection> expect, String key) {
        return expect.flatMap(section -> section.find(key)).map(TomlItem::positive);
    }

    private void checkFinerLevel(TomlItem asker) {
        run.problem().meshes().checkFinerLevel(level, asker::error);
        SettingsReader.checkSize(run.problem(), run.level() + 1, asker::error);
    }

    private Settings settings(SettingsReader reader, int degree, int onLevel) {
        TomlSection toml = file.toml();
        boolean global = reader.global(Optional.empty());
        if (global && toml.bool("tents", false)) {
            throw toml.error("tents", "global steps have no tents to export");
        }
        Method method = toml.find("method")
                .map(item -> reader.method(item, file.folder()))
                .orElseGet(() -> reader.defaultMethod(degree, onLevel, global));
        return global
                ? reader.globalSettings(method, degree, toml.has("c_max") || toml.has("substeps"))
                : reader.settings(method, degree, toml.find("c_max"), toml.find("substeps"), onLevel);
    }

    public static SimulationStudy read(StudyFile file) {
        return new SimulationStudy(file);
    }

    @Override
    public StudyFile file() {
        return file;
    }

    @Override
    public List<? extends Run> runs() {
        return skipped() ? List.of() : maxChange.isPresent() ? List.<Run>of(run, refinement) : List.of(run);
    }

    @Override
    public List<String> notices() {
        return choices.stream().map(Notice::text).toList();
    }

    @Override
    public Findings findings(Results results) {
        RunRecord record =
                skipped() ? RunRecord.missing("the finest level allowed is below " + skipBelow) : results.of(run);
        List<Claim> claims = new ArrayList<>(List.of(completion(record)));
        if (record.ok()) {
            claims.addAll(measurements(record.data(Summary.class)));
            maxChange.ifPresent(bound -> claims.add(refinement.claim(results.of(refinement), bound)));
        }
        boolean features = record.ok()
                && judgeFeatures
                && !record.data(Summary.class).features().isEmpty();
        if (record.ok() && !features && !boundsError() && maxChange.isEmpty() && expectedValues.isEmpty()) {
            claims.add(new Claim(
                    "The solution is accurate",
                    "",
                    "not checked",
                    Verdict.NONE,
                    "`max_refinement_change` under `[expect]` has it checked against a finer run."));
        }
        Section watched = Watched.section(
                boundsError(),
                maxChange.isPresent(),
                maxDefect.isPresent(),
                features,
                !expectedValues.isEmpty(),
                run.problem().exact(run.problem().endTime()).isPresent());
        return new SimulationPage(run, record, choices)
                .findings(skipped() ? claims : Checks.onLevel(run.level(), level, claims), watched);
    }

    @Override
    public List<Notice> noticed(Results results) {
        List<Notice> notices = new ArrayList<>(choices);
        if (results.of(run).ok()) {
            notices.addAll(results.of(run).data(Summary.class).notices());
        }
        if (results.of(refinement).ok()) {
            notices.addAll(
                    results.of(refinement).data(RefinementRun.Change.class).notices());
        }
        notices.removeIf(notice -> boundsError() && notice.answeredByMeasurement());
        return notices;
    }

    private boolean boundsError() {
        return maxError.isPresent() || maxRelativeError.isPresent();
    }

    private boolean skipped() {
        return file.maxLevel() < skipBelow;
    }

    /** A run that breaks down fails, but one that ends has shown nothing by that. */
    private Claim completion(RunRecord record) {
        String end = "t = " + Format.GENERAL.of(run.problem().endTime());
        Claim claim = new Claim(
                "The run reaches its end time",
                end,
                record.ok()
                        ? "in " + Format.DURATION.of(record.data(Summary.class).seconds())
                        : record.missing() ? "not run" : "failed run",
                record.missing() ? Verdict.UNDECIDED : Verdict.of(record.ok()),
                record.ok() ? "" : record.status());
        if (!boundsError()) {
            claim = new MethodDoubts(run.settings().method()).on(claim, true);
        }
        return claim.verdict() == Verdict.PASS ? claim.overruled(Verdict.NONE, "") : claim;
    }

    private List<Claim> measurements(Summary summary) {
        List<Claim> claims = new ArrayList<>();
        for (Claim claim : Checks.features("", summary.features())) {
            claims.add(judgeFeatures ? claim : claim.overruled(Verdict.NONE, ""));
        }
        expectedValues.forEach(expected -> claims.add(expected.claim(summary)));
        maxError.ifPresent(bound -> claims.add(Checks.atMost("L² error", bound, summary.errorL2())));
        if (maxError.isEmpty() && !Double.isNaN(summary.errorL2())) {
            claims.add(new Claim("L² error", "", Format.SCIENTIFIC.of(summary.errorL2()), Verdict.NONE, ""));
        }
        maxRelativeError.ifPresent(
                bound -> claims.add(Checks.atMost("Relative L² error", bound, relativeError(summary))));
        maxDefect.ifPresent(bound -> claims.add(Checks.atMost(
                "The conserved totals balance the boundary fluxes", bound, summary.conservationDefect())));
        maxEnergyGrowth.ifPresent(bound -> claims.add(
                Checks.atMost("The energy's growth, as a share of the initial energy", bound, summary.energyGrowth())));
        return claims;
    }

    private double relativeError(Summary summary) {
        List<VariableError> errors = summary.variables().isEmpty()
                ? List.of(VariableError.ofAll(
                        run.problem(), new Norms(summary.errorL1(), summary.errorL2(), summary.errorLinf())))
                : summary.variables();
        return VariableError.relative(errors, errors).l2();
    }
}
