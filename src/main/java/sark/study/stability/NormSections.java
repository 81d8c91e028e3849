package sark.study.stability;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import sark.io.Format;
import sark.rate.ExpectedRate;
import sark.rate.RateFinding;
import sark.stability.SlabSpectrum;
import sark.stability.Subject;
import sark.stability.Tents;
import sark.study.findings.Block;
import sark.study.findings.Plot;
import sark.study.findings.Section;
import sark.study.findings.Table;
import sark.study.findings.Text;
import sark.tent.Slab;

/** The norms in the report: against r, their rates, and the worst tent. */
final class NormSections {
    private static final List<String> AXES = List.of("worst_x", "worst_y", "worst_z");

    private static final String PATTERN = """
            The paper finds ‖S‖ − 1 = O(r⁻ˢ) for s stages, except at degree 2 with three stages. That exception is one case \
            of a pattern. For a method of order s that equals SAT, the rate is s when the degree is at least s, and 2s when \
            the degree is from 1 to s − 1. At degree 0 the norm is 1 to round-off. This pattern is observed, not proved, \
            and is not in the paper. J. Gopalakrishnan and Z. Sun prove the weak stability of SAT, and better bounds at \
            low degree, in "Stability of structure-aware Taylor methods for tents" (arXiv 2203.05176).

            A rate is taken between the last two values of r above the round-off floor, %s. Values above %s, where the \
            substep is past its limit, are left out. The maximum over a slab has the rate of its slowest tent.""";

    private static final String CURVED =
            " On curved tents the norms and the energy are those of inverse = \"galerkin\", the exact"
                    + " M⁻¹. The default, pointwise inverse differs from it on the highest modes, and the eigenvalues are those of the default.";

    private final Subject subject;
    private final List<MeasuredNorms> series;

    NormSections(Subject subject, List<MeasuredNorms> series) {
        this.subject = subject;
        this.series = series;
    }

    List<Section> sections() {
        List<Block> norms = new ArrayList<>();
        series.stream().map(MeasuredNorms::label).distinct().forEach(label -> norms.add(plot(label)));
        norms.add(new Text(description()));
        List<Section> sections =
                new ArrayList<>(List.of(new Section("The norm of the tent propagation matrix", norms)));
        String pattern =
                PATTERN.formatted(Format.GENERAL.of(MeasuredNorms.FLOOR), Format.GENERAL.of(MeasuredNorms.UNSTABLE));
        sections.add(Section.of("Rates in the number of substeps", new Text(pattern), rates()));
        series.stream()
                .filter(one -> one.normRun().ok())
                .max(Comparator.comparingDouble(MeasuredNorms::last))
                .ifPresent(worst -> sections.add(Section.of(
                        subject.tents().slab().isPresent() ? "The worst tent" : "The tent",
                        new TentDrawing(subject.tents(), worst).draw())));
        return sections;
    }

    private String description() {
        Tents tents = subject.tents();
        String where = tents.slab()
                .map(slab -> "The plots show the largest value over the " + Format.COUNT.of(tents.count())
                        + " tents of a slab of height "
                        + Format.GENERAL.of(slab.height()) + ", pitched on "
                        + Format.COUNT.of(tents.mesh().elementCount())
                        + " elements for c_max = " + Format.GENERAL.of(subject.cMax())
                        + ". Congruent tents were computed once, which left "
                        + Format.COUNT.of(tents.shapeCount()) + ".")
                .orElse("The plots are of one tent with " + tents.mesh().elementCount() + " elements.");
        return "S = M(1)⁻¹ T M(0) takes the solution from the bottom of a tent to its top in r substeps. Its norm is the largest"
                + " factor by which that can raise the square root of the energy. T is what the solver's own kernels and stepper"
                + " make of each basis vector. " + where
                + " A norm above 1 does not prove growth: the eigenvalues of a whole slab decide that."
                + (tents.mesh().curvedCount() > 0 ? CURVED : "");
    }

