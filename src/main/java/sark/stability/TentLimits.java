package sark.stability;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import sark.law.NumericalFlux.Dissipation;
import sark.solver.StepFactor;
import sark.solver.StepLimits;
import sark.tableau.Method;

/**
 * The substeps that one tent needs, for any method. It must meet two limits, and neither needs a compiled kernel.
 *
 * <ul>
 *   <li>No wave may grow in the {@link FourierModel}, whose tent has 2σ crossings and the tilt σ. Another tent is like the one
 *       with the same crossings / (1 − tilt).
 *   <li>Where waves cross a facet both ways, the flux penalises jumps around the pole. That gives Ã a negative eigenvalue,
 *       which times the substep must lie in the method's stability interval. It is the tent's penalty, times (p + 1)(p + d) / d
 *       from the trace inequality of Warburton and Hesthaven, times what M⁻¹ adds on a tilted front. The Fourier model has no
 *       such eigenvalue: its one wave only ever goes downstream.
 * </ul>
 */
public final class TentLimits implements StepLimits {
    /** No more than this is ever advised. */
    public static final int MOST = 1024;

    /** At a tilt of 1 no number of substeps is stable. */
    private static final double STEEPEST = 0.99;

    /** The Fourier model is asked to this share of σ / (1 − σ). */
    private static final double GRAIN = 0.015;

    /** The factor on both limits. Runs from noise, on regular and on perturbed meshes, stay stable down to 0.9 of the result. */
    private static final double MARGIN = 1.15;

    private final Method method;
    private final int degree;
    private final Allowance allowance;
    private final double perPenalty;
    private final double tiltWeight;

    /** The substeps of each entry of the table, and the largest σ / (1 − σ) at which they are stable. */
    private final List<Integer> counts = new ArrayList<>(List.of(0));

    private volatile double[] limits = {0};
    private volatile int[] substeps = {0};

    /**
     * How much the worst wave may grow.
     *
     * @param perLayer in one layer of tents
     * @param perCrossing the logarithm of its growth while it crosses one element
     */
    public record Allowance(double perLayer, double perCrossing) {
        /** 0.1% in a layer, and a quarter in a run in which waves cross this many elements. */
        public static Allowance strict(double crossings) {
            return new Allowance(1e-3, Math.log(1.25) / crossings);
        }

        /** The waves that grow start as small as the error, so it takes a large factor to matter. */
        public static Allowance tolerable(double crossings) {
            return new Allowance(0.05, Math.log(100) / crossings);
        }

        /** For a layer, which crosses σ elements. Round-off in the eigenvalues must not count as growth. */
        double growth(double ratio) {
            return Math.max(1e-12, Math.min(perLayer, perCrossing * ratio));
        }
    }

    /** @param strength that of the {@link sark.law.NumericalFlux}; a weak flux counts as one of strength 1 */
    public TentLimits(
            Method method, int degree, int dimension, Dissipation dissipation, double strength, Allowance allowance) {
        this.method = method;
        this.degree = degree;
        this.allowance = allowance;
        // On a line an upwind flux never brings a wave back to the pole, so the Fourier model is all there is.
        // The shares are measured. The trace inequality gets sharper with the degree.
        double share = switch (dissipation) {
            case ONE_WAVE -> dimension == 1 ? 0 : 0.72;
            case CROSSING_WAVES -> dimension == 1 ? 0 : degree < 3 ? 0.95 : 1.06;
            case ALL_WAVES -> dimension == 1 ? 0.85 : degree < 3 ? 1 : 1.08;
        };
        tiltWeight = dissipation == Dissipation.ALL_WAVES && dimension > 1 ? 0.75 : 0.4;
        // The shares count on the waves' own motion, which helps less the more the penalty outweighs it.
        perPenalty = (1 + (dimension == 1 ? 1.2 : 1.45) * Math.max(0, strength - 1))
                * share
                * (degree + 1.0)
                * (degree + dimension)
                / dimension
                / StepFactor.intervalOnTents(method);
    }

    @Override
    public double substeps(double crossings, double penalty, double tilt) {
        return Math.min(MOST, MARGIN * Math.max(forWaves(crossings, tilt), forJumps(penalty, tilt)));
    }

    /** The limit of the penalty alone, without a margin. */
    double forJumps(double penalty, double tilt) {
        double steep = Math.min(STEEPEST, tilt);
        return perPenalty * penalty * (1 + tiltWeight * steep / (1 - steep));
    }

    /** The limit of the Fourier model alone, without a margin. Between whole numbers it is interpolated. */
    double forWaves(double crossings, double tilt) {
        double load = crossings / 2 / (1 - Math.min(STEEPEST, tilt));
        double[] known = limits;
        if (load > known[known.length - 1]) {
            known = extendTo(load);
        }
        int[] whole = substeps;
        int k = 1;
        while (k < known.length - 1 && known[k] < load) {
            k++;
        }
        return load > known[k]
                ? MOST
                : whole[k - 1]
                        + (whole[k] - whole[k - 1])
                                * (load - known[k - 1])
                                / Math.max(Double.MIN_NORMAL, known[k] - known[k - 1]);
    }

    private synchronized double[] extendTo(double load) {
        while (limits[limits.length - 1] < load && counts.get(counts.size() - 1) < MOST) {
            int last = counts.get(counts.size() - 1);
            int count = Math.min(MOST, last + Math.max(1, last / 3));
            double[] longer = Arrays.copyOf(limits, limits.length + 1);
            longer[limits.length] = largestLoad(count, limits[limits.length - 1]);
            counts.add(count);
            substeps = counts.stream().mapToInt(Integer::intValue).toArray();
            limits = longer;
        }
        return limits;
    }

    /** The largest σ / (1 − σ) up to which this many substeps are stable, given one at which fewer are. */
    private double largestLoad(int count, double known) {
        double stable = known;
        double tried = known > 0 ? 1.5 * known : 0.1;
        double highest = STEEPEST / (1 - STEEPEST);
        while (stable < highest && stableAt(tried, count)) {
            stable = tried;
            tried *= 1.5;
        }
        while (stable < highest && tried - stable > GRAIN * tried && tried > 1e-6) {
            double middle = (stable + tried) / 2;
            if (stableAt(middle, count)) {
                stable = middle;
            } else {
                tried = middle;
            }
        }
        return stable;
    }

    private boolean stableAt(double load, int count) {
        double ratio = load / (1 + load);
        return new FourierModel(method, degree, ratio).growsAtMost(allowance.growth(ratio), count);
    }
}
