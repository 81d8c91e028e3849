package sark.study.stability;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import sark.expr.Vec;
import sark.io.Digest;
import sark.io.Format;
import sark.io.Notice;
import sark.io.TomlItem;
import sark.io.TomlSection;
import sark.law.Law;
import sark.law.Laws;
import sark.mesh.Mesh;
import sark.problem.Boundary;
import sark.problem.FluxChoice;
import sark.problem.InitialValueProblem;
import sark.problem.MeshFamily;
import sark.problem.Places;
import sark.problem.Problem;
import sark.stability.Geometry;
import sark.stability.Subject;
import sark.stability.Symmetrizer;
import sark.stability.Tents;
import sark.study.StudyFile;
import sark.study.problem.FluxKeys;
import sark.study.problem.LawKeys;
import sark.study.problem.MeshTable;
import sark.study.problem.ProblemReader;
import sark.tent.Patches;
import sark.tent.Pitcher;

/** Reads the law and the tents of a stability study: from its own keys, or from those of a problem. */
final class SubjectReader {
    private static final int MAX_ELEMENTS = 50_000;
    private static final int MAX_TENTS = 200_000;
    private static final int MAX_LEVEL = 16;

    private final StudyFile file;
    private final TomlSection toml;
    private final Digest digest = new Digest();
    private final List<Notice> notices = new ArrayList<>();
    private FluxChoice flux;

    SubjectReader(StudyFile file) {
        this.file = file;
        toml = file.toml();
    }

    /** The keys that this reader takes from the study. */
    List<String> keys() {
        List<String> keys = new ArrayList<>(List.of("problem", "tent"));
        if (!toml.has("problem")) {
            keys.addAll(List.of("law", "define"));
            keys.addAll(LawKeys.parameters(toml));
        }
        if (!toml.has("tent")) {
            keys.addAll(List.of("level", "c_max", "slab_height"));
            keys.addAll(toml.has("problem") ? List.of() : List.of("mesh", "boundary"));
        }
        return keys;
    }

    Subject read() {
        keys().forEach(key -> toml.find(key).ifPresent(item -> digest.add(key + " = " + item.plain())));
        if (toml.has("problem")) {
            return ofProblem(ProblemReader.asWritten(toml, file.folder()));
        }
        if (toml.has("tent")) {
            return single(table -> linear(new LawKeys(toml, table.dimension(), List.of()).law()));
        }
        if (!toml.has("mesh")) {
            throw toml.error("mesh", "a stability study needs a [tent] table, or a mesh with c_max and slab_height");
        }
        MeshFamily meshes = MeshTable.read(toml.item("mesh"), file.folder());
        LawKeys keys = new LawKeys(toml, meshes.dimension(), meshes.sketch().regions());
        Law law = linear(keys.law());
        digest.add(meshes.digest());
        notices.addAll(meshes.notices());
        Mesh mesh = meshes.mesh(level(meshes));
        return slab(law, mesh, keys.boundaries(mesh));
    }

    /** The flux of the subject that was read, or else the one that an item names. */
    FluxChoice flux(Subject subject, Optional<TomlItem> name) {
        return name.map(item -> FluxKeys.named(
                        item,
                        word -> FluxChoice.named(
                                word, subject.law(), subject.tents().mesh())))
                .orElseGet(() -> flux == null ? FluxChoice.of(subject.law()) : flux);
    }

    /** What {@link #read} noticed in the mesh. */
    List<Notice> notices() {
        return notices;
    }

    private Subject ofProblem(Problem problem) {
        Law law = linear(problem.law());
        digest.add(problem.fingerprint());
        notices.addAll(problem.meshNotices());
        if (!toml.has(FluxChoice.KEY)) {
            notices.addAll(problem.fluxNotices());
        }
        InitialValueProblem posed = problem.at(level(problem.meshes()));
        if (new Vec(posed.source()).dependsOn(Laws.symbols(law).u())) {
            throw toml.error(
                    "problem",
                    "the source depends on the solution, so the energy says nothing of stability; leave it out");
        }
        flux = problem.flux();
        return toml.has("tent") ? single(table -> law) : slab(law, posed.mesh(), posed.boundaries());
    }

