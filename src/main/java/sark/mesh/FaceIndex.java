package sark.mesh;

import java.util.Arrays;
import java.util.function.IntBinaryOperator;

/**
 * Numbers the distinct edges or facets of a mesh. A face is a set of one to three point numbers; it is filed under the
 * lowest, with the others packed into a long, so that millions of faces need no objects.
 */
final class FaceIndex {
    private static final int[][][] EDGES = {
        {}, {{0, 1}}, {{0, 1}, {0, 2}, {1, 2}}, {{0, 1}, {0, 2}, {1, 2}, {0, 3}, {1, 3}, {2, 3}}
    };
    private static final int[][][] FACETS = {
        {}, {{1}, {0}}, {{1, 2}, {0, 2}, {0, 1}}, {{1, 2, 3}, {0, 2, 3}, {0, 1, 3}, {0, 1, 2}}
    };

    private final int[][] faces;
    private final IntBinaryOperator pointAt;
    private final int[] start;
    private final long[] keys;
    private final int[] scratch;

    private FaceIndex(int[][] faces, int elements, int points, IntBinaryOperator pointAt) {
        this.faces = faces;
        this.pointAt = pointAt;
        scratch = new int[faces[0].length];
        start = new int[points + 1];
        keys = new long[elements * faces.length];
        for (int i = 0; i < keys.length; i++) {
            start[sorted(i / faces.length, i % faces.length)[0]]++;
        }
        Arrays.parallelPrefix(start, Integer::sum);
        for (int i = 0; i < keys.length; i++) {
            int[] face = sorted(i / faces.length, i % faces.length);
            keys[--start[face[0]]] = key(face);
        }
        dropRepeats();
    }

    /** The pairs of corners that span an element's edges. */
    static int[][] edgeCorners(int dimension) {
        return EDGES[dimension];
    }

    /** The facets; periodic images count once. */
    static FaceIndex facets(Simplices mesh) {
        return new FaceIndex(FACETS[mesh.dimension()], mesh.count(), mesh.vertexCount(), mesh::vertex);
    }

    /** The edges; periodic images count once. */
    static FaceIndex edges(Simplices mesh) {
        return new FaceIndex(EDGES[mesh.dimension()], mesh.count(), mesh.vertexCount(), mesh::vertex);
    }

    /** The edges; periodic images count apart. */
    static FaceIndex edgesInSpace(Simplices mesh) {
        return new FaceIndex(EDGES[mesh.dimension()], mesh.count(), mesh.nodeCount(), mesh::node);
    }

    int size() {
        return start[start.length - 1];
    }

    /** The number of an element's edge or facet. */
    int of(int element, int face) {
        return find(sorted(element, face));
    }

    /** The number of the edge or facet that some corners of an element span. They are given as bits. */
    int spannedBy(int element, int corners) {
        for (int i = 0, left = corners; left != 0; i++, left &= left - 1) {
            scratch[i] = pointAt.applyAsInt(element, Integer.numberOfTrailingZeros(left));
        }
        Arrays.sort(scratch);
        return find(scratch);
    }

    /** The number of the face with these ascending points; negative when there is none. */
    int find(int[] face) {
        return Arrays.binarySearch(keys, start[face[0]], start[face[0] + 1], key(face));
    }

    private int[] sorted(int element, int face) {
        for (int i = 0; i < scratch.length; i++) {
            scratch[i] = pointAt.applyAsInt(element, faces[face][i]);
        }
        Arrays.sort(scratch);
        return scratch;
    }

    private static long key(int[] face) {
        long key = 0;
        for (int i = 1; i < face.length; i++) {
            key = key << Integer.SIZE | face[i];
        }
        return key;
    }

    private void dropRepeats() {
        int kept = 0;
        for (int point = 0; point + 1 < start.length; point++) {
            int from = start[point];
            Arrays.sort(keys, from, start[point + 1]);
            start[point] = kept;
            for (int i = from; i < start[point + 1]; i++) {
                if (i == from || keys[i] != keys[kept - 1]) {
                    keys[kept++] = keys[i];
                }
            }
        }
        start[start.length - 1] = kept;
    }
}
