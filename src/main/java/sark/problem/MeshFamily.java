package sark.problem;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import sark.io.Digest;
import sark.io.Format;
import sark.io.InputException;
import sark.io.Notice;
import sark.mesh.Box;
import sark.mesh.Gmsh;
import sark.mesh.LocalSizes;
import sark.mesh.Mesh;
import sark.mesh.Outline;

/** A mesh for each level. A box is generated afresh at half the size, a single mesh is cut, and a list has a file for each. */
public final class MeshFamily {

    /** A level that is to show another's error must be this many times finer, or the two share most of it. */
    private static final double CLEARLY_FINER = 1.4;

    /** And this many times in every place. Sizes scatter from place to place, so less is asked. */
    private static final double FINER_AT_ALL = 1.08;

    /** Null unless the meshes are generated, and then none is given. */
    private final Box box;

    private final List<Mesh> given;
    private final boolean listed;
    private final String digest;
    private final List<Notice> notices = new ArrayList<>();

    private MeshFamily(Box box, List<Mesh> given, boolean listed, String digest) {
        this.box = box;
        this.given = given;
        this.listed = listed;
        this.digest = digest;
    }

    public static MeshFamily of(Box box) {
        return new MeshFamily(box, List.of(), false, "");
    }

    public static MeshFamily of(Mesh coarsest) {
        return new MeshFamily(null, List.of(coarsest), false, "");
    }

    /** The mesh of a Gmsh file. */
    public static MeshFamily read(Path file) {
        byte[] content = Gmsh.bytes(file);
        List<Notice> notices = new ArrayList<>();
        Mesh mesh = Gmsh.read(content, file.toString(), text -> notices.add(Notice.remark(text)));
        MeshFamily family = new MeshFamily(
                null, List.of(mesh), false, new Digest().add(content).hex());
        family.notices.addAll(notices);
        return family;
    }

    /** One Gmsh file for each level. They must be ever finer meshes of one domain, with the same names. */
    public static MeshFamily read(List<Path> files) {
        if (files.isEmpty()) {
            throw new InputException("a list of meshes needs a file for each level, and this one is empty");
        }
        List<Mesh> meshes = new ArrayList<>();
        List<Notice> notices = new ArrayList<>();
        Digest digest = new Digest();
        for (Path file : files) {
            MeshFamily one = read(file);
            int level = meshes.size();
            if (level > 0) {
                misfit(meshes.get(level - 1), one.sketch()).ifPresent(cause -> {
                    throw new InputException(
                            file + " cannot be the level after " + files.get(level - 1) + ": " + cause);
                });
            }
            meshes.add(one.sketch());
            digest.add(one.digest);
            one.notices.forEach(notice -> notices.add(Notice.remark("Level " + level + ": " + notice.text())));
        }
        MeshFamily family = new MeshFamily(null, meshes, true, digest.hex());
        family.notices.addAll(notices);
        return family;
    }

    private static Optional<String> misfit(Mesh coarse, Mesh fine) {
        if (coarse.dimension() != fine.dimension()) {
            return Optional.of("it is in " + fine.dimension() + "D, and not in " + coarse.dimension() + "D");
        }
        return otherNames("boundaries", coarse, fine, Mesh::boundaryGroups)
                .or(() -> otherNames("regions", coarse, fine, Mesh::regions))
                .or(() -> Optional.of("it is no finer, with " + size(fine) + " after " + size(coarse)
                                + "; list the meshes from coarse to fine")
                        .filter(cause -> fine.elementCount() <= coarse.elementCount() || fine.h() >= coarse.h()))
                .or(() -> new Outline(coarse)
                        .differenceFrom(new Outline(fine))
                        .map(place -> "the two differ in shape, or in where their names lie, near " + place
                                + "; mesh one geometry at each size"));
    }

    private static Optional<String> otherNames(
            String what, Mesh coarse, Mesh fine, Function<Mesh, List<List<String>>> groups) {
        Function<Mesh, TreeSet<String>> names = groups.andThen(all -> all.stream()
                .map(group -> group.isEmpty() ? "(no name)" : String.join(" + ", group))
                .collect(Collectors.toCollection(TreeSet::new)));
        return Optional.of("its " + what + " are " + names.apply(fine) + ", and not " + names.apply(coarse))
                .filter(cause -> !names.apply(fine).equals(names.apply(coarse)));
    }

