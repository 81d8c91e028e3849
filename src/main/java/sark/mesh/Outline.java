package sark.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** The facets that give a mesh its shape: its boundary, its periodic sides, and the interfaces between its regions. */
public final class Outline {
    /** Below this angle, or this share of their size, facets are flat. */
    private static final double FLAT = 1e-6;

    /** Facets that stand for a curve meet at angles up to that of a hexagon. */
    private static final double GENTLE = Math.PI / 3 + FLAT;

    /** Fewer facets between gentle kinks are taken for a chamfer or a ramp. */
    private static final int FEWEST_ON_A_CURVE = 3;

    private final Mesh mesh;
    private final Simplices cells;
    private final int dimension;
    private final List<Facet> facets = new ArrayList<>();

    /** For each node, the largest angle at which facets meet there. */
    private final Map<Integer, Double> kinks = new HashMap<>();

    private final BitSet gentlyKinked = new BitSet();

    /**
     * The flat facet through the corners.
     *
     * @param opposite the element's corner that it lacks
     * @param sides the names of what lies on its two sides
     */
    private record Facet(int element, int opposite, double[] normal, List<List<String>> sides) {}

    /** One element's outward view of a ridge, where facets meet. */
    private record Ridge(List<Integer> nodes, int region) {}

    public Outline(Mesh mesh) {
        this.mesh = mesh;
        cells = mesh.simplices();
        dimension = mesh.dimension();
        for (int element = 0; element < mesh.elementCount(); element++) {
            for (int facet = 0; facet <= dimension; facet++) {
                int other = mesh.neighbour(element, facet);
                if (other < 0 || mesh.region(other) != mesh.region(element) || mesh.isPeriodic(element, facet)) {
                    add(element, facet, other);
                }
            }
        }
        Map<Ridge, Facet> open = new HashMap<>();
        for (Facet facet : facets) {
            for (int lacking : corners(facet)) {
                List<Integer> nodes = Arrays.stream(corners(facet))
                        .filter(corner -> corner != lacking)
                        .mapToObj(corner -> cells.node(facet.element, corner))
                        .sorted()
                        .toList();
                Facet other = open.putIfAbsent(new Ridge(nodes, mesh.region(facet.element)), facet);
                if (other != null) {
                    noteKink(nodes, facet, other);
                }
            }
        }
    }

    /** Whether some facet is curved, which it is not if the elements are only distorted inside. */
    public boolean isCurved() {
        return facets.stream()
                .anyMatch(facet -> mesh.isCurved(facet.element)
                        && cells.map(facet.element).bulge(facet.opposite) > FLAT * mesh.diameter(facet.element));
    }

    /** Whether it turns a little at every node along some stretch, as the polygon of a curve does. A true polygon's sides are flat. */
    public boolean turnsGently() {
        return facets.stream()
                        .filter(facet -> Arrays.stream(corners(facet))
                                .allMatch(corner -> gentlyKinked.get(cells.node(facet.element, corner))))
                        .count()
                >= FEWEST_ON_A_CURVE;
    }

    /**
     * A place where a finer mesh has another shape, or other names. The nodes of both lie on the true outline. The finer facets leave
     * that by less than their size times the angle at which they meet; the coarser ones may miss whatever is smaller than they are.
     */
    public Optional<String> differenceFrom(Outline finer) {
        return nodeAwayFrom(finer, finer::sag)
                .or(() -> finer.nodeAwayFrom(this, facet -> mesh.diameter(facet.element) / 2));
    }

    private double sag(Facet facet) {
        double kink = Arrays.stream(corners(facet))
                .mapToDouble(corner -> kinks.getOrDefault(cells.node(facet.element, corner), 0.0))
                .max()
                .orElseThrow();
        return mesh.diameter(facet.element) * (FLAT + Math.min(kink, 1) / 2);
    }

    private Optional<String> nodeAwayFrom(Outline other, ToDoubleFunction<Facet> reach) {
        double[] reaches = other.facets.stream().mapToDouble(reach).toArray();
        BoxTree tree = other.boxes(reaches);
        for (Facet facet : facets) {
            for (int corner : corners(facet)) {
                double[] x = new double[2 * dimension];
                Arrays.setAll(x, k -> cells.coordinate(facet.element, corner, k % dimension));
                if (tree.find(
                                x,
                                k -> other.facets.get(k).sides.equals(facet.sides)
                                        && other.distance(other.facets.get(k), x) <= reaches[k])
                        < 0) {
                    return Optional.of(cells.place(facet.element, corner));
                }
            }
        }
        return Optional.empty();
    }

    private BoxTree boxes(double[] margins) {
        double[] boxes = new double[margins.length * 2 * dimension];
        for (int k = 0; k < margins.length * dimension; k++) {
            Facet facet = facets.get(k / dimension);
            int axis = k % dimension;
            var range = Arrays.stream(corners(facet))
                    .mapToDouble(corner -> cells.coordinate(facet.element, corner, axis))
                    .summaryStatistics();
            boxes[2 * k - axis] = range.getMin() - margins[k / dimension];
            boxes[2 * k - axis + dimension] = range.getMax() + margins[k / dimension];
        }
        return new BoxTree(dimension, boxes);
    }

    /** The distance from a facet's plane. */
    private double distance(Facet facet, double[] x) {
        int corner = facet.opposite == 0 ? 1 : 0;
        return Math.abs(IntStream.range(0, dimension)
                .mapToDouble(axis -> facet.normal[axis] * (x[axis] - cells.coordinate(facet.element, corner, axis)))
                .sum());
    }

    private void add(int element, int facet, int other) {
        double[] gradients = new double[(dimension + 1) * dimension];
        mesh.gradients(element, gradients);
        double[] normal = new double[dimension];
        Arrays.setAll(
                normal, axis -> gradients[facet * dimension + axis] / Simplices.length(gradients, facet, dimension));
        List<String> inside = mesh.regions().get(mesh.region(element));
        List<List<String>> sides = other < 0
                ? List.of(inside, mesh.boundaryGroups().get(mesh.boundaryGroup(element, facet)))
                : List.of(inside, List.of(), mesh.regions().get(mesh.region(other)));
        facets.add(new Facet(element, facet, normal, sides));
    }

    private void noteKink(List<Integer> nodes, Facet a, Facet b) {
        double[] change = new double[dimension];
        Arrays.setAll(change, axis -> a.normal[axis] - b.normal[axis]);
        double angle = 2 * Math.asin(Math.min(1, Simplices.length(change, 0, dimension) / 2));
        for (int node : nodes) {
            kinks.merge(node, angle, Math::max);
            if (angle > FLAT && angle < GENTLE) {
                gentlyKinked.set(node);
            }
        }
    }

    private int[] corners(Facet facet) {
        return IntStream.rangeClosed(0, dimension)
                .filter(corner -> corner != facet.opposite)
                .toArray();
    }
}
