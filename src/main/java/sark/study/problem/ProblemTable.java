package sark.study.problem;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import sark.expr.Expr;
import sark.expr.Vec;
import sark.io.InputException;
import sark.io.TomlSection;
import sark.law.Law;
import sark.law.Laws;
import sark.mesh.Mesh;
import sark.problem.Balance;
import sark.problem.Conditions;
import sark.problem.Definition;
import sark.problem.FacetChecks;
import sark.problem.Jumps;
import sark.problem.MeshFamily;
import sark.problem.ProblemChecks;

/** Reads a user's own problem from a {@code [problem]} table, and checks that its parts fit together. */
final class ProblemTable implements ProblemChecks.Origin {
    private static final List<String> KEYS = List.of(
            "name",
            "law",
            "mesh",
            "end_time",
            "define",
            "exact",
            "initial",
            "source",
            "manufactured",
            "boundary",
            "numerical_flux",
            "shock_capturing");

    private final TomlSection table;
    private final MeshFamily meshes;
    private final Law law;
    private final Scope scope;

    ProblemTable(TomlSection table, Path folder) {
        List<String> keys = new ArrayList<>(KEYS);
        keys.addAll(LawTable.keys(table));
        if (FluxKeys.isCustom(table)) {
            keys.add(FacetChecks.WALL);
        }
        this.table = table.allowOnly(keys);
        meshes = MeshTable.read(table.item("mesh"), folder);
        LawTable laws = new LawTable(
                table, meshes.dimension(), new RegionTable(meshes.sketch().regions()));
        Law plain = laws.law();
        scope = laws.scope();
        law = FluxKeys.hasFacetFormulas(table)
                ? FluxKeys.withFormulas(Laws.asCustom(plain).orElseThrow(), table, scope)
                : plain;
    }

    Definition read() {
        Definition problem = new Definition(law, meshes, endTime());
        problem.name = table.string("name", table.string("law"));
        problem.description =
                "The study's own problem, in " + law.dimension() + "D, for " + String.join(", ", law.variables()) + ".";
        problem.shockCapturing = table.bool("shock_capturing", false);
        Optional<Vec> exact = table.find("exact").map(scope.withTime()::perVariable);
        exact.ifPresent(problem::solvedBy);
        if (table.has("initial")) {
            problem.initial = scope.withTime()
                    .perVariable(table.item("initial"))
                    .substitute(Vec.of(Expr.TIME), Vec.of(Expr.ZERO));
        } else if (exact.isEmpty()) {
            throw table.error(
                    "initial",
                    "a problem needs initial data or an exact solution, one formula for each of "
                            + String.join(", ", law.variables()));
        }
        Vec source = source(exact);
        problem.source = source.equals(Vec.filled(source.size(), 0)) ? List.of() : source.entries();
        Mesh sketch = meshes.sketch();
        problem.boundary = BoundaryTable.read(
                table, scope, new Conditions(law, sketch.boundaryGroups(), problem.initial, exact))::get;
        ProblemChecks.check(problem, exact, this);
        FacetChecks.checkAndMeasure(problem, exact, this);
        problem.smooth = !Jumps.in(problem);
        return problem;
    }

    private double endTime() {
        double endTime = scope.number(table.item("end_time"));
        if (endTime <= 0) {
            throw table.error("end_time", "expected a time above 0, found " + endTime);
        }
        return endTime;
    }

    /** The user's source; for a manufactured solution, plus whatever that solution leaves over. */
    private Vec source(Optional<Vec> exact) {
        Vec given = table.find("source")
                .map(scope.withTime().withState()::perVariable)
                .orElse(Vec.filled(law.variables().size(), 0));
        if (!table.bool("manufactured", false)) {
            return given;
        }
        Vec solution =
                exact.orElseThrow(() -> table.error("manufactured", "a manufactured solution needs the key exact"));
        return given.plus(new Balance(law, solution, given).residual());
    }

    @Override
    public boolean has(String key) {
        return table.has(key);
    }

    @Override
    public InputException error(String key, String message) {
        return key.isEmpty() ? table.error(message) : table.error(key, message);
    }
}
