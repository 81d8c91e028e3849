package sark.stability;

import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import sark.dg.Basis;
import sark.law.Law;
import sark.law.NumericalFlux;
import sark.mesh.Mesh;
import sark.problem.Boundary;
import sark.problem.Equation;
import sark.problem.Places;
import sark.scheme.Inverse;
import sark.scheme.SpaceOptions;
import sark.solver.TentOperators;
import sark.solver.TentOperators.Tent;
import sark.tableau.Method;

/**
 * The norm of S = M(1)⁻¹ T M(0), from the energy on a tent's bottom to that on its top. In terms of Y = M U the energy is
 * Yᵀ M⁻¹ Y = |Rᵀ Y|², where R Rᵀ = M⁻¹ has one block per element. So ‖S‖ is the largest singular value of B = R₁ᵀ T R₀⁻ᵀ.
 * An instance serves one thread.
 */
public final class TentNorm {
    private final TentOperators operators;
    private final DMatrixRMaj weight;

    /**
     * @param law a linear law that its entropy makes symmetric
     * @param boundaries one for each of the mesh's boundary groups, with no data
     */
    public TentNorm(Law law, Mesh mesh, List<Boundary> boundaries, int degree) {
        this(law, law.facetFlux(), mesh, boundaries, degree);
    }

    TentNorm(Law law, NumericalFlux flux, Mesh mesh, List<Boundary> boundaries, int degree) {
        // On a curved element the pointwise inverse is not that of M, and defines no energy.
        Inverse inverse = mesh.curvedCount() > 0 ? Inverse.GALERKIN : Inverse.POINTWISE;
        operators = new TentOperators(
                new Equation(law, flux, boundaries, List.of()), mesh, new SpaceOptions(degree, inverse, false, 0));
        DMatrixRMaj symmetrizer = Symmetrizer.of(law, Places.centre(mesh, 0))
                .orElseThrow(() -> new IllegalArgumentException("the law has no energy norm"));
        int modes = new Basis(mesh.dimension(), degree).size();
        weight = CommonOps_DDRM.kron(CommonOps_DDRM.identity(modes), symmetrizer, null);
    }

    /** ‖S‖ − 1. It is taken from the eigenvalues of BᵀB − I, so that the eigensolver never rounds against the 1. */
    public double minusOne(Tent tent, Method method, int substeps) {
        DMatrixRMaj step = new DMatrixRMaj(operators.propagation(tent, method, substeps));
        DMatrixRMaj b = between(roots(tent, 1), step, roots(tent, 0));
        DMatrixRMaj gain = CommonOps_DDRM.multTransA(b, b, null);
        for (int i = 0; i < gain.numRows; i++) {
            gain.add(i, i, -1);
        }
        return Math.expm1(Math.log1p(Dense.largestEigenvalue(gain)) / 2);
    }

    /**
     * The largest d/dt̂ of the logarithm of the energy, when the tent is crossed exactly. The energy's rate is Uᵀ(2A + M₁)U
     * throughout the tent, so its sign is that at t̂ = 1/2. It is at most 0 for a dissipative flux.
     */
    public double energyRate(Tent tent) {
        DMatrixRMaj rate = new DMatrixRMaj(operators.mappedA(tent, 0.5));
        CommonOps_DDRM.addEquals(rate, 0.5, new DMatrixRMaj(operators.mappedM1(tent, 0.5)));
        DMatrixRMaj[] roots = roots(tent, 0.5);
        DMatrixRMaj half = between(roots, rate, roots);
        CommonOps_DDRM.addEquals(half, CommonOps_DDRM.transpose(half, null));
        return Dense.largestEigenvalue(half);
    }

    /** The blocks of R. */
    private DMatrixRMaj[] roots(Tent tent, double pseudoTime) {
        DMatrixRMaj inverse = new DMatrixRMaj(operators.inverseMass(tent, pseudoTime));
        int size = weight.numRows;
        DMatrixRMaj[] roots = new DMatrixRMaj[inverse.numRows / size];
        for (int k = 0; k < roots.length; k++) {
            DMatrixRMaj energy = CommonOps_DDRM.multTransA(weight, block(inverse, k, k), null);
            var cholesky = DecompositionFactory_DDRM.chol(size, true);
            if (!Dense.symmetric(energy) || !cholesky.decompose(energy)) {
                throw new AnalysisFailure("the energy is not a norm on this tent: the law's waves are faster than its"
                        + " wave_speed, or its entropy does not make it symmetric everywhere");
            }
            roots[k] = cholesky.getT(null);
        }
        return roots;
    }

    /** Lᵀ X R⁻ᵀ, for block diagonal L and R. */
    private DMatrixRMaj between(DMatrixRMaj[] left, DMatrixRMaj matrix, DMatrixRMaj[] right) {
        int size = weight.numRows;
        DMatrixRMaj result = matrix.createLike();
        for (int column = 0; column < right.length; column++) {
            DMatrixRMaj inverse = right[column].copy();
            CommonOps_DDRM.invert(inverse);
            for (int row = 0; row < left.length; row++) {
                DMatrixRMaj half = CommonOps_DDRM.multTransA(left[row], block(matrix, row, column), null);
                CommonOps_DDRM.insert(
                        CommonOps_DDRM.multTransB(half, inverse, null), result, row * size, column * size);
            }
        }
        return result;
    }

    private DMatrixRMaj block(DMatrixRMaj matrix, int row, int column) {
        int size = weight.numRows;
        return CommonOps_DDRM.extract(matrix, row * size, (row + 1) * size, column * size, (column + 1) * size);
    }
}
