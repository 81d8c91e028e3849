package sark.mesh;

import java.util.Arrays;
import java.util.Optional;

/** The polynomial map of one curved element: that of its corners' simplex, plus a bend that vanishes at the corners. Immutable. */
final class CurvedMap {
    /** A Jacobian determinant below this share of its mean counts as zero. */
    private static final double VANISHING = 1e-6;

    private static final int NEWTON_STEPS = 20;

    /** Newton's method converges quadratically, so after a step this small only round-off is left. */
    private static final double LAST_STEP = 1e-9;

    private final Simplices straight;
    private final int element;
    private final int dimension;
    private final Bernstein basis;
    private final Bernstein below;

    /** The Bernstein coefficients of the bend, {@code bend[index * d + axis]}. */
    private final double[] bend;

    private final double meanDeterminant;
    private final double reach;

    CurvedMap(Simplices straight, int element, Bernstein basis, double[] bend) {
        this.straight = straight;
        this.element = element;
        this.basis = basis;
        this.bend = bend;
        dimension = basis.dimension();
        below = Bernstein.of(dimension, basis.degree() - 1);
        meanDeterminant = Arrays.stream(determinant()).average().orElseThrow();
        reach = Math.sqrt(dimension) * Arrays.stream(bend).map(Math::abs).max().orElseThrow();
    }

    Bernstein basis() {
        return basis;
    }

    /** The mean of the Jacobian determinant, with its sign. */
    double meanDeterminant() {
        return meanDeterminant;
    }

    /** No point is moved further than this from its place in the corners' simplex. */
    double reach() {
        return reach;
    }

    /** How far the control points of a facet lie off the plane of its corners. */
    double bulge(int facet) {
        double[] gradients = new double[(dimension + 1) * dimension];
        straight.gradients(element, gradients);
        double largest = 0;
        for (int index = 0; index < basis.size(); index++) {
            double across = 0;
            for (int axis = 0; axis < dimension && basis.exponent(index, facet) == 0; axis++) {
                across += gradients[facet * dimension + axis] * bend[index * dimension + axis];
            }
            largest = Math.max(largest, Math.abs(across));
        }
        return largest / Simplices.length(gradients, facet, dimension);
    }

    /**
     * Finds the barycentric coordinates of a point in or near the element; false if it cannot. Outside the element the map need not
     * be one to one, so a search from the middle that strays is tried again from near each corner.
     */
    boolean invert(double[] point, double[] barycentric) {
        double best = Double.NEGATIVE_INFINITY;
        double[] trial = new double[dimension + 1];
        for (int start = -1; start <= dimension && best < -0.25; start++) {
            Arrays.fill(trial, (start < 0 ? 1 : 0.25) / trial.length);
            if (start >= 0) {
                trial[start] += 0.75;
            }
            if (newton(point, trial) && straight.least(trial) > best) {
                best = straight.least(trial);
                System.arraycopy(trial, 0, barycentric, 0, trial.length);
            }
        }
        return best > Double.NEGATIVE_INFINITY;
    }

    private boolean newton(double[] point, double[] barycentric) {
        double[] miss = new double[dimension];
        double[] gradients = new double[(dimension + 1) * dimension];
        for (int step = 0; step < NEWTON_STEPS; step++) {
            // Measured from a corner, the miss keeps its digits however far the mesh is from the origin.
            for (int axis = 0; axis < dimension; axis++) {
                miss[axis] = straight.coordinate(element, 0, axis) - point[axis];
                for (int corner = 1; corner <= dimension; corner++) {
                    miss[axis] += barycentric[corner] * straight.edge(element, 0, corner, axis);
                }
            }
            addBend(barycentric, miss);
            gradients(barycentric, gradients);
            double moved = 0;
            for (int corner = 0; corner <= dimension; corner++) {
                double change = 0;
                for (int axis = 0; axis < dimension; axis++) {
                    change += gradients[corner * dimension + axis] * miss[axis];
                }
                barycentric[corner] -= change;
                moved += Math.abs(change);
            }
            if (moved < LAST_STEP) {
                return true;
            }
        }
        return false;
    }

    /** Moves a point of the corners' simplex to its place on the element. */
    void addBend(double[] barycentric, double[] point) {
        for (int index = 0; index < basis.size(); index++) {
            double weight = basis.value(index, barycentric);
            for (int axis = 0; axis < dimension; axis++) {
                point[axis] += weight * bend[index * dimension + axis];
            }
        }
    }

