package sark.solver;

import java.util.Arrays;
import org.apache.commons.math3.complex.Complex;
import sark.tableau.Method;
import sark.tableau.Tableau;

/** R(z), the factor by which one step of a method multiplies the solution of y′ = z y. It is taken from the real stepper. */
public final class StepFactor {

    /** A growth is followed for this many e-folds. What grows for longer is limited by something else. */
    private static final double FOLDS = 20;

    /** The error is bounded at these shares of the run. A decay that is over before the first needs only to be stable. */
    private static final double[] MOMENTS = {1.0 / 16, 1.0 / 4, 1};

    /** What c|∇φ| changes by in the substep of a tent that takes only one. */
    private static final double TILT_STEP = 0.4;

    private final double[] coefficients;
    private final double realInterval;

    public StepFactor(Method method) {
        coefficients = new double[method.stages() + 1];
        coefficients[0] = 1;
        Stepper.of(method, 1, new Shift(coefficients.length)).advance(coefficients);
        double z = 0;
        do {
            z += 0.01;
        } while (at(new Complex(-z)).abs() <= 1 && z < 2 * method.stages() * method.stages());
        realInterval = z;
    }

    /** Those of 1, z, z², … in R(z). */
    double[] coefficients() {
        return coefficients.clone();
    }

    /** The first z, to 0.01, at which a step of y′ = −z y grows. It is at most 2s² for a consistent method of s stages. */
    public double realInterval() {
        return realInterval;
    }

    /**
     * The real interval that a tent can use. Within a wide interval R(z) dips close to −1, and the terms in M₁ of a structure-aware
     * method can take it beyond. Then the interval ends there.
     */
    public static double intervalOnTents(Method method) {
        double plain = new StepFactor(method).realInterval;
        boolean standard = method instanceof Tableau tableau && !tableau.structureAware();
        for (double z = 0.01; !standard && z < plain; z += 0.01) {
            double[] y = {1};
            Stepper.of(method, 1, new Decay(z)).advance(y);
            if (Math.abs(y[0]) > 1) {
                return z;
            }
        }
        return plain;
    }

    /**
     * The steps per unit of time with which y′ = z y stays accurate for a time; 0 if those that keep a decay of that size
     * stable will do. The tolerance is a share of the amplitude. For a method that no step makes accurate, it gives up at 10⁴ times those.
     */
    double accurateRate(Complex z, double duration, double tolerance) {
        double stable = stableRate(z.abs());
        double lasting = z.getReal() > 0 ? Math.min(duration, FOLDS / z.getReal()) : duration;
        double rate = stable;
        while (rate > 0 && rate < 1e4 * stable && !accurate(z, 1 / rate, lasting, tolerance)) {
            rate *= 1.1;
        }
        return rate == stable ? 0 : rate;
    }

    /** The steps per unit of time that still damp a decay at this rate well. */
    double stableRate(double decay) {
        return decay / (0.7 * realInterval);
    }

    private boolean accurate(Complex z, double step, double duration, double tolerance) {
        Complex excess = at(z.multiply(step)).log().divide(step).subtract(z);
        double decay = Math.min(0, z.getReal());
        for (double moment : MOMENTS) {
            double time = Math.max(step, moment * duration);
            if (!(excess.add(decay)
                            .multiply(time)
                            .exp()
                            .subtract(Math.exp(decay * time))
                            .abs()
                    <= tolerance)) {
                return false;
            }
        }
        return true;
    }

    private Complex at(Complex z) {
        Complex value = Complex.ZERO;
        for (int k = coefficients.length - 1; k >= 0; k--) {
            value = value.multiply(z).add(coefficients[k]);
        }
        return value;
    }

    /** Multiplication by z, on the coefficients of a polynomial in z. */
    private record Shift(int size) implements ArraySystem {
        @Override
        public void invert(double pseudoTime, double[] y, double[] u) {
            System.arraycopy(y, 0, u, 0, size);
        }

        @Override
        public void evaluate(double pseudoTime, double[] u, double[] a, double[] m) {
            a[0] = 0;
            System.arraycopy(u, 0, a, 1, size - 1);
            if (m != null) {
                Arrays.fill(m, 0);
            }
        }
    }

    /** (M u)′ = −z u, where M falls from 1 as on a front that steepens. */
    private record Decay(double z) implements ArraySystem {
        @Override
        public int size() {
            return 1;
        }

        @Override
        public void invert(double pseudoTime, double[] y, double[] u) {
            u[0] = y[0] / (1 - pseudoTime * TILT_STEP);
        }

        @Override
        public void evaluate(double pseudoTime, double[] u, double[] a, double[] m) {
            a[0] = -z * u[0];
            if (m != null) {
                m[0] = TILT_STEP * u[0];
            }
        }
    }
}
