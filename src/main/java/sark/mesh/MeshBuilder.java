package sark.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.IntFunction;
import sark.io.InputException;

/** Adds names and periodic links to points and cells, and checks that they form a mesh. */
public final class MeshBuilder {
    private static final int MAX_NAMES = 64;

    private final int dimension;
    private final double[] points;
    private final int[] cells;
    private final int[] linkedTo;
    private final List<NamedFacet> namedFacets = new ArrayList<>();
    private final Regions.Builder regions;
    private int order = 1;
    private Bending.Nodes nodes;
    private IntFunction<String> label = element -> "";

    private record NamedFacet(String name, int[] points) {}

    MeshBuilder(int dimension, double[] points, int[] cells) {
        checkDimension(dimension);
        if (cells.length == 0 || cells.length % (dimension + 1) != 0 || points.length % dimension != 0) {
            throw new InputException("a mesh in " + dimension + "D needs at least one element, " + (dimension + 1)
                    + " points for each element and " + dimension + " coordinates for each point");
        }
        checkSize(cells.length / (dimension + 1));
        this.dimension = dimension;
        this.points = points.clone();
        this.cells = cells.clone();
        linkedTo = new int[points.length / dimension];
        Arrays.setAll(linkedTo, point -> point);
        checkPoints(cells);
        regions = new Regions.Builder(cells.length / (dimension + 1));
    }

    static void checkDimension(int dimension) {
        if (dimension < 1 || dimension > 3) {
            throw new InputException("a mesh has 1, 2 or 3 dimensions, not " + dimension);
        }
    }

    static void checkSize(double elements) {
        if (elements > Mesh.MAX_ELEMENTS) {
            throw new InputException(String.format(
                    Locale.ROOT, "a mesh of %.3g elements is past the limit of %,d", elements, Mesh.MAX_ELEMENTS));
        }
    }

    static void checkNameCount(String owner, int names) {
        if (names > MAX_NAMES) {
            throw new InputException(owner + " has more than " + MAX_NAMES + " names, which is the limit");
        }
    }

    /** Gives a name to the facet with these d points. It may get several; names off the boundary are dropped. */
    public MeshBuilder name(String name, int... facetPoints) {
        if (facetPoints.length != dimension) {
            throw new InputException("a facet in " + dimension + "D has " + dimension + " points");
        }
        checkPoints(facetPoints);
        namedFacets.add(new NamedFacet(name, facetPoints.clone()));
        return this;
    }

    /** Gives a name to some elements. An element may get several; those with the same names form a region. */
    public MeshBuilder region(String name, int... elements) {
        int count = cells.length / (dimension + 1);
        for (int element : elements) {
            if (element < 0 || element >= count) {
                throw new InputException("there is no element " + element + "; they run from 0 to " + (count - 1));
            }
        }
        regions.add(name, elements);
        return this;
    }

    /**
     * Curves the elements through their Lagrange nodes, whose barycentric coordinates follow the corners as they were given.
     *
     * @param elementLabel what a message calls an element, before it lists the corners
     */
    void curve(int geometryOrder, Bending.Nodes lagrangeNodes, IntFunction<String> elementLabel) {
        order = geometryOrder;
        nodes = lagrangeNodes;
        label = elementLabel;
    }

    /** Makes two points one vertex: periodic images of each other. */
    public MeshBuilder link(int point, int image) {
        checkPoints(new int[] {point, image});
        int a = root(point);
        int b = root(image);
        linkedTo[Math.max(a, b)] = Math.min(a, b);
        return this;
    }

    /** The mesh. Elements keep their order, and so do the vertices; unused points are dropped. */
    public Mesh build() {
        int[] vertexOfNode = new int[linkedTo.length];
        int vertexCount = numberVertices(vertexOfNode);
        Simplices straight = new Simplices(dimension, points, cells.clone(), vertexOfNode, vertexCount);
        Topology.check(straight);
        Simplices simplices = Bending.bend(
                straight,
                order,
                Bending.FILE_ROUND_OFF,
                (element, sorted, out) -> nodes.place(element, asGiven(straight, element, sorted), out));
        Topology.checkFolds(simplices, label);
        FaceIndex facets = FaceIndex.facets(simplices);
        int[] across = Topology.neighbours(simplices, facets);
        List<List<String>> groups = groupBoundary(across, facets, namesByFacet(facets, vertexOfNode));
        return new Mesh(simplices, across, groups, regions.build(), simplices.meanSize());
    }

    /** Barycentric coordinates in the order in which an element's corners were given. */
    private double[] asGiven(Simplices simplices, int element, double[] sorted) {
        double[] given = new double[sorted.length];
        Arrays.setAll(given, k -> sorted[simplices.cornerOf(element, cells[element * sorted.length + k])]);
        return given;
    }

    private int numberVertices(int[] vertexOfNode) {
        boolean[] used = new boolean[linkedTo.length];
        for (int node : cells) {
            used[root(node)] = true;
        }
        int count = 0;
        for (int node = 0; node < linkedTo.length; node++) {
            if (root(node) < node) {
                vertexOfNode[node] = vertexOfNode[root(node)];
            } else {
                vertexOfNode[node] = used[node] ? count++ : -1;
            }
        }
        return count;
    }

    private Map<Integer, SortedSet<String>> namesByFacet(FaceIndex facets, int[] vertexOfNode) {
        Map<Integer, SortedSet<String>> names = new HashMap<>();
        for (NamedFacet named : namedFacets) {
            int[] vertices = Arrays.stream(named.points())
                    .map(node -> vertexOfNode[node])
                    .sorted()
                    .toArray();
            int facet = vertices[0] < 0 ? -1 : facets.find(vertices);
            if (facet >= 0) {
                SortedSet<String> own = names.computeIfAbsent(facet, key -> new TreeSet<>());
                own.add(named.name());
                checkNameCount("a facet", own.size());
            }
        }
        return names;
    }

    /** Writes each boundary facet's group into {@code across}, and returns the groups. */
    private List<List<String>> groupBoundary(int[] across, FaceIndex facets, Map<Integer, SortedSet<String>> names) {
        Map<List<String>, Integer> groups = new LinkedHashMap<>();
        for (int side = 0; side < across.length; side++) {
            if (across[side] < 0) {
                SortedSet<String> own = names.get(facets.of(side / (dimension + 1), side % (dimension + 1)));
                List<String> group = own == null ? List.of() : List.copyOf(own);
                groups.putIfAbsent(group, groups.size());
                across[side] = -1 - groups.get(group);
            }
        }
        return List.copyOf(groups.keySet());
    }

    private int root(int point) {
        int root = point;
        while (linkedTo[root] != root) {
            linkedTo[root] = linkedTo[linkedTo[root]];
            root = linkedTo[root];
        }
        return root;
    }

    private void checkPoints(int[] numbers) {
        for (int point : numbers) {
            if (point < 0 || point >= linkedTo.length) {
                throw new InputException(
                        "there is no point " + point + "; they run from 0 to " + (linkedTo.length - 1));
            }
        }
    }
}
