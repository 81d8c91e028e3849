package sark.mesh;

import java.util.Arrays;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sark.io.Format;

/** The elements of a mesh and their geometry, before anything is known of their neighbours. */
final class Simplices {
    private static final int[] FACTORIAL = {1, 1, 2, 6};

    private final int dimension;
    private final double[] points;
    private final int[] nodes;
    private final int[] vertexOfNode;
    private final int vertexCount;

    /** The map of each curved element, and null for a straight one. Null itself if all are straight. */
    private final CurvedMap[] maps;

    /** Takes over the arrays, and sorts each element's entries of {@code nodes} by vertex. */
    Simplices(int dimension, double[] points, int[] nodes, int[] vertexOfNode, int vertexCount) {
        this.dimension = dimension;
        this.points = points;
        this.nodes = nodes;
        this.vertexOfNode = vertexOfNode;
        this.vertexCount = vertexCount;
        maps = null;
        for (int first = 0; first < nodes.length; first += dimension + 1) {
            sortCorners(first);
        }
    }

    private Simplices(Simplices same, double[] points, CurvedMap[] maps) {
        dimension = same.dimension;
        nodes = same.nodes;
        vertexOfNode = same.vertexOfNode;
        vertexCount = same.vertexCount;
        this.points = points;
        this.maps = maps;
    }

    /** These simplices, of which those that have a map are curved. */
    Simplices curved(CurvedMap[] curvedMaps) {
        return Arrays.stream(curvedMaps).allMatch(Objects::isNull) ? this : new Simplices(this, points, curvedMaps);
    }

    /** The straight simplices on the images of the corners. */
    Simplices moved(UnaryOperator<double[]> map) {
        double[] images = new double[nodeCount() * dimension];
        for (int at = 0; at < images.length; at += dimension) {
            System.arraycopy(map.apply(Arrays.copyOfRange(points, at, at + dimension)), 0, images, at, dimension);
        }
        return new Simplices(this, images, null);
    }

    /** The map of a curved element; null for a straight one. */
    CurvedMap map(int element) {
        return maps == null ? null : maps[element];
    }

    Stream<CurvedMap> maps() {
        return maps == null ? Stream.empty() : Arrays.stream(maps).filter(Objects::nonNull);
    }

    /** The size of these elements, by {@link #meanSize(int, double, double)}. */
    double meanSize() {
        double volume = 0;
        for (int element = 0; element < count(); element++) {
            volume += volume(element);
        }
        return meanSize(dimension, volume, count());
    }

    /** The size (d! · volume / elements)^(1/d). */
    static double meanSize(int dimension, double volume, double elements) {
        double cube = FACTORIAL[dimension] * volume / elements;
        return dimension == 1 ? cube : dimension == 2 ? Math.sqrt(cube) : Math.cbrt(cube);
    }

    /** The number of simplices into which a cube is cut. */
    static int perCube(int dimension) {
        return FACTORIAL[dimension];
    }

    int dimension() {
        return dimension;
    }

    int count() {
        return nodes.length / (dimension + 1);
    }

    int vertexCount() {
        return vertexCount;
    }

    int nodeCount() {
        return vertexOfNode.length;
    }

    int node(int element, int corner) {
        return nodes[element * (dimension + 1) + corner];
    }

    boolean hasNode(int element, int node) {
        return cornerOf(element, node) >= 0;
    }

    /** The corner at which an element has a node, or -1. */
    int cornerOf(int element, int node) {
        for (int corner = 0; corner <= dimension; corner++) {
            if (node(element, corner) == node) {
                return corner;
            }
        }
        return -1;
    }

    int vertex(int element, int corner) {
        return vertexOfNode[node(element, corner)];
    }

    double coordinate(int element, int corner, int axis) {
        return points[node(element, corner) * dimension + axis];
    }

    /** A component of the vector from one corner to another. */
    double edge(int element, int from, int to, int axis) {
        return coordinate(element, to, axis) - coordinate(element, from, axis);
    }

    /** The determinant of the matrix whose row k is the edge from corner 0 to corner k + 1. */
    double determinant(int element) {
        double sum = 0;
        for (int axis = 0; axis < dimension; axis++) {
            sum += edge(element, 0, 1, axis) * cofactor(element, 0, axis);
        }
        return sum;
    }

    /** The mean over an element of its Jacobian determinant. A thin curved element may differ from its corners' simplex even in sign. */
    double meanDeterminant(int element) {
        CurvedMap map = map(element);
        return map == null ? determinant(element) : map.meanDeterminant();
    }

    double volume(int element) {
        return Math.abs(meanDeterminant(element)) / FACTORIAL[dimension];
    }

    void point(int element, double[] barycentric, double[] out) {
        for (int axis = 0; axis < dimension; axis++) {
            double sum = 0;
            for (int corner = 0; corner <= dimension; corner++) {
                sum += barycentric[corner] * coordinate(element, corner, axis);
            }
            out[axis] = sum;
        }
        CurvedMap map = map(element);
        if (map != null) {
            map.addBend(barycentric, out);
        }
    }

