package sark.scheme;

import java.util.Map;
import sark.lane.Arena;
import sark.lane.Kernel;
import sark.lane.RowMatrix;

/** Finishes integrals against the basis on a batch: on curved elements they are moments, and the mass matrix must follow. */
final class Projector {

    private final Arena arena;
    private final int moments;

    /** Null where the moments are the coefficients. */
    private final Kernel.Call mass;

    /** @param weighted whether the integrands carry the weight w of curved elements */
    Projector(Batch batch, LawKernels kernels, boolean weighted) {
        Layout layout = batch.layout;
        arena = batch.arena;
        moments = arena.allocate(weighted ? layout.modes * layout.width : 0);
        mass = weighted
                ? kernels.mass.bind(
                        arena,
                        layout.modes,
                        Map.of(Operand.INVERSE_MASS, batch.inverseMass, Operand.FLUXES, moments),
                        Operand.RATES)
                : null;
    }

    /** Integrates the rows at {@code in} with a matrix, and writes the coefficients at {@code out}. */
    void apply(RowMatrix integrals, int in, int out) {
        integrals.apply(arena.memory(), in, mass == null ? out : moments);
        if (mass != null) {
            mass.with(Operand.RATES, out).run(0);
        }
    }
}
