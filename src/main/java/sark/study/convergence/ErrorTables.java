package sark.study.convergence;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import sark.io.Format;
import sark.io.Notice;
import sark.problem.Feature;
import sark.rate.RateJudge;
import sark.study.Results;
import sark.study.RunRecord;
import sark.study.findings.Block;
import sark.study.findings.Table;
import sark.study.findings.Text;
import sark.study.solve.Cost;
import sark.study.solve.VariableError;

/** The tables of a convergence study. */
record ErrorTables(List<MethodRuns> series, Sweep sweep, Norm norm, Results results) {
    /** One row for each run, as in {@code results.csv}. */
    Table all() {
        return table(series);
    }

    /** One row for each variable of each run that has a result. */
    Table byVariable() {
        Table.Builder table = Table.titled("")
                .columns(Format.TEXT, "method")
                .columns(Format.GENERAL, "level", "degree", "substeps")
                .columns(Format.TEXT, "variable");
        for (Norm each : Norm.values()) {
            table.columns(Format.SCIENTIFIC, "error_" + each.word())
                    .columns(Format.RATE, "rate_" + each.word())
                    .columns(Format.SCIENTIFIC, "size_" + each.word());
        }
        for (MethodRuns one : series) {
            List<List<VariableError>> runs = one.runs().stream()
                    .map(results::of)
                    .map(record -> record.ok() ? record.data(Measurement.class).variables() : List.<VariableError>of())
                    .toList();
            for (int i = 0; i < runs.size(); i++) {
                for (int c = 0; c < runs.get(i).size(); c++) {
                    table.row(variableRow(one, runs, i, c).toArray());
                }
            }
        }
        return table.build();
    }

    private List<Object> variableRow(MethodRuns one, List<List<VariableError>> runs, int index, int variable) {
        ConvergenceRun run = one.runs().get(index);
        VariableError own = runs.get(index).get(variable);
        List<Object> row = new ArrayList<>(List.of(
                one.label(),
                run.level(),
                run.settings().degree(),
                run.settings().substeps(),
                own.variable()));
        for (Norm each : Norm.values()) {
            double[] errors = runs.stream()
                    .mapToDouble(all -> all.isEmpty()
                            ? Double.NaN
                            : each.of(all.get(variable).error()))
                    .toArray();
            row.addAll(List.of(
                    errors[index], RateJudge.localRates(one.values(sweep::step), errors)[index], each.of(own.size())));
        }
        return row;
    }

    /** What the verdict on a method's rate rests on. */
    private Table relative(MethodRuns one) {
        double[] errors = one.relativeErrors(results, norm);
        double[] rates = RateJudge.localRates(one.values(sweep::step), errors);
        Table.Builder table = Table.titled(one.label() + ", as judged")
                .columns(Format.GENERAL, sweep.column)
                .columns(Format.SCIENTIFIC, "relative " + norm.symbol + " error")
                .columns(Format.RATE, "rate");
        for (int i = 0; i < errors.length; i++) {
            table.row(sweep.setting(one.runs().get(i)), errors[i], rates[i]);
        }
        return table.build();
    }

    /** The problem's features in each run that has a result. */
    private Optional<Table> features(MethodRuns one) {
        List<ConvergenceRun> done =
                one.runs().stream().filter(run -> results.of(run).ok()).toList();
        Function<ConvergenceRun, List<Feature>> of =
                run -> results.of(run).data(Measurement.class).features();
        List<String> names = done.stream()
                .flatMap(run -> of.apply(run).stream())
                .map(Feature::name)
                .distinct()
                .toList();
        Table.Builder table = Table.titled(one.label() + ", features")
                .columns(Format.GENERAL, sweep.column)
                .columns(Format.GENERAL, names.toArray(String[]::new));
        for (ConvergenceRun run : done) {
            Object[] row = new Object[names.size() + 1];
            row[0] = sweep.setting(run);
            of.apply(run).forEach(feature -> row[names.indexOf(feature.name()) + 1] = feature.measured());
            table.row(row);
        }
        return names.isEmpty() ? Optional.empty() : Optional.of(table.build());
    }

