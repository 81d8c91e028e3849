package sark.stability;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import sark.io.Format;
import sark.io.Notice;
import sark.law.NumericalFlux;
import sark.law.NumericalFlux.Dissipation;
import sark.mesh.Mesh;
import sark.solver.Settings;
import sark.stability.TentLimits.Allowance;
import sark.tableau.Method;
import sark.tent.Causality;
import sark.tent.Patches;
import sark.tent.Pitcher;
import sark.tent.Slab;
import sark.tent.TentShape;

/** What {@link TentLimits} mean on one mesh: the substeps that its usual tent is best fitted to, and those that its worst needs. */
public final class SubstepAdvisor {
    /** Loading, placing and storing a tent costs about this many stages. */
    private static final double OVERHEAD = 2;

    /** Tents are fitted to at most this many substeps, unless fewer would make them lower than {@link #LOWEST_TILT}. */
    private static final int MOST_FITTED = 8;

    private static final double LOWEST_TILT = 0.2;

    /** The height of the slab that is surveyed, in flat tents. Tents reach their full height after the first few. */
    private static final int HEIGHT = 12;

    /** On a large mesh the slab is lower, down to a third. */
    private static final int ELEMENT_BUDGET = 200_000;

    /** The limits are estimates, so a setting draws a warning only when even the usual tent is clearly past them. */
    private static final double DOUBT = 0.7;

    private final Dissipation dissipation;
    private final double strength;
    private final int dimension;

    /** The crossings, the penalty and the tilt of each tent of a slab, for waves as fast as c_max. */
    private final List<double[]> tents = new ArrayList<>();

    /** The mean of those. */
    private final double[] usual = new double[3];

    /**
     * What is to be run.
     *
     * @param crossings the elements that the fastest wave crosses in the whole run, on its finest mesh
     */
    public record Plan(Method method, int degree, double crossings) {}

    /**
     * The tent that most are made like.
     *
     * @param tilt its c / c_max
     * @param cost its stages, with the overhead, over its tilt
     */
    public record Fit(TentLimits limits, int substeps, double tilt, double cost) {}

    /** @param mesh the run's mesh, or a coarser one with elements of the same shapes */
    public SubstepAdvisor(NumericalFlux flux, Mesh mesh) {
        dissipation = flux.dissipation();
        strength = flux.strength();
        dimension = mesh.dimension();
        Patches patches = new Patches(mesh);
        int height = Math.max(HEIGHT / 3, Math.min(HEIGHT, ELEMENT_BUDGET / mesh.elementCount()));
        Slab slab = Pitcher.pitch(patches, 1, height * Pitcher.flatTentHeight(patches, 1));
        TentShape shape = new TentShape(new Causality(patches));
        double[] ones = new double[mesh.elementCount()];
        Arrays.fill(ones, 1);
        Tents.replay(slab, mesh, (index, tent) -> {
            shape.look(tent.pole(), tent.front(), ones, ones);
            double rise = tent.top() - tent.front()[tent.pole()];
            if (tent.top() < slab.height() || tents.isEmpty()) {
                tents.add(new double[] {shape.crossings(rise), shape.penalty(rise), shape.tilt(rise)});
            }
        });
        Arrays.setAll(
                usual,
                k -> tents.stream().mapToDouble(tent -> tent[k]).average().orElseThrow());
    }

    public TentLimits limits(Plan plan) {
        return new TentLimits(
                plan.method, plan.degree, dimension, dissipation, strength, Allowance.strict(plan.crossings));
    }

    /** The substeps at which tents of a free height cost the least. */
    public Fit fit(Plan plan) {
        TentLimits limits = limits(plan);
        Fit best = null;
        double tilt = 0;
        for (int count = 1;
                tilt < Settings.STEEPEST_TILT
                        && (count <= MOST_FITTED || tilt < LOWEST_TILT)
                        && count <= TentLimits.MOST;
                count += 1 + count / 8) {
            double tooSteep = 1;
            while (tooSteep - tilt > 0.002 * tooSteep && tooSteep > 1e-6) {
                double middle = Math.min((tilt + tooSteep) / 2, Math.max(2 * tilt, 0.1));
                if (need(limits, usual, middle) <= count) {
                    tilt = middle;
                } else {
                    tooSteep = middle;
                }
            }
            double fitted = Math.max(1e-6, Math.min(tilt, Settings.STEEPEST_TILT));
            double cost = (count * plan.method.stages() + OVERHEAD) / fitted;
            best = best == null || cost < best.cost ? new Fit(limits, count, fitted, cost) : best;
        }
        return best;
    }

    /** The substeps that the usual tent needs at this c / c_max. */
    public int usual(TentLimits limits, double ratio) {
        return Slab.whole(need(limits, usual, ratio));
    }

    /** The substeps that are enough for every tent at this c / c_max. */
    public int enough(Plan plan, double ratio) {
        TentLimits limits = limits(plan);
        return Slab.whole(tents.stream()
                .mapToDouble(tent -> need(limits, tent, ratio))
                .max()
                .orElseThrow());
    }

    private static double need(TentLimits limits, double[] tent, double ratio) {
        return limits.substeps(ratio * tent[0], ratio * tent[1], ratio * tent[2]);
    }

    /** A notice, if this many substeps on every tent look unstable at this c / c_max. */
    public Optional<Notice> warning(Plan plan, double ratio, int substeps) {
        Allowance tolerable = Allowance.tolerable(plan.crossings);
        Dissipation mildest =
                dissipation == Dissipation.ALL_WAVES && dimension > 1 ? Dissipation.CROSSING_WAVES : dissipation;
        TentLimits limits = new TentLimits(plan.method, plan.degree, dimension, mildest, strength, tolerable);
        boolean stiff = substeps < DOUBT * limits.forJumps(ratio * usual[1], ratio * usual[2]);
        FourierModel model = new FourierModel(plan.method, plan.degree, Math.min(0.99, ratio));
        if (!stiff && model.growsAtMost(tolerable.growth(ratio), substeps)) {
            return Optional.empty();
        }
        double growth = model.growth(substeps);
        String reason = stiff || growth > tolerable.perLayer()
                ? ""
                : ": a wave can grow by " + Format.SCIENTIFIC.of(growth) + " in each of about "
                        + Format.COUNT.of(plan.crossings / ratio) + " layers";
        int advised = Math.max(substeps + 1, enough(plan, ratio));
        return Optional.of(new Notice(
                Notice.Kind.UNSTABLE,
                "Warning: " + plan.method.name() + " looks unstable at degree " + plan.degree + " with substeps = "
                        + substeps + " and c / c_max = " + Format.ROUGH.of(ratio) + reason + ". "
                        + (advised < TentLimits.MOST
                                ? "Use substeps = " + advised + ", or leave substeps out."
                                : "Use another method, or a larger c_max.")));
    }
}
