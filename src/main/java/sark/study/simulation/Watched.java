package sark.study.simulation;

import java.util.List;
import sark.io.Format;
import sark.study.findings.Section;
import sark.study.findings.Table;
import sark.study.findings.Text;

/** Says what a simulation's verdict covers, and what it does not. */
final class Watched {

    private static final List<String> ALWAYS = List.of(
            "The state stays finite and physical",
            "No wave reaches c_max",
            "The solution grows no more than the law and its data allow",
            "The substeps look stable for the waves that were seen",
            "The cells take up the initial data, the source, the boundary data and the materials",
            "No reaction front is thinner than the cells",
            "No wave that matters enters through an outflow boundary",
            "No jump breaks the entropy condition, for a scalar law that is not convex, a custom system or your own flux");

    private Watched() {}

    /** Each flag says whether that part was judged. */
    static Section section(
            boolean error, boolean refinement, boolean conservation, boolean features, boolean probes, boolean exact) {
        Table.Builder table = Table.titled("").columns(Format.TEXT, "what", "watched", "to have it judged");
        ALWAYS.forEach(what -> table.row(what, "yes", ""));
        row(
                table,
                "The distance from the true solution",
                error,
                exact ? "max_error or max_relative_error" : "an exact solution, and max_error or max_relative_error");
        row(table, "Known values at points", probes, "probes");
        row(table, "The mesh and the steps resolve the solution", refinement, "max_refinement_change");
        row(table, "The conserved totals balance", conservation, "max_conservation_defect");
        if (features) {
            table.row("The problem's features, such as a shock's position", "yes", "");
        }
        return Section.of(
                "What was watched",
                new Text(
                        "A run that reaches its end time can still be wrong. The keys in the last column go under `[expect]`."),
                table.build());
    }

    private static void row(Table.Builder table, String what, boolean watched, String remedy) {
        table.row(what, watched ? "yes" : "no", watched ? "" : remedy);
    }
}
