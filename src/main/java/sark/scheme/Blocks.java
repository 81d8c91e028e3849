package sark.scheme;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import sark.lane.Arena;
import sark.mesh.Mesh;
import sark.scheme.CurvedElements.Shape;

/**
 * A whole mesh in lanes, cut into blocks of neighbouring elements. An element keeps the mesh's order of corners and has all
 * its d + 1 facets. The rows of a block are those of a {@link Batch} with φ_b = 0 and δ = 1, so that a kernel's pseudo-time
 * is the time. Each facet has one more row: the mean of |∇λⱼ| on its two sides.
 */
final class Blocks {

    final Mesh mesh;
    final int count;

    /** For each block, the element in each lane that is in use. */
    final int[][] elements;

    /** For each block, its boundary facets, each as facet·lanes + lane. */
    final int[][] boundary;

    private final Layout layout;
    private final Materials materials;
    private final int d;
    private final int lanes;

    /** For each element, block·lanes + lane. */
    private final int[] positions;

    private final int[] starts;

    /** Null unless the layout is curved. */
    private final CurvedElements curves;

    private final CurvedRows curvedRows;

    /** For each block, whether it has a curved element. */
    final boolean[] curved;

    /**
     * @param everywhere whether all samples need their places, and not only those on the boundary
     */
    Blocks(Mesh mesh, Materials materials, Layout layout, Arena arena, boolean everywhere) {
        this.mesh = mesh;
        this.materials = materials;
        this.layout = layout;
        d = layout.dimension;
        lanes = layout.lanes;
        int[] order = order();
        count = (order.length + lanes - 1) / lanes;
        positions = new int[order.length];
        IntStream.range(0, order.length).forEach(position -> positions[order[position]] = position);
        elements = new int[count][];
        Arrays.setAll(elements, b -> Arrays.copyOfRange(order, b * lanes, Math.min(order.length, (b + 1) * lanes)));
        boundary = new int[count][];
        Arrays.setAll(boundary, this::boundaryOf);
        curves = layout.curved ? new CurvedElements(mesh, layout.reference, Inverse.POINTWISE) : null;
        curvedRows = new CurvedRows(layout);
        curved = new boolean[count];
        starts = new int[count];
        long length = 0;
        for (int block = 0; block < count; block++) {
            starts[block] = (int) length;
            int end = boundary[block].length > 0 ? placesAcross(0, 0) : places(0, 0);
            length += everywhere ? places(0) + layout.samples * placeLength() : end;
        }
        int first = MeshOperator.allocate(arena, length);
        Arrays.setAll(starts, block -> first + starts[block]);
        double[] m = arena.memory();
        writeShapes(m);
        for (int element = 0; layout.curved && element < order.length; element++) {
            writeCurved(m, element);
        }
        writeNeighbours(m, everywhere);
    }

    /** The elements after bisections across the longest side, each at the end of a block. */
    private int[] order() {
        double[][] centroids = new double[mesh.elementCount()][];
        Arrays.setAll(centroids, mesh::centroid);
        Integer[] order = IntStream.range(0, centroids.length).boxed().toArray(Integer[]::new);
        bisect(order, 0, order.length, centroids);
        return Arrays.stream(order).mapToInt(Integer::intValue).toArray();
    }

    private void bisect(Integer[] order, int from, int to, double[][] centroids) {
        if (to - from <= lanes) {
            return;
        }
        int longest = 0;
        double length = 0;
        for (int axis = 0; axis < d; axis++) {
            double low = Double.POSITIVE_INFINITY;
            double high = Double.NEGATIVE_INFINITY;
            for (int k = from; k < to; k++) {
                low = Math.min(low, centroids[order[k]][axis]);
                high = Math.max(high, centroids[order[k]][axis]);
            }
            longest = high - low > length ? axis : longest;
            length = Math.max(length, high - low);
        }
        int axis = longest;
        Arrays.sort(order, from, to, Comparator.comparingDouble(element -> centroids[element][axis]));
        int middle = from + (to - from + lanes - 1) / lanes / 2 * lanes;
        bisect(order, from, middle, centroids);
        bisect(order, middle, to, centroids);
    }

    private int[] boundaryOf(int block) {
        int[] own = elements[block];
        return IntStream.range(0, (d + 1) * lanes)
                .filter(k -> k % lanes < own.length && mesh.neighbour(own[k % lanes], k / lanes) < 0)
                .toArray();
    }

    private void writeShapes(double[] m) {
        double[] gradients = new double[(d + 1) * d];
        for (int element = 0; element < positions.length; element++) {
            int block = positions[element] / lanes;
            int lane = positions[element] % lanes;
            mesh.gradients(element, gradients);
            for (int k = 0; k < d * d; k++) {
                m[edges(block) + k * lanes + lane] = gradients[d + k];
            }
            for (int facet = 0; facet <= d; facet++) {
                double square = 0;
                for (int axis = 0; axis < d; axis++) {
                    square += gradients[facet * d + axis] * gradients[facet * d + axis];
                }
                double steepness = Math.sqrt(square);
                for (int axis = 0; axis < d; axis++) {
                    m[facet(block, facet) + axis * lanes + lane] = -gradients[facet * d + axis] / steepness;
                }
                m[facet(block, facet) + d * lanes + lane] = steepness;
            }
        }
    }

