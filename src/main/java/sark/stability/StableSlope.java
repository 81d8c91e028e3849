package sark.stability;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import sark.law.Advection;
import sark.law.Law;
import sark.law.NumericalFlux;
import sark.law.Wave;
import sark.tableau.Method;

/**
 * How steep a method's tents may be: the largest share of the causal slope, c / c_max, at which no wave grows by more than
 * {@link FourierModel#STABLE} in a layer. The waves are those of three laws on a {@link RegularTents}: acoustics in 2D with
 * Rusanov's flux, whose jumps around the pole give a large real eigenvalue; the same with the upwind flux; and advection
 * in 1D, where long waves show a weak instability.
 */
public final class StableSlope {
    /** The share is found to this fraction of itself. */
    private static final double PRECISION = 0.003;

    /** A method that needs tents lower than this has the share 0. */
    private static final double LOWEST = 0.002;

    /** On a line the pattern repeats after two cells, so θ runs from 0 to π/2. */
    private static final int WAVES_IN_1D = 12;

    /** The shares, evenly spaced below the limit, at which stability is confirmed. */
    private static final int CONFIRMATIONS = 4;

    private final List<Mode> waves = new ArrayList<>();

    private record Mode(RegularTents tents, double[] number) {}

    public StableSlope(int degree) {
        Law advection = Advection.of(1);
        RegularTents line = new RegularTents(advection, advection.facetFlux(), degree);
        for (int k = 0; k <= WAVES_IN_1D; k++) {
            waves.add(new Mode(line, new double[] {0.5 * k / WAVES_IN_1D}));
        }
        Law sound = new Wave(2);
        for (NumericalFlux flux : List.of(NumericalFlux.rusanov(sound), sound.facetFlux())) {
            RegularTents plane = new RegularTents(sound, flux, degree);
            Stream.of(new double[] {0, 0}, new double[] {1, 0}, new double[] {1, 1})
                    .forEach(number -> waves.add(new Mode(plane, number)));
        }
    }

    /** The share, taking it that lower tents are stable if higher ones are. That suffices to steer a search. */
    public double estimate(Method method, int substeps) {
        return limit(new Trial(method, substeps), 1);
    }

    /** The share, with lower tents tried as well. */
    public double share(Method method, int substeps) {
        Trial trial = new Trial(method, substeps);
        double share = limit(trial, 1);
        for (int k = CONFIRMATIONS; k > 0 && share > 0; k--) {
            double lower = share * k / CONFIRMATIONS;
            if (!waves.stream().allMatch(wave -> trial.stable(wave, lower))) {
                share = limit(trial, lower);
                k = CONFIRMATIONS + 1;
            }
        }
        return share;
    }

    private double limit(Trial trial, double highest) {
        double share = Math.min(highest, 1 - PRECISION);
        for (Mode wave : waves) {
            if (share > 0 && !trial.stable(wave, share)) {
                share = bisect(trial, wave, share);
            }
        }
        return share;
    }

    /** It first steps down by a growing distance, since the limits of two waves are often close. */
    private static double bisect(Trial trial, Mode wave, double unstable) {
        double high = unstable;
        double low = high * (1 - PRECISION);
        for (double drop = 8 * PRECISION; !trial.stable(wave, low); drop = Math.min(0.5, 8 * drop)) {
            high = low;
            low = high * (1 - drop);
            if (low < LOWEST) {
                return 0;
            }
        }
        while (high - low > 1.5 * PRECISION * high) {
            double middle = (low + high) / 2;
            if (trial.stable(wave, middle)) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** One method, with the matrix of the last tent that was asked about. */
    private static final class Trial {
        private final Method method;
        private final int substeps;
        private List<Object> last = List.of();
        private DMatrixRMaj propagation;

        Trial(Method method, int substeps) {
            this.method = method;
            this.substeps = substeps;
        }

        boolean stable(Mode wave, double share) {
            List<Object> tent = List.of(wave.tents, share);
            if (!tent.equals(last)) {
                propagation = wave.tents.propagation(method, substeps, share);
                last = tent;
            }
            return wave.tents.growth(propagation, wave.number) <= FourierModel.STABLE;
        }
    }
}
