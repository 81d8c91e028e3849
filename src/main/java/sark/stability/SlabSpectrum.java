package sark.stability;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.Complex_F64;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import sark.solver.TentOperators;
import sark.tableau.Method;
import sark.tent.Patches;

/** The propagation matrix of a whole slab, from one flat front to the next: the product of its tents' matrices. */
public final class SlabSpectrum {
    /** The dense eigenproblem takes some minutes at this size. */
    public static final int MAX_UNKNOWNS = 2000;

    /** A constant has the eigenvalue 1, which is computed to about this. */
    private static final double ROUND_OFF = 1e-11;

    private SlabSpectrum() {}

    /** The g for which the fastest mode grows like exp(g t). */
    public static double growth(double radius, double slabHeight) {
        return Math.abs(radius - 1) < ROUND_OFF ? 0 : Math.log(radius) / slabHeight;
    }

    /** Its rows and columns run by element, mode and component, over a basis that is orthonormal in L². */
    static DMatrixRMaj matrix(Subject subject, int degree, Method method, int substeps) {
        Tents tents = subject.tents();
        Patches patches = tents.patches();
        TentOperators operators =
                new TentOperators(subject.law(), subject.flux(), tents.mesh(), subject.boundaries(), degree);
        DMatrixRMaj components =
                CommonOps_DDRM.identity(subject.law().variables().size());
        DMatrixRMaj[] toPole = new DMatrixRMaj[tents.mesh().dimension() + 1];
        Arrays.setAll(
                toPole, corner -> CommonOps_DDRM.kron(new DMatrixRMaj(operators.toPole(corner)), components, null));
        int block = subject.elementUnknowns(degree);
        int size = block * tents.mesh().elementCount();
        DMatrixRMaj slab = CommonOps_DDRM.identity(size);
        Tents.replay(tents.slab().orElseThrow(), tents.mesh(), (index, tent) -> {
            int[] members = tents.members(tent.pole()).toArray();
            DMatrixRMaj turn = new DMatrixRMaj(block * members.length, block * members.length);
            for (int k = 0; k < members.length; k++) {
                CommonOps_DDRM.insert(toPole[patches.corner(members[k], 0)], turn, k * block, k * block);
            }
            DMatrixRMaj step = new DMatrixRMaj(operators.propagation(tent, method, substeps));
            int[] rows = IntStream.range(0, turn.numRows)
                    .map(k -> patches.element(members[k / block]) * block + k % block)
                    .toArray();
            multiplyRows(CommonOps_DDRM.multTransA(turn, Dense.product(step, turn), null), rows, slab);
        });
        return slab;
    }

    public static Complex_F64[] eigenvalues(Subject subject, int degree, Method method, int substeps) {
        return Dense.eigenvalues(matrix(subject, degree, method, substeps));
    }

    private static void multiplyRows(DMatrixRMaj factor, int[] rows, DMatrixRMaj matrix) {
        int[] columns = IntStream.range(0, matrix.numCols).toArray();
        DMatrixRMaj part = CommonOps_DDRM.extract(matrix, rows, rows.length, columns, columns.length, null);
        CommonOps_DDRM.insert(Dense.product(factor, part), matrix, rows, rows.length, columns, columns.length);
    }
}
