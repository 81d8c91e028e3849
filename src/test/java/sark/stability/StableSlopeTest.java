package sark.stability;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sark.law.Advection;
import sark.tableau.Catalogue;
import sark.tableau.Method;
import sark.tableau.Tableau;

class StableSlopeTest {
    @ParameterizedTest
    @CsvSource({"sark2-ralston, 3, 8, 0.5", "sark3-heun, 2, 1, 0.4", "rk4, 1, 2, 0.9"})
    void onALineTheSolversOperatorsGrowAsTheFourierModelDoes(String name, int degree, int substeps, double share) {
        Method method = Catalogue.method(name);
        RegularTents line = new RegularTents(Advection.of(1), Advection.of(1).facetFlux(), degree);
        DMatrixRMaj step = line.propagation(method, substeps, share);
        double growth = IntStream.rangeClosed(0, 32)
                .mapToDouble(k -> line.growth(step, new double[] {k / 64.0}))
                .max()
                .orElseThrow();
        assertEquals(new FourierModel(method, degree, share).growth(substeps), growth, 1e-9);
    }

    /** The expected shares are those of a separate implementation, in a basis of monomials. */
    @Test
    void spareStagesAllowSteeperTents() {
        StableSlope slope = new StableSlope(2);
        assertEquals(0.229, slope.estimate(Catalogue.method("tent3"), 2), 0.003);
        assertEquals(0.545, slope.share(Catalogue.method("tent3-wide"), 2), 0.005);
    }

    @Test
    void aMethodThatAlwaysGrowsHasNoShare() {
        Tableau backwards = Tableau.of("backwards", new double[][] {{}}, new double[][] {{}}, new double[] {-1});
        assertEquals(0, new StableSlope(0).share(backwards, 1));
    }
}