    /** The Bernstein coefficients of one coordinate. The element lies in the convex hull of these control points. */
    double[] controls(int axis) {
        double[] controls = new double[basis.size()];
        for (int index = 0; index < controls.length; index++) {
            double sum = 0;
            for (int corner = 0; corner <= dimension; corner++) {
                sum += basis.exponent(index, corner) * straight.edge(element, 0, corner, axis);
            }
            controls[index] =
                    straight.coordinate(element, 0, axis) + sum / basis.degree() + bend[index * dimension + axis];
        }
        return controls;
    }

    /** Writes the gradients of the barycentric coordinates at a point, and returns the Jacobian determinant there. */
    double gradients(double[] barycentric, double[] out) {
        // Row k is the derivative along the edge to corner k + 1. The identity fills the dimensions that the mesh
        // lacks.
        double[] rows = {1, 0, 0, 0, 1, 0, 0, 0, 1};
        for (int row = 0; row < dimension; row++) {
            for (int axis = 0; axis < dimension; axis++) {
                rows[3 * row + axis] = straight.edge(element, 0, row + 1, axis);
            }
        }
        for (int index = 0; index < below.size(); index++) {
            double weight = basis.degree() * below.value(index, barycentric);
            int from = basis.raised(below, index, 0) * dimension;
            for (int row = 0; row < dimension; row++) {
                int to = basis.raised(below, index, row + 1) * dimension;
                for (int axis = 0; axis < dimension; axis++) {
                    rows[3 * row + axis] += weight * (bend[to + axis] - bend[from + axis]);
                }
            }
        }
        double determinant =
                rows[0] * cofactor(rows, 0, 0) + rows[1] * cofactor(rows, 0, 1) + rows[2] * cofactor(rows, 0, 2);
        for (int axis = 0; axis < dimension; axis++) {
            double sum = 0;
            for (int row = 0; row < dimension; row++) {
                double gradient = cofactor(rows, row, axis) / determinant;
                out[(row + 1) * dimension + axis] = gradient;
                sum += gradient;
            }
            out[axis] = -sum;
        }
        return determinant;
    }

    /** The barycentric coordinates of a point where the element folds over, unless its Jacobian provably keeps one sign. */
    Optional<double[]> fold() {
        double[] relative = Arrays.stream(determinant())
                .map(coefficient -> coefficient / meanDeterminant)
                .toArray();
        Minimum least =
                new Minimum(Bernstein.of(dimension, dimension * below.degree()), relative, VANISHING, VANISHING);
        return least.bound() > VANISHING ? Optional.empty() : Optional.of(least.place());
    }

    /** The Bernstein coefficients of the Jacobian determinant. */
    private double[] determinant() {
        double[][][] rows = new double[dimension][dimension][below.size()];
        for (int index = 0; index < below.size(); index++) {
            int from = basis.raised(below, index, 0) * dimension;
            for (int row = 0; row < dimension; row++) {
                int to = basis.raised(below, index, row + 1) * dimension;
                for (int axis = 0; axis < dimension; axis++) {
                    rows[row][axis][index] = straight.edge(element, 0, row + 1, axis)
                            + basis.degree() * (bend[to + axis] - bend[from + axis]);
                }
            }
        }
        if (dimension < 3) {
            return dimension == 1 ? rows[0][0] : minor(rows, 0, 1);
        }
        double[] sum = new double[Bernstein.of(3, 3 * below.degree()).size()];
        for (int axis = 0; axis < 3; axis++) {
            double[] minor = minor(rows, (axis + 1) % 3, (axis + 2) % 3);
            below.addProduct(1, rows[2][axis], Bernstein.of(3, 2 * below.degree()), minor, sum);
        }
        return sum;
    }

    /** The determinant of two columns of the first two rows. */
    private double[] minor(double[][][] rows, int a, int b) {
        double[] minor = new double[Bernstein.of(dimension, 2 * below.degree()).size()];
        below.addProduct(1, rows[0][a], below, rows[1][b], minor);
        below.addProduct(-1, rows[0][b], below, rows[1][a], minor);
        return minor;
    }

    private static double cofactor(double[] rows, int row, int axis) {
        int p = 3 * ((row + 1) % 3);
        int q = 3 * ((row + 2) % 3);
        int a = (axis + 1) % 3;
        int b = (axis + 2) % 3;
        return rows[p + a] * rows[q + b] - rows[p + b] * rows[q + a];
    }
}
