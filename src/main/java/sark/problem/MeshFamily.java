package sark.problem;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import sark.io.Digest;
import sark.io.InputException;
import sark.io.Notice;
import sark.mesh.Box;
import sark.mesh.Gmsh;
import sark.mesh.Mesh;

/** A coarsest mesh and its halvings. A box is generated afresh at each level; a mesh from a file is refined. */
public final class MeshFamily {

    /** Exactly one of {@code box} and {@code coarsest} is null. */
    private final Box box;

    private final Mesh coarsest;
    private final String digest;
    private final List<Notice> notices = new ArrayList<>();

    private MeshFamily(Box box, Mesh coarsest, String digest) {
        this.box = box;
        this.coarsest = coarsest;
        this.digest = digest;
    }

    public static MeshFamily of(Box box) {
        return new MeshFamily(box, null, "");
    }

    public static MeshFamily of(Mesh coarsest) {
        return new MeshFamily(null, coarsest, "");
    }

    /** The mesh of a Gmsh file. */
    public static MeshFamily read(Path file) {
        byte[] content = Gmsh.bytes(file);
        List<Notice> notices = new ArrayList<>();
        Mesh mesh = Gmsh.read(content, file.toString(), text -> notices.add(Notice.remark(text)));
        MeshFamily family = new MeshFamily(null, mesh, new Digest().add(content).hex());
        family.notices.addAll(notices);
        return family;
    }

    /** What looks unintended in the file, such as parts that touch without being joined. */
    public List<Notice> notices() {
        return List.copyOf(notices);
    }

    /** The box that the meshes are generated from, unless they come from a file. */
    public Optional<Box> box() {
        return Optional.ofNullable(box);
    }

    public int dimension() {
        return box != null ? box.dimension() : coarsest.dimension();
    }

    /** The number of elements at a level, or {@link Long#MAX_VALUE} if it is larger. */
    public long elementCount(int level) {
        double count = box != null ? box.elementCount() : coarsest.elementCount();
        return (long) (count * Math.pow(2, (double) level * dimension()));
    }

    public double h(int level) {
        return Math.scalb(box != null ? box.h() : coarsest.h(), -level);
    }

    /** One over each element's size at a level. A box's elements have the size h. */
    DoubleSummaryStatistics fineness(int level) {
        if (box != null) {
            return DoubleStream.of(1 / h(level)).summaryStatistics();
        }
        int perCube = IntStream.rangeClosed(1, dimension()).reduce(1, Math::multiplyExact);
        return IntStream.range(0, coarsest.elementCount())
                .mapToDouble(
                        element -> Math.scalb(Math.pow(perCube * coarsest.volume(element), -1.0 / dimension()), level))
                .summaryStatistics();
    }

    /** Builds the mesh of a level. */
    public Mesh mesh(int level) {
        if (level < 0 || elementCount(level) > Mesh.MAX_ELEMENTS) {
            throw new InputException(
                    "level " + level + " is negative, or has more than " + Mesh.MAX_ELEMENTS + " elements");
        }
        if (box != null) {
            return box.refined(level).mesh();
        }
        Mesh mesh = coarsest;
        for (int i = 0; i < level; i++) {
            mesh = mesh.refine();
        }
        return mesh;
    }

    /** A digest of the file's content; empty for a box. */
    public String digest() {
        return digest;
    }

    /** A mesh with this family's domain and boundary names, which costs next to nothing. */
    public Mesh sketch() {
        return box != null ? box.withCells(3).mesh() : coarsest;
    }
}
