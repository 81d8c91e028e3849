package sark.study.work;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import sark.io.TomlItem;
import sark.io.TomlSection;
import sark.law.Laws;
import sark.problem.FluxChoice;
import sark.problem.Problem;
import sark.scheme.Inverse;
import sark.solver.Settings;
import sark.study.StudyFile;
import sark.study.problem.ProblemReader;
import sark.study.solve.MethodList;
import sark.study.solve.SettingsReader;
import sark.tableau.Method;

/** Reads and checks a work-precision study. */
final class WorkReader {
    private final StudyFile file;
    private final TomlSection toml;
    private final Problem problem;
    private final SettingsReader reader;
    private final int degree;
    private final List<Integer> levels;

    WorkReader(StudyFile file) {
        this.file = file;
        toml = file.allowOnly(
                "problem", "degree", "levels", "shock_capturing", FluxChoice.KEY, "side", "reference", "expect");
        problem = ProblemReader.read(toml, file.folder());
        reader = new SettingsReader(toml, problem, Inverse.POINTWISE);
        degree = reader.degree(toml.item("degree"));
        levels = reader.levels(toml.find("levels"), 0).stream()
                .distinct()
                .sorted()
                .toList();
        SettingsReader.checkSize(problem, Math.min(finest(), file.maxLevel()), cause -> toml.error("levels", cause));
    }

    WorkStudy read() {
        if (!toml.has("reference") && problem.exact(problem.endTime()).isEmpty()) {
            throw toml.error(
                    "problem", "the problem has no exact solution; give a [reference] run to measure errors against");
        }
        List<TomlItem> tables = toml.item("side").oneOrMany();
        if (tables.size() != 2) {
            throw toml.error("side", "expected two [[side]] tables, found " + tables.size());
        }
        List<Side> sides = List.of(
                side(tables.get(0).section(), "first"), side(tables.get(1).section(), "second"));
        if (sides.get(0).name().equals(sides.get(1).name())) {
            throw tables.get(1).error("both sides are called " + sides.get(0).name() + "; give each its own name");
        }
        Optional<TomlSection> expect =
                toml.find("expect").map(item -> item.section().allowOnly("max_stage_ratio", "min_speedup"));
        return new WorkStudy(
                file,
                problem,
                sides,
                toml.find("reference").map(item -> reference(item.section())),
                expect.flatMap(table -> table.find("max_stage_ratio")).map(TomlItem::positive),
                expect.flatMap(table -> table.find("min_speedup")).map(TomlItem::positive),
                reader.choices());
    }

    private int finest() {
        return levels.get(levels.size() - 1);
    }

    private Side side(TomlSection table, String place) {
        table.allowOnly("name", "stepping", "methods", "c_max", "substeps", FluxChoice.KEY);
        SettingsReader solves = reader.withFlux(table.find(FluxChoice.KEY));
        boolean global = reader.global(table.find("stepping"));
        for (String key : List.of("c_max", "substeps")) {
            if (global && table.has(key)) {
                throw table.error(key, "this does not apply to global steps, which are as long as is stable");
            }
        }
        List<Optional<TomlItem>> substeps = table.find("substeps")
                .map(item -> MethodList.entries(item).stream().map(Optional::of).toList())
                .orElse(List.of(Optional.empty()));
        if (substeps.size() > 1 && levels.size() > 1) {
            throw table.error("substeps", "only one of levels and substeps may list several");
        }
        Map<String, Method> methods = new LinkedHashMap<>();
        if (table.has("methods")) {
            methods.putAll(new MethodList(table, item -> reader.method(item, file.folder())).byLabel());
        } else {
            Method cheapest = solves.defaultMethod(degree, finest(), global);
            methods.put(cheapest.name(), cheapest);
        }
        Map<String, List<WorkRun>> runs = new LinkedHashMap<>();
        methods.forEach((label, method) -> {
            Map<String, WorkRun> own = new LinkedHashMap<>();
            for (Optional<TomlItem> count : substeps) {
                Settings settings = global
                        ? solves.globalSettings(method, degree, false)
                        : solves.settings(method, degree, table.find("c_max"), count, finest());
                for (int level : levels) {
                    String id = place + "-" + label + "-level" + level
                            + count.map(item -> "-r" + item.integer()).orElse("");
                    own.put(
                            id,
                            new WorkRun(
                                    id,
                                    solves.problem(),
                                    level,
                                    onLevel(settings, solves.problem(), level),
                                    !toml.has("reference")));
                }
            }
            runs.put(label, new ArrayList<>(own.values()));
        });
        String usual = (global ? "global steps" : "tents")
                + (table.has(FluxChoice.KEY)
                        ? " with " + solves.problem().flux().name()
                        : "");
        return new Side(table.string("name", usual), runs);
    }

    /**
     * Like global steps, tents on several levels are limited by stability alone, as in a series. Not so where the materials vary:
     * the error in time of the tall tents in slow ones would hide all else.
     */
    private Settings onLevel(Settings settings, Problem problem, int level) {
        return settings.global() || levels.size() == 1 || Laws.variesInSpace(problem.law())
                ? settings
                : settings.inSeries(problem.h(level) / problem.h(Collections.min(levels)));
    }

    private WorkRun reference(TomlSection table) {
        table.allowOnly("method", "c_max", "substeps", FluxChoice.KEY);
        SettingsReader solves = reader.withFlux(table.find(FluxChoice.KEY));
        if (levels.size() > 1) {
            throw toml.error("levels", "a reference run shares its mesh with the others, so one level is expected");
        }
        Method method = reader.method(table.item("method"), file.folder());
        Settings settings = solves.settings(method, degree, table.find("c_max"), table.find("substeps"), finest());
        return new WorkRun("reference", solves.problem(), finest(), settings, false);
    }
}
