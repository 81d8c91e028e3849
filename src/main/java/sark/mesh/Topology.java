package sark.mesh;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import sark.io.InputException;

/** Finds each element's neighbours, and refuses elements that do not form a mesh. */
final class Topology {
    /** An element whose determinant is below this fraction of diameter^d is flat. */
    private static final double FLAT = 1e-12;

    /** Periodic images of an edge may differ by this fraction of the element's diameter. */
    private static final double SAME_EDGE = 1e-6;

    private static final String TOO_COARSE =
            "; the mesh is too coarse for its period: a box needs at least 3 cells along a periodic axis,"
                    + " and in any mesh every edge should be shorter than half the period (in Gmsh, lower Mesh.MeshSizeMax, or use -refine)";

    private Topology() {}

    /**
     * Refuses curved elements that fold over.
     *
     * @param label what a message calls an element, before it lists the corners
     */
    static void checkFolds(Simplices mesh, IntFunction<String> label) {
        int[] folded = IntStream.range(0, mesh.count())
                .filter(element ->
                        mesh.map(element) != null && mesh.map(element).fold().isPresent())
                .toArray();
        if (folded.length > 0) {
            double[] x = new double[mesh.dimension()];
            mesh.point(folded[0], mesh.map(folded[0]).fold().orElseThrow(), x);
            throw new InputException(label.apply(folded[0]) + mesh.describe(folded[0])
                    + " folds over: its Jacobian vanishes or changes sign near "
                    + Simplices.place(x.length, axis -> x[axis])
                    + (folded.length > 1 ? " (" + folded.length + " elements fold in all)" : "")
                    + "; in Gmsh, set Mesh.HighOrderOptimize = 2, or make the mesh finer there");
        }
    }

    /** Refuses flat elements, and periodic meshes in which the vertices do not tell the edges apart. */
    static void check(Simplices mesh) {
        for (int element = 0; element < mesh.count(); element++) {
            if (!(Math.abs(mesh.determinant(element)) > FLAT * Math.pow(mesh.diameter(element), mesh.dimension()))) {
                throw new InputException(mesh.describe(element) + " is degenerate: it has no volume");
            }
            for (int corner = 0; corner < mesh.dimension(); corner++) {
                if (mesh.vertex(element, corner) == mesh.vertex(element, corner + 1)) {
                    throw new InputException(mesh.describe(element) + " touches its own periodic image" + TOO_COARSE);
                }
            }
        }
        if (mesh.vertexCount() < mesh.nodeCount()) {
            checkPeriodicEdges(mesh);
        }
    }

    /** The element across each facet, at {@code element * (d + 1) + facet}; -1 on the boundary. */
    static int[] neighbours(Simplices mesh, FaceIndex facets) {
        int corners = mesh.dimension() + 1;
        int[] across = new int[mesh.count() * corners];
        int[] firstSide = new int[facets.size()];
        Arrays.fill(across, -1);
        Arrays.fill(firstSide, -1);
        for (int side = 0; side < across.length; side++) {
            int facet = facets.of(side / corners, side % corners);
            int other = firstSide[facet];
            if (other < 0) {
                firstSide[facet] = side;
                continue;
            }
            if (across[other] >= 0 || liesAbove(mesh, side) == liesAbove(mesh, other)) {
                int rival = liesAbove(mesh, side) == liesAbove(mesh, other) ? other / corners : across[other];
                throw new InputException(mesh.describe(side / corners) + " overlaps " + mesh.describe(rival)
                        + ": they lie on the same side of a common facet");
            }
            across[side] = other / corners;
            across[other] = side / corners;
        }
        return across;
    }

    /** On which side of the facet its element lies. Sorted corners give the facet one orientation for both sides. */
    private static boolean liesAbove(Simplices mesh, int side) {
        int corners = mesh.dimension() + 1;
        return mesh.meanDeterminant(side / corners) > 0 == (side % corners % 2 == 0);
    }

    private static void checkPeriodicEdges(Simplices mesh) {
        int[][] ends = FaceIndex.edgeCorners(mesh.dimension());
        FaceIndex edges = FaceIndex.edges(mesh);
        int[] first = new int[edges.size()];
        Arrays.fill(first, -1);
        for (int element = 0; element < mesh.count(); element++) {
            double tolerance = SAME_EDGE * mesh.diameter(element);
            for (int local = 0; local < ends.length; local++) {
                int edge = edges.of(element, local);
                if (first[edge] < 0) {
                    first[edge] = element * ends.length + local;
                }
                int other = first[edge] / ends.length;
                int[] otherEnds = ends[first[edge] % ends.length];
                for (int axis = 0; axis < mesh.dimension(); axis++) {
                    double mismatch = mesh.edge(element, ends[local][0], ends[local][1], axis)
                            - mesh.edge(other, otherEnds[0], otherEnds[1], axis);
                    if (Math.abs(mismatch) > tolerance) {
                        throw clash(mesh, element, ends[local], other, otherEnds);
                    }
                }
            }
        }
    }

    /** Two edges with the same vertices differ: by a period if the mesh is too coarse, or a little if its sides do not match. */
    private static InputException clash(Simplices mesh, int element, int[] ends, int other, int[] otherEnds) {
        String edges = "the edge from " + mesh.place(element, ends[0]) + " to " + mesh.place(element, ends[1])
                + " and that from " + mesh.place(other, otherEnds[0]) + " to " + mesh.place(other, otherEnds[1]);
        boolean period = IntStream.range(0, mesh.dimension()).anyMatch(axis -> {
            double mismatch =
                    mesh.edge(element, ends[0], ends[1], axis) - mesh.edge(other, otherEnds[0], otherEnds[1], axis);
            return Math.abs(mismatch) > mesh.diameter(element) / 2;
        });
        return new InputException(
                period
                        ? edges + " join the same two vertices, since between them they span a whole period"
                                + TOO_COARSE
                        : edges + " are periodic images, but differ; the two sides must be translates of each other");
    }
}
