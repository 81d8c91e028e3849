package sark.scheme;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import sark.expr.Intervals;
import sark.law.PointLaw;
import sark.mesh.Mesh;
import sark.problem.Places;

/**
 * A simplex within an element. An element on which formulas are rough is cut into pieces on which they are not.
 *
 * @param corners the barycentric coordinates, in the element, of each of its corners
 * @param share its share of the element's volume
 */
record Piece(double[][] corners, double share) {
    /** Bounds are taken this share away from a piece's surface, so that a jump on a facet is in neither element. */
    private static final double INSET = 1e-10;

    /** Cutting ends when no piece's possible error is above this share of what the element is known to hold. */
    private static final double SETTLED = 1e-9;

    /** A piece that may be cut further, and the most that it can add to the error of the element's mean. */
    private record Open(Piece piece, double doubt) {}

    static Piece whole(int dimension) {
        double[][] corners = new double[dimension + 1][dimension + 1];
        for (int corner = 0; corner <= dimension; corner++) {
            corners[corner][corner] = 1;
        }
        return new Piece(corners, 1);
    }

    /** The facet opposite a corner. Its pieces' shares are those of its area. */
    static Piece facet(int dimension, int opposite) {
        List<double[]> corners = new ArrayList<>(List.of(whole(dimension).corners));
        corners.remove(opposite);
        return new Piece(corners.toArray(double[][]::new), 1);
    }

    /**
     * Cuts this piece of an element in halves, always the rough piece with the largest possible error, into at most so many pieces.
     *
     * @param formulas in the variables of a place, and then in further inputs
     * @param further the values of those
     */
    List<Piece> cut(Mesh mesh, int element, Intervals formulas, double[] further, int most) {
        Intervals.Bounds all = bounds(mesh, element, formulas, further);
        if (!all.rough()) {
            return List.of(this);
        }
        List<Piece> pieces = new ArrayList<>();
        Queue<Open> open = new PriorityQueue<>(Comparator.comparingDouble(next -> -next.doubt));
        open.add(new Open(this, 1));
        double held = 0;
        while (!open.isEmpty() && pieces.size() + open.size() < most && open.peek().doubt > SETTLED * held) {
            for (Piece half : open.remove().piece.halves(mesh, element)) {
                Intervals.Bounds bounds = half.bounds(mesh, element, formulas, further);
                if (bounds.rough() && half.share > Math.pow(SETTLED * SETTLED, corners.length - 1)) {
                    open.add(new Open(half, half.share * relative(bounds.upper(), bounds.lower(), all)));
                } else {
                    pieces.add(half);
                    held += half.share * relative(bounds.lower(), all.lower(), all);
                }
            }
        }
        open.forEach(left -> pieces.add(left.piece));
        return pieces;
    }

    /** The largest difference of two values, as a share of that formula's range on the element. */
    private static double relative(double[] upper, double[] lower, Intervals.Bounds all) {
        double largest = 0;
        for (int k = 0; k < upper.length; k++) {
            double range = all.upper()[k] - all.lower()[k];
            double difference = upper[k] - lower[k];
            largest = Math.max(largest, difference > 0 ? Double.isFinite(range) ? difference / range : 1 : 0);
        }
        return largest;
    }

    /** The formulas' bounds on the box around this piece. */
    Intervals.Bounds bounds(Mesh mesh, int element, Intervals formulas, double[] further) {
        int d = mesh.dimension();
        double[] lower = PointLaw.joined(Places.at(mesh, element, corners[0]), further);
        double[] upper = lower.clone();
        for (int corner = 1; corner < corners.length; corner++) {
            double[] x = position(mesh, element, corner);
            for (int axis = 0; axis < d; axis++) {
                lower[axis] = Math.min(lower[axis], x[axis]);
                upper[axis] = Math.max(upper[axis], x[axis]);
            }
        }
        for (int axis = 0; axis < d; axis++) {
            double inset = INSET / (d + 2) * (upper[axis] - lower[axis]);
            lower[axis] += inset;
            upper[axis] -= inset;
        }
        return formulas.on(lower, upper);
    }

    /** The element's barycentric coordinates of a point that has these in the piece. */
    double[] at(double[] point) {
        double[] inElement = new double[corners[0].length];
        for (int corner = 0; corner < point.length; corner++) {
            for (int k = 0; k < inElement.length; k++) {
                inElement[k] += point[corner] * corners[corner][k];
            }
        }
        return inElement;
    }

    /** The place of its centroid. */
    double[] centroid(Mesh mesh, int element) {
        double[] middle = new double[corners.length];
        Arrays.fill(middle, 1.0 / middle.length);
        return Places.at(mesh, element, at(middle));
    }

    private double[] position(Mesh mesh, int element, int corner) {
        double[] x = new double[mesh.dimension()];
        mesh.point(element, corners[corner], x);
        return x;
    }

    /** The two pieces on either side of the middle of the longest edge. */
    private List<Piece> halves(Mesh mesh, int element) {
        double[][] x = new double[corners.length][];
        Arrays.setAll(x, corner -> position(mesh, element, corner));
        int from = 0;
        int to = 1;
        double longest = 0;
        for (int i = 0; i < x.length; i++) {
            for (int j = i + 1; j < x.length; j++) {
                double square = 0;
                for (int axis = 0; axis < x[i].length; axis++) {
                    square += (x[i][axis] - x[j][axis]) * (x[i][axis] - x[j][axis]);
                }
                // Round-off must not choose between equal edges, or the pieces would depend on the units.
                if (square > 1.000001 * longest) {
                    longest = square;
                    from = i;
                    to = j;
                }
            }
        }
        double[] middle = new double[corners[0].length];
        for (int k = 0; k < middle.length; k++) {
            middle[k] = (corners[from][k] + corners[to][k]) / 2;
        }
        return List.of(half(from, middle), half(to, middle));
    }

    private Piece half(int corner, double[] middle) {
        double[][] moved = corners.clone();
        moved[corner] = middle;
        return new Piece(moved, share / 2);
    }
}