    private static String size(Mesh mesh) {
        return Format.COUNT.of(mesh.elementCount()) + " elements of h = " + Format.GENERAL.of(mesh.h());
    }

    /** What looks unintended in the files, such as parts that touch without being joined. */
    public List<Notice> notices() {
        return List.copyOf(notices);
    }

    /** The box that the meshes are generated from, unless they come from files. */
    public Optional<Box> box() {
        return Optional.ofNullable(box);
    }

    public int dimension() {
        return box != null ? box.dimension() : given.get(0).dimension();
    }

    /** The finest level of a list. Other families have no end. */
    public OptionalInt lastLevel() {
        return listed ? OptionalInt.of(given.size() - 1) : OptionalInt.empty();
    }

    /** Refuses a level past the end of a list, with the error that the function makes of the cause. */
    public void checkLevel(int level, Function<String, InputException> error) {
        if (isPastTheList(level)) {
            throw error.apply(
                    "there is no level " + level + ": the list of meshes ends at level " + (given.size() - 1));
        }
    }

    /** Refuses a level unless the next one can show its error. */
    public void checkFinerLevel(int level, Function<String, InputException> error) {
        checkLevel(level, error);
        String use = "level " + level + " is compared with the next finer one, but ";
        checkLevel(level + 1, cause -> error.apply(use + cause));
        if (h(level) < CLEARLY_FINER * h(level + 1)) {
            throw error.apply(use + "h falls only by a factor of " + Format.RATE.of(h(level) / h(level + 1))
                    + ", so the two share most of their error; make it fall by " + CLEARLY_FINER + " or more");
        }
        if (listed) {
            LocalSizes.unrefined(shape(level), shape(level + 1), FINER_AT_ALL).ifPresent(x -> {
                throw error.apply(
                        use + "that is no finer near " + Format.place(x)
                                + ", so the two share their error there; refine everywhere, or give one file and let sark cut it");
            });
        }
    }

    /** The number of elements at a level, or {@link Long#MAX_VALUE} if it is larger, or past the end of a list. */
    public long elementCount(int level) {
        if (listed) {
            return isPastTheList(level) ? Long.MAX_VALUE : shape(level).elementCount();
        }
        double count = box != null ? box.elementCount() : given.get(0).elementCount();
        return (long) (count * Math.pow(2, (double) level * dimension()));
    }

    public double h(int level) {
        return listed
                ? shape(level).h()
                : Math.scalb(box != null ? box.h() : given.get(0).h(), -level);
    }

    /** One over each element's size at a level. A box's elements have the size h. */
    DoubleSummaryStatistics fineness(int level) {
        if (box != null) {
            return DoubleStream.of(1 / h(level)).summaryStatistics();
        }
        int perCube = IntStream.rangeClosed(1, dimension()).reduce(1, Math::multiplyExact);
        Mesh uncut = shape(level);
        int cuts = listed ? 0 : level;
        return IntStream.range(0, uncut.elementCount())
                .mapToDouble(element -> Math.scalb(Math.pow(perCube * uncut.volume(element), -1.0 / dimension()), cuts))
                .summaryStatistics();
    }

    /** Builds the mesh of a level. */
    public Mesh mesh(int level) {
        checkLevel(level, InputException::new);
        if (level < 0 || elementCount(level) > Mesh.MAX_ELEMENTS) {
            throw new InputException(
                    "level " + level + " is negative, or has more than " + Mesh.MAX_ELEMENTS + " elements");
        }
        if (box != null) {
            return box.refined(level).mesh();
        }
        Mesh mesh = shape(level);
        for (int i = 0; i < level && !listed; i++) {
            mesh = mesh.refine();
        }
        return mesh;
    }

    /** A digest of the files' content; empty for a box. */
    public String digest() {
        return digest;
    }

    /** A mesh with this family's domain and names, which costs next to nothing. */
    public Mesh sketch() {
        return shape(0);
    }

    /** A mesh with exactly the shape of a level's, which costs next to nothing. */
    public Mesh shape(int level) {
        checkLevel(level, InputException::new);
        return box != null ? box.withCells(3).mesh() : given.get(listed ? level : 0);
    }

    private boolean isPastTheList(int level) {
        return listed && level >= given.size();
    }
}
