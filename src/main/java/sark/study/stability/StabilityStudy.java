package sark.study.stability;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import sark.io.Format;
import sark.io.Notice;
import sark.law.Laws;
import sark.problem.FluxChoice;
import sark.rate.Verdict;
import sark.stability.Subject;
import sark.study.Results;
import sark.study.Run;
import sark.study.RunRecord;
import sark.study.Study;
import sark.study.StudyFile;
import sark.study.findings.Claim;
import sark.study.findings.Findings;
import sark.study.findings.Section;
import sark.study.findings.Table;
import sark.study.findings.Text;
import sark.study.solve.Checks;
import sark.tableau.Method;
import sark.tent.Slab;

/** A study of {@code kind = "stability"}: the norms of a tent or a slab's tents, the slab's eigenvalues, and advice. */
public final class StabilityStudy implements Study {
    /** The energy's rate is a difference of terms as large as 10⁴, so it is zero only to about this. */
    private static final double ROUND_OFF = 1e-9;

    private final StudyFile file;
    private final Subject subject;
    private final Scope scope;
    private final List<Notice> notices;
    private final List<Expectation> expectations;
    private final List<Case> cases = new ArrayList<>();
    private final List<Run> dissipation = new ArrayList<>();
    private final Map<String, Run> advice = new LinkedHashMap<>();

    /**
     * What is computed. The arrays are in rising order.
     *
     * @param methods by their labels
     * @param level the one that the file asks for
     * @param ratios the c / c_max of the advice
     * @param eigenvalues by method, the substeps for which the slab's eigenvalues are wanted
     * @param fluxes by method
     */
    record Scope(
            Map<String, Method> methods,
            int level,
            int[] degrees,
            Map<String, int[]> substeps,
            double[] ratios,
            Map<String, int[]> eigenvalues,
            Map<String, FluxChoice> fluxes) {}

    private record Case(String label, int degree, Run norms, Optional<Run> spectra) {}

    StabilityStudy(StudyFile file, Subject subject, Scope scope, List<Expectation> expectations, List<Notice> notices) {
        this.notices = notices;
        this.file = file;
        this.subject = subject;
        this.scope = scope;
        this.expectations = expectations;
        Set<String> tried = new HashSet<>();
        scope.methods.forEach((label, method) -> {
            FluxChoice flux = scope.fluxes.get(label);
            Runs runs = new Runs(flux.chosen() ? subject.with(flux) : subject);
            String prefix = flux.chosen() ? flux.name() + "-" : "";
            if (tried.add(prefix)) {
                Arrays.stream(scope.degrees).forEach(degree -> dissipation.add(runs.dissipation(prefix, degree)));
            }
            for (int degree : scope.degrees) {
                Optional<Run> spectra = scope.eigenvalues.get(label).length > 0
                        ? Optional.of(runs.spectra(label, method, degree, scope.eigenvalues.get(label)))
                        : Optional.empty();
                cases.add(
                        new Case(label, degree, runs.norms(label, method, degree, scope.substeps.get(label)), spectra));
            }
            advice.put(label, runs.advice(label, method, scope.degrees, scope.ratios));
        });
    }

    public static StabilityStudy read(StudyFile file) {
        return new StabilityReader(file).read();
    }

    @Override
    public StudyFile file() {
        return file;
    }

    @Override
    public List<Run> runs() {
        List<Run> runs = new ArrayList<>(dissipation);
        for (Case one : cases) {
            runs.add(one.norms);
            one.spectra.ifPresent(runs::add);
        }
        runs.addAll(advice.values());
        return runs;
    }

    @Override
    public List<String> notices() {
        return notices.stream().map(Notice::text).toList();
    }

    @Override
    public List<Notice> noticed(Results results) {
        return notices;
    }

