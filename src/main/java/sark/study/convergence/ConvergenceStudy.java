package sark.study.convergence;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import sark.io.Format;
import sark.io.Notice;
import sark.problem.Problem;
import sark.solver.Settings;
import sark.study.Results;
import sark.study.Run;
import sark.study.Study;
import sark.study.StudyFile;
import sark.study.findings.Block;
import sark.study.findings.Claim;
import sark.study.findings.Findings;
import sark.study.findings.Section;
import sark.study.findings.Table;
import sark.study.findings.Text;
import sark.study.solve.TentPicture;
import sark.study.solve.VariableError;

/** Measures how the errors of several methods fall under refinement, and judges the rates. */
public final class ConvergenceStudy implements Study {
    private final StudyFile file;
    private final Problem problem;
    private final Sweep sweep;
    private final Reference reference;
    private final Norm norm;
    private final List<MethodRuns> series;
    private final List<Notice> choices;

    ConvergenceStudy(
            StudyFile file,
            Problem problem,
            Sweep sweep,
            Reference reference,
            Norm norm,
            List<MethodRuns> series,
            List<Notice> choices) {
        this.file = file;
        this.problem = problem;
        this.sweep = sweep;
        this.reference = reference;
        this.norm = norm;
        this.series = series;
        this.choices = choices;
    }

    public static ConvergenceStudy read(StudyFile file) {
        return new ConvergenceReader(file).read();
    }

    @Override
    public StudyFile file() {
        return file;
    }

    @Override
    public List<? extends Run> runs() {
        return series.stream().flatMap(one -> one.runs().stream()).toList();
    }

    @Override
    public List<String> notices() {
        return choices.stream().map(Notice::text).toList();
    }

    @Override
    public List<Notice> noticed(Results results) {
        // Viscosity can keep unstable runs finite, and then they may agree with each other on a wrong solution.
        boolean measured = series.stream().anyMatch(one -> one.expectation().isSet())
                && (reference == Reference.EXACT
                        || !series.get(0).finest().settings().shockCapturing());
        return Stream.concat(choices.stream(), series.stream().flatMap(one -> one.noticed(results, sweep).stream()))
                .filter(notice -> !(measured && notice.answeredByMeasurement()))
                .toList();
    }

    @Override
    public Findings findings(Results results) {
        List<Claim> claims = series.stream()
                .flatMap(one -> new SeriesJudge(one, sweep, norm, results).claims().stream())
                .toList();
        ErrorPlots plots = new ErrorPlots(series, sweep, norm, results);
        ErrorTables tables = new ErrorTables(series, sweep, norm, results);
        List<Block> figures = new ArrayList<>(List.of(plots.errors(), plots.rates(), plots.work()));
        TentPicture.of(problem, series.get(0).finest().settings()).ifPresent(figures::add);
        List<Section> sections = new ArrayList<>(List.of(new Section("Convergence", figures)));
        if (sweep == Sweep.LEVEL && smooth()) {
            sections.add(Prediction.section(series, one -> new SeriesJudge(one, sweep, norm, results)));
        }
        sections.add(new Section("Errors", tables.byMethod()));
        sections.add(settings());
        return new Findings(claims, tables.all(), sections, Map.of(VariableError.FILE, tables.byVariable()));
    }

    private boolean smooth() {
        return series.get(0).finest().smooth();
    }

    private Section settings() {
        Table.Builder table = Table.titled("")
                .columns(Format.TEXT, "method")
                .columns(Format.GENERAL, "stages", "degree", "c_max", "slope", "substeps")
                .columns(Format.TEXT, "inverse", "shock_capturing", "numerical_flux");
        for (MethodRuns one : series) {
            Settings settings = one.finest().settings();
            table.row(
                    one.label(),
                    settings.method().stages(),
                    sweep == Sweep.DEGREE ? "varies" : settings.degree(),
                    settings.global() ? "global steps" : settings.cMax(),
                    settings.slope(),
                    sweep == Sweep.SUBSTEPS ? "varies" : settings.global() ? null : settings.substeps(),
                    settings.inverse().word(),
                    settings.shockCapturing(),
                    one.finest().problem().flux().name());
        }
        String text = "`" + problem.name() + "`, to t = " + Format.GENERAL.of(problem.endTime()) + ". "
                + problem.description() + "\n\nThe error is measured against " + reference.description
                + ". Rates are judged on the relative error, in which each variable counts as a share of its own size.\n\n"
                + (smooth()
                        ? ""
                        : "The solution is taken to have jumps, so the usual norm is L¹, and no method keeps its order.\n\n")
                + Notice.join(" ", choices);
        return Section.of("Settings", new Text(text), table.build());
    }
}
