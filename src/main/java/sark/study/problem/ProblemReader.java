package sark.study.problem;

import java.nio.file.Path;
import java.util.Map;
import sark.expr.Expr;
import sark.io.Digest;
import sark.io.TomlItem;
import sark.io.TomlSection;
import sark.law.Laws;
import sark.problem.Definition;
import sark.problem.FluxChoice;
import sark.problem.Problem;
import sark.problem.builtin.Problems;

/** Reads the {@code problem} key of a study. */
public final class ProblemReader {
    private ProblemReader() {}

    /**
     * The problem that a study's {@code problem} key gives, fully checked: a name, a table that varies a named problem,
     * or a table that describes the user's own.
     *
     * @param folder the folder to which paths in the study are relative
     */
    public static Problem read(TomlSection study, Path folder) {
        return FluxKeys.chosen(asWritten(study, folder), study.find(FluxChoice.KEY));
    }

    /** The same, without regard to a numerical flux that the study names outside its problem. */
    public static Problem asWritten(TomlSection study, Path folder) {
        TomlItem item = study.item("problem");
        if (!item.isSection()) {
            return Problems.named(item.choice("problem", Problems.names()));
        }
        TomlSection table = item.section();
        Definition definition =
                table.has("name") && !table.has("law") ? varied(table) : new ProblemTable(table, folder).read();
        Digest digest = new Digest().add(table.plain().toString()).add(definition.meshes.digest());
        Laws.describe(definition.law, digest);
        Problem problem = new Problem(definition, definition.name + " " + digest.hex());
        return FluxKeys.isWritten(table) ? problem : FluxKeys.chosen(problem, table.find(FluxChoice.KEY));
    }

    private static Definition varied(TomlSection table) {
        table.allowOnly("name", "cells", "perturbation", "seed", "end_time", "shock_capturing", FluxChoice.KEY);
        Definition definition = Problems.define(table.item("name").choice("problem", Problems.names()));
        definition.meshes = MeshTable.varied(definition.meshes, table);
        definition.defaultLevel = table.has("cells") ? 0 : definition.defaultLevel;
        definition.endTime = table.find("end_time").map(TomlItem::positive).orElse(definition.endTime);
        if (definition.endTime > definition.latestEnd) {
            throw table.error(
                    "end_time",
                    "the exact solution of " + definition.name + " holds only until t = " + definition.latestEnd);
        }
        definition.shockCapturing = table.bool("shock_capturing", definition.shockCapturing);
        return definition;
    }

    /** A formula in the place that stands outside the {@code [problem]} table. It may use that table's definitions. */
    public static Expr formula(TomlItem item, TomlSection study, Problem problem) {
        RegionTable regions = new RegionTable(problem.mesh(0).regions());
        boolean own =
                study.item("problem").isSection() && study.section("problem").has("law");
        Scope scope = own
                ? new LawTable(study.section("problem"), problem.dimension(), regions).scope()
                : Scope.of(study, problem.dimension(), problem.variables(), regions, Map.of());
        return scope.formula(item);
    }
}
