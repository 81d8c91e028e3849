package sark.scheme;

import static sark.scheme.Operand.EDGES;
import static sark.scheme.Operand.GRADIENTS;
import static sark.scheme.Operand.LARGEST;
import static sark.scheme.Operand.PLACE;
import static sark.scheme.Operand.POLE_SHARE;
import static sark.scheme.Operand.RATES;
import static sark.scheme.Operand.STATE;

import java.util.Arrays;
import java.util.Map;
import sark.dg.Matrices;
import sark.expr.Expr;
import sark.expr.Vec;
import sark.lane.Arena;
import sark.lane.Kernel;
import sark.lane.RowMatrix;
import sark.law.Law;
import sark.law.Laws;
import sark.law.State;

/**
 * The residual of the mapped entropy law, ∂(η − F·∇φ)/∂t̂ + div(δF). By the chain rule it is w·(A + div(δf) − δ·source),
 * with the entropy variables w = ∂η/∂g. That form needs no entropy flux and no difference in time, so on a smooth
 * solution it is O(hᵖ) whatever the substep is.
 */
final class EntropyResidual {
    private final Layout layout;
    private final RowMatrix sampling;
    private final Arena arena;
    private final RowMatrix derivatives;
    private final Kernel.Call kernel;
    private final int gradients;
    private final int rates;
    private final int largest;

    EntropyResidual(Batch batch, ElementMatrices matrices, LawKernels kernels, DataScale scale) {
        sampling = matrices.sampling;
        layout = batch.layout;
        arena = batch.arena;
        derivatives = layout.matrix(Matrices.product(
                Matrices.interleavedRows(layout.corners(layout.reference::derivative)), layout.reference.projection()));
        gradients = arena.allocate(layout.samples * layout.dimension * layout.width);
        rates = arena.allocate(layout.samples * layout.width);
        largest = arena.allocate(2 * layout.lanes);
        int poleShares = arena.allocate(layout.samples * layout.lanes);
        double[][] points = layout.reference.points();
        for (int sample = 0; sample < layout.samples; sample++) {
            int row = poleShares + sample * layout.lanes;
            Arrays.fill(arena.memory(), row, row + layout.lanes, points[sample][0]);
        }
        kernel = kernel(kernels, scale)
                .bind(
                        arena,
                        layout.samples,
                        Map.of(
                                GRADIENTS,
                                gradients,
                                RATES,
                                rates,
                                POLE_SHARE,
                                poleShares,
                                EDGES,
                                batch.edges,
                                PLACE,
                                batch.places(),
                                LARGEST,
                                largest),
                        STATE);
    }

    private Kernel kernel(LawKernels kernels, DataScale scale) {
        Law law = kernels.law;
        int n = layout.components;
        Kernel.Builder builder = kernels.named("Entropy");
        Vec u = builder.perPoint(STATE, n);
        Vec slopes = builder.perPoint(GRADIENTS, layout.dimension * n);
        Vec residual = builder.perPoint(RATES, n);
        Expr poleShare = builder.perPoint(POLE_SHARE, 1).get(0);
        LawKernels.Edges edges = kernels.edges(builder);
        Vec place = kernels.place(builder);
        State state = kernels.state(u, place);
        Vec divergence = Vec.filled(n, 0);
        for (int j = 0; j < layout.dimension; j++) {
            divergence = divergence.plus(
                    law.flux(state, edges.along().get(j)).derivative(u, slopes.slice(j * n, (j + 1) * n)));
        }
        residual = residual.plus(law.flux(state, edges.rise())).plus(divergence.times(poleShare.over(edges.weight())));
        for (int axis = 0; kernels.needsPlaces && axis < layout.dimension; axis++) {
            Vec along = Vec.axis(layout.dimension, axis);
            residual = residual.plus(
                    law.flux(state, along).derivative(state.x(), along).times(place.get(layout.dimension + 1)));
        }
        if (kernels.hasSource) {
            residual = residual.minus(kernels.source(u, place));
        }
        State symbols = Laws.symbols(law);
        Expr production = scale.weightedEntropy()
                .map(entropy ->
                        Vec.of(entropy).substitute(symbols.u().append(symbols.place()), u.append(state.place())))
                .orElseGet(() -> Vec.of(law.entropy(state)))
                .derivative(u, Laws.solve(law.density(state), u, residual))
                .get(0);
        Vec velocity = Laws.asGas(law).map(gas -> gas.velocity(u)).orElse(Vec.filled(layout.dimension, 0));
        Expr expansion = Vec.of(
                        layout.dimension,
                        j -> velocity.derivative(u, slopes.slice(j * n, (j + 1) * n))
                                .dot(edges.along().get(j)))
                .sum()
                .over(edges.weight()
                        .times(Laws.asGas(law).map(gas -> gas.soundSpeed(u)).orElse(Expr.ONE)));
        Vec sofar = builder.perLane(LARGEST, 2);
        return builder.set(
                        sofar,
                        Vec.of(sofar.get(0).max(production.abs()), sofar.get(1).plus(expansion)))
                .build();
    }

    /** Starts on a new batch. */
    void prepare() {
        kernel.prepare();
    }

    /** Measures the residual of a stage, from the samples of U and the coefficients of A(U). */
    void measure(double pseudoTime, int u, int a) {
        double[] m = arena.memory();
        derivatives.apply(m, u, gradients);
        sampling.apply(m, a, rates);
        Arrays.fill(m, largest, largest + 2 * layout.lanes, 0);
        kernel.with(STATE, u).run(pseudoTime);
    }

    /** The largest size of the residual in a lane, not yet divided by δ. */
    double of(int lane) {
        return arena.memory()[largest + lane];
    }

    /** For a gas, the mean over a lane's samples of div v over the speed of sound, times the tent's height; for other laws 0. */
    double expansion(int lane) {
        return arena.memory()[largest + layout.lanes + lane] / layout.samples;
    }
}
