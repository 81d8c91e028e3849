package sark.problem;

import java.util.ArrayList;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import sark.expr.Formula;
import sark.io.Format;
import sark.io.Notice;
import sark.law.Law;
import sark.law.Laws;
import sark.law.PointLaw;
import sark.law.State;
import sark.law.WrittenFlux;
import sark.problem.TrialStates.Trial;

/**
 * How fast a written flux damps small jumps. Near equal states any consistent flux is the mean of f·n plus ½D(gₗ − gᵣ). The
 * eigenvalues of D are speeds: all are the wave speed in Rusanov's flux, and each is a wave's own in the upwind flux.
 */
final class Damping {
    /** The jump that is tried, as a share of the variable's value, or of its size where the value is 0. */
    private static final double JUMP = 1e-5;

    /** Speeds within this share of each other count as equal. */
    private static final double SLACK = 0.02;

    private final Formula flux;
    private final Formula density;
    private final double[] sizes;
    private final List<Measured> measured = new ArrayList<>();

    /** The law's wave speed at a state, the least real part of D's eigenvalues, and their largest magnitude. */
    private record Measured(double speed, double least, double most, boolean initial) {}

    /** @param flux in the left state and place, the right ones, and the normal */
    Damping(Law law, Formula flux, double[] sizes) {
        this.flux = flux;
        this.sizes = sizes;
        State symbols = Laws.symbols(law);
        density = Formula.of(
                law.density(symbols).entries(),
                symbols.u().append(symbols.place()).entries());
    }

    /** By differences: a flux has kinks at equal states, where its formula's derivative would take one branch. */
    void measure(Trial trial, double[] normal) {
        int n = sizes.length;
        DMatrixRMaj damped = new DMatrixRMaj(n, n);
        DMatrixRMaj jumps = new DMatrixRMaj(n, n);
        for (int j = 0; j < n; j++) {
            double value = Math.abs(trial.u()[j]);
            double step = JUMP * (value > JUMP * JUMP * sizes[j] ? value : JUMP * sizes[j]);
            double[] above = trial.inputs();
            double[] below = trial.inputs();
            above[j] += step;
            below[j] -= step;
            double[] down = flux.evaluate(PointLaw.joined(PointLaw.joined(above, below), normal));
            double[] up = flux.evaluate(PointLaw.joined(PointLaw.joined(below, above), normal));
            double[] more = density.evaluate(above);
            double[] less = density.evaluate(below);
            for (int i = 0; i < n; i++) {
                damped.set(i, j, (down[i] - up[i]) / step * sizes[j]);
                jumps.set(i, j, (more[i] - less[i]) / step * sizes[j]);
            }
        }
        DMatrixRMaj matrix = new DMatrixRMaj(n, n);
        var eigen = DecompositionFactory_DDRM.eig(n, false);
        if (CommonOps_DDRM.solve(jumps, damped, matrix)
                && !MatrixFeatures_DDRM.hasUncountable(matrix)
                && eigen.decompose(matrix)) {
            double least = Double.POSITIVE_INFINITY;
            double most = 0;
            for (int k = 0; k < n; k++) {
                least = Math.min(least, eigen.getEigenvalue(k).real);
                most = Math.max(most, eigen.getEigenvalue(k).getMagnitude());
            }
            measured.add(new Measured(trial.speed(), least, most, trial.initial()));
        }
    }

    /** The flux with a strength and a least speed whose product with the wave speed covers every damping that was seen. */
    WrittenFlux of(WrittenFlux written) {
        double strength = ratio() > 1 + SLACK ? ratio() : 1;
        double noise = JUMP * fastest();
        double leastSpeed = measured.stream()
                .filter(at -> at.most > (1 + SLACK) * strength * at.speed + noise)
                .mapToDouble(at -> at.most / strength)
                .max()
                .orElse(0);
        return new WrittenFlux(written.formulas(), strength, leastSpeed);
    }

    List<Notice> notices() {
        List<Notice> notices = new ArrayList<>();
        notices.add(Notice.remark(
                "The law's numerical flux is consistent and conservative at the states that were tried. It damps jumps "
                        + (ratio() < SLACK
                                ? "hardly or not at all, and the default substeps are not made for such a flux."
                                : "at up to " + Format.ROUGH.of(ratio()) + " times the largest wave speed.")));
        double growing = -SLACK * fastest();
        if (measured.stream().anyMatch(at -> at.initial && at.least < growing)) {
            notices.add(
                    new Notice(
                            Notice.Kind.UNSTABLE,
                            "Warning: the numerical flux makes some jumps grow. The normal points from"
                                    + " _L to _R, so a flux damps by adding a multiple of the left state minus the right one."));
        }
        return notices;
    }

    private double fastest() {
        return measured.stream().mapToDouble(Measured::speed).max().orElse(0);
    }

    private double ratio() {
        return fastest() > 0
                ? measured.stream().mapToDouble(Measured::most).max().orElseThrow() / fastest()
                : 1;
    }
}
