package sark.mesh;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import sark.io.InputException;

/**
 * An immutable, conforming mesh of simplices in one, two or three dimensions.
 *
 * <p>An element has d + 1 corners, sorted by ascending vertex number, so its orientation has either sign. Facet k lies
 * opposite corner k.
 *
 * <p>A curved element is the image of a simplex under a polynomial map, and its barycentric coordinates are those of that simplex.
 * Neighbours agree on their common facet, and the facets of a straight element are flat.
 */
public final class Mesh {
    /** The largest number of elements that a mesh may have. */
    public static final int MAX_ELEMENTS = 100_000_000;

    /** The highest polynomial order of a curved element. */
    public static final int MAX_ORDER = 4;

    /** How far a curved element reaches is found to this share of the mesh size. */
    private static final double REACH_GAP = 1e-10;

    private final Simplices simplices;
    private final int[] across;
    private final List<List<String>> boundaryGroups;
    private final Regions regions;
    private final double h;
    private final int curvedCount;
    private final int order;

    /** Entry {@code element * (d + 1) + facet} of {@code across} is the neighbour, or {@code -1 - group}. */
    Mesh(Simplices simplices, int[] across, List<List<String>> boundaryGroups, Regions regions, double h) {
        this.simplices = simplices;
        this.across = across;
        this.boundaryGroups = List.copyOf(boundaryGroups);
        this.regions = regions;
        this.h = h;
        curvedCount = (int) simplices.maps().count();
        order = simplices.maps().findAny().map(map -> map.basis().degree()).orElse(1);
    }

    /**
     * A mesh with one unnamed boundary. When every point is used, point i becomes vertex i.
     *
     * @param points coordinates, {@code points[point * d + axis]}
     * @param cells the points of each element, {@code cells[element * (d + 1) + corner]}, in any order
     */
    public static Mesh of(int dimension, double[] points, int[] cells) {
        return builder(dimension, points, cells).build();
    }

    /** As {@link #of}, for a mesh that is to get names or periodic links. */
    public static MeshBuilder builder(int dimension, double[] points, int[] cells) {
        return new MeshBuilder(dimension, points, cells);
    }

    public int dimension() {
        return simplices.dimension();
    }

    /** The number of vertices; periodic images count once. */
    public int vertexCount() {
        return simplices.vertexCount();
    }

    public int elementCount() {
        return simplices.count();
    }

    /** The vertex at a corner. It ascends with the corner. */
    public int vertex(int element, int corner) {
        return simplices.vertex(element, corner);
    }

    /** A coordinate of a corner as this element sees it: never wrapped across a periodic boundary. */
    public double coordinate(int element, int corner, int axis) {
        return simplices.coordinate(element, corner, axis);
    }

    /** The element across a facet, or -1 on the boundary. */
    public int neighbour(int element, int facet) {
        return Math.max(across[element * (dimension() + 1) + facet], -1);
    }

    /** A boundary facet's index into {@link #boundaryGroups()}, or -1 for an inner facet. */
    public int boundaryGroup(int element, int facet) {
        return Math.max(-1 - across[element * (dimension() + 1) + facet], -1);
    }

    /** For each group of boundary facets, the names that they carry: sorted, and maybe none. Refinement keeps them. */
    public List<List<String>> boundaryGroups() {
        return boundaryGroups;
    }

    /** An element's index into {@link #regions()}. */
    public int region(int element) {
        return regions.of(element);
    }

    /** For each region, the names that its elements carry: sorted, and maybe none. Refinement keeps them. */
    public List<List<String>> regions() {
        return regions.names();
    }

    /** Whether an element's map differs from the affine one of its corners. */
    public boolean isCurved(int element) {
        return simplices.map(element) != null;
    }

    /** The number of curved elements. */
    public int curvedCount() {
        return curvedCount;
    }

    /** The polynomial order of the curved elements, or 1 if there are none. */
    public int order() {
        return order;
    }

    /** The true volume, of a curved element too. */
    public double volume(int element) {
        return simplices.volume(element);
    }

