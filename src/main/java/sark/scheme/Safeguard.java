package sark.scheme;

import java.util.Arrays;
import sark.law.PointLaw;

/**
 * M⁻¹ that keeps states physical, after Zhang and Shu. Where a sample of U has no inverse, a density or pressure that is
 * not positive, or a speed above c_max, the element's polynomial shrinks toward its mean until it has none. The mean is
 * never touched. If the mean itself is at fault the element is left alone, and the check after the tent stops the run.
 */
final class Safeguard {
    /** Successive factors on the modes above the mean. */
    private static final double[] SHRINKING = {0.9, 0.8, 0.7, 0.5, 0.5, 0};

    private final Layout layout;
    private final PointLaw pointLaw;
    private final Batch batch;
    private final Inverter inverter;
    private final Speeds speeds;
    private final double[] mean;
    private final double[] x;

    Safeguard(Batch batch, Inverter inverter, Speeds speeds, PointLaw pointLaw) {
        this.pointLaw = pointLaw;
        layout = batch.layout;
        this.batch = batch;
        this.inverter = inverter;
        this.speeds = speeds;
        mean = new double[layout.components];
        x = new double[layout.dimension + 1];
    }

    /** Inverts, changing y where it must. It leaves the speeds of the result measured. */
    void invert(double pseudoTime, int y, int u) {
        for (int round = 0; ; round++) {
            inverter.invert(pseudoTime, y, u);
            speeds.measure(u);
            boolean changed = false;
            for (int lane = 0; lane < batch.count && round < SHRINKING.length; lane++) {
                double speedLimit = batch.speedLimits[lane];
                if (!(speeds.of(lane) < speedLimit)
                        && meanSpeed(pseudoTime, y, lane) < SpaceOperator.NEAR_LIMIT * speedLimit) {
                    shrink(y, lane, SHRINKING[round]);
                    changed = true;
                }
            }
            if (!changed) {
                return;
            }
            inverter.forget();
        }
    }

    private double meanSpeed(double pseudoTime, int y, int lane) {
        double[] m = batch.arena.memory();
        Arrays.setAll(mean, c -> m[y + c * layout.lanes + lane] + higherMean(y + c * layout.lanes + lane, lane));
        Arrays.setAll(x, axis -> m[batch.places() + axis * layout.lanes + lane]);
        x[layout.dimension] = batch.region(lane);
        double[] near = mean.clone();
        if (batch.nearStates != null) {
            Arrays.setAll(near, c -> batch.nearStates[c * layout.lanes + lane]);
        }
        return pointLaw.speed(pointLaw.inverse(mean, x, batch.slope(lane, pseudoTime), near), x);
    }

    /** What the modes after the first add to the mean of a component: nothing on a straight element. */
    private double higherMean(int first, int lane) {
        double sum = 0;
        for (int mode = 1; batch.shapes[lane] != null && mode < layout.modes; mode++) {
            sum += batch.shapes[lane].means()[mode] * batch.arena.memory()[first + mode * layout.width];
        }
        return sum;
    }

    private void shrink(int y, int lane, double factor) {
        double[] m = batch.arena.memory();
        for (int at = y + lane; at < y + layout.width; at += layout.lanes) {
            m[at] += (1 - factor) * higherMean(at, lane);
        }
        for (int at = y + lane + layout.width; at < y + layout.modes * layout.width; at += layout.lanes) {
            m[at] *= factor;
        }
    }
}
