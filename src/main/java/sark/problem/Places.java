package sark.problem;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import sark.mesh.Mesh;

/**
 * Values for the variables of {@link sark.expr.Vec#place}. The region is that of the element, and never found from the
 * position: a mesh only approximates a curved interface.
 */
public final class Places {
    private Places() {}

    /** The place of an element's centroid. */
    public static double[] centre(Mesh mesh, int element) {
        return of(mesh, element, mesh.centroid(element));
    }

    /** The place that has these barycentric coordinates in an element. */
    public static double[] at(Mesh mesh, int element, double[] barycentric) {
        double[] x = new double[mesh.dimension()];
        mesh.point(element, barycentric, x);
        return of(mesh, element, x);
    }

    /** The place of the middle of an element's facet. */
    public static double[] onFacet(Mesh mesh, int element, int facet) {
        double[] middle = new double[mesh.dimension() + 1];
        Arrays.fill(middle, 1.0 / mesh.dimension());
        middle[facet] = 0;
        return at(mesh, element, middle);
    }

    /** A position, as a place in an element's region. */
    public static double[] of(Mesh mesh, int element, double[] x) {
        double[] place = Arrays.copyOf(x, mesh.dimension() + 1);
        place[mesh.dimension()] = mesh.region(element);
        return place;
    }

    /** A place without its region. */
    public static double[] position(double[] place) {
        return Arrays.copyOf(place, place.length - 1);
    }

    /** The first element of each region. */
    public static List<Integer> oneInEachRegion(Mesh mesh) {
        Map<Integer, Integer> firsts = new TreeMap<>();
        for (int element = 0;
                element < mesh.elementCount() && firsts.size() < mesh.regions().size();
                element++) {
            firsts.putIfAbsent(mesh.region(element), element);
        }
        return List.copyOf(firsts.values());
    }
}
