package sark.scheme;

import static sark.scheme.Operand.DATA_SIZE;
import static sark.scheme.Operand.EDGES;
import static sark.scheme.Operand.FACET;
import static sark.scheme.Operand.FLUXES;
import static sark.scheme.Operand.FRONT;
import static sark.scheme.Operand.INVERSE_MASS;
import static sark.scheme.Operand.LARGEST;
import static sark.scheme.Operand.MAPPED;
import static sark.scheme.Operand.PLACE;
import static sark.scheme.Operand.PLACE_OUTSIDE;
import static sark.scheme.Operand.RATES;
import static sark.scheme.Operand.STATE;
import static sark.scheme.Operand.STATE_OUTSIDE;

import java.util.Arrays;
import java.util.Map;
import sark.lane.Arena;
import sark.lane.Kernel;
import sark.lane.RowMatrix;
import sark.lane.Transfer;
import sark.law.PointLaw;

/**
 * A {@link MeshOperator} on one block at a time. Its arguments are offsets in that operator's memory. It serves one
 * thread, and writes only to the block that it is given.
 */
public final class BlockOperator {
    /** Room for a vector of coefficients that is used at once, and so stays in the cache. */
    public final int scratch;

    private final MeshOperator whole;
    private final Blocks blocks;
    private final FlatKernels kernels;
    private final Layout layout;
    private final Arena arena;
    private final int facets;
    private final int facetLength;
    private final int fluxes;
    private final int facetFluxes;
    private final int outside;
    private final int values;
    private final int states;
    private final int largest;
    private final double[] facetMean;
    private final Transfer exchange;
    private final Kernel.Call inverse;
    private final Kernel.Call volume;
    private final Kernel.Call facet;
    private final Kernel.Call speed;

    /** Null unless the layout is curved. */
    private final Kernel.Call mass;

    private final Kernel.Call[] boundaries;
    private final RowMatrix.Combination sum = new RowMatrix.Combination();

    BlockOperator(MeshOperator whole) {
        this.whole = whole;
        blocks = whole.blocks;
        kernels = whole.kernels;
        layout = whole.layout();
        arena = whole.arena;
        facets = layout.dimension + 1;
        facetLength = whole.facetLength();
        int inElement = layout.samples * (kernels.tent.hasSource ? facets : facets - 1) * layout.width;
        scratch = arena.allocate(whole.vectorLength());
        fluxes = arena.allocate(inElement + facets * facetLength);
        facetFluxes = fluxes + inElement;
        outside = arena.allocate(facets * facetLength);
        values = arena.allocate(layout.samples * layout.width);
        states = arena.allocate(layout.samples * layout.width);
        largest = arena.allocate(facets * layout.lanes);
        facetMean = layout.reference.flatLift(0)[0];
        exchange = Transfer.betweenLanes(layout.facetSamples * layout.components, layout.lanes);
        inverse = kernels.plain ? null : bindInverse();
        volume = kernels.volume.bind(arena, layout.samples, Map.of(FLUXES, fluxes), STATE, EDGES, PLACE);
        facet = kernels.tent.facet.bind(
                arena, layout.facetSamples, Map.of(), STATE, STATE_OUTSIDE, FACET, PLACE, PLACE_OUTSIDE, FLUXES);
        speed = kernels.speed.bind(
                arena, layout.facetSamples, Map.of(), STATE, STATE_OUTSIDE, FACET, PLACE, PLACE_OUTSIDE, LARGEST);
        mass = layout.curved
                ? kernels.tent.mass.bind(arena, layout.modes, Map.of(FLUXES, values), INVERSE_MASS, RATES)
                : null;
        boundaries = kernels.tent.boundaries.stream()
                .map(kernel -> kernel.bind(arena, layout.facetSamples, Map.of(), STATE, FACET, PLACE, STATE_OUTSIDE))
                .toArray(Kernel.Call[]::new);
    }

