package sark.study.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import sark.io.Format;
import sark.io.Notice;
import sark.problem.Problem;
import sark.solver.Settings;
import sark.study.RunRecord;
import sark.study.findings.Block;
import sark.study.findings.Claim;
import sark.study.findings.Findings;
import sark.study.findings.Link;
import sark.study.findings.Plot;
import sark.study.findings.Section;
import sark.study.findings.Table;
import sark.study.findings.Text;
import sark.study.solve.Cost;
import sark.study.solve.TentPicture;
import sark.study.solve.VariableError;

/** The tables and figures of a simulation, from its stored record. */
final class SimulationPage {
    private final SimulationRun run;
    private final Problem problem;
    private final RunRecord record;
    private final Optional<Summary> summary;
    private final List<Notice> choices;

    SimulationPage(SimulationRun run, RunRecord record, List<Notice> choices) {
        this.run = run;
        this.problem = run.problem();
        this.record = record;
        this.summary = record.ok() ? Optional.of(record.data(Summary.class)) : Optional.empty();
        this.choices = choices;
    }

    Findings findings(List<Claim> claims, Section watched) {
        Table results = results();
        List<Section> sections = new ArrayList<>();
        summary.ifPresent(done -> sections.addAll(List.of(solution(done), watched)));
        List<Block> settings = new ArrayList<>(List.of(
                new Text(description()),
                results.select(
                        "",
                        List.of(
                                "method",
                                "degree",
                                "c_max",
                                "slope",
                                "substeps",
                                "shock_capturing",
                                "level",
                                "elements",
                                "dofs")),
                results.select(
                        "",
                        List.of(
                                "tents",
                                "element_stages",
                                "seconds",
                                "error_l1",
                                "error_l2",
                                "conservation_defect",
                                "status"))));
        TentPicture.of(problem, run.settings()).ifPresent(settings::add);
        sections.add(new Section("The run", settings));
        Map<String, Table> files = new HashMap<>();
        if (!run.outputs().probes().isEmpty()) {
            files.put("probes.csv", probes());
        }
        if (problem.exact(problem.endTime()).isPresent()) {
            files.put(VariableError.FILE, variables());
        }
        return new Findings(claims, results, sections, files);
    }

    private Table variables() {
        Table.Builder table = Table.titled("")
                .columns(Format.TEXT, "method")
                .columns(Format.GENERAL, "level", "degree", "substeps")
                .columns(Format.TEXT, "variable")
                .columns(Format.SCIENTIFIC, "error_l1", "size_l1", "error_l2", "size_l2", "error_linf", "size_linf");
        Settings settings = run.settings();
        for (VariableError one : summary.map(Summary::variables).orElse(List.of())) {
            table.row(
                    settings.method().name(),
                    run.level(),
                    settings.degree(),
                    settings.substeps(),
                    one.variable(),
                    one.error().l1(),
                    one.size().l1(),
                    one.error().l2(),
                    one.size().l2(),
                    one.error().linf(),
                    one.size().linf());
        }
        return table.build();
    }

    private String description() {
        return "`" + problem.name() + "`, to t = " + Format.GENERAL.of(problem.endTime()) + ". " + problem.description()
                + " Numerical flux: " + problem.flux().name() + "."
                + "\n\n" + Notice.join(" ", choices) + "\n\n"
                + Notice.join("\n\n", summary.map(Summary::notices).orElse(List.of()));
    }

    private Section solution(Summary done) {
        List<Block> blocks = new ArrayList<>(done.pictures());
        done.curves().forEach(curve -> blocks.add(plot(curve)));
        if (!done.probes().isEmpty()) {
            blocks.add(probes());
        }
        Table.Builder files = Table.titled("").columns(Format.TEXT, "for ParaView");
        new TreeSet<>(record.files().keySet())
                .stream()
                        .filter(name -> name.matches("[a-z]+\\.(vtu|pvd)"))
                        .forEach(name -> files.row(new Link(name, name)));
        blocks.add(files.build());
        return new Section("The solution", blocks);
    }

    private Plot plot(Summary.Curve curve) {
        List<Plot.Series> lines = new ArrayList<>();
        lines.add(new Plot.Series("computed", curve.x(), curve.values(), Plot.Style.LINE));
        if (curve.exact().length > 0) {
            lines.add(new Plot.Series("exact", curve.x(), curve.exact(), Plot.Style.LINE));
        }
        String title = curve.name() + " at t = " + Format.GENERAL.of(problem.endTime());
        return new Plot(title, Plot.Axis.linear("x"), Plot.Axis.linear(curve.name()), lines, "");
    }

    /** A run that failed leaves the coordinates alone, so that no earlier run's values stay behind in the file. */
    private Table probes() {
        Table.Builder table = Table.titled("Probes")
                .columns(Format.GENERAL, Arrays.copyOf(new String[] {"x", "y", "z"}, problem.dimension()))
                .columns(Format.GENERAL, problem.variables().toArray(String[]::new));
        double[] unknown = new double[problem.variables().size()];
        Arrays.fill(unknown, Double.NaN);
        for (int i = 0; i < run.outputs().probes().size(); i++) {
            double[] values = summary.isPresent() ? summary.get().probes().get(i) : unknown;
            table.row(DoubleStream.concat(Arrays.stream(run.outputs().probes().get(i)), Arrays.stream(values))
                    .boxed()
                    .toArray());
        }
        return table.build();
    }

    private Table results() {
        Settings settings = run.settings();
        return Table.titled("")
                .columns(Format.TEXT, "method")
                .columns(Format.GENERAL, "level", "h", "degree", "c_max", "slope", "substeps")
                .columns(Format.TEXT, "shock_capturing")
                .columns(Format.COUNT, "elements", "dofs", "tents", "element_stages")
                .columns(Format.SCIENTIFIC, "error_l1", "error_l2", "error_linf", "conservation_defect")
                .columns(Format.RATE, "seconds")
                .columns(Format.TEXT, "status")
                .row(
                        settings.method().name(),
                        run.level(),
                        problem.h(run.level()),
                        settings.degree(),
                        settings.global()
                                ? null
                                : summary.map(Summary::finalSpeed).orElse(settings.cMax()),
                        settings.slope(),
                        settings.global()
                                ? null
                                : summary.map(Summary::mostSubsteps)
                                        .filter(most -> most > 0)
                                        .orElse(settings.substeps()),
                        settings.shockCapturing(),
                        problem.elementCount(run.level()),
                        (long) Cost.unknowns(problem, run.level(), settings.degree()),
                        measured(Summary::tents),
                        measured(Summary::elementStages),
                        measured(Summary::errorL1),
                        measured(Summary::errorL2),
                        measured(Summary::errorLinf),
                        measured(Summary::conservationDefect),
                        measured(Summary::seconds),
                        record.status())
                .build();
    }

    private Object measured(Function<Summary, Object> value) {
        return summary.map(value).orElse(null);
    }
}
