package sark.api;

import java.nio.file.Path;
import java.util.List;
import sark.io.InputException;
import sark.mesh.Box;
import sark.problem.MeshFamily;

/** A coarsest mesh, which is level 0. Each further level halves the cells, unless it has a file of its own. Immutable. */
public final class Mesh {
    final MeshFamily family;

    private Mesh(MeshFamily family) {
        this.family = family;
    }

    /** Equal cells, with the ends {@code left} and {@code right}. */
    public static Mesh interval(double from, double to, int cells) {
        return box(new double[] {from}, new double[] {to}, cells);
    }

    /**
     * A box between two corners, with the sides {@code left}, {@code right}, {@code bottom}, {@code top}, {@code front} and
     * {@code back}.
     *
     * @param cells the number along each axis
     */
    public static Mesh box(double[] lower, double[] upper, int... cells) {
        return new Mesh(MeshFamily.of(Box.of(lower, upper, cells)));
    }

    /** The mesh of a Gmsh file, whose physical groups name the boundaries. */
    public static Mesh gmsh(Path file) {
        return new Mesh(MeshFamily.read(file));
    }

    /** One Gmsh file for each level, from coarse to fine. */
    public static Mesh gmsh(List<Path> files) {
        return new Mesh(MeshFamily.read(files));
    }

    /** This box, made periodic along some axes, counted from 0; along all if none is given. */
    public Mesh periodic(int... axes) {
        Box box = family.box().orElseThrow(() -> new InputException("a Gmsh file states its own periodic boundaries"));
        return new Mesh(MeshFamily.of(box.periodic(axes)));
    }

    static int checkDimension(int dimension) {
        if (dimension < 1 || dimension > 3) {
            throw new InputException("the dimension must be 1, 2 or 3, not " + dimension);
        }
        return dimension;
    }
}
