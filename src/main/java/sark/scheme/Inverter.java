package sark.scheme;

import static sark.scheme.Operand.DATA_SIZE;
import static sark.scheme.Operand.EDGES;
import static sark.scheme.Operand.FRONT;
import static sark.scheme.Operand.LARGEST;
import static sark.scheme.Operand.MAPPED;
import static sark.scheme.Operand.PLACE;
import static sark.scheme.Operand.STATE;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import sark.lane.Arena;
import sark.lane.Kernel;
import sark.lane.RowMatrix;
import sark.law.PointLaw;

/**
 * M⁻¹ on a batch. It takes the coefficients of Y, and gives the samples of U: those in the element, then those on each
 * facet. A lane in which it fails gets NaN.
 */
final class Inverter {

    /** The Galerkin iteration has converged when its defect is this small, relative to Y and the data. */
    private static final double ROUND_OFF = 4e-15;

    private final Layout layout;
    private final ElementMatrices matrices;
    private final LawKernels kernels;
    private final DataScale scale;
    private final Batch batch;
    private final Arena arena;
    private final int values;
    private final int states;
    private final int excess;
    private final Kernel.Call inverse;
    private final Galerkin galerkin;
    private boolean warm;

    Inverter(Batch batch, ElementMatrices matrices, LawKernels kernels, Inverse kind, DataScale scale) {
        this.matrices = matrices;
        this.kernels = kernels;
        this.scale = scale;
        layout = batch.layout;
        this.batch = batch;
        arena = batch.arena;
        values = arena.allocate(layout.samples * layout.width);
        states = arena.allocate(layout.samples * layout.width);
        excess = arena.allocate(layout.lanes);
        Map<Operand, Integer> operands =
                new HashMap<>(Map.of(MAPPED, values, FRONT, batch.front, PLACE, batch.places(), STATE, states));
        if (kernels.iterates) {
            int sizes = arena.allocate(layout.width);
            for (int at = 0; at < layout.width; at++) {
                arena.memory()[sizes + at] = scale.size(at / layout.lanes);
            }
            operands.putAll(Map.of(LARGEST, excess, DATA_SIZE, sizes));
        }
        inverse = kernels.inverse.bind(arena, layout.samples, operands);
        // Where the samples interpolate, the pointwise inverse is the exact one.
        galerkin = kind == Inverse.GALERKIN && !layout.interpolating() ? new Galerkin() : null;
    }

    /** Starts on a new batch. */
    void prepare() {
        inverse.prepare();
        if (galerkin != null) {
            galerkin.map.prepare();
        }
        forget();
    }

    /** Makes Newton's method start from the batch's near states or else from Y, in the units of u, and not from the last result. */
    void forget() {
        warm = false;
    }

    void invert(double pseudoTime, int y, int u) {
        pointwise(pseudoTime, y, u);
        if (galerkin != null) {
            galerkin.correct(pseudoTime, y, u);
        }
    }

    private void pointwise(double pseudoTime, int y, int u) {
        double[] m = arena.memory();
        int length = layout.samples * layout.width;
        if (layout.reference.modal()) {
            inverse.with(MAPPED, y);
        } else {
            matrices.sampling.apply(m, y, values);
        }
        if (kernels.iterates) {
            newton(pseudoTime);
            if (layout.interpolating()) {
                System.arraycopy(m, states, m, u, length);
            }
        } else {
            inverse.with(STATE, layout.interpolating() ? u : states).run(pseudoTime);
        }
        if (layout.interpolating()) {
            matrices.resampling.apply(m, u, u + length);
        } else {
            matrices.resampling.apply(m, states, u);
        }
    }

    private void newton(double pseudoTime) {
        double[] m = arena.memory();
        if (!warm && batch.nearStates != null) {
            for (int sample = 0; sample < layout.samples; sample++) {
                System.arraycopy(batch.nearStates, 0, m, states + sample * layout.width, layout.width);
            }
            warm = true;
        } else if (!warm) {
            for (int row = 0; row < layout.samples * layout.components; row++) {
                double factor = scale.perDensity(row % layout.components);
                for (int at = row * layout.lanes; at < (row + 1) * layout.lanes; at++) {
                    m[states + at] = factor * m[values + at];
                }
            }
            warm = true;
        }
        boolean unfinished = true;
        for (int iteration = 1; unfinished; iteration++) {
            Arrays.fill(m, excess, excess + layout.lanes, 0);
            inverse.run(pseudoTime);
            unfinished = false;
            for (int lane = 0; lane < batch.count; lane++) {
                if (m[excess + lane] > 0 && iteration == PointLaw.MOST_ITERATIONS) {
                    m[states + lane] = Double.NaN;
                } else {
                    unfinished |= m[excess + lane] > 0;
                }
            }
        }
    }

    /** Defect correction: shifts the argument of the pointwise inverse until M of the result is Y. */
    private final class Galerkin {
        private final int length = layout.modes * layout.width;
        private final int shifted = arena.allocate(length);
        private final double[] least = new double[layout.width];
        private final int reached = arena.allocate(length);
        private final Kernel.Call map = kernels.map()
                .bind(
                        arena,
                        layout.samples,
                        Map.of(FRONT, batch.front, EDGES, batch.edges, PLACE, batch.places(), MAPPED, values),
                        STATE);
        private final Projector projector = new Projector(batch, kernels, kernels.weighted);
        private final RowMatrix.Combination sum = new RowMatrix.Combination();

        void correct(double pseudoTime, int y, int u) {
            double[] m = arena.memory();
            System.arraycopy(m, y, m, shifted, length);
            for (int iteration = 1; ; iteration++) {
                map.with(STATE, u).run(pseudoTime);
                projector.apply(matrices.projection, values, reached);
                sum.add(-1, reached).add(1, y).into(m, reached, length);
                boolean unfinished = false;
                for (int lane = 0; lane < batch.count; lane++) {
                    boolean open = false;
                    for (int c = 0, at = lane; c < layout.components; c++, at += layout.lanes) {
                        double defect = largest(m, reached + at);
                        // With no data to tell round-off by, it shows as a defect that has stopped falling.
                        boolean stalled = scale.sizes().length == 0 && iteration > 1 && defect >= least[at];
                        least[at] = iteration == 1 ? defect : Math.min(least[at], defect / 2);
                        open |= !stalled && defect > ROUND_OFF * layout.samples * (largest(m, y + at) + scale.size(c));
                    }
                    if (open && iteration == PointLaw.MOST_ITERATIONS) {
                        m[shifted + lane] = Double.NaN;
                    }
                    unfinished |= open;
                }
                sum.add(1, reached).add(1, shifted).into(m, shifted, length);
                pointwise(pseudoTime, shifted, u);
                if (!unfinished || iteration == PointLaw.MOST_ITERATIONS) {
                    return;
                }
            }
        }

        private double largest(double[] m, int first) {
            double largest = 0;
            for (int at = first; at < first + length; at += layout.width) {
                largest = Math.max(largest, Math.abs(m[at]));
            }
            return largest;
        }
    }
}
