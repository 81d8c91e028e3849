package sark.expr;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BesselTest {
    private static final int[] ORDERS = {0, 1, 2, 5, 24, 26, 60};

    /** The trapezoidal rule is exact to round-off for Bessel's integral, whose integrand is periodic. */
    @ParameterizedTest
    @ValueSource(doubles = {0, 1e-300, 1e-3, 0.7, 2.404825557695773, -3.8317059702075125, 11, 24.99, 25, 59, 140})
    void theFirstKindEqualsBesselsIntegral(double x) {
        for (int n : ORDERS) {
            double mean = 0;
            for (int k = 0; k < 512; k++) {
                mean += Math.cos(n * Math.PI * k / 256 - x * Math.sin(Math.PI * k / 256)) / 512;
            }
            assertEquals(mean, Bessel.besselj(n, x), 1e-14, "order " + n);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-2, 0.7, 2.404825557695773, 11, 24.99, 25, 59, 1e6})
    void theTwoKindsHaveTheirWronskian(double x) {
        for (int n : ORDERS) {
            double wronskian =
                    Bessel.besselj(n + 1, x) * Bessel.bessely(n, x) - Bessel.besselj(n, x) * Bessel.bessely(n + 1, x);
            assertEquals(1, wronskian * Math.PI * x / 2, 1e-13, "order " + n);
        }
    }

    /** The Wronskian would not see a multiple of J in Y. */
    @ParameterizedTest
    @ValueSource(doubles = {0.8935769662791675, 3.957678419314858, 25.922957653180923})
    void theSecondKindVanishesAtItsZeros(double zero) {
        assertEquals(0, Bessel.bessely(0, zero), 1e-14);
    }
}
