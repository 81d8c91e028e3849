package sark.mesh;

import java.util.Arrays;
import java.util.stream.IntStream;
import sark.io.InputException;

/**
 * Curves simplices through their Lagrange nodes. The first element that meets an edge or a face decides whether it is straight, and
 * the others copy it, so that neighbours agree on their common facet to the last bit.
 */
final class Bending {
    /** In a file, a node this close to its straight place, as a share of the size of its edge or face, is meant to lie there. */
    static final double FILE_ROUND_OFF = 1e-8;

    /** Rounding moves a node by up to this share of its coordinates. */
    private static final double ROUND_OFF = 1e-14;

    /** Two elements may disagree on a node by this share of the size of its edge or face. */
    private static final double SAME_PLACE = 1e-6;

    private final Simplices straight;
    private final Bernstein basis;
    private final int dimension;
    private final double tolerance;

    /** For each set of corners, the nodes inside the face that they span. */
    private final int[][] inside;

    /** For each curved element, how far its nodes lie from their straight places. */
    private final double[][] offsets;

    private final Shared edges;
    private final Shared faces;

    /** Tells where the nodes are. */
    interface Nodes {
        /** Writes the point of an element with these barycentric coordinates, which are multiples of 1 / order. */
        void place(int element, double[] barycentric, double[] out);
    }

    /** For each edge, or each face, the first element that met it and the corners that span it there. */
    private record Shared(FaceIndex index, int[] element, byte[] corners) {
        Shared(FaceIndex index) {
            this(index, new int[index.size()], new byte[index.size()]);
        }
    }

    private Bending(Simplices straight, int order, double tolerance) {
        this.straight = straight;
        this.tolerance = tolerance;
        dimension = straight.dimension();
        basis = Bernstein.of(dimension, order);
        inside = new int[2 << dimension][];
        Arrays.setAll(
                inside,
                face -> IntStream.range(0, basis.size())
                        .filter(node -> Integer.bitCount(face) > 1 && basis.face(node) == face)
                        .toArray());
        offsets = new double[straight.count()][];
        edges = new Shared(FaceIndex.edges(straight));
        faces = dimension == 3 && order > 2 ? new Shared(FaceIndex.facets(straight)) : null;
    }

    /**
     * The simplices, curved by polynomials of an order.
     *
     * @param tolerance an edge or face is straight if its nodes are within this share of its size of their straight places
     */
    static Simplices bend(Simplices straight, int order, double tolerance, Nodes nodes) {
        if (order == 1) {
            return straight;
        }
        Bending bending = new Bending(straight, order, tolerance);
        double[][] lattice = IntStream.range(0, bending.basis.size())
                .mapToObj(bending.basis::node)
                .toArray(double[][]::new);
        for (int element = 0; element < straight.count(); element++) {
            bending.measure(element, lattice, nodes);
        }
        return straight.curved(bending.maps());
    }

    private void measure(int element, double[][] lattice, Nodes nodes) {
        double[] own = new double[basis.size() * dimension];
        double[] x = new double[dimension];
        double[] flat = new double[dimension];
        int curvedFaces = 0;
        // A face comes after its edges, since it has more bits.
        for (int face = 0; face < inside.length; face++) {
            if (inside[face].length == 0) {
                continue;
            }
            for (int node : inside[face]) {
                nodes.place(element, lattice[node], x);
                straight.point(element, lattice[node], flat);
                for (int axis = 0; axis < dimension; axis++) {
                    own[node * dimension + axis] = x[axis] - flat[axis];
                }
            }
            if (!copy(element, face, own)
                    && !hasCurvedPart(face, curvedFaces)
                    && largest(face, own) <= slack(element, face, tolerance)) {
                for (int node : inside[face]) {
                    Arrays.fill(own, node * dimension, (node + 1) * dimension, 0);
                }
            }
            curvedFaces |= largest(face, own) == 0 ? 0 : 1 << face;
        }
        offsets[element] = curvedFaces == 0 ? null : own;
    }

    private static boolean hasCurvedPart(int face, int curvedFaces) {
        for (int part = 0; part < face; part++) {
            if ((part & ~face) == 0 && (curvedFaces >> part & 1) == 1) {
                return true;
            }
        }
        return false;
    }

    /** Takes a face's nodes from the element that met it first; false if that is this one. */
    private boolean copy(int element, int face, double[] own) {
        int corners = Integer.bitCount(face);
        if (corners == dimension + 1) {
            return false;
        }
        Shared shared = corners == 2 ? edges : faces;
        int number = shared.index.spannedBy(element, face);
        if (shared.corners[number] == 0) {
            shared.element[number] = element;
            shared.corners[number] = (byte) face;
            return false;
        }
        int first = shared.element[number];
        double slack = slack(element, face, SAME_PLACE);
        for (int k = 0; k < inside[face].length * dimension; k++) {
            int at = inside[face][k / dimension] * dimension + k % dimension;
            int from = inside[shared.corners[number]][k / dimension] * dimension + k % dimension;
            double theirs = offsets[first] == null ? 0 : offsets[first][from];
            if (!(Math.abs(own[at] - theirs) <= slack)) {
                throw new InputException(straight.describe(element) + " and " + straight.describe(first)
                        + " put the nodes of their common " + (corners == 2 ? "edge" : "face")
                        + " in different places, so there is a gap between them, or periodic sides differ in shape");
            }
            own[at] = theirs;
        }
        return true;
    }

    private double largest(int face, double[] own) {
        double largest = 0;
        for (int node : inside[face]) {
            for (int axis = 0; axis < dimension; axis++) {
                largest = Math.max(largest, Math.abs(own[node * dimension + axis]));
            }
        }
        return largest;
    }

    /** A share of a face's size, and what rounding adds to it. */
    private double slack(int element, int face, double share) {
        int first = Integer.numberOfTrailingZeros(face);
        double size = 0;
        double magnitude = 0;
        for (int corner = first; corner <= dimension; corner++) {
            for (int axis = 0; axis < dimension && (face >> corner & 1) == 1; axis++) {
                size = Math.max(size, Math.abs(straight.edge(element, first, corner, axis)));
                magnitude = Math.max(magnitude, Math.abs(straight.coordinate(element, corner, axis)));
            }
        }
        return share * size + ROUND_OFF * magnitude;
    }

    private CurvedMap[] maps() {
        double[][] lagrange =
                IntStream.range(0, basis.size()).mapToObj(basis::lagrange).toArray(double[][]::new);
        CurvedMap[] maps = new CurvedMap[offsets.length];
        for (int element = 0; element < maps.length; element++) {
            if (offsets[element] != null) {
                double[] bend = new double[basis.size() * dimension];
                for (int k = 0; k < bend.length; k++) {
                    for (int node = 0; node < lagrange.length; node++) {
                        bend[k] += lagrange[node][k / dimension] * offsets[element][node * dimension + k % dimension];
                    }
                }
                maps[element] = new CurvedMap(straight, element, basis, bend);
                offsets[element] = null;
            }
        }
        return maps;
    }
}
