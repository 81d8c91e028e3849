package sark.study.convergence;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import sark.io.Format;
import sark.problem.Feature;
import sark.rate.RateFinding;
import sark.rate.RateJudge;
import sark.rate.Verdict;
import sark.study.Results;
import sark.study.RunRecord;
import sark.study.findings.Claim;
import sark.study.solve.Checks;
import sark.study.solve.MethodDoubts;

/** Judges one method's series: its rate, its finest error, and the features of its finest solution. */
final class SeriesJudge {
    /** Below this rate an error is hardly falling. */
    private static final double STALLED = 0.3;

    private final MethodRuns series;
    private final Expectation expectation;
    private final Sweep sweep;
    private final Norm norm;
    private final Results results;
    private final List<ConvergenceRun> runs;

    /** The errors up to the first run that is missing, whose gap would be taken for a failure. */
    private final double[] errors;

    private final double[] relativeErrors;

    private final RateFinding finding;

    SeriesJudge(MethodRuns series, Sweep sweep, Norm norm, Results results) {
        this.series = series;
        this.expectation = series.expectation();
        this.sweep = sweep;
        this.norm = norm;
        this.results = results;
        runs = series.runs().stream()
                .takeWhile(run -> !results.of(run).missing())
                .toList();
        errors = Arrays.copyOf(series.measured(results, norm::of), runs.size());
        relativeErrors = Arrays.copyOf(series.relativeErrors(results, norm), runs.size());
        finding = RateJudge.judge(
                Arrays.copyOf(series.values(sweep::step), runs.size()), relativeErrors, expectation.rate());
    }

    /** What the errors show. */
    RateFinding finding() {
        return finding;
    }

    /** Why the shape of the meshes holds the rate down, if it does. */
    Optional<String> shapeLimit() {
        int count = runs.size();
        if (sweep != Sweep.LEVEL
                || count < 2
                || series.finest().problem().meshes().box().isPresent()) {
            return Optional.empty();
        }
        double[] rates = RateJudge.localRates(Arrays.copyOf(series.values(sweep::step), count), relativeErrors);
        return finding.floor().isEmpty()
                ? ShapeLimit.of(runs.get(count - 1), rates[count - 1], rates[count - 2])
                : Optional.empty();
    }

    List<Claim> claims() {
        List<Claim> claims = new ArrayList<>(List.of(rateClaim()));
        expectation.maxError().ifPresent(bound -> claims.add(errorClaim("", errors, bound)));
        expectation.maxRelativeError().ifPresent(bound -> claims.add(errorClaim("relative ", relativeErrors, bound)));
        expectation.maxDefect().ifPresent(bound -> claims.add(conservationClaim(bound)));
        Reference reference = series.finest().reference();
        if (reference != Reference.EXACT) {
            MethodDoubts doubts = new MethodDoubts(series.finest().settings().method());
            claims.replaceAll(claim -> doubts.on(claim, reference != Reference.DOUBLED_SUBSTEPS));
        }
        if (finest().filter(RunRecord::ok).isPresent()) {
            claims.addAll(featureClaims());
        }
        return claims;
    }

    private Claim rateClaim() {
        boolean expected = !expectation.rate().isNone();
        String measured = Double.isNaN(finding.rate()) ? "no rate" : "rate " + Format.RATE.of(finding.rate());
        Claim claim = new Claim(
                expectation
                        .claim()
                        .filter(text -> expected)
                        .orElse(series.label() + ": " + norm.symbol + " rate in " + sweep.subject),
                expected ? "rate " + expectation.rate().describe() : "",
                measured,
                finding.verdict(),
                finding.explanation() + shapeLimit().map(text -> " " + text).orElseGet(this::shockRemark));
        Optional<RunRecord> failure = finest().filter(record -> !record.ok());
        if (failure.isPresent()) {
            // That a series' last run finishes is expected even where no rate is.
            String which = "The run at " + sweep.column + " " + sweep.setting(runs.get(runs.size() - 1)) + " ";
            boolean finerToCome = runs.size() < series.runs().size()
                    || runs.get(runs.size() - 1).level() < expectation.fromLevel();
            Verdict verdict = finerToCome ? Verdict.UNDECIDED : Verdict.FAIL;
            return new Claim(
                    claim.text(),
                    claim.expected(),
                    "failed run",
                    verdict,
                    which + failure.get().status());
        }
        return expected || runs.isEmpty() ? unlessCutShort(claim, expectation.fromLevel()) : claim;
    }

    /** A shock can form from smooth data. It shows as a largest error that stays while the mean one falls. */
    private String shockRemark() {
        int count = runs.size();
        if (norm == Norm.L1
                || sweep != Sweep.LEVEL
                || count < 2
                || finding.verdict().exitStatus() == 0) {
            return "";
        }
        ToDoubleFunction<Norm> rate = each ->
                RateJudge.localRates(series.values(sweep::step), series.relativeErrors(results, each))[count - 1];
        return rate.applyAsDouble(Norm.LINF) < STALLED && rate.applyAsDouble(Norm.L1) > 2 * STALLED
                ? " The largest error stays while the mean one falls, as at a shock. If the solution has one, set `norm = \"l1\"` and `shock_capturing = true`."
                : "";
    }

    private Claim errorClaim(String kind, double[] values, double bound) {
        String text = expectation
                .claim()
                .filter(own -> expectation.rate().isNone())
                .orElse(series.label() + ": finest " + kind + norm.symbol + " error");
        Claim claim = Checks.atMost(text, bound, runs.isEmpty() ? Double.NaN : values[runs.size() - 1]);
        return unlessCutShort(claim, series.finest().level());
    }

    private Claim conservationClaim(double bound) {
        double worst = Arrays.stream(series.measured(results, Measurement::conservationDefect))
                .max()
                .orElse(Double.NaN);
        Claim claim =
                Checks.atMost(series.label() + ": the conserved totals balance the boundary fluxes", bound, worst);
        return unlessCutShort(claim, series.finest().level());
    }

    /** The features' tolerances are meant for the problem's default level, or finer; a study's own ranges, for its finest. */
    private List<Claim> featureClaims() {
        int finest = series.finest().level();
        int usual = series.finest().problem().defaultLevel();
        List<Claim> claims = new ArrayList<>();
        for (Feature feature : finest().orElseThrow().data(Measurement.class).features()) {
            boolean own = expectation.features().containsKey(feature.name());
            if (own || finest >= usual) {
                Claim claim = Checks.features(series.label() + ": ", List.of(expectation.applied(feature)))
                        .get(0);
                claims.add(claim.verdict() == Verdict.NONE ? claim : unlessCutShort(claim, own ? finest : usual));
            }
        }
        return claims;
    }

    /** Coarse levels can show a rate that fine ones lose, or the reverse, so a series cut short decides nothing. */
    private Claim unlessCutShort(Claim claim, int neededLevel) {
        if (runs.size() < series.runs().size()) {
            return undecided(claim, "Not every run has a result.");
        }
        if (runs.isEmpty() || runs.get(runs.size() - 1).level() < neededLevel) {
            return undecided(claim, "This is judged from level " + neededLevel + " on: raise `--max-level`.");
        }
        return claim;
    }

    private static Claim undecided(Claim claim, String reason) {
        return new Claim(claim.text(), claim.expected(), claim.measured(), Verdict.UNDECIDED, reason);
    }

    private Optional<RunRecord> finest() {
        return runs.isEmpty() ? Optional.empty() : Optional.of(results.of(runs.get(runs.size() - 1)));
    }
}
