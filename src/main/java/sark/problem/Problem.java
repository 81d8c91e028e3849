package sark.problem;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import sark.io.Notice;
import sark.law.Law;
import sark.mesh.Mesh;

/** A law with its data on a family of meshes, and what is known of its solution. Immutable. */
public final class Problem {
    /** What a solution's error is measured against. */
    public enum Reference {
        /** The exact solution. */
        EXACT,
        /** A second run on the same mesh with twice the c_max, as in the paper's Euler study. */
        DOUBLED_SPEED,
        /** A run on a finer mesh. */
        FINER_LEVEL
    }

    private final Definition definition;
    private final String fingerprint;
    private final FluxChoice flux;

    /** Takes over the definition, which nobody changes afterwards. */
    public Problem(Definition definition, String fingerprint) {
        this(definition, fingerprint, FluxChoice.of(definition.law));
    }

    private Problem(Definition definition, String fingerprint, FluxChoice flux) {
        this.flux = flux;
        this.definition = definition;
        this.fingerprint = fingerprint;
    }

    public String name() {
        return definition.name;
    }

    /** One sentence for a report. */
    public String description() {
        return definition.description;
    }

    /** What looks unintended in the mesh. */
    public List<Notice> meshNotices() {
        return definition.meshes.notices();
    }

    public Law law() {
        return flux.law();
    }

    public FluxChoice flux() {
        return flux;
    }

    /**
     * This problem with the numerical flux of a name. Its fingerprint stays the same.
     *
     * @throws sark.io.InputException if no flux of that name fits the law
     */
    public Problem withFlux(String name) {
        return new Problem(definition, fingerprint, FluxChoice.named(name, definition.law, definition.meshes.sketch()));
    }

    /** What was measured of a flux that is written as formulas. */
    public List<Notice> fluxNotices() {
        return flux.chosen() ? List.of() : definition.fluxNotices;
    }

    public int dimension() {
        return law().dimension();
    }

    public List<String> variables() {
        return law().variables();
    }

    public double endTime() {
        return definition.endTime;
    }

    public MeshFamily meshes() {
        return definition.meshes;
    }

    /** Builds the mesh of a level. */
    public Mesh mesh(int level) {
        return definition.meshes.mesh(level);
    }

    /** The number of elements at a level, found without building the mesh; at most {@link Long#MAX_VALUE}. */
    public long elementCount(int level) {
        return definition.meshes.elementCount(level);
    }

    /** The mesh size at a level, found without building the mesh. */
    public double h(int level) {
        return definition.meshes.h(level);
    }

    /** One over the sizes of a level's elements, which the steps that they need are in proportion to. */
    public DoubleSummaryStatistics fineness(int level) {
        return definition.meshes.fineness(level);
    }

    /** What the solver needs at a level. This builds the mesh. */
    public InitialValueProblem at(int level) {
        Mesh mesh = mesh(level);
        List<Boundary> boundaries =
                mesh.boundaryGroups().stream().map(definition.boundary).toList();
        Field initial = Field.of(definition.initial.entries(), 0);
        return new InitialValueProblem(law(), mesh, initial, boundaries, definition.source, endTime(), flux.flux());
    }

    /** The exact solution at a time up to the end time, if it is known. */
    public Optional<Field> exact(double time) {
        return Optional.ofNullable(definition.exact).map(exact -> exact.apply(time));
    }

    public Reference reference() {
        return definition.reference;
    }

    /** False when the solution is known to have shocks or kinks, so that rates are judged in L¹. */
    public boolean smooth() {
        return definition.smooth;
    }

    /** Whether shock capturing is on when a study does not say. */
    public boolean shockCapturing() {
        return definition.shockCapturing;
    }

    /** The level of a simulation that names none. */
    public int defaultLevel() {
        return definition.defaultLevel;
    }

    /** The c_max of a study that names none, where the problem has a customary one. */
    public OptionalDouble cMax() {
        return definition.cMax;
    }

    /** A text that changes whenever the problem's settings or the content of its files do. */
    public String fingerprint() {
        return fingerprint;
    }

    /** Measures the problem's features on a state at the end time, which is resolved on a mesh of size h. */
    public List<Feature> features(Field state, double h) {
        return smooth() ? List.of() : definition.features.measure(new Profile(law(), state, h), endTime());
    }
}
