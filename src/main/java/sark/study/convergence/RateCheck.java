package sark.study.convergence;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import sark.io.InputException;
import sark.io.Notice;
import sark.problem.Problem;
import sark.rate.ExpectedRate;
import sark.rate.Verdict;
import sark.solver.Settings;
import sark.study.Results;
import sark.study.RunFailure;
import sark.study.RunRecord;
import sark.study.findings.Claim;

/** The rate of one method on one problem, judged as a study would judge it, with nothing read or stored. */
public final class RateCheck {
    private RateCheck() {}

    /**
     * Solves on each level, and judges the rate in h.
     *
     * @param choices what was noticed when the settings were chosen
     * @param levels in rising order
     */
    public static Claim judge(
            Problem problem, Settings settings, List<Notice> choices, int[] levels, ExpectedRate expected) {
        Reference reference = Reference.valueOf(problem.reference().name());
        reference.check(problem.meshes(), Arrays.stream(levels).boxed().toList(), InputException::new);
        List<ConvergenceRun> runs = Arrays.stream(levels)
                .mapToObj(level -> new ConvergenceRun(
                        "level" + level,
                        problem,
                        level,
                        settings.inSeries(problem.h(level) / problem.h(levels[0])),
                        reference))
                .toList();
        Map<String, RunRecord> records = new HashMap<>();
        runs.forEach(run -> records.put(run.id(), execute(run, settings.threads())));
        int finest = levels[levels.length - 1];
        Expectation expectation = new Expectation(
                expected, Optional.empty(), Optional.empty(), Optional.empty(), finest, Optional.empty());
        MethodRuns series = new MethodRuns(settings.method().name(), runs, finest, expectation);
        Results results = new Results(records);
        Claim claim = new SeriesJudge(series, Sweep.LEVEL, series.finest().usualNorm(), results)
                .claims()
                .get(0);
        return Stream.concat(choices.stream(), series.noticed(results, Sweep.LEVEL).stream())
                .filter(Notice::castsDoubt)
                .filter(doubt -> claim.verdict() == Verdict.PASS)
                .findFirst()
                .map(doubt -> claim.overruled(Verdict.UNDECIDED, doubt.text()))
                .orElse(claim);
    }

    private static RunRecord execute(ConvergenceRun run, int threads) {
        try {
            return RunRecord.unstored(RunRecord.OK, run.measure(threads, done -> {}));
        } catch (RunFailure failure) {
            return RunRecord.unstored(failure.getMessage(), null);
        }
    }
}
