package sark.mesh;

import java.util.Optional;
import java.util.stream.IntStream;
import sark.io.InputException;

/**
 * Finds where parts of a mesh meet without being joined. Only the surface need be searched: where elements lie on each other, the
 * overlap ends at some facet that has no neighbour in space.
 */
final class Contacts {

    /** What lies within this share of an element's height outside its boundary facet touches it. */
    private static final double REACH = 1e-3;

    /** Nodes are at one place if they agree to this share of an element's diameter. */
    private static final double SAME_PLACE = 1e-7;

    private static final String JOIN = "join the parts in Gmsh, as with `Coherence;` or `BooleanFragments`";

    private final Mesh mesh;
    private final Simplices cells;
    private final int dimension;

    /** The facets without a neighbour in space, periodic ones too, as {@code element * (d + 1) + facet}. */
    private final int[] surface;

    private final BoxTree tree;
    private final CurvedPairs curved;
    private final double[] own = new double[12];
    private final double[] other = new double[12];
    private String twins;
    private String touch;

    private Contacts(Mesh mesh) {
        this.mesh = mesh;
        cells = mesh.simplices();
        dimension = mesh.dimension();
        curved = mesh.curvedCount() == 0 ? null : new CurvedPairs(cells);
        surface = IntStream.range(0, mesh.elementCount() * (dimension + 1))
                .filter(side -> onBoundary(side) || mesh.isPeriodic(side / (dimension + 1), side % (dimension + 1)))
                .toArray();
        double[] boxes = new double[surface.length * 2 * dimension];
        for (int k = 0; k < surface.length; k++) {
            skin(surface[k], other);
            bound(other, cells.reach(surface[k] / (dimension + 1)), boxes, k * 2 * dimension);
        }
        tree = new BoxTree(dimension, boxes);
    }

    /**
     * Refuses a mesh whose elements overlap.
     *
     * @return a notice, if parts touch without being joined; a slit is made so on purpose, and looks the same
     */
    static Optional<String> check(Mesh mesh) {
        Contacts contacts = new Contacts(mesh);
        double[] box = new double[2 * mesh.dimension()];
        for (int element = 0; element < mesh.elementCount(); element++) {
            contacts.search(element, box);
        }
        return Optional.ofNullable(contacts.twins != null ? contacts.twins : contacts.touch)
                .map(seen ->
                        seen + ", so a boundary runs between the elements there. Unless that is a slit, " + JOIN + ".");
    }

    private void search(int element, double[] box) {
        corners(element, own);
        bound(own, cells.reach(element), box, 0);
        boolean outer = false;
        for (int facet = 0; facet <= dimension; facet++) {
            outer |= mesh.neighbour(element, facet) < 0;
        }
        boolean mayTouch = outer;
        int found = tree.find(box, k -> meets(element, surface[k], mayTouch));
        if (found >= 0) {
            throw new InputException("parts of the mesh overlap: " + cells.describe(element) + " lies on "
                    + cells.describe(surface[found] / (dimension + 1))
                    + "; cut one part out of the other, as with `BooleanDifference`, or " + JOIN);
        }
    }

    /** Whether the element overlaps that of a surface facet. Notes if it touches the facet. */
    private boolean meets(int element, int side, boolean mayTouch) {
        int owner = side / (dimension + 1);
        if (owner == element) {
            return false;
        }
        corners(owner, other);
        boolean straight = !mesh.isCurved(element) && !mesh.isCurved(owner);
        boolean cornersOverlap = Separation.overlap(dimension, other, own);
        if (straight ? cornersOverlap : curved.overlap(element, owner, cornersOverlap)) {
            return true;
        }
        if (mayTouch && twins == null && onBoundary(side)) {
            noteTwins(element, owner);
            skin(side, other);
            if (touch == null
                    && (straight
                            ? Separation.overlap(dimension, other, own)
                            : curved.touches(element, owner, side % (dimension + 1), REACH))) {
                touch = "Parts of the mesh touch near " + cells.place(owner, (side + 1) % (dimension + 1))
                        + " without a common facet, as at a hanging node";
            }
        }
        return false;
    }

    private void noteTwins(int element, int owner) {
        double slack = SAME_PLACE * Math.abs(own[3] - own[0])
                + SAME_PLACE * Math.abs(own[4] - own[1])
                + SAME_PLACE * Math.abs(own[5] - own[2]);
        for (int p = 0; p <= dimension; p++) {
            for (int q = 0; q <= dimension; q++) {
                double distance = Math.abs(own[3 * p] - other[3 * q])
                        + Math.abs(own[3 * p + 1] - other[3 * q + 1])
                        + Math.abs(own[3 * p + 2] - other[3 * q + 2]);
                if (distance <= slack && mesh.vertex(element, p) != mesh.vertex(owner, q)) {
                    twins = "The mesh has two nodes at " + cells.place(element, p);
                }
            }
        }
    }

    private boolean onBoundary(int side) {
        return mesh.neighbour(side / (dimension + 1), side % (dimension + 1)) < 0;
    }

    private void corners(int element, double[] out) {
        for (int corner = 0; corner <= dimension; corner++) {
            for (int axis = 0; axis < dimension; axis++) {
                out[3 * corner + axis] = cells.coordinate(element, corner, axis);
            }
        }
    }

    /** A flat simplex on the outer side of a facet. */
    private void skin(int side, double[] out) {
        int facet = side % (dimension + 1);
        corners(side / (dimension + 1), out);
        for (int axis = 0; axis < dimension; axis++) {
            double middle = 0;
            for (int corner = 0; corner <= dimension; corner++) {
                middle += corner == facet ? 0 : out[3 * corner + axis] / dimension;
            }
            out[3 * facet + axis] = middle + REACH * (middle - out[3 * facet + axis]);
        }
    }

    /** Writes a simplex's box, widened by a margin and a little more than round-off can move it. */
    private void bound(double[] simplex, double margin, double[] out, int at) {
        double widest = 0;
        for (int axis = 0; axis < dimension; axis++) {
            double low = simplex[axis];
            double high = low;
            for (int corner = 1; corner <= dimension; corner++) {
                low = Math.min(low, simplex[3 * corner + axis]);
                high = Math.max(high, simplex[3 * corner + axis]);
            }
            out[at + axis] = low;
            out[at + dimension + axis] = high;
            widest = Math.max(widest, high - low);
        }
        for (int axis = 0; axis < dimension; axis++) {
            out[at + axis] -= margin + SAME_PLACE * widest;
            out[at + dimension + axis] += margin + SAME_PLACE * widest;
        }
    }
}
