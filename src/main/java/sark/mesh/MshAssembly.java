package sark.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import sark.io.InputException;

/**
 * Makes a mesh of the content of an MSH file. Nodes and elements are put in order along a Z-curve, so that neighbours
 * are close in memory and the mesh does not depend on how the file numbers them.
 */
final class MshAssembly {
    /** A mesh may leave its line or plane by this fraction of its extent. */
    private static final double FLAT = 1e-9;

    private static final int CURVE_BITS = 32;
    private static final int INDEX_BITS = 31;

    private final MshContent content;
    private final int dimension;
    private final double[] points;
    private final long[] nodesByTag;
    private final int[] listed;
    private final int[] furtherNodes;

    /** For each cell, its first place in the file's list; and then the length of that list. */
    private final int[] rows;

    private final int[] cells;
    private final double[] lower = new double[3];
    private double extent;

    MshAssembly(MshContent content) {
        this.content = content;
        content.checkWhole();
        dimension = content.dimension();
        if (dimension == 0) {
            throw new InputException("the file has no intervals, triangles or tetrahedra: it is truncated, or the"
                    + " geometry was not meshed, or no physical group holds the domain");
        }
        points = content.points();
        int[] tags = content.nodeTags();
        nodesByTag = sortedBy(tags.length, node -> tags[node]);
        for (int i = 1; i < tags.length; i++) {
            if (nodesByTag[i] >> INDEX_BITS == nodesByTag[i - 1] >> INDEX_BITS) {
                throw new InputException("node " + (nodesByTag[i] >> INDEX_BITS) + " is defined twice");
            }
        }
        listed = content.elements(dimension);
        furtherNodes = content.furtherNodes();
        IntStream.Builder firstRows = IntStream.builder();
        cells = cells(firstRows);
        rows = firstRows.add(listed.length / (dimension + 2)).build().toArray();
    }

    /** Whether the cells come in the groups that {@code gmsh -refine} cuts from one: 2^d of them, on its corners and midpoints. */
    boolean looksRefined() {
        int group = (dimension + 1) << dimension;
        return cells.length % group == 0
                && IntStream.range(0, cells.length / group)
                        .allMatch(k -> Arrays.stream(cells, k * group, (k + 1) * group)
                                        .distinct()
                                        .count()
                                == (dimension + 1) * (dimension + 2) / 2);
    }

    Mesh build() {
        measure();
        long[] nodeOrder = sortedBy(nodesByTag.length, node -> curve(new int[] {node}, 0, 1));
        int[] number = new int[nodeOrder.length];
        double[] sortedPoints = new double[number.length * dimension];
        for (int i = 0; i < number.length; i++) {
            number[index(nodeOrder[i])] = i;
            System.arraycopy(points, 3 * index(nodeOrder[i]), sortedPoints, i * dimension, dimension);
        }
        int corners = dimension + 1;
        long[] cellOrder = sortedBy(cells.length / corners, cell -> curve(cells, cell * corners, corners));
        int[] sortedCells = new int[cells.length];
        int[] rowOf = Arrays.stream(cellOrder).mapToInt(key -> rows[index(key)]).toArray();
        Arrays.setAll(sortedCells, i -> number[node(listed[rowOf[i / corners] * (corners + 1) + 1 + i % corners])]);
        MeshBuilder builder = Mesh.builder(dimension, sortedPoints, sortedCells);
        nameFacets(builder, number);
        nameRegions(builder, cellOrder);
        curve(builder, rowOf);
        PeriodicLinks periodic = new PeriodicLinks(dimension, sortedPoints, sortedCells, builder);
        periodic.join(links(number));
        Mesh mesh = builder.build();
        periodic.check(mesh);
        return mesh;
    }

    /** The nodes of each cell. Version 2.2 repeats a cell, right after itself, for each further physical group. */
    private int[] cells(IntStream.Builder firstRows) {
        int corners = dimension + 1;
        int[] kept = new int[listed.length / (corners + 1) * corners];
        int next = 0;
        for (int first = 1; first < listed.length; first += corners + 1) {
            for (int corner = 0; corner < corners; corner++) {
                kept[next + corner] = node(listed[first + corner]);
            }
            Arrays.sort(kept, next, next + corners);
            if (next == 0 || !Arrays.equals(kept, next - corners, next, kept, next, next + corners)) {
                next += corners;
                firstRows.add(first / (corners + 1));
            }
        }
        return Arrays.copyOf(kept, next);
    }

    private void measure() {
        for (int axis = 0; axis < 3; axis++) {
            int along = axis;
            var range = Arrays.stream(cells)
                    .mapToDouble(node -> points[3 * node + along])
                    .summaryStatistics();
            lower[axis] = range.getMin();
            if (axis < dimension) {
                extent = Math.max(extent, range.getMax() - range.getMin());
            } else if (range.getMax() - range.getMin() > FLAT * extent) {
                throw notFlat();
            }
        }
    }

    private InputException notFlat() {
        return new InputException(
                dimension == 1
                        ? "the file has only lines, and they are not along the x axis; for a 2D mesh run gmsh -2, and"
                                + " put the domain in a Physical Surface"
                        : "the file has only triangles, and they are not in a plane z = constant; for a 3D mesh run"
                                + " gmsh -3, and put the domain in a Physical Volume");
    }

