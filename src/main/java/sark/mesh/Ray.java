package sark.mesh;

import java.util.Arrays;

/** A straight line from an element's centroid, followed from element to element, also across periodic boundaries. */
public final class Ray {
    /** The line starts this little off the centroid, so that on a regular mesh it meets no vertex. */
    private static final double[] OFF_CENTRE = {1.3e-4, -0.7e-4, 0.3e-4, 0};

    /** In a curved element the barycentric coordinates are followed by the midpoint rule, in steps that change none by more than this. */
    private static final double STRIDE = 0.05;

    private final Mesh mesh;
    private final double[] direction;
    private final double[] gradients;
    private double[] point;
    private int element;
    private int entry = -1;
    private double length;

    /**
     * @param direction a unit vector
     */
    public Ray(Mesh mesh, int element, double[] direction) {
        this.mesh = mesh;
        this.element = element;
        this.direction = direction;
        int corners = mesh.dimension() + 1;
        gradients = new double[corners * mesh.dimension()];
        double sum = 1 + Arrays.stream(OFF_CENTRE, 0, corners).sum();
        point = new double[corners];
        Arrays.setAll(point, corner -> (1.0 / corners + OFF_CENTRE[corner]) / sum);
    }

    /** Goes on to this distance from the start, or else to the boundary, and returns the element there. */
    public int advanceTo(double distance) {
        int d = mesh.dimension();
        double[] rates = new double[d + 1];
        int crossed = 0;
        while (crossed <= mesh.elementCount()) {
            double wanted = distance - length;
            double step = stride(wanted, rates);
            int exit = -1;
            for (int corner = 0; corner <= d; corner++) {
                if (corner != entry && rates[corner] < 0 && point[corner] < -rates[corner] * step) {
                    step = point[corner] / -rates[corner];
                    exit = corner;
                }
            }
            for (int corner = 0; corner <= d; corner++) {
                point[corner] = Math.max(0, point[corner] + step * rates[corner]);
            }
            length += step;
            if (exit >= 0 && mesh.neighbour(element, exit) >= 0) {
                cross(exit);
                crossed++;
            } else if (exit < 0 && step < wanted) {
                // The line may leave a curved element by the facet through which it came.
                entry = -1;
            } else {
                break;
            }
        }
        return element;
    }

    /** How much of a distance can be covered at constant rates of the barycentric coordinates. Writes those rates. */
    private double stride(double wanted, double[] rates) {
        ratesAt(point, rates);
        if (!mesh.isCurved(element)) {
            return wanted;
        }
        double step = Math.min(
                wanted, STRIDE / Arrays.stream(rates).map(Math::abs).max().orElseThrow());
        double[] middle = new double[point.length];
        Arrays.setAll(middle, corner -> point[corner] + step / 2 * rates[corner]);
        ratesAt(middle, rates);
        return step;
    }

    private void ratesAt(double[] barycentric, double[] rates) {
        int d = mesh.dimension();
        mesh.gradients(element, barycentric, gradients);
        for (int corner = 0; corner <= d; corner++) {
            rates[corner] = 0;
            for (int axis = 0; axis < d; axis++) {
                rates[corner] += gradients[corner * d + axis] * direction[axis];
            }
        }
    }

    /** The distance that has been covered. */
    public double length() {
        return length;
    }

    private void cross(int facet) {
        int next = mesh.neighbour(element, facet);
        double[] seen = new double[point.length];
        for (int corner = 0; corner < point.length; corner++) {
            boolean shared = false;
            for (int own = 0; own < point.length; own++) {
                if (own != facet && mesh.vertex(element, own) == mesh.vertex(next, corner)) {
                    seen[corner] = point[own];
                    shared = true;
                }
            }
            entry = shared ? entry : corner;
        }
        point = seen;
        element = next;
    }
}
