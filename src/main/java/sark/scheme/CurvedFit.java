package sark.scheme;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Turns a function's moments on a curved element into the coefficients of its projection. The mass matrix is summed over the
 * same points as the moments, so that a polynomial comes back as it is, whatever the rule.
 */
final class CurvedFit {

    private final DMatrixRMaj matrix;

    CurvedFit(int modes) {
        matrix = new DMatrixRMaj(modes, modes);
    }

    /** Adds a point with this share of the volume, and these values of the basis. */
    void add(double weight, double[] values) {
        for (int i = 0; i < values.length; i++) {
            for (int j = 0; j < values.length; j++) {
                matrix.data[i * values.length + j] += weight * values[i] * values[j];
            }
        }
    }

    /** Replaces the moments from an index on, which run by mode and component. */
    void solve(double[] moments, int first, int components) {
        int length = matrix.numRows * components;
        DMatrixRMaj given =
                DMatrixRMaj.wrap(matrix.numRows, components, Arrays.copyOfRange(moments, first, first + length));
        DMatrixRMaj fitted = given.createLike();
        CommonOps_DDRM.solve(matrix, given, fitted);
        System.arraycopy(fitted.data, 0, moments, first, length);
    }
}
