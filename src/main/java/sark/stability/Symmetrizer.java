package sark.stability;

import java.util.List;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import sark.expr.Expr;
import sark.expr.Formula;
import sark.expr.Vec;
import sark.law.Energies;
import sark.law.Law;
import sark.law.Laws;
import sark.law.State;

/**
 * The paper's energy ∫u·(g(u) − f(u)·∇φ) is a norm when the law is symmetric. Any other law with a quadratic entropy is
 * made symmetric by P = H G⁻¹, where H is the entropy's Hessian and g(u) = G u. For a symmetric law P = I.
 */
public final class Symmetrizer {
    private Symmetrizer() {}

    /** P at a place; empty if the law's entropy is not convex there, or does not make it symmetric. */
    public static Optional<DMatrixRMaj> of(Law law, double[] place) {
        State symbols = Laws.symbols(law);
        int size = symbols.u().size();
        Vec entropy = Vec.of(entropy(law, symbols));
        Vec gradient = Vec.of(
                size, k -> entropy.derivative(symbols.u(), Vec.axis(size, k)).get(0));
        DMatrixRMaj hessian = jacobian(gradient, symbols, place);
        DMatrixRMaj inverse = jacobian(law.density(symbols), symbols, place);
        if (!MatrixFeatures_DDRM.isPositiveDefinite(hessian) || !CommonOps_DDRM.invert(inverse)) {
            return Optional.empty();
        }
        DMatrixRMaj weight = Dense.product(hessian, inverse);
        for (int axis = 0; axis < law.dimension(); axis++) {
            DMatrixRMaj flux = jacobian(law.flux(symbols, Vec.axis(law.dimension(), axis)), symbols, place);
            if (!Dense.symmetric(Dense.product(weight, flux))) {
                return Optional.empty();
            }
        }
        return Optional.of(weight);
    }

    /** The default entropy takes the weights that make it an energy in the variables' units. */
    private static Expr entropy(Law law, State symbols) {
        List<double[]> groups = Laws.entropyMixesUnits(law) ? Energies.of(law) : List.of();
        Vec weighted = Vec.of(
                symbols.u().size(),
                k -> symbols.u()
                        .get(k)
                        .times(groups.stream()
                                        .mapToDouble(weights -> weights[k])
                                        .sum()
                                / 2));
        return groups.isEmpty() ? law.entropy(symbols) : weighted.dot(law.density(symbols));
    }

    private static DMatrixRMaj jacobian(Vec function, State symbols, double[] place) {
        int size = function.size();
        double[][] columns = new double[size][];
        for (int k = 0; k < size; k++) {
            Vec column =
                    function.derivative(symbols.u(), Vec.axis(size, k)).substitute(symbols.u(), Vec.filled(size, 0));
            columns[k] = Formula.of(column.entries(), symbols.place().entries()).evaluate(place);
        }
        return CommonOps_DDRM.transpose(new DMatrixRMaj(columns), null);
    }
}
