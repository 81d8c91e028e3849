package sark.tent;

import java.util.Arrays;
import sark.mesh.Mesh;

/**
 * How much steeper a front can be anywhere on a curved element than on the simplex of its corners. A front is linear in the
 * barycentric coordinates, so its slope at a point is S times that on the simplex, with S = Σⱼ ∇λⱼ (xⱼ − x₀)ᵀ. The stretch is
 * the largest norm of S. It is sought on a lattice, and then uphill from the lattice's best point.
 */
final class Stretch {
    /** Lattice steps along an edge, for each order of the geometry. */
    private static final int DIVISIONS = 2;

    private static final int HALVINGS = 6;

    /** On what the stretch exceeds 1 by, for a second peak between the lattice's points. */
    private static final double MARGIN = 1.02;

    private final Mesh mesh;
    private final int element;
    private final int d;
    private final double[] gradients;
    private final double[] s = new double[9];
    private double[] best;
    private double largest;

    private Stretch(Mesh mesh, int element) {
        this.mesh = mesh;
        this.element = element;
        d = mesh.dimension();
        gradients = new double[(d + 1) * d];
    }

    /** At least 1, which it is on a straight element. */
    static double of(Mesh mesh, int element) {
        if (!mesh.isCurved(element)) {
            return 1;
        }
        Stretch search = new Stretch(mesh, element);
        int divisions = DIVISIONS * mesh.order();
        search.visit(new double[search.d + 1], 0, divisions, 1.0 / divisions);
        for (int halving = 1; halving <= HALVINGS; halving++) {
            search.climb(Math.scalb(1.0 / divisions, -halving));
        }
        return 1 + MARGIN * Math.max(0, search.largest - 1);
    }

    private void visit(double[] point, int corner, int left, double step) {
        if (corner == d) {
            point[d] = left * step;
            attempt(point);
            return;
        }
        for (int k = 0; k <= left; k++) {
            point[corner] = k * step;
            visit(point, corner + 1, left - k, step);
        }
    }

    private void climb(double step) {
        for (int from = 0; from <= d; from++) {
            for (int to = 0; to <= d; to++) {
                if (to != from && best[from] > step / 2) {
                    double[] point = best.clone();
                    point[from] -= step;
                    point[to] += step;
                    attempt(point);
                }
            }
        }
    }

    private void attempt(double[] point) {
        mesh.gradients(element, point, gradients);
        Arrays.fill(s, 0);
        for (int j = 1; j <= d; j++) {
            for (int column = 0; column < d; column++) {
                double edge = mesh.coordinate(element, j, column) - mesh.coordinate(element, 0, column);
                for (int row = 0; row < d; row++) {
                    s[3 * column + row] += gradients[j * d + row] * edge;
                }
            }
        }
        double norm = Math.sqrt(largestEigenvalue());
        if (!(norm <= largest)) {
            largest = norm;
            best = point.clone();
        }
    }

    /** That of SᵀS, padded to three rows, by the trigonometric solution of its cubic. */
    private double largestEigenvalue() {
        double mean = (dot(0, 0) + dot(1, 1) + dot(2, 2)) / 3;
        double a = dot(0, 0) - mean;
        double b = dot(1, 1) - mean;
        double c = dot(2, 2) - mean;
        double ab = dot(0, 1);
        double ac = dot(0, 2);
        double bc = dot(1, 2);
        double spread = Math.sqrt((a * a + b * b + c * c + 2 * (ab * ab + ac * ac + bc * bc)) / 6);
        double determinant = a * b * c + 2 * ab * ac * bc - a * bc * bc - b * ac * ac - c * ab * ab;
        double cosine = spread > 0 ? determinant / (2 * spread * spread * spread) : 0;
        return mean + 2 * spread * Math.cos(Math.acos(Math.max(-1, Math.min(1, cosine))) / 3);
    }

    private double dot(int i, int j) {
        return s[3 * i] * s[3 * j] + s[3 * i + 1] * s[3 * j + 1] + s[3 * i + 2] * s[3 * j + 2];
    }
}
