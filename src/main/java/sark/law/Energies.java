package sark.law;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import sark.expr.Expr;
import sark.expr.Vec;

/**
 * The energies ∫Σ wᵢuᵢgᵢ that a linear law cannot raise, in whatever units its variables are. The weights w make g′ and f′
 * symmetric, and each group of variables that is coupled to no other has an energy of its own.
 */
public final class Energies {
    private Energies() {}

    /**
     * The weights of each group, which are 0 outside it. There are none unless f′ is constant, and g′ is constant and positive
     * definite, or else consists of {@link #materials}.
     */
    public static List<double[]> of(Law law) {
        if (!Laws.isLinear(law)) {
            return List.of();
        }
        State state = Laws.symbols(law);
        int n = state.u().size();
        List<Matrix> matrices = new ArrayList<>();
        Matrix density = Matrix.jacobian(law::density, state);
        boolean constant = isConstant(density);
        if (constant || materials(law).isEmpty()) {
            matrices.add(density);
        }
        for (int axis = 0; axis < law.dimension(); axis++) {
            Vec direction = Vec.axis(law.dimension(), axis);
            matrices.add(Matrix.jacobian(at -> law.flux(at, direction), state));
        }
        if (!matrices.stream().allMatch(Energies::isConstant)) {
            return List.of();
        }
        double[] weights = new double[n];
        List<double[]> groups = new ArrayList<>();
        for (int first = 0; first < n; first++) {
            if (weights[first] == 0) {
                groups.add(group(first, matrices, weights));
            }
        }
        boolean sound = matrices.stream().allMatch(matrix -> isSymmetric(weighted(matrix, weights)))
                && (!constant || MatrixFeatures_DDRM.isPositiveDefinite(weighted(density, weights)));
        return sound ? groups : List.of();
    }

    /** The factors m(x) of a linear law whose g is m u in each component. */
    public static Optional<Vec> materials(Law law) {
        State state = Laws.symbols(law);
        int size = state.u().size();
        Vec entries = Matrix.jacobian(law::density, state).entries();
        boolean diagonal = IntStream.range(0, size * size)
                .allMatch(k -> k % (size + 1) == 0 || entries.get(k).equals(Expr.ZERO));
        return diagonal ? Optional.of(law.density(state).substitute(state.u(), Vec.filled(size, 1))) : Optional.empty();
    }

    /** Gives weights to a variable and to all that are coupled with it, and returns those alone. */
    private static double[] group(int first, List<Matrix> matrices, double[] weights) {
        double[] own = new double[weights.length];
        weights[first] = 1;
        for (Deque<Integer> open = new ArrayDeque<>(List.of(first)); !open.isEmpty(); ) {
            int i = open.remove();
            own[i] = weights[i];
            for (Matrix matrix : matrices) {
                for (int j = 0; j < weights.length; j++) {
                    double weight = weights[i] * entry(matrix, i, j) / entry(matrix, j, i);
                    if (weights[j] == 0 && weight > 0 && Double.isFinite(weight)) {
                        weights[j] = weight;
                        open.add(j);
                    }
                }
            }
        }
        return own;
    }

    private static DMatrixRMaj weighted(Matrix matrix, double[] weights) {
        int n = weights.length;
        DMatrixRMaj weighted = new DMatrixRMaj(n, n);
        IntStream.range(0, n * n).forEach(k -> weighted.set(k, weights[k / n] * entry(matrix, k / n, k % n)));
        return weighted;
    }

    private static double entry(Matrix matrix, int row, int column) {
        return matrix.columns().get(column).get(row).value();
    }

    private static boolean isConstant(Matrix matrix) {
        return matrix.entries().entries().stream().allMatch(Expr::isConstant);
    }

    private static boolean isSymmetric(DMatrixRMaj matrix) {
        int n = matrix.numRows;
        return IntStream.range(0, n * n)
                .allMatch(k -> Math.abs(matrix.get(k) - matrix.get(k % n, k / n)) <= 1e-12 * Math.abs(matrix.get(k)));
    }
}
