package sark.mesh;

import java.util.Arrays;

/**
 * One uniform refinement. A child's corner is written as a bit mask of the parent's corners: one bit for a corner of
 * the parent, two for the midpoint of an edge.
 *
 * <p>The octahedron inside a tetrahedron is cut along its shortest diagonal, which keeps shapes from degenerating
 * under repeated refinement. Points are numbered in the order in which the children meet them, so that elements that
 * are close in memory have vertices that are close in memory.
 */
final class Refinement {
    private static final int[][] INTERVALS = {{1, 3}, {3, 2}};
    private static final int[][] TRIANGLES = {{1, 3, 5}, {3, 5, 6}, {3, 2, 6}, {5, 6, 4}};

    /** The three ways to cut a tetrahedron. Each begins with a child whose first two corners are the diagonal. */
    private static final int[][][] TETRAHEDRA = {
        tetrahedra(3, 5, 6), tetrahedra(5, 3, 6), tetrahedra(6, 3, 5),
    };

    private static final double TIE = 1e-9;
    private static final double ROUND_OFF = 1e-13;

    private final Mesh parent;
    private final Simplices coarse;
    private final int dimension;
    private final Numbering nodeNumbers;
    private final Numbering vertexNumbers;
    private final double[] points;
    private final int[] vertexOfNode;

    Refinement(Mesh parent) {
        this.parent = parent;
        coarse = parent.simplices();
        dimension = parent.dimension();
        MeshBuilder.checkSize(Math.scalb((double) parent.elementCount(), dimension));
        nodeNumbers = new Numbering(FaceIndex.edgesInSpace(coarse), coarse.nodeCount());
        vertexNumbers = new Numbering(FaceIndex.edges(coarse), coarse.vertexCount());
        vertexOfNode = new int[nodeNumbers.numbers.length];
        points = new double[vertexOfNode.length * dimension];
    }

    Mesh refine() {
        int corners = dimension + 1;
        int[] nodes = new int[(coarse.count() << dimension) * corners];
        int next = 0;
        for (int element = 0; element < coarse.count(); element++) {
            for (int[] child : children(element)) {
                for (int mask : child) {
                    nodes[next++] = node(element, mask);
                }
            }
        }
        int[] usedNodes = Arrays.copyOf(vertexOfNode, nodeNumbers.count);
        Simplices straight = new Simplices(dimension, points, nodes, usedNodes, vertexNumbers.count);
        Simplices fine = Bending.bend(straight, parent.order(), ROUND_OFF, new ParentMap(straight));
        int[] across = Topology.neighbours(fine, FaceIndex.facets(fine));
        for (int side = 0; side < across.length; side++) {
            if (across[side] < 0) {
                across[side] = -1 - inheritedGroup(fine, side / corners, side % corners);
            }
        }
        return new Mesh(fine, across, parent.boundaryGroups(), parent.refinedRegions(), parent.h() / 2);
    }

    /** A child's facet lies in the parent's facet k when none of its corners involves the parent's corner k. */
    private int inheritedGroup(Simplices fine, int child, int facet) {
        int element = child >> dimension;
        int involved = 0;
        for (int mask : children(element)[child - (element << dimension)]) {
            if (node(element, mask) != fine.node(child, facet)) {
                involved |= mask;
            }
        }
        return parent.boundaryGroup(element, Integer.numberOfTrailingZeros(~involved));
    }

    private int node(int element, int mask) {
        int low = low(mask);
        int high = high(mask);
        int known = nodeNumbers.count;
        int edge = high * (high - 1) / 2 + low;
        int node = low == high ? nodeNumbers.point(coarse.node(element, low)) : nodeNumbers.midpoint(element, edge);
        if (node == known) {
            vertexOfNode[node] = low == high
                    ? vertexNumbers.point(coarse.vertex(element, low))
                    : vertexNumbers.midpoint(element, edge);
            for (int axis = 0; axis < dimension; axis++) {
                points[node * dimension + axis] = coordinate(element, mask, axis);
            }
            if (low != high && parent.isCurved(element)) {
                double[] middle = new double[dimension + 1];
                middle[low] = 0.5;
                middle[high] = 0.5;
                double[] x = new double[dimension];
                parent.point(element, middle, x);
                System.arraycopy(x, 0, points, node * dimension, dimension);
            }
        }
        return node;
    }