    /** The longest distance between two of the element's corners. */
    public double diameter(int element) {
        return simplices.diameter(element);
    }

    /** Writes the gradients of the barycentric coordinates of the corners' straight simplex, {@code out[corner * d + axis]}. */
    public void gradients(int element, double[] out) {
        simplices.gradients(element, out);
    }

    /**
     * Writes the gradients in space of the barycentric coordinates at a point, {@code out[corner * d + axis]}.
     *
     * @return |det J| / d! at the point, whose mean over the barycentric coordinates is the element's volume
     */
    public double gradients(int element, double[] barycentric, double[] out) {
        return simplices.gradients(element, barycentric, out);
    }

    /** Writes the point of an element that has the given d + 1 barycentric coordinates. */
    public void point(int element, double[] barycentric, double[] out) {
        simplices.point(element, barycentric, out);
    }

    /** The point whose barycentric coordinates are equal: of a straight element, the mean of the corners. */
    public double[] centroid(int element) {
        double[] middle = new double[dimension() + 1];
        Arrays.fill(middle, 1.0 / middle.length);
        double[] x = new double[dimension()];
        point(element, middle, x);
        return x;
    }

    /** The smallest coordinate along an axis. Like {@link #upper}, it visits every element. */
    public double lower(int axis) {
        return -reach(axis, -1);
    }

    /** The largest coordinate along an axis. */
    public double upper(int axis) {
        return reach(axis, 1);
    }

    /**
     * The mesh size (d! · mean element volume)^(1/d). It is the cell width of a box of cubes, and refinement halves it
     * exactly.
     */
    public double h() {
        return h;
    }

    /** Cuts every element e into the 2^d elements from e · 2^d on, at the midpoints of its edges. Together they have its shape. */
    public Mesh refine() {
        return new Refinement(this).refine();
    }

    /**
     * This mesh with all Lagrange nodes of an order moved by a map, the corners too. Names and periodic links stay, so the map
     * must commute with the periods. Edges and faces that it leaves straight stay straight.
     */
    public Mesh curved(int geometryOrder, UnaryOperator<double[]> map) {
        if (geometryOrder < 1 || geometryOrder > MAX_ORDER) {
            throw new InputException("the order of a mesh is 1 to " + MAX_ORDER + ", not " + geometryOrder);
        }
        Simplices corners = simplices.moved(map);
        Topology.check(corners);
        Simplices bent = Bending.bend(corners, geometryOrder, Bending.FILE_ROUND_OFF, (element, barycentric, out) -> {
            point(element, barycentric, out);
            System.arraycopy(map.apply(out), 0, out, 0, out.length);
        });
        Topology.checkFolds(bent, element -> "");
        Topology.neighbours(bent, FaceIndex.facets(bent));
        return new Mesh(bent, across, boundaryGroups, regions, bent.meanSize());
    }

    /** Whether a facet joins its element to one that lies elsewhere in space. */
    boolean isPeriodic(int element, int facet) {
        int other = neighbour(element, facet);
        for (int corner = 0; other >= 0 && corner <= dimension(); corner++) {
            if (corner != facet && !simplices.hasNode(other, simplices.node(element, corner))) {
                return true;
            }
        }
        return false;
    }

    Simplices simplices() {
        return simplices;
    }

    Regions refinedRegions() {
        return regions.refined(dimension());
    }

    private double reach(int axis, int sign) {
        double reach = Double.NEGATIVE_INFINITY;
        for (int element = 0; element < elementCount(); element++) {
            for (int corner = 0; corner <= dimension(); corner++) {
                reach = Math.max(reach, sign * coordinate(element, corner, axis));
            }
        }
        for (CurvedMap map : simplices.maps().toList()) {
            double[] opposite =
                    Arrays.stream(map.controls(axis)).map(x -> -sign * x).toArray();
            reach = Math.max(reach, -new Minimum(map.basis(), opposite, -reach, REACH_GAP * h).value());
        }
        return reach;
    }
}
