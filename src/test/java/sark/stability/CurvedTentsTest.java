package sark.stability;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Collections;
import org.ejml.data.Complex_F64;
import org.junit.jupiter.api.Test;
import sark.law.Wave;
import sark.mesh.Box;
import sark.mesh.Mesh;
import sark.problem.Boundary;
import sark.solver.TentOperators.Tent;
import sark.tableau.Catalogue;
import sark.tent.Patches;
import sark.tent.Pitcher;

class CurvedTentsTest {
    /** Sound between the walls of a quarter of a ring. */
    private static Subject ring(int order) {
        Mesh mesh = Box.unit(2, 2).mesh().curved(order, x ->
                new double[] {(1 + x[0]) * Math.cos(1.5 * x[1]), (1 + x[0]) * Math.sin(1.5 * x[1])});
        Patches patches = new Patches(mesh);
        Tents tents = new Tents(patches, Pitcher.pitch(patches, 2, 0.2), true);
        return new Subject(
                new Wave(2), tents, Collections.nCopies(mesh.boundaryGroups().size(), Boundary.WALL), 2, "");
    }

    @Test
    void theNormFallsAtTheMethodsRateAndTheExactCrossingAddsNoEnergy() {
        Subject ring = ring(3);
        TentNorm norm = ring.norm(2);
        Tent tent = ring.tents().example(1);
        double coarse = norm.minusOne(tent, Catalogue.method("sark2-heun"), 32);
        double fine = norm.minusOne(tent, Catalogue.method("sark2-heun"), 64);
        assertTrue(fine > 1e-12 && coarse / fine > 3.5, coarse + " and " + fine);
        assertTrue(norm.energyRate(tent) < 1e-12);
    }

    /** With the quadrature of straight elements the radius exceeds 1 by over 1e-7. */
    @Test
    void noModeGrowsWithTheDefaultInverse() {
        assertEquals(1, radius(16), 1e-11);
        assertTrue(radius(1) > 1.1);
    }

    private static double radius(int substeps) {
        return Arrays.stream(SlabSpectrum.eigenvalues(ring(2), 2, Catalogue.method("sark3-heun"), substeps))
                .mapToDouble(Complex_F64::getMagnitude)
                .max()
                .orElseThrow();
    }
}