    @Override
    public Findings findings(Results results) {
        List<MeasuredNorms> series = cases.stream()
                .map(one -> new MeasuredNorms(
                        one.label,
                        scope.methods.get(one.label),
                        one.degree,
                        scope.substeps.get(one.label),
                        results.of(one.norms),
                        one.spectra.map(results::of)))
                .toList();
        NormSections norms = new NormSections(subject, series);
        List<Section> sections = new ArrayList<>(norms.sections());
        Map<String, Table> files = new LinkedHashMap<>();
        if (cases.stream().anyMatch(one -> one.spectra.isPresent())) {
            SpectrumSection spectra = new SpectrumSection(series, slabHeight());
            sections.add(spectra.section());
            files.put("eigenvalues.csv", spectra.eigenvalues());
        }
        AdviceSection advised = new AdviceSection(subject, scope, label -> results.of(advice.get(label)));
        sections.add(advised.section());
        files.put("advice.csv", advised.limits());
        Table.Builder fluxes = Table.titled("").columns(Format.TEXT, "method", FluxChoice.KEY);
        scope.fluxes.forEach((label, flux) -> fluxes.row(label, flux.name()));
        sections.add(Section.of("The numerical flux", fluxes.build()));
        if (!notices.isEmpty()) {
            sections.add(Section.of("Notices", new Text(Notice.join("\n\n", notices))));
        }
        sections.add(Section.of("All norms", norms.shownResults()));
        return new Findings(claims(series, results), norms.results(), sections, files);
    }

    private List<Claim> claims(List<MeasuredNorms> series, Results results) {
        List<Claim> claims = new ArrayList<>();
        expectations.forEach(expectation -> claims.addAll(expectation.judge(series, slabHeight())));
        for (String label : scope.methods.keySet()) {
            if (expectations.stream()
                    .noneMatch(expectation -> expectation.label().equals(label))) {
                claims.add(measurement(label, series));
            }
        }
        Claim space = dissipates(dissipation.stream().map(results::of).toList());
        // On its own this says nothing for the methods, so it can fail a study but not pass one.
        boolean alone = expectations.isEmpty() && space.verdict() == Verdict.PASS;
        claims.add(alone ? space.overruled(Verdict.NONE, "It holds, but nothing is expected of the methods.") : space);
        List<RunRecord> broken =
                runs().stream().map(results::of).filter(run -> !run.ok()).toList();
        if (!broken.isEmpty()) {
            claims.add(new Claim(
                    "Every matrix was computed",
                    "all runs",
                    broken.size() + " without a result",
                    verdictWithout(broken),
                    broken.get(0).status()));
        }
        return Checks.onLevel(Math.min(scope.level, file.maxLevel()), scope.level, claims);
    }

    private Claim measurement(String label, List<MeasuredNorms> series) {
        double largest = series.stream()
                .filter(one -> one.label().equals(label))
                .mapToDouble(MeasuredNorms::last)
                .max()
                .orElseThrow();
        return new Claim(
                label + ": the largest ‖S‖ − 1 with "
                        + Arrays.stream(scope.substeps.get(label)).max().orElseThrow() + " substeps",
                "",
                Double.isNaN(largest) ? "no value" : Format.SCIENTIFIC.of(largest),
                Verdict.NONE,
                largest > MeasuredNorms.UNSTABLE ? "That is far from 1: the method needs more substeps here." : "");
    }

    /** No number of substeps mends a discretisation in space that adds energy, so this is asked of every study. */
    private Claim dissipates(List<RunRecord> runs) {
        String text = "With enough substeps, no tent gains energy";
        String expected = "gain rate at most " + Format.GENERAL.of(ROUND_OFF);
        List<RunRecord> broken = runs.stream().filter(run -> !run.ok()).toList();
        if (!broken.isEmpty()) {
            return new Claim(
                    text,
                    expected,
                    "no value",
                    verdictWithout(broken),
                    broken.get(0).status());
        }
        double rate = runs.stream()
                .mapToDouble(run -> run.data(Runs.Dissipation.class).energyRate())
                .max()
                .orElseThrow();
        if (Laws.variesInSpace(subject.law())) {
            return new Claim(
                    text,
                    "",
                    Format.SCIENTIFIC.of(rate),
                    Verdict.NONE,
                    "The law varies in space, so the law itself or the quadrature may change the energy.");
        }
        String detail = rate <= ROUND_OFF
                ? ""
                : "The numerical flux or a boundary condition adds energy, whatever the method and the substeps.";
        return new Claim(text, expected, Format.SCIENTIFIC.of(rate), Verdict.of(rate <= ROUND_OFF), detail);
    }

    private static Verdict verdictWithout(List<RunRecord> broken) {
        return broken.stream().allMatch(RunRecord::missing) ? Verdict.UNDECIDED : Verdict.FAIL;
    }

    private double slabHeight() {
        return subject.tents().slab().map(Slab::height).orElse(Double.NaN);
    }
}