    private Kernel.Call bindInverse() {
        Map<Operand, Integer> newton = Map.of();
        if (kernels.tent.iterates) {
            int sizes = arena.allocate(layout.width);
            for (int at = 0; at < layout.width; at++) {
                arena.memory()[sizes + at] = whole.scale.size(at / layout.lanes);
            }
            int flat = arena.allocate(2 * layout.dimension * layout.lanes);
            newton = Map.of(FRONT, flat, LARGEST, largest, DATA_SIZE, sizes);
        }
        return kernels.inverse.bind(arena, layout.samples, newton, MAPPED, STATE, PLACE);
    }

    /** What the kernels keep for each block: the volume's rows, then the facets', their speeds' and the inverse's. */
    int preparedLength() {
        return inversePrepared() + (inverse == null ? 0 : inverse.preparedLength());
    }

    private int inversePrepared() {
        return volume.preparedLength() + facets * (facet.preparedLength() + speed.preparedLength());
    }

    /** Computes, once for the whole run, what depends only on a block's places. */
    void prepare(int block) {
        volume(block).prepare();
        for (int j = 0; j < facets; j++) {
            facet(block, j).prepare();
            speed(block, j).prepare();
        }
        if (inverse != null) {
            inverse(block).prepare();
        }
    }

    private Kernel.Call inverse(int block) {
        return inverse.with(PLACE, blocks.places(block)).preparedAt(whole.prepared(block) + inversePrepared());
    }

    private Kernel.Call volume(int block) {
        return volume.with(STATE, whole.samples(block))
                .with(EDGES, blocks.edges(block))
                .with(PLACE, blocks.places(block))
                .preparedAt(whole.prepared(block));
    }

    private Kernel.Call facet(int block, int j) {
        return onFacet(facet, block, j, j * facet.preparedLength()).with(FLUXES, facetFluxes + j * facetLength);
    }

    private Kernel.Call speed(int block, int j) {
        return onFacet(speed, block, j, facets * facet.preparedLength() + j * speed.preparedLength())
                .with(LARGEST, largest + j * layout.lanes);
    }

    private Kernel.Call onFacet(Kernel.Call call, int block, int j, int prepared) {
        return call.with(STATE_OUTSIDE, outside + j * facetLength)
                .with(FACET, blocks.facet(block, j))
                .with(PLACE, blocks.places(block, j))
                .with(PLACE_OUTSIDE, blocks.placesAcross(block, j))
                .preparedAt(whole.prepared(block) + volume.preparedLength() + prepared);
    }

    /** From the coefficients y to the block's samples of U = g⁻¹(y), and its traces on one side. */
    public void sample(int block, int y, int side) {
        double[] m = arena.memory();
        int samples = whole.samples(block);
        int from = y;
        if (!kernels.plain) {
            from = kernels.resampling == null ? samples : states;
            invert(block, y, from);
            if (kernels.resampling != null) {
                kernels.resampling.apply(m, states, samples);
            }
        } else if (kernels.sampling == null) {
            System.arraycopy(m, y, m, samples, whole.vectorLength());
        } else {
            kernels.sampling.apply(m, y, samples);
        }
        kernels.traces.apply(m, from, whole.traces(block, side));
    }

    /** The pointwise inverse. A lane in which Newton's method fails gets NaN. */
    private void invert(int block, int y, int u) {
        double[] m = arena.memory();
        int mapped = kernels.sampling == null ? y : values;
        if (kernels.sampling != null) {
            kernels.sampling.apply(m, y, values);
        }
        inverse(block).with(MAPPED, mapped).with(STATE, u);
        if (!kernels.tent.iterates) {
            inverse.run(0);
            return;
        }
        System.arraycopy(m, mapped, m, u, layout.samples * layout.width);
        boolean unfinished = true;
        for (int iteration = 1; unfinished; iteration++) {
            Arrays.fill(m, largest, largest + layout.lanes, 0);
            inverse.run(0);
            unfinished = false;
            for (int lane = 0; lane < blocks.elements[block].length; lane++) {
                if (m[largest + lane] > 0 && iteration == PointLaw.MOST_ITERATIONS) {
                    m[u + lane] = Double.NaN;
                } else {
                    unfinished |= m[largest + lane] > 0;
                }
            }
        }
    }