    /** Replaces the rows of the corners' simplex by those of each sample. */
    private void writeCurved(double[] m, int element) {
        int block = positions[element] / lanes;
        int lane = positions[element] % lanes;
        Shape shape = curves.shape(element, 0);
        curved[block] |= shape != null;
        curvedRows.writeInverseMass(m, inverseMass(block) + lane, shape);
        if (shape == null) {
            curvedRows.spreadEdges(m, edges(block) + lane);
        } else {
            curvedRows.writeEdges(m, edges(block) + lane, shape, 1);
        }
        for (int facet = 0; facet <= d; facet++) {
            if (shape == null) {
                curvedRows.spread(m, facet(block, facet) + lane, d + 1, layout.facetSamples);
            } else {
                curvedRows.writeFacet(m, facet(block, facet) + lane, shape, facet, 1);
            }
        }
    }

    /** |∇λ| of the corner opposite a facet. On a curved element, the facet's largest w|∇λ| over the element's least w. */
    private double steepness(double[] m, int element, int facet) {
        int first = facet(positions[element] / lanes, facet) + d * lanes + positions[element] % lanes;
        if (!mesh.isCurved(element)) {
            return m[first];
        }
        double largest = 0;
        for (int sample = 0; sample < layout.facetSamples; sample++) {
            largest = Math.max(largest, m[first + sample * (d + 1) * lanes]);
        }
        return largest / curves.shape(element, 0).leastWeight();
    }

    private void writeNeighbours(double[] m, boolean everywhere) {
        double[][] inside = layout.reference.points();
        double[][][] points = new double[d + 1][][];
        Arrays.setAll(points, layout.reference::facetPoints);
        for (int element = 0; element < positions.length; element++) {
            int block = positions[element] / lanes;
            int lane = positions[element] % lanes;
            for (int facet = 0; facet <= d; facet++) {
                boolean inner = mesh.neighbour(element, facet) >= 0;
                int other = inner ? mesh.neighbour(element, facet) : element;
                int otherFacet = facetAcross(element, facet);
                m[sharedSteepness(block, facet) + lane] =
                        (steepness(m, element, facet) + steepness(m, other, otherFacet)) / 2;
                if (everywhere || !inner && !layout.reference.modal()) {
                    writePlaces(m, places(block, facet) + lane, element, points[facet], inset(element, facet));
                    bend(m, places(block, facet) + lane, element, facet);
                }
                if (everywhere) {
                    writePlaces(
                            m, placesAcross(block, facet) + lane, other, points[otherFacet], inset(other, otherFacet));
                    bend(m, placesAcross(block, facet) + lane, other, otherFacet);
                }
            }
            if (everywhere) {
                writePlaces(m, places(block) + lane, element, inside, 0);
                bend(m, places(block) + lane, element, -1);
            }
        }
    }

    private void bend(double[] m, int first, int element, int facet) {
        if (mesh.isCurved(element) && !materials.isUniform(element)) {
            curvedRows.bend(m, first, curves.shape(element, 0), facet);
        }
    }

    /** Samples lie just inside, so that a material that jumps on the facet has its own side. */
    private double inset(int element, int facet) {
        return materials.jumpsOn(element, facet) ? Materials.INSET : 0;
    }

    private void writePlaces(double[] m, int first, int element, double[][] points, double inset) {
        double[] centroid = materials.position(element, null);
        layout.writeRegion(m, first, points.length, materials.region(element));
        for (int sample = 0; sample < points.length; sample++) {
            int at = first + sample * placeLength();
            for (int axis = 0; axis < d; axis++) {
                double x = 0;
                for (int j = 0; j <= d; j++) {
                    double share = points[sample][j] + inset * (1.0 / (d + 1) - points[sample][j]);
                    x += share * mesh.coordinate(element, j, axis);
                }
                m[at + axis * lanes] = centroid == null ? x : centroid[axis];
            }
            m[at + (d + 1) * lanes] = 1;
        }
    }

    /** The number that the element across a facet has for it. On the boundary, the facet's own. */
    private int facetAcross(int element, int facet) {
        int neighbour = mesh.neighbour(element, facet);
        int other = neighbour < 0 ? facet : 0;
        while (neighbour >= 0 && mesh.neighbour(neighbour, other) != element) {
            other++;
        }
        return other;
    }

    /** Where each lane finds the rows across a facet, when those of successive blocks and facets are strides apart. */
    int[] across(int block, int facet, int blockStride, int facetStride) {
        int[] offsets = new int[elements[block].length];
        for (int lane = 0; lane < offsets.length; lane++) {
            int element = elements[block][lane];
            int other = positions[mesh.neighbour(element, facet) < 0 ? element : mesh.neighbour(element, facet)];
            offsets[lane] = other / lanes * blockStride + facetAcross(element, facet) * facetStride + other % lanes;
        }
        return offsets;
    }

    int edges(int block) {
        return starts[block];
    }

    int facet(int block, int facet) {
        return inverseMass(block)
                + ((layout.curved ? layout.modes * layout.modes : 0) + facet * (facetRows() + 1)) * lanes;
    }

    int inverseMass(int block) {
        return starts[block] + layout.geometries(layout.samples) * layout.edgeRows() * lanes;
    }

    private int facetRows() {
        return layout.geometries(layout.facetSamples) * (d + 1);
    }

    int sharedSteepness(int block, int facet) {
        return facet(block, facet) + facetRows() * lanes;
    }

    /** The places on a facet. */
    int places(int block, int facet) {
        return facet(block, d + 1) + facet * layout.facetSamples * placeLength();
    }

    /** The same, as the element across sees them. */
    int placesAcross(int block, int facet) {
        return places(block, d + 1 + facet);
    }

    /** The places in the element. */
    int places(int block) {
        return placesAcross(block, d + 1);
    }

    private int placeLength() {
        return layout.placeRows * lanes;
    }
}
