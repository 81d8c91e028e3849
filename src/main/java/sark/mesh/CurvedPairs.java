package sark.mesh;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Whether two elements meet, of which at least one is curved. Their corners' simplices tell nothing then: those of a thin layer
 * along a concave wall overlap where the elements do not. So points of each are looked for in the other.
 */
final class CurvedPairs {
    /** A point is inside an element when it is this share of the height away from every facet. */
    private static final double INSIDE = 1e-3;

    private static final int PARTS = 6;

    private final Simplices cells;
    private final int dimension;
    private final List<double[]> lattice;
    private final double[] gradients;
    private final double[] found;
    private final double[] x;

    CurvedPairs(Simplices cells) {
        this.cells = cells;
        dimension = cells.dimension();
        Bernstein nodes = Bernstein.of(dimension, PARTS);
        lattice = IntStream.range(0, nodes.size()).mapToObj(nodes::node).toList();
        gradients = new double[(dimension + 1) * dimension];
        found = new double[dimension + 1];
        x = new double[dimension];
    }

    /**
     * Whether the insides of two elements meet.
     *
     * @param cornersOverlap whether those of their corners' simplices do
     */
    boolean overlap(int a, int b, boolean cornersOverlap) {
        // Elements that keep their orientation can overlap around a common node only by winding round it, as their
        // corners then do.
        boolean joined =
                IntStream.rangeClosed(0, dimension).anyMatch(corner -> cells.hasNode(a, cells.node(b, corner)));
        boolean near = cornersOverlap || !joined && Separation.overlap(dimension, hull(a), hull(b));
        return near && lattice.stream().anyMatch(node -> lands(a, node, b, INSIDE) || lands(b, node, a, INSIDE));
    }

    /** Whether an element comes within a share of the height of another's facet, away from that facet's rim. */
    boolean touches(int element, int owner, int facet, double share) {
        for (double[] node : lattice) {
            if (node[facet] == 0
                    && Arrays.stream(node).filter(weight -> weight > 0).count() == dimension) {
                double[] outside =
                        Arrays.stream(node).map(weight -> weight * (1 + share)).toArray();
                outside[facet] = -share;
                if (lands(owner, outside, element, 0)) {
                    return true;
                }
            }
        }
        return false;
    }

    private boolean lands(int from, double[] barycentric, int in, double depth) {
        cells.point(from, barycentric, x);
        return cells.holds(in, x, depth, found, gradients);
    }

    /** A simplex that holds the element: that of its corners, with each facet moved out by the element's reach. */
    private double[] hull(int element) {
        cells.gradients(element, gradients);
        double[] hull = new double[12];
        for (int facet = 0; facet <= dimension; facet++) {
            double out = cells.reach(element) * Simplices.length(gradients, facet, dimension);
            for (int corner = 0; corner <= dimension; corner++) {
                for (int axis = 0; axis < dimension; axis++) {
                    hull[3 * corner + axis] += corner == facet
                            ? cells.coordinate(element, corner, axis)
                            : out * cells.edge(element, facet, corner, axis);
                }
            }
        }
        return hull;
    }
}