    /** Writes A(U) at {@code a}. The block and its neighbours must have been sampled to this side. */
    public void evaluate(int block, double time, int side, int a) {
        exchange(block, time, side);
        for (int j = 0; j < facets; j++) {
            facet(block, j)
                    .with(STATE, whole.traces(block, side) + j * facetLength)
                    .run(time);
        }
        volume(block).run(time);
        kernels.weakForm.apply(arena.memory(), fluxes, blocks.curved[block] ? values : a);
        if (blocks.curved[block]) {
            mass.with(INVERSE_MASS, blocks.inverseMass(block)).with(RATES, a).run(0);
        }
    }

    /** Fills in the states across the block's facets. */
    private void exchange(int block, double time, int side) {
        double[] m = arena.memory();
        int[] elements = blocks.elements[block];
        for (int j = 0; j < facets; j++) {
            exchange.gather(
                    m, whole.traces(0, side), whole.across[block][j], m, outside + j * facetLength, elements.length);
        }
        for (int entry : blocks.boundary[block]) {
            int j = entry / layout.lanes;
            int lane = entry % layout.lanes;
            boundaries[blocks.mesh.boundaryGroup(elements[lane], j)]
                    .with(STATE, whole.traces(block, side) + j * facetLength + lane)
                    .with(FACET, blocks.facet(block, j) + lane)
                    .with(PLACE, blocks.places(block, j) + lane)
                    .with(STATE_OUTSIDE, outside + j * facetLength + lane)
                    .run(time);
        }
    }

    /** Adds to the block's ledger this multiple of what entered it in the last {@link #evaluate}. */
    public void book(int block, double weight) {
        double[] m = arena.memory();
        int ledger = whole.ledger(block);
        if (kernels.sourceMean != null) {
            kernels.sourceMean.apply(m, fluxes, values);
            sum.add(weight, values).add(1, ledger).into(m, ledger, layout.width);
        }
        for (int entry : blocks.boundary[block]) {
            int rows = facetFluxes + entry / layout.lanes * facetLength;
            for (int at = entry % layout.lanes; at < layout.width; at += layout.lanes) {
                double mean = 0;
                for (int sample = 0; sample < facetMean.length; sample++) {
                    mean += facetMean[sample] * m[rows + sample * layout.width + at];
                }
                m[ledger + at] += weight * mean;
            }
        }
    }

    /**
     * The block's stiffest element. With rⱼ the speed across facet j times the mean |∇λⱼ| of its two sides, its rate is
     * (p max rⱼ + Σ rⱼ)/(p + 1): the higher the degree, the more a mode that jumps at one facet vanishes at the others.
     */
    public Stiffness stiffness(int block, double time, int side) {
        double[] m = arena.memory();
        exchange(block, time, side);
        Arrays.fill(m, largest, largest + facets * layout.lanes, 0);
        for (int j = 0; j < facets; j++) {
            speed(block, j)
                    .with(STATE, whole.traces(block, side) + j * facetLength)
                    .run(time);
        }
        int[] elements = blocks.elements[block];
        double rate = 0;
        double fastest = 0;
        int stiffest = 0;
        for (int lane = 0; lane < elements.length && !Double.isNaN(rate); lane++) {
            double most = 0;
            double all = 0;
            for (int j = 0; j < facets; j++) {
                double across = m[largest + j * layout.lanes + lane];
                double part = across * m[blocks.sharedSteepness(block, j) + lane];
                fastest = across > fastest ? across : fastest;
                most = part > most ? part : most;
                all += part;
            }
            double own = layout.degree * most + all;
            if (!(own <= rate)) {
                rate = own;
                stiffest = lane;
            }
        }
        return new Stiffness(rate / (layout.degree + 1), elements[stiffest], fastest);
    }
}