    private Subject single(Function<TentTable, Law> lawFor) {
        TentTable table = new TentTable(toml.section("tent"));
        Law law = lawFor.apply(table);
        if (law.dimension() != table.dimension()) {
            throw toml.error(
                    "tent", "the ring is in " + table.dimension() + "D, but the law is in " + law.dimension() + "D");
        }
        if (Laws.variesByRegion(law)) {
            throw toml.error(
                    "tent",
                    "the law differs between regions, and a single tent lies in none; leave [tent] out to study the mesh");
        }
        Tents tents = table.read(law);
        // No facet of the rim touches the pole, so its condition is never used.
        return subject(
                law,
                tents,
                Collections.nCopies(tents.mesh().boundaryGroups().size(), Boundary.TRANSPARENT),
                Double.NaN);
    }

    private Subject slab(Law law, Mesh mesh, List<Boundary> boundaries) {
        double cMax = toml.item("c_max").positive();
        double height = toml.item("slab_height").positive();
        double speed = Arrays.stream(Geometry.speeds(law, mesh)).max().orElseThrow();
        if (Double.isNaN(speed)) {
            throw toml.error(
                    lawKey(), "the law has no wave speed somewhere on the mesh; are its coefficients positive?");
        }
        if (speed >= cMax) {
            throw toml.error(
                    "c_max",
                    "the tents would not be causal: c_max must be above the fastest wave, " + Format.GENERAL.of(speed));
        }
        Patches patches = new Patches(mesh);
        double highest = Pitcher.flatTentHeight(patches, cMax) * MAX_TENTS / mesh.vertexCount();
        if (!(height <= highest)) {
            throw toml.error(
                    "slab_height",
                    "the slab would have too many tents; on this mesh it may be " + Format.GENERAL.of(0.95 * highest)
                            + " high");
        }
        Tents tents = new Tents(patches, Pitcher.pitch(patches, cMax, height), !Laws.variesInSpace(law));
        return subject(
                law,
                tents,
                boundaries.stream().map(boundary -> boundary.withoutData(law)).toList(),
                cMax);
    }

    private Subject subject(Law law, Tents tents, List<Boundary> boundaries, double cMax) {
        if (Symmetrizer.of(law, Places.centre(tents.mesh(), 0)).isEmpty()) {
            throw toml.error(
                    lawKey(),
                    "the law has no energy norm: g must be positive and the flux symmetric, or else"
                            + " a custom law needs an entropy that is quadratic, convex and conserved");
        }
        return new Subject(
                law, tents, boundaries, cMax, digest.add(LawKeys.digest(law)).hex());
    }

    /** The level that the file asks for. The subject has a lower one if the command allows no more. */
    int askedLevel() {
        return toml.integer("level", 0, MAX_LEVEL, 0);
    }

    private int level(MeshFamily meshes) {
        meshes.checkLevel(askedLevel(), cause -> toml.error("level", cause));
        int level = Math.min(file.maxLevel(), askedLevel());
        if (meshes.elementCount(level) > MAX_ELEMENTS) {
            throw toml.error(
                    toml.has("level") ? "level" : toml.has("mesh") ? "mesh" : "problem",
                    "the mesh has " + Format.COUNT.of(meshes.elementCount(level))
                            + " elements, and a stability study takes " + Format.COUNT.of(MAX_ELEMENTS)
                            + "; the norm does not depend on h, so a coarser mesh will do");
        }
        digest.add("level " + level);
        return level;
    }

    private Law linear(Law law) {
        if (!Laws.isLinear(law)) {
            throw toml.error(
                    lawKey(),
                    "this law is nonlinear, so its tents have no propagation matrix; use advection, wave,"
                            + " maxwell or a linear custom law");
        }
        return law;
    }

    private String lawKey() {
        return toml.has("problem") ? "problem" : toml.has("law") ? "law" : "velocity";
    }
}