    private void nameFacets(MeshBuilder builder, int[] number) {
        int[] facets = content.elements(dimension - 1);
        Map<Integer, List<String>> namesOfEntity = new HashMap<>();
        for (int first = 0; first < facets.length; first += dimension + 1) {
            int[] facet = Arrays.stream(facets, first + 1, first + 1 + dimension)
                    .map(tag -> number[node(tag)])
                    .toArray();
            List<String> names =
                    namesOfEntity.computeIfAbsent(facets[first], entity -> content.names(dimension - 1, entity));
            MeshBuilder.checkNameCount("a facet", names.size());
            names.forEach(name -> builder.name(name, facet));
        }
    }

    private void nameRegions(MeshBuilder builder, long[] cellOrder) {
        Map<Integer, IntStream.Builder> cellsOfEntity = new HashMap<>();
        for (int element = 0; element < cellOrder.length; element++) {
            int cell = index(cellOrder[element]);
            for (int row = rows[cell]; row < rows[cell + 1]; row++) {
                cellsOfEntity
                        .computeIfAbsent(listed[row * (dimension + 2)], entity -> IntStream.builder())
                        .add(element);
            }
        }
        cellsOfEntity.forEach((entity, elements) -> {
            int[] all = elements.build().toArray();
            content.names(dimension, entity).forEach(name -> builder.region(name, all));
        });
    }

    /** Hands the builder the nodes after the corners. */
    private void curve(MeshBuilder builder, int[] rowOf) {
        MshType type = content.type();
        if (type.order() == 1) {
            return;
        }
        Bernstein lattice = Bernstein.of(dimension, type.order());
        List<int[]> nodes = type.nodes();
        int[] column = new int[nodes.size()];
        for (int k = 0; k < column.length; k++) {
            column[lattice.indexOf(nodes.get(k))] = k - dimension;
        }
        int width = column.length - dimension;
        int[] alpha = new int[dimension + 1];
        Bending.Nodes places = (element, barycentric, out) -> {
            Arrays.setAll(alpha, corner -> (int) Math.round(barycentric[corner] * type.order()));
            int node = node(furtherNodes[rowOf[element] * width + column[lattice.indexOf(alpha)]]);
            for (int axis = dimension; axis < 3; axis++) {
                if (Math.abs(points[3 * node + axis] - lower[axis]) > FLAT * extent) {
                    throw notFlat();
                }
            }
            System.arraycopy(points, 3 * node, out, 0, dimension);
        };
        builder.curve(type.order(), places, element -> "element " + furtherNodes[rowOf[element] * width] + ": ");
    }

    /** Gmsh also lists the links of entities that it did not save; those nodes are not in the file. */
    private List<PeriodicLinks.Link> links(int[] number) {
        Map<MshContent.Tag, int[]> nodes = new HashMap<>();
        content.nodesOfLinkedEntities()
                .forEach((entity, tags) -> nodes.put(
                        entity,
                        tags.stream()
                                .mapToInt(this::find)
                                .filter(node -> node >= 0)
                                .map(node -> number[node])
                                .toArray()));
        Set<MshContent.Tag> seen = new HashSet<>();
        List<PeriodicLinks.Link> links = new ArrayList<>();
        for (MshContent.Link link : content.links()) {
            IntStream.Builder pairs = IntStream.builder();
            for (int i = 0; i < link.pairs().length; i += 2) {
                int copy = find(link.pairs()[i]);
                int master = find(link.pairs()[i + 1]);
                if (copy >= 0 && master >= 0) {
                    pairs.add(number[copy]).add(number[master]);
                }
            }
            // An entity has one master, so its nodes are matched once.
            boolean first = seen.add(link.copy());
            links.add(new PeriodicLinks.Link(
                    link.shift(),
                    pairs.build().toArray(),
                    first ? nodes.get(link.copy()) : new int[0],
                    first ? nodes.get(link.master()) : new int[0]));
        }
        return links;
    }

    private int node(int tag) {
        int node = find(tag);
        if (node < 0) {
            throw new InputException("an element uses node " + tag + ", which the file does not define");
        }
        return node;
    }

    private int find(int tag) {
        int at = Arrays.binarySearch(nodesByTag, (long) tag << INDEX_BITS);
        at = at < 0 ? -1 - at : at;
        return at < nodesByTag.length && nodesByTag[at] >> INDEX_BITS == tag ? index(nodesByTag[at]) : -1;
    }

    /** The place along the Z-curve of the mean of some nodes. */
    private long curve(int[] nodes, int first, int count) {
        int bits = CURVE_BITS / dimension;
        long key = 0;
        for (int axis = 0; axis < dimension; axis++) {
            double sum = 0;
            for (int i = first; i < first + count; i++) {
                sum += points[3 * nodes[i] + axis] - lower[axis];
            }
            long step = (long) (Math.max(0, Math.min(1, sum / count / extent)) * ((1L << bits) - 1));
            for (int bit = 0; bit < bits; bit++) {
                key |= (step >> bit & 1) << bit * dimension + axis;
            }
        }
        return key;
    }

    /** The numbers below {@code count}, each in the low bits of a long whose high bits hold its key, sorted. */
    private static long[] sortedBy(int count, IntToLongFunction key) {
        long[] packed = new long[count];
        Arrays.setAll(packed, i -> key.applyAsLong(i) << INDEX_BITS | i);
        Arrays.sort(packed);
        return packed;
    }

    private static int index(long packed) {
        return (int) (packed & Integer.MAX_VALUE);
    }
}