    double gradients(int element, double[] barycentric, double[] out) {
        CurvedMap map = map(element);
        if (map == null) {
            gradients(element, out);
            return volume(element);
        }
        return Math.abs(map.gradients(barycentric, out)) / FACTORIAL[dimension];
    }

    /** How far an element may lie outside its corners' simplex. */
    double reach(int element) {
        CurvedMap map = map(element);
        return map == null ? 0 : map.reach();
    }

    /**
     * Whether none of a point's barycentric coordinates in an element is below a bound. They are written if so.
     *
     * @param gradients room for the element's gradients
     */
    boolean holds(int element, double[] point, double bound, double[] barycentric, double[] gradients) {
        CurvedMap map = map(element);
        return map == null
                ? cornersHold(element, point, bound, 0, barycentric, gradients)
                : cornersHold(element, point, Math.min(bound, 0), map.reach(), barycentric, gradients)
                        && map.invert(point, barycentric)
                        && least(barycentric) >= bound;
    }

    /** The same for the corners' simplex, with each facet moved out by a distance. */
    boolean cornersHold(
            int element, double[] point, double bound, double out, double[] barycentric, double[] gradients) {
        gradients(element, gradients);
        for (int corner = 0; corner <= dimension; corner++) {
            barycentric[corner] = straightCoordinate(element, corner, point, gradients);
            if (!(barycentric[corner] >= bound - (out == 0 ? 0 : out * length(gradients, corner, dimension)))) {
                return false;
            }
        }
        return true;
    }

    /** A barycentric coordinate of a point in the corners' simplex, which has these gradients. */
    double straightCoordinate(int element, int corner, double[] point, double[] gradients) {
        double value = corner == 0 ? 1 : 0;
        for (int axis = 0; axis < dimension; axis++) {
            value += gradients[corner * dimension + axis] * (point[axis] - coordinate(element, 0, axis));
        }
        return value;
    }

    /** The length of one corner's gradient. */
    static double length(double[] gradients, int corner, int dimension) {
        double square = 0;
        for (int k = corner * dimension; k < (corner + 1) * dimension; k++) {
            square += gradients[k] * gradients[k];
        }
        return Math.sqrt(square);
    }

    /** The least of a point's d + 1 barycentric coordinates. */
    double least(double[] barycentric) {
        double least = barycentric[0];
        for (int corner = 1; corner <= dimension; corner++) {
            least = Math.min(least, barycentric[corner]);
        }
        return least;
    }

    double diameter(int element) {
        double longest = 0;
        for (int to = 1; to <= dimension; to++) {
            for (int from = 0; from < to; from++) {
                double square = 0;
                for (int axis = 0; axis < dimension; axis++) {
                    double component = edge(element, from, to, axis);
                    square += component * component;
                }
                longest = Math.max(longest, square);
            }
        }
        return Math.sqrt(longest);
    }

    void gradients(int element, double[] out) {
        double determinant = determinant(element);
        for (int axis = 0; axis < dimension; axis++) {
            double sum = 0;
            for (int row = 0; row < dimension; row++) {
                double gradient = cofactor(element, row, axis) / determinant;
                out[(row + 1) * dimension + axis] = gradient;
                sum += gradient;
            }
            out[axis] = -sum;
        }
    }

    /** Names an element by its corners, which a user can find whatever the numbering of their file. */
    String describe(int element) {
        StringJoiner corners = new StringJoiner(", ");
        for (int corner = 0; corner <= dimension; corner++) {
            corners.add(place(element, corner));
        }
        String shape = dimension == 1 ? "interval" : dimension == 2 ? "triangle" : "tetrahedron";
        return "the " + shape + " with corners " + corners;
    }

    /** A corner's coordinates, for a message. */
    String place(int element, int corner) {
        return place(dimension, axis -> coordinate(element, corner, axis));
    }

    static String place(int dimension, IntToDoubleFunction coordinate) {
        return IntStream.range(0, dimension)
                .mapToDouble(coordinate)
                .mapToObj(Format.GENERAL::of)
                .collect(Collectors.joining(", ", "(", ")"));
    }

    private double cofactor(int element, int row, int axis) {
        if (dimension == 1) {
            return 1;
        }
        if (dimension == 2) {
            return (row == axis ? 1 : -1) * edge(element, 0, 2 - row, 1 - axis);
        }
        int p = (row + 1) % 3 + 1;
        int q = (row + 2) % 3 + 1;
        int a = (axis + 1) % 3;
        int b = (axis + 2) % 3;
        return edge(element, 0, p, a) * edge(element, 0, q, b) - edge(element, 0, p, b) * edge(element, 0, q, a);
    }

    private void sortCorners(int first) {
        for (int i = first + 1; i <= first + dimension; i++) {
            int node = nodes[i];
            int j = i;
            while (j > first && vertexOfNode[nodes[j - 1]] > vertexOfNode[node]) {
                nodes[j] = nodes[j - 1];
                j--;
            }
            nodes[j] = node;
        }
    }
}