    private Plot plot(String label) {
        List<MeasuredNorms> own =
                series.stream().filter(one -> one.label().equals(label)).toList();
        List<Plot.Series> lines = new ArrayList<>();
        for (MeasuredNorms one : own) {
            double[] shown = Arrays.stream(one.minusOne())
                    .map(value -> value > MeasuredNorms.FLOOR && value < 1e6 ? value : Double.NaN)
                    .toArray();
            lines.add(new Plot.Series(
                    "degree " + one.degree(),
                    Arrays.stream(one.substeps()).asDoubleStream().toArray(),
                    shown));
        }
        own.stream()
                .map(MeasuredNorms::patternRate)
                .filter(rate -> !rate.isNaN())
                .distinct()
                .forEach(rate -> lines.addAll(guide(own, rate).toList()));
        return new Plot(
                label,
                Plot.Axis.log("substeps r"),
                Plot.Axis.log("‖S‖ − 1"),
                lines,
                "Values at round-off, below 0 or above a million are not drawn.");
    }

    /** A reference slope under the last three points of the lowest degree that should have it. */
    private static Stream<Plot.Series> guide(List<MeasuredNorms> own, double rate) {
        MeasuredNorms one = own.stream()
                .filter(any -> any.patternRate() == rate)
                .findFirst()
                .orElseThrow();
        double[] values = one.minusOne();
        int last = values.length - 1;
        while (last > 0 && !(values[last] > MeasuredNorms.FLOOR && values[last] < MeasuredNorms.UNSTABLE)) {
            last--;
        }
        double from = one.substeps()[Math.max(0, last - 2)];
        double to = one.substeps()[last];
        return last == 0
                ? Stream.empty()
                : Stream.of(Plot.Series.slope(
                        "rate " + Format.GENERAL.of(rate),
                        -rate,
                        from,
                        values[last] / 6 * Math.pow(to / from, rate),
                        to));
    }

    private Table rates() {
        Table.Builder table = Table.titled("")
                .columns(Format.TEXT, "method")
                .columns(Format.COUNT, "degree", "rate in the pattern")
                .columns(Format.RATE, "measured rate")
                .columns(Format.TEXT, "state");
        for (MeasuredNorms one : series) {
            RateFinding finding = one.judge(ExpectedRate.NONE);
            String state = !one.normRun().ok()
                    ? one.normRun().status()
                    : one.last() > MeasuredNorms.UNSTABLE
                            ? "unstable"
                            : finding.regime().word();
            table.row(one.label(), one.degree(), one.patternRate(), finding.rate(), state);
        }
        return table.build();
    }

    /** The content of results.csv. */
    Table results() {
        Table.Builder table = Table.titled("")
                .columns(Format.TEXT, "method")
                .columns(Format.COUNT, "degree", "substeps")
                .columns(Format.SCIENTIFIC, "norm_minus_one")
                .columns(Format.RATE, "rate")
                .columns(Format.GENERAL, "worst_x", "worst_y", "worst_z", "worst_top", "spectral_radius", "growth")
                .columns(Format.TEXT, "status");
        series.forEach(one -> addRows(table, one));
        return table.build();
    }

    private void addRows(Table.Builder table, MeasuredNorms one) {
        double[] values = one.minusOne();
        double[] rates = one.localRates();
        double height = subject.tents().slab().map(Slab::height).orElse(Double.NaN);
        int[] worst = one.normRun().ok() ? one.norms().worst() : null;
        List<Runs.Spectrum> spectra = one.spectra().map(Runs.Spectra::all).orElse(List.of());
        for (int k = 0; k < values.length; k++) {
            double[] place = {Double.NaN, Double.NaN, Double.NaN, Double.NaN};
            if (worst != null) {
                var tent = subject.tents().example(worst[k]);
                System.arraycopy(
                        subject.tents().place(tent.pole()),
                        0,
                        place,
                        0,
                        subject.law().dimension());
                place[3] = tent.top();
            }
            int substeps = one.substeps()[k];
            double radius = spectra.stream()
                    .filter(spectrum -> spectrum.substeps() == substeps)
                    .mapToDouble(Runs.Spectrum::radius)
                    .findFirst()
                    .orElse(Double.NaN);
            table.row(
                    one.label(),
                    one.degree(),
                    substeps,
                    values[k],
                    rates[k],
                    place[0],
                    place[1],
                    place[2],
                    place[3],
                    radius,
                    SlabSpectrum.growth(radius, height),
                    one.normRun().status());
        }
    }

    /** The results without the columns that this study leaves empty, or shows elsewhere. */
    Table shownResults() {
        List<String> names = new ArrayList<>(List.of("method", "degree", "substeps", "norm_minus_one", "rate"));
        if (subject.tents().slab().isPresent()) {
            names.addAll(AXES.subList(0, subject.law().dimension()));
            names.add("worst_top");
        }
        return results().select("", names);
    }
}
