package sark.mesh;

import java.util.Arrays;
import java.util.Comparator;
import java.util.PriorityQueue;

/**
 * The least value of a polynomial on a simplex. The piece with the least Bernstein coefficient is halved again and again: that
 * coefficient bounds the polynomial from below, and the values at the pieces' corners bound its minimum from above.
 */
final class Minimum {
    private static final int MAX_HALVINGS = 4000;

    private final Bernstein basis;
    private final PriorityQueue<Piece> pieces = new PriorityQueue<>(Comparator.comparingDouble(Piece::bound));
    private double value = Double.POSITIVE_INFINITY;
    private double[] place;

    private record Piece(double bound, double[] coefficients, double[][] corners) {}

    /** Searches until the bound exceeds {@code enough}, or is within {@code gap} of a value that the polynomial takes. */
    Minimum(Bernstein basis, double[] coefficients, double enough, double gap) {
        this.basis = basis;
        double[][] corners = new double[basis.dimension() + 1][basis.dimension() + 1];
        for (int corner = 0; corner < corners.length; corner++) {
            corners[corner][corner] = 1;
        }
        add(coefficients, corners);
        for (int k = 0; k < MAX_HALVINGS && bound() <= enough && value - bound() > gap; k++) {
            halve(pieces.remove());
        }
    }

    /** No value lies below this. */
    double bound() {
        return pieces.element().bound;
    }

    /** The least value that was met. */
    double value() {
        return value;
    }

    /** The barycentric coordinates of {@link #value()}. */
    double[] place() {
        return place;
    }

    private void halve(Piece piece) {
        int[] longest = Arrays.stream(FaceIndex.edgeCorners(basis.dimension()))
                .max(Comparator.comparingDouble(edge -> square(piece.corners[edge[0]], piece.corners[edge[1]])))
                .orElseThrow();
        double[] middle = new double[piece.corners.length];
        Arrays.setAll(middle, k -> (piece.corners[longest[0]][k] + piece.corners[longest[1]][k]) / 2);
        for (int end = 0; end < 2; end++) {
            double[][] corners = piece.corners.clone();
            corners[longest[end]] = middle;
            add(basis.half(piece.coefficients, longest[1 - end], longest[end]), corners);
        }
    }

    private void add(double[] coefficients, double[][] corners) {
        for (int corner = 0; corner < corners.length; corner++) {
            if (place == null || coefficients[basis.atCorner(corner)] < value) {
                value = coefficients[basis.atCorner(corner)];
                place = corners[corner];
            }
        }
        pieces.add(new Piece(Arrays.stream(coefficients).min().orElseThrow(), coefficients, corners));
    }

    private static double square(double[] a, double[] b) {
        double sum = 0;
        for (int k = 0; k < a.length; k++) {
            sum += (a[k] - b[k]) * (a[k] - b[k]);
        }
        return sum;
    }
}