    /** For each method, the columns that a reader needs, and what else there is to say of its runs. */
    List<Block> byMethod() {
        List<String> columns = new ArrayList<>(List.of(sweep.column, "h", "dofs"));
        for (Norm each : Norm.values()) {
            columns.addAll(List.of("error_" + each.word(), "rate_" + each.word()));
        }
        columns.addAll(List.of("conservation_defect", "seconds", "status"));
        List<Block> blocks = new ArrayList<>();
        for (MethodRuns one : series) {
            blocks.add(table(List.of(one)).select(one.label(), columns));
            blocks.add(relative(one));
            features(one).ifPresent(blocks::add);
            blocks.add(new Text(notices(one) + "\n\n" + leftOut(one)));
        }
        return blocks;
    }

    private Table table(List<MethodRuns> shown) {
        Table.Builder table = Table.titled("")
                .columns(Format.TEXT, "method")
                .columns(Format.GENERAL, "level", "h", "degree", "c_max", "substeps")
                .columns(Format.COUNT, "elements", "dofs", "tents", "element_stages");
        for (Norm each : Norm.values()) {
            table.columns(Format.SCIENTIFIC, "error_" + each.word()).columns(Format.RATE, "rate_" + each.word());
        }
        table.columns(Format.SCIENTIFIC, "conservation_defect")
                .columns(Format.RATE, "seconds")
                .columns(Format.TEXT, "status");
        for (MethodRuns one : shown) {
            for (int i = 0; i < one.runs().size(); i++) {
                table.row(row(one, i).toArray());
            }
        }
        return table.build();
    }

    private List<Object> row(MethodRuns one, int index) {
        ConvergenceRun run = one.runs().get(index);
        RunRecord record = results.of(run);
        Function<Function<Measurement, Object>, Object> measured =
                value -> record.ok() ? value.apply(record.data(Measurement.class)) : null;
        List<Object> row = new ArrayList<>(List.of(
                one.label(),
                run.level(),
                run.problem().h(run.level()),
                run.settings().degree(),
                run.settings().global() ? Double.NaN : run.settings().cMax(),
                run.settings().substeps(),
                run.problem().elementCount(run.level()),
                (long) Cost.unknowns(run.problem(), run.level(), run.settings().degree())));
        row.add(measured.apply(Measurement::tents));
        row.add(measured.apply(Measurement::elementStages));
        for (Norm each : Norm.values()) {
            double[] errors = one.measured(results, each::of);
            row.add(errors[index]);
            row.add(RateJudge.localRates(one.values(sweep::step), errors)[index]);
        }
        row.add(measured.apply(Measurement::conservationDefect));
        row.add(measured.apply(Measurement::seconds));
        row.add(record.status());
        return row;
    }

    private String notices(MethodRuns one) {
        List<String> lines = new ArrayList<>();
        for (ConvergenceRun run : one.runs()) {
            RunRecord record = results.of(run);
            if (record.ok() && !record.data(Measurement.class).notices().isEmpty()) {
                lines.add("At " + sweep.column + " " + sweep.setting(run) + ": "
                        + Notice.join(" ", record.data(Measurement.class).notices()));
            }
        }
        return String.join("\n\n", lines);
    }

    /** Scales the time of the last run by the estimates' ratio, which is far more exact than they are. */
    private String leftOut(MethodRuns one) {
        int count = one.runs().size();
        if (count == 0
                || count == one.planned().size()
                || !results.of(one.runs().get(count - 1)).ok()) {
            return "";
        }
        ConvergenceRun last = one.runs().get(count - 1);
        ConvergenceRun next = one.planned().get(count);
        double seconds = results.of(last).seconds()
                * next.estimate().seconds()
                / last.estimate().seconds();
        return "Level " + next.level() + " was left out. Its cost is an estimate, scaled from level " + last.level()
                + " and not measured: about " + Format.DURATION.of(seconds) + " and "
                + Format.MEMORY.of(next.estimate().bytes()) + ".";
    }
}