    private int[][] children(int element) {
        if (dimension < 3) {
            return dimension == 1 ? INTERVALS : TRIANGLES;
        }
        int[][] best = TETRAHEDRA[0];
        for (int i = 1; i < TETRAHEDRA.length; i++) {
            int[][] cut = TETRAHEDRA[i];
            double ratio = diagonal(element, cut) / diagonal(element, best);
            // A cube's tetrahedra have two shortest diagonals, and only the one with less new surface keeps the shape.
            if (ratio < 1 - TIE || ratio < 1 + TIE && surface(element, cut) < (1 - TIE) * surface(element, best)) {
                best = cut;
            }
        }
        return best;
    }

    private double diagonal(int element, int[][] cut) {
        return dot(element, cut[0][0], cut[0][1], cut[0][1]);
    }

    /** Four times the sum of the squared areas of the triangles around the diagonal. */
    private double surface(int element, int[][] cut) {
        double sum = 0;
        for (int child = 0; child < 4; child++) {
            int[] corner = cut[child];
            double mixed = dot(element, corner[0], corner[1], corner[2]);
            sum += diagonal(element, cut) * dot(element, corner[0], corner[2], corner[2]) - mixed * mixed;
        }
        return sum;
    }

    /** (a - origin) · (b - origin). */
    private double dot(int element, int origin, int a, int b) {
        double sum = 0;
        for (int axis = 0; axis < dimension; axis++) {
            double base = coordinate(element, origin, axis);
            sum += (coordinate(element, a, axis) - base) * (coordinate(element, b, axis) - base);
        }
        return sum;
    }

    private double coordinate(int element, int mask, int axis) {
        return (coarse.coordinate(element, low(mask), axis) + coarse.coordinate(element, high(mask), axis)) / 2;
    }

    private static int low(int mask) {
        return Integer.numberOfTrailingZeros(mask);
    }

    private static int high(int mask) {
        return low(Integer.highestOneBit(mask));
    }

    /** The cut along the diagonal from midpoint m to the opposite one; p, q and their opposites circle it. */
    private static int[][] tetrahedra(int m, int p, int q) {
        int all = 15;
        int n = all - m;
        return new int[][] {
            {m, n, p, q}, {m, n, q, all - p}, {m, n, all - p, all - q}, {m, n, all - q, p},
            {1, 3, 5, 9}, {2, 3, 6, 10}, {4, 5, 6, 12}, {8, 9, 10, 12}
        };
    }

    /** Places the children's nodes by their parent's map. */
    private final class ParentMap implements Bending.Nodes {
        private final Simplices fine;
        private final int[] masks = new int[dimension + 1];
        private final double[] inParent = new double[dimension + 1];
        private int current = -1;

        ParentMap(Simplices fine) {
            this.fine = fine;
        }

        @Override
        public void place(int child, double[] barycentric, double[] out) {
            int element = child >> dimension;
            if (!parent.isCurved(element)) {
                fine.point(child, barycentric, out);
                return;
            }
            if (child != current) {
                current = child;
                for (int mask : children(element)[child - (element << dimension)]) {
                    masks[fine.cornerOf(child, node(element, mask))] = mask;
                }
            }
            Arrays.fill(inParent, 0);
            for (int corner = 0; corner <= dimension; corner++) {
                inParent[low(masks[corner])] += barycentric[corner] / 2;
                inParent[high(masks[corner])] += barycentric[corner] / 2;
            }
            parent.point(element, inParent, out);
        }
    }

    /** Numbers old points and edge midpoints in the order in which they are asked for. */
    private static final class Numbering {
        private final FaceIndex edges;
        private final int[] numbers;
        private int count;

        Numbering(FaceIndex edges, int points) {
            this.edges = edges;
            numbers = new int[points + edges.size()];
            Arrays.fill(numbers, -1);
        }

        int midpoint(int element, int edge) {
            return point(numbers.length - 1 - edges.of(element, edge));
        }

        int point(int old) {
            if (numbers[old] < 0) {
                numbers[old] = count++;
            }
            return numbers[old];
        }
    }
}
