package sark.tent;

import java.util.Arrays;
import sark.mesh.Mesh;

/**
 * The elements around each vertex. An element seen from one of its vertices, the pole, is a <em>member</em> of that
 * vertex's patch. A member's corners are numbered locally: the pole is 0 and the others follow in the mesh's order. So
 * the facets that touch the pole are those opposite 1…d, and two members see the corners of a shared facet in the same
 * order.
 */
public final class Patches {
    private final Mesh mesh;
    private final int dimension;
    private final int[] first;
    private final int[] members;
    private final int[] links;
    private final double[] geometry;

    /** For each element, and whether each vertex has a curved element; both are empty on a straight mesh. */
    private final double[] stretches;

    private final boolean[] curved;

    private int largest;

    public Patches(Mesh mesh) {
        this.mesh = mesh;
        this.dimension = mesh.dimension();
        int corners = dimension + 1;
        first = new int[mesh.vertexCount() + 1];
        members = new int[mesh.elementCount() * corners];
        links = new int[members.length * dimension];
        geometry = new double[members.length * corners];
        stretches = new double[mesh.curvedCount() > 0 ? mesh.elementCount() : 0];
        Arrays.setAll(stretches, element -> Stretch.of(mesh, element));
        curved = new boolean[mesh.curvedCount() > 0 ? mesh.vertexCount() : 0];
        listMembers();
        double[] gradients = new double[corners * dimension];
        for (int element = 0; element < mesh.elementCount(); element++) {
            storeGeometry(element, gradients);
        }
        for (int vertex = 0; vertex < mesh.vertexCount(); vertex++) {
            largest = Math.max(largest, size(vertex));
            for (int member = first[vertex]; member < first[vertex + 1]; member++) {
                link(vertex, member);
            }
        }
    }

    private void listMembers() {
        for (int element = 0; element < mesh.elementCount(); element++) {
            for (int corner = 0; corner <= dimension; corner++) {
                first[mesh.vertex(element, corner) + 1]++;
            }
        }
        for (int vertex = 0; vertex < mesh.vertexCount(); vertex++) {
            first[vertex + 1] += first[vertex];
        }
        int[] next = first.clone();
        for (int element = 0; element < mesh.elementCount(); element++) {
            for (int corner = 0; corner <= dimension; corner++) {
                members[next[mesh.vertex(element, corner)]++] = 4 * element + corner;
            }
        }
    }

    private void storeGeometry(int element, double[] gradients) {
        mesh.gradients(element, gradients);
        for (int corner = 0; corner <= dimension; corner++) {
            double square = 0;
            for (int axis = 0; axis < dimension; axis++) {
                double component = gradients[corner * dimension + axis];
                geometry[row(element, corner) + axis] = component;
                square += component * component;
            }
            geometry[row(element, corner) + dimension] = stretch(element) * Math.sqrt(square);
            if (mesh.isCurved(element)) {
                curved[mesh.vertex(element, corner)] = true;
            }
        }
    }

    private void link(int pole, int member) {
        int element = element(member);
        for (int facet = 1; facet <= dimension; facet++) {
            int neighbour = mesh.neighbour(element, corner(member, facet));
            int link = -1 - mesh.boundaryGroup(element, corner(member, facet));
            if (neighbour >= 0) {
                int other = first[pole];
                while (element(other) != neighbour) {
                    other++;
                }
                int otherFacet = 1;
                while (mesh.neighbour(neighbour, corner(other, otherFacet)) != element) {
                    otherFacet++;
                }
                link = 4 * (other - first[pole]) + otherFacet;
            }
            links[member * dimension + facet - 1] = link;
        }
    }

    public Mesh mesh() {
        return mesh;
    }

    /** The first member of a vertex's patch; the others follow it. */
    public int first(int vertex) {
        return first[vertex];
    }

    /** The number of elements around a vertex. */
    public int size(int vertex) {
        return first[vertex + 1] - first[vertex];
    }

    /** The size of the largest patch. */
    public int largest() {
        return largest;
    }

    public int element(int member) {
        return members[member] >> 2;
    }

    /** The mesh's number for a member's local corner. */
    public int corner(int member, int local) {
        return meshCorner(members[member] & 3, local);
    }

    /** The mesh's number for a local corner, in an element whose pole is the given corner. */
    public static int meshCorner(int poleCorner, int local) {
        return local == 0 ? poleCorner : local <= poleCorner ? local - 1 : local;
    }

    /** The boundary group of a member's facet 1…d, or a negative number if it is inside the mesh. */
    public int boundaryGroup(int member, int facet) {
        return -1 - links[member * dimension + facet - 1];
    }

    /** The member across an inner facet, counted from the first of the patch. */
    public int across(int member, int facet) {
        return links[member * dimension + facet - 1] >> 2;
    }

    /** The number that the member across an inner facet has for it. */
    public int facetAcross(int member, int facet) {
        return links[member * dimension + facet - 1] & 3;
    }

    /** Whether any element around a vertex is curved. */
    public boolean isCurved(int vertex) {
        return curved.length > 0 && curved[vertex];
    }

    /** The most that a front's slope anywhere on an element exceeds that on the simplex of its corners, as a factor. */
    public double stretch(int element) {
        return stretches.length > 0 ? stretches[element] : 1;
    }

    /** A component of the gradient of a corner's barycentric coordinate, on the simplex of the element's corners. */
    public double gradient(int element, int corner, int axis) {
        return geometry[row(element, corner) + axis];
    }

    /** The length of that gradient, times the stretch: one over the corner's distance from the opposite facet. */
    public double steepness(int element, int corner) {
        return geometry[row(element, corner) + dimension];
    }

    /** One over the element's least height. */
    public double steepest(int element) {
        double steepest = 0;
        for (int corner = 0; corner <= dimension; corner++) {
            steepest = Math.max(steepest, steepness(element, corner));
        }
        return steepest;
    }

    private int row(int element, int corner) {
        return (element * (dimension + 1) + corner) * (dimension + 1);
    }
}
