package sark.scheme;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sark.expr.Vec;
import sark.law.Advection;
import sark.mesh.Box;
import sark.mesh.Mesh;
import sark.problem.Equation;
import sark.tent.Patches;

class DiffusionTest {
    @ParameterizedTest
    @CsvSource({"1,1", "1,3", "1,8", "2,1", "2,2", "2,4", "3,1", "3,2"})
    void diffusionIsSymmetricDissipativeAndWithinItsBound(int dimension, int degree) {
        Mesh mesh = Box.unit(dimension, 3).periodic().perturbed(0.3, degree).mesh();
        SpaceOperator space = new SpaceOperator(
                new Equation(new Advection(Vec.filled(dimension, 1)), List.of(), List.of()),
                new Patches(mesh),
                new SpaceOptions(degree, Inverse.POINTWISE, true, 0),
                DataScale.NONE);
        Batch batch = space.newBatch().batch();
        Diffusion diffusion = new Diffusion(batch, space.matrices(), new LawKernels(space.equation(), space.layout()));
        batch.add(0, new double[mesh.vertexCount()], 0.01, 0);
        diffusion.prepare();
        double steepest = 0;
        for (int lane = 0; lane < batch.count; lane++) {
            diffusion.setWeight(lane, -1);
            for (int facet = 0; facet < dimension; facet++) {
                steepest = Math.max(steepest, batch.steepness(lane, facet));
            }
        }
        RealMatrix matrix =
                matrixOf(space, batch, diffusion).scalarMultiply(1 / (diffusion.stiffness() * steepest * steepest));
        assertEquals(0, matrix.subtract(matrix.transpose()).getNorm(), 1e-12);
        double[] eigenvalues =
                new EigenDecomposition(matrix.add(matrix.transpose()).scalarMultiply(0.5)).getRealEigenvalues();
        assertTrue(eigenvalues[0] < 1 && eigenvalues[0] > 0.25, "largest " + eigenvalues[0]);
        assertEquals(0, eigenvalues[eigenvalues.length - 1], 1e-13);
        assertTrue(eigenvalues[eigenvalues.length - 2] > 1e-6, "only constants are left alone");
    }

    /** In a basis that is orthonormal on the patch. */
    private static RealMatrix matrixOf(SpaceOperator space, Batch batch, Diffusion diffusion) {
        Layout layout = space.layout();
        int size = batch.count * layout.modes;
        RealMatrix matrix = MatrixUtils.createRealMatrix(size, size);
        int samples = batch.arena.allocate(layout.samples * layout.width);
        for (int j = 0; j < size; j++) {
            int unit = batch.arena.allocate(layout.modes * layout.width);
            int result = batch.arena.allocate(layout.modes * layout.width);
            double[] m = batch.arena.memory();
            m[unit + j % layout.modes * layout.lanes + j / layout.modes] = 1;
            space.matrices().sampling.apply(m, unit, samples);
            diffusion.addTo(result, samples);
            for (int i = 0; i < size; i++) {
                Mesh mesh = space.patches().mesh();
                double ratio =
                        mesh.volume(batch.element(i / layout.modes)) / mesh.volume(batch.element(j / layout.modes));
                matrix.setEntry(
                        i, j, m[result + i % layout.modes * layout.lanes + i / layout.modes] * Math.sqrt(ratio));
            }
        }
        return matrix;
    }
}
