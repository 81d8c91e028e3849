package sark.scheme;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import sark.expr.Expr;
import sark.expr.Intervals;
import sark.expr.Vec;
import sark.mesh.Mesh;
import sark.problem.Field;

/** The elements in which a field jumps or is too steep for one quadrature rule, each cut into pieces that are not. */
public final class RoughData {
    /** The pieces that all elements of a line share, so that the set-up stays short however many are rough. */
    private static final int BUDGET = 24_000;

    private static final int FEWEST_PIECES = 8;
    private static final int MOST_PIECES = 1000;

    /** Far out on a Gaussian the exponent is steep, but the values differ by less than this share of their range. */
    private static final double NEGLIGIBLE = 1e-10;

    private final Mesh mesh;
    private final Field field;
    private final Intervals intervals;
    private final int[] elements;

    public RoughData(Field field, Mesh mesh) {
        this.mesh = mesh;
        this.field = field;
        intervals = new Intervals(
                field.formulas(),
                Vec.place(mesh.dimension())
                        .append(Vec.position(3).slice(mesh.dimension(), 3))
                        .entries());
        int size = field.formulas().size();
        double[] lowest = new double[size];
        double[] highest = new double[size];
        Arrays.fill(lowest, Double.POSITIVE_INFINITY);
        Arrays.fill(highest, Double.NEGATIVE_INFINITY);
        Map<Integer, Intervals.Bounds> rough = new LinkedHashMap<>();
        Piece whole = Piece.whole(mesh.dimension());
        boolean constant = field.formulas().stream().allMatch(Expr::isConstant);
        for (int element = 0; !constant && element < mesh.elementCount(); element++) {
            Intervals.Bounds bounds = whole.bounds(mesh, element, intervals, unusedAxes());
            if (bounds.rough()) {
                rough.put(element, bounds);
            }
            // Taken from the safe side of each bound, this range is no wider than the true one.
            Arrays.setAll(lowest, k -> Math.min(lowest[k], bounds.upper()[k]));
            Arrays.setAll(highest, k -> Math.max(highest[k], bounds.lower()[k]));
        }
        rough.values()
                .removeIf(bounds -> IntStream.range(0, size)
                        .allMatch(k -> bounds.upper()[k] - bounds.lower()[k]
                                <= NEGLIGIBLE * Math.max(0, highest[k] - lowest[k])));
        elements = rough.keySet().stream().mapToInt(Integer::intValue).toArray();
    }

    /** The rough elements, in rising order. */
    public int[] elements() {
        return elements.clone();
    }

    /** The field's mean over a rough element, by the midpoint rule on its pieces. */
    public double[] mean(int element) {
        double[] mean = new double[field.formulas().size()];
        double[] value = new double[mean.length];
        for (Piece piece : pieces(element)) {
            field.atPlace(piece.centroid(mesh, element), value);
            Arrays.setAll(mean, c -> mean[c] + piece.share() * value[c]);
        }
        return mean;
    }

    /** The largest size of any of the field's components on the rough elements. */
    public double largest() {
        double largest = 0;
        double[] value = new double[field.formulas().size()];
        for (int element : elements) {
            for (Piece piece : pieces(element)) {
                field.atPlace(piece.centroid(mesh, element), value);
                largest = Arrays.stream(value).map(Math::abs).reduce(largest, Math::max);
            }
        }
        return largest;
    }

    List<Piece> pieces(int element) {
        return Piece.whole(mesh.dimension())
                .cut(mesh, element, intervals, unusedAxes(), piecesEach(mesh.dimension(), elements.length));
    }

    /** The pieces that each of so many rough elements may have. A piece costs more in more dimensions. */
    static int piecesEach(int dimension, int roughElements) {
        return Math.max(FEWEST_PIECES, Math.min(MOST_PIECES, BUDGET / (dimension * dimension) / roughElements));
    }

    private double[] unusedAxes() {
        return new double[3 - mesh.dimension()];
    }
}
