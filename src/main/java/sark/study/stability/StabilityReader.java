package sark.study.stability;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import sark.io.Format;
import sark.io.Notice;
import sark.io.TomlItem;
import sark.io.TomlSection;
import sark.problem.FluxChoice;
import sark.scheme.SpaceOptions;
import sark.stability.SlabSpectrum;
import sark.stability.Subject;
import sark.study.StudyFile;
import sark.study.solve.MethodList;
import sark.study.solve.SettingsReader;

/** Reads and checks a stability study. */
final class StabilityReader {

    /** One norm of this size takes minutes, and most of a gigabyte. */
    private static final int MAX_TENT_UNKNOWNS = 3500;

    /** Up to this size the eigenvalues take a fraction of a second, and a periodic mesh gets them unasked. */
    private static final int SMALL_SLAB = 300;

    private static final int[] USUAL_SUBSTEPS = {2, 4, 8, 16, 32, 64};
    private static final double[] USUAL_RATIOS = {0.25, 0.5, 0.9};

    private final StudyFile file;
    private final TomlSection toml;
    private final SubjectReader reader;
    private final Subject subject;

    private final int level;
    private final List<Notice> notices;
    private final MethodList methods;

    StabilityReader(StudyFile file) {
        this.file = file;
        reader = new SubjectReader(file);
        List<String> keys = new ArrayList<>(List.of(
                "methods", "degrees", "substeps", "eigenvalues", "speed_ratios", "override", "expect", FluxChoice.KEY));
        keys.addAll(reader.keys());
        toml = file.allowOnly(keys.toArray(String[]::new));
        subject = reader.read();
        level = reader.askedLevel();
        notices = reader.notices();
        methods = new MethodList(toml, item -> MethodList.resolve(item, file.folder()));
    }

    StabilityStudy read() {

        int[] degrees = rising(
                toml.item("degrees"), 0, SpaceOptions.maxDegree(subject.law().dimension()));
        int highest = degrees[degrees.length - 1];
        if (subject.tentUnknowns(highest) > MAX_TENT_UNKNOWNS) {
            throw toml.error(
                    "degrees",
                    tooLarge("a tent", subject.tentUnknowns(highest), highest, MAX_TENT_UNKNOWNS)
                            + "; choose a lower degree");
        }
        int[] substeps =
                toml.has("substeps") ? rising(toml.item("substeps"), 1, SettingsReader.MAX_SUBSTEPS) : USUAL_SUBSTEPS;
        int[] eigenvalues = eigenvalues(highest, substeps);
        Map<String, int[]> own = byMethod(substeps);
        // A bound on the growth must hold with the method's own substeps, unless the file lists others for it.
        Map<String, int[]> spectra = new HashMap<>(own);
        if (eigenvalues.length == 0
                || toml.find("eigenvalues").filter(TomlItem::isList).isPresent()) {
            spectra.replaceAll((label, counts) -> eigenvalues);
        }
        StabilityStudy.Scope scope =
                new StabilityStudy.Scope(methods.byLabel(), level, degrees, own, ratios(), spectra, fluxes());
        return new StabilityStudy(file, subject, scope, expectations(degrees, eigenvalues.length > 0), notices);
    }

    /** The numbers of substeps for which the slab's eigenvalues are computed. */
    private int[] eigenvalues(int degree, int[] substeps) {
        boolean slab = subject.tents().slab().isPresent();
        long size = subject.slabUnknowns(degree);
        boolean listed = toml.find("eigenvalues").filter(TomlItem::isList).isPresent();
        boolean wanted =
                listed || toml.bool("eigenvalues", slab && subject.boundaries().isEmpty() && size <= SMALL_SLAB);
        if (wanted && !slab) {
            throw toml.error(
                    "eigenvalues", "one tent has no eigenvalues that say anything; give a mesh, c_max and slab_height");
        }
        if (wanted && size > SlabSpectrum.MAX_UNKNOWNS) {
            throw toml.error(
                    "eigenvalues",
                    tooLarge("the slab", size, degree, SlabSpectrum.MAX_UNKNOWNS)
                            + "; use fewer cells or a lower degree");
        }
        int[] chosen = listed
                ? rising(toml.item("eigenvalues"), 1, SettingsReader.MAX_SUBSTEPS)
                : wanted ? substeps : new int[0];
        if (Arrays.stream(chosen).anyMatch(count -> Arrays.binarySearch(substeps, count) < 0)) {
            throw toml.error(
                    "eigenvalues",
                    "expected true, false or some of the study's substeps, " + Arrays.toString(substeps));
        }
        return chosen;
    }

    private static String tooLarge(String what, long size, int degree, int most) {
        return what + " is too large for a dense eigenproblem: it has " + Format.COUNT.of(size) + " unknowns at degree "
                + degree + ", and the limit is " + Format.COUNT.of(most);
    }

    private Map<String, int[]> byMethod(int[] substeps) {
        Map<String, int[]> own = new HashMap<>();
        methods.byLabel().keySet().forEach(label -> own.put(label, substeps));
        methods.tables("override")
                .forEach((label, item) -> item.section()
                        .allowOnly("substeps", FluxChoice.KEY)
                        .find("substeps")
                        .ifPresent(counts -> own.put(label, rising(counts, 1, SettingsReader.MAX_SUBSTEPS))));
        return own;
    }

    private Map<String, FluxChoice> fluxes() {
        FluxChoice shared = reader.flux(subject, toml.find(FluxChoice.KEY));
        Map<String, FluxChoice> own = new LinkedHashMap<>();
        methods.byLabel().keySet().forEach(label -> own.put(label, shared));
        methods.tables("override")
                .forEach((label, item) -> item.section()
                        .find(FluxChoice.KEY)
                        .ifPresent(name -> own.put(label, reader.flux(subject, Optional.of(name)))));
        return own;
    }

    private double[] ratios() {
        if (!toml.has("speed_ratios")) {
            return USUAL_RATIOS;
        }
        for (TomlItem item : MethodList.entries(toml.item("speed_ratios"))) {
            if (item.positive() >= 1) {
                throw item.error("c / c_max must be below 1, or the tents are not causal");
            }
        }
        return MethodList.entries(toml.item("speed_ratios")).stream()
                .mapToDouble(TomlItem::number)
                .sorted()
                .distinct()
                .toArray();
    }

    private List<Expectation> expectations(int[] degrees, boolean eigenvalues) {
        List<Expectation> expectations = new ArrayList<>();
        for (Map.Entry<String, TomlItem> entry : methods.tables("expect").entrySet()) {
            TomlItem tables = entry.getValue();
            if (tables.oneOrMany().isEmpty()) {
                throw tables.error("nothing is expected here; give a table such as { min_rate = 2.8 }");
            }
            for (TomlItem table : tables.oneOrMany()) {
                expectations.add(Expectation.read(
                        table.section(),
                        entry.getKey(),
                        Arrays.stream(degrees).boxed().toList(),
                        eigenvalues));
            }
        }
        return expectations;
    }

    private static int[] rising(TomlItem list, int min, int max) {
        return MethodList.entries(list).stream()
                .mapToInt(item -> item.integer(min, max))
                .sorted()
                .distinct()
                .toArray();
    }
}
