package sark.mesh;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** One of Gmsh's complete Lagrange simplices. */
record MshType(int dimension, int order) {

    /** Gmsh's numbers for the intervals, the triangles and the tetrahedra of orders 1 to 10. */
    private static final int[][] NUMBERS = {
        {15},
        {1, 8, 26, 27, 28, 62, 63, 64, 65, 66},
        {2, 9, 21, 23, 25, 42, 43, 44, 45, 46},
        {4, 11, 29, 30, 31, 71, 72, 73, 74, 75}
    };

    private static final Set<Integer> INCOMPLETE =
            Set.of(20, 22, 24, 32, 33, 52, 53, 54, 55, 56, 79, 80, 81, 82, 83, 137);

    private static final int[][] EDGES = {{0, 1}, {1, 2}, {2, 0}, {3, 0}, {3, 2}, {3, 1}};
    private static final int[][] FACES = {{0, 2, 1}, {0, 1, 3}, {0, 3, 2}, {3, 1, 2}};

    /** The type with Gmsh's number; any but the simplices that a mesh can hold is an error. */
    static MshType of(int number, MshInput in) {
        for (int dimension = 0; dimension < NUMBERS.length; dimension++) {
            for (int order = 1; order <= NUMBERS[dimension].length; order++) {
                if (NUMBERS[dimension][order - 1] == number && order > Mesh.MAX_ORDER) {
                    throw in.error("the mesh has elements of order " + order + ", and the highest that sark reads is "
                            + Mesh.MAX_ORDER + ": mesh again with -order " + Mesh.MAX_ORDER);
                } else if (NUMBERS[dimension][order - 1] == number) {
                    return new MshType(dimension, order);
                }
            }
        }
        if (INCOMPLETE.contains(number)) {
            throw in.error("the mesh has incomplete elements, without nodes inside their faces (Gmsh's type " + number
                    + "): mesh again with Mesh.SecondOrderIncomplete = 0");
        }
        throw in.error("the mesh has " + otherShapes(number)
                + "; tents need triangles or tetrahedra: mesh again without Recombine");
    }

    private static String otherShapes(int number) {
        return switch (number) {
            case 3, 10, 16, 36, 37, 39, 40 -> "quadrilaterals";
            case 5, 12, 17, 92, 93 -> "hexahedra";
            case 6, 13, 18, 90, 91 -> "prisms";
            case 7, 14, 19, 118, 119 -> "pyramids";
            default -> "unknown elements (Gmsh's type " + number + ")";
        };
    }

    int nodeCount() {
        return order == 1 ? dimension + 1 : Bernstein.of(dimension, order).size();
    }

    /** The barycentric coordinates of the nodes, times the order, as Gmsh lists them. */
    List<int[]> nodes() {
        List<int[]> nodes = new ArrayList<>();
        int[] corners = List.of(new int[] {0, 1}, new int[] {0, 1, 2}, new int[] {0, 1, 2, 3})
                .get(dimension - 1);
        list(corners, order, new int[dimension + 1], nodes);
        return nodes;
    }

    /** Lists a simplex of nodes, each added to a base: corners, edges, faces, and the inside. The last two are smaller simplices. */
    private static void list(int[] corners, int order, int[] base, List<int[]> nodes) {
        if (order <= 0) {
            nodes.addAll(order == 0 ? List.of(base) : List.of());
            return;
        }
        for (int corner : corners) {
            nodes.add(plus(base, order, corner));
        }
        for (int edge = 0; edge < corners.length * (corners.length - 1) / 2; edge++) {
            for (int step = 1; step < order; step++) {
                nodes.add(plus(plus(base, order - step, corners[EDGES[edge][0]]), step, corners[EDGES[edge][1]]));
            }
        }
        for (int face = 0; corners.length == 4 && face < FACES.length; face++) {
            list(FACES[face], order - 3, plus(base, 1, FACES[face]), nodes);
        }
        if (corners.length > 2) {
            list(corners, order - corners.length, plus(base, 1, corners), nodes);
        }
    }

    private static int[] plus(int[] base, int amount, int... corners) {
        int[] sum = base.clone();
        for (int corner : corners) {
            sum[corner] += amount;
        }
        return sum;
    }
}
