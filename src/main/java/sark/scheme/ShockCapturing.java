package sark.scheme;

import static sark.scheme.Operand.DENSITY;
import static sark.scheme.Operand.PLACE;
import static sark.scheme.Operand.STATE;

import java.util.Map;
import java.util.Optional;
import sark.lane.Kernel;
import sark.problem.ScalarWaves;

/**
 * Entropy viscosity on the tents of a batch, after Guermond, Pasquetti and Popov. With ĥ = h/p, an element asks for
 * ν = min(c₁ ĥ · speed, c₂ ĥ² max|R| / scale), where R is the entropy residual per unit of time at the start of a substep.
 * A tent takes the largest ν of its elements, and ends the substep with explicit steps of ∂Y/∂t̂ = div(δν∇g(u)).
 *
 * <p>Where a gas expands there is no shock to capture, and viscosity only turns its motion into heat. There ν is lowered.
 *
 * <p>Where a scalar flux is not convex, so little viscosity leaves jumps that break the entropy condition, on every mesh.
 * There ĥ is h itself, and the speed is the largest over the data's range.
 */
final class ShockCapturing {
    /** c₁. Degree 1 takes twice this, which is the upwind scheme's viscosity: with less it overshoots by a fifth. */
    private static final double C1 = 0.25;

    /** c₂. With less, shocks overshoot by over 5% of their jump; with more, contacts smear. */
    private static final double C2 = 4;

    /** The share of c₁ that is left where a gas expands strongly. With less, the safeguard acts, and heats the gas more. */
    private static final double C1_IN_EXPANSION = 0.25;

    /** The share of c₂ that is left there. A young fan has a large residual, although it is no shock. */
    private static final double C2_IN_EXPANSION = 0.02;

    /** An expansion is strong where h·div v reaches this share of the speed of sound, in every element of a tent. */
    private static final double STRONG_EXPANSION = 0.01;

    /** An explicit step times the largest eigenvalue. Steps are stable up to 2, but there they no longer damp. */
    private static final double STEP_LIMIT = 1.6;

    /** A substep's viscosity is left out when it would change even the roughest mode by less than this share. */
    private static final double NEGLIGIBLE = 1e-4;

    /** For each lane, its tent's ν in the last substep. */
    final double[] viscosity;

    private final Layout layout;
    private final Batch batch;
    private final Speeds speeds;
    private final Safeguard safeguard;
    private final EntropyResidual residual;
    private final Diffusion diffusion;
    private final double entropyScale;
    private final ScalarWaves waves;
    private final int states;
    private final int densities;

    /** Null where g(u) = u. */
    private final Kernel.Call density;

    private final double[] resolution;
    private final double[] steepest;

    private double stiffness;
    private boolean firstStage;

    ShockCapturing(
            Batch batch,
            ElementMatrices matrices,
            LawKernels kernels,
            Speeds speeds,
            Safeguard safeguard,
            DataScale scale) {
        layout = batch.layout;
        this.batch = batch;
        this.speeds = speeds;
        this.safeguard = safeguard;
        entropyScale = kernels.law.entropyScale().orElse(scale.entropy());
        waves = kernels.equation.waves();
        residual = new EntropyResidual(batch, matrices, kernels, scale);
        diffusion = new Diffusion(batch, matrices, kernels);
        states = batch.arena.allocate((layout.samples + layout.dimension * layout.facetSamples) * layout.width);
        Optional<Kernel> toDensities = kernels.density();
        densities = toDensities.isEmpty() ? states : batch.arena.allocate(layout.samples * layout.width);
        density = toDensities
                .map(kernel -> kernel.bind(
                        batch.arena, layout.samples, Map.of(STATE, states, PLACE, batch.places(), DENSITY, densities)))
                .orElse(null);
        viscosity = new double[layout.lanes];
        resolution = new double[layout.lanes];
        steepest = new double[layout.lanes];
    }

    /** Starts on a new batch. */
    void prepare() {
        firstStage = true;
        residual.prepare();
        diffusion.prepare();
        if (density != null) {
            density.prepare();
        }
        for (int lane = 0; lane < batch.count; lane++) {
            double sum = batch.poleSteepness(lane);
            steepest[lane] = 0;
            for (int facet = 0; facet < layout.dimension; facet++) {
                sum += batch.steepness(lane, facet);
                steepest[lane] = Math.max(steepest[lane], batch.steepness(lane, facet));
            }
            steepest[lane] *= Math.sqrt(diffusion.gain(lane));
            // h is the harmonic mean of the element's heights.
            resolution[lane] = (layout.dimension + 1) / sum / layout.degree;
        }
    }

    void invert(double pseudoTime, int y, int u) {
        safeguard.invert(pseudoTime, y, u);
    }

    /** Called with each stage's U and A(U). At the first of a substep it chooses the viscosity. */
    void observe(double pseudoTime, int u, int a) {
        if (firstStage) {
            firstStage = false;
            residual.measure(pseudoTime, u, a);
            stiffness = 0;
            for (int tent = 0; tent < batch.tents; tent++) {
                choose(batch.tentStarts[tent], batch.tentStarts[tent + 1]);
            }
        }
    }

    private void choose(int from, int to) {
        double height = batch.heights[from];
        int p = layout.degree;
        double doubled = p == 1 ? 2 : 1;
        double c1 = doubled * C1 * (waves.convex() ? 1 : p);
        double c2 = C2 * (waves.convex() ? 1 : doubled * p * p);
        double nu = 0;
        double inFan = 0;
        double tilt = 0;
        double steepness = 0;
        double expansion = Double.POSITIVE_INFINITY;
        for (int lane = from; lane < to; lane++) {
            double h = resolution[lane];
            double production = residual.of(lane) * (layout.dimension + 1) / height;
            double upwind = c1 * h * Math.max(speeds.of(lane), waves.hiddenSpeed());
            double entropic = c2 * h * h * production / entropyScale;
            nu = Math.max(nu, Math.min(upwind, entropic));
            inFan = Math.max(inFan, Math.min(C1_IN_EXPANSION * upwind, C2_IN_EXPANSION * entropic));
            expansion = Math.min(expansion, residual.expansion(lane) / height * h * p);
            tilt = Math.max(tilt, speeds.of(lane) * Math.sqrt(batch.steepestSquared(lane)));
            steepness = Math.max(steepness, steepest[lane]);
        }
        if (expansion > 0) {
            nu = Math.max(inFan, nu * Math.min(1, 2 - 2 * expansion / STRONG_EXPANSION));
        }
        for (int lane = from; lane < to; lane++) {
            viscosity[lane] = nu;
        }
        // M⁻¹ can enlarge a change in Y by 1/(1 − speed·|∇φ|). A tent that has failed must not slow the others down.
        if (tilt < 1 && nu > 0) {
            double gain = 1 / Math.max(1 - SpaceOperator.NEAR_LIMIT, 1 - tilt);
            stiffness = Math.max(stiffness, nu * height * steepness * steepness * diffusion.stiffness() * gain);
        }
    }

    /** Ends a substep of length τ. */
    void diffuse(double pseudoTime, double tau, int y) {
        firstStage = true;
        if (tau * stiffness < NEGLIGIBLE) {
            return;
        }
        int steps = (int) Math.ceil(tau * stiffness / STEP_LIMIT);
        for (int lane = 0; lane < batch.count; lane++) {
            diffusion.setWeight(lane, viscosity[lane] * batch.heights[lane] * tau / steps);
        }
        for (int step = 0; step < steps; step++) {
            invert(pseudoTime, y, states);
            if (density != null) {
                density.run(0);
            }
            diffusion.addTo(y, densities);
        }
    }
}
