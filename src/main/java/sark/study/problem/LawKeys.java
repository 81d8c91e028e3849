package sark.study.problem;

import java.util.List;
import java.util.Optional;
import sark.expr.Vec;
import sark.io.Digest;
import sark.io.TomlSection;
import sark.law.Law;
import sark.law.Laws;
import sark.mesh.Mesh;
import sark.problem.Boundary;
import sark.problem.Conditions;

/** A law without data, from the keys that a {@code [problem]} table has for it. With no {@code law} it is advection. */
public final class LawKeys {
    private final TomlSection table;
    private final LawTable laws;
    private final Law law;

    /** @param regions the names in each region of the mesh; none without a mesh */
    public LawKeys(TomlSection table, int dimension, List<List<String>> regions) {
        RegionTable named = new RegionTable(regions);
        this.table = table;
        laws = table.has("law")
                ? new LawTable(table, dimension, named)
                : new LawTable(table, dimension, named, "advection");
        law = laws.law();
    }

    /** The keys that give the parameters of the table's law. */
    public static List<String> parameters(TomlSection table) {
        return table.has("law") ? LawTable.keys(table) : List.of("velocity");
    }

    /** A text that changes whenever the law's formulas do. */
    public static String digest(Law law) {
        Digest digest = new Digest();
        Laws.describe(law, digest);
        return digest.hex();
    }

    public Law law() {
        return law;
    }

    /** The condition of each of a mesh's boundary groups, from the key {@code boundary}. */
    public List<Boundary> boundaries(Mesh mesh) {
        Vec zero = Vec.filled(law.variables().size(), 0);
        Conditions conditions = new Conditions(law, mesh.boundaryGroups(), zero, Optional.of(zero));
        return mesh.boundaryGroups().stream()
                .map(BoundaryTable.read(table, laws.scope(), conditions)::get)
                .toList();
    }
}
