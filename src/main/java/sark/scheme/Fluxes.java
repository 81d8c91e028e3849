package sark.scheme;

import static sark.scheme.Operand.ALONG_SLOPE;
import static sark.scheme.Operand.EDGES;
import static sark.scheme.Operand.FACET;
import static sark.scheme.Operand.FLUXES;
import static sark.scheme.Operand.PLACE;
import static sark.scheme.Operand.PLACE_OUTSIDE;
import static sark.scheme.Operand.STATE;
import static sark.scheme.Operand.STATE_OUTSIDE;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import sark.dg.Matrices;
import sark.lane.Arena;
import sark.lane.Kernel;
import sark.lane.RowMatrix;
import sark.lane.Transfer;

/**
 * A and M₁ on a batch, from the samples of U. Each element computes the flux through its own facets, so lanes only ever
 * read from each other. After A's modes comes one more, the ledger: the part of the mean's rate that comes through the
 * boundary or from the source. The stepper integrates it with the rest, so the mass balance can be checked exactly.
 */
final class Fluxes {

    private final Layout layout;
    private final ElementMatrices matrices;
    private final LawKernels kernels;
    private final Batch batch;
    private final Arena arena;
    private final int facetLength;
    private final int fluxes;
    private final int facetFluxes;
    private final int alongSlope;
    private final int outside;
    private final int outsidePlaces;
    private final int[][] across;
    private final Transfer exchange;

    /** Null where the places have no rows. */
    private final Transfer placeExchange;

    private final double[] facetMean;
    private final RowMatrix sourceMean;
    private final Projector ofRates;
    private final Projector ofSlope;
    private final Kernel.Call volume;
    private final Kernel.Call[] facets;
    private final Kernel.Call[] boundaries;

    Fluxes(Batch batch, ElementMatrices matrices, LawKernels kernels) {
        this.matrices = matrices;
        this.kernels = kernels;
        layout = batch.layout;
        this.batch = batch;
        arena = batch.arena;
        int d = layout.dimension;
        int perSample = kernels.hasSource ? d + 1 : d;
        facetLength = layout.facetSamples * layout.width;
        fluxes = arena.allocate(layout.samples * perSample * layout.width + d * facetLength);
        facetFluxes = fluxes + layout.samples * perSample * layout.width;
        alongSlope = arena.allocate(layout.samples * layout.width);
        outside = arena.allocate(d * facetLength);
        outsidePlaces =
                arena.allocate(kernels.needsPlaces ? layout.facetSamples * layout.placeRows * layout.lanes * d : 0);
        across = new int[d][layout.lanes];
        exchange = Transfer.betweenLanes(layout.facetSamples * layout.components, layout.lanes);
        placeExchange = kernels.needsPlaces
                ? Transfer.betweenLanes(layout.facetSamples * layout.placeRows, layout.lanes)
                : null;
        facetMean = layout.reference.lift(1)[0];
        double[][] weights = {layout.reference.projection()[0]};
        double[][] none = {new double[weights[0].length]};
        sourceMean = kernels.hasSource
                ? layout.matrix(Matrices.interleavedColumns(IntStream.rangeClosed(0, d)
                        .mapToObj(row -> row == d ? weights : none)
                        .toList()))
                : null;
        volume = kernels.volume.bind(
                arena,
                layout.samples,
                Map.of(EDGES, batch.edges, PLACE, batch.places(), FLUXES, fluxes),
                STATE,
                ALONG_SLOPE);
        ofRates = new Projector(batch, kernels, layout.curved);
        ofSlope = new Projector(batch, kernels, kernels.weighted);
        facets = new Kernel.Call[d];
        Arrays.setAll(
                facets,
                facet -> kernels.facet.bind(
                        arena,
                        layout.facetSamples,
                        Map.of(
                                STATE_OUTSIDE,
                                outside + facet * facetLength,
                                FACET,
                                batch.facet(facet),
                                PLACE,
                                batch.places(facet),
                                PLACE_OUTSIDE,
                                outsidePlaces(facet),
                                FLUXES,
                                facetFluxes + facet * facetLength),
                        STATE));
        boundaries = kernels.boundaries.stream()
                .map(kernel -> kernel.bind(arena, layout.facetSamples, Map.of(), STATE, FACET, PLACE, STATE_OUTSIDE))
                .toArray(Kernel.Call[]::new);
    }

    private int outsidePlaces(int facet) {
        return outsidePlaces + batch.places(facet) - batch.places(0);
    }

    /** Starts on a new batch. */
    void prepare() {
        volume.prepare();
        for (int facet = 0; facet < facets.length; facet++) {
            if (kernels.needsPlaces) {
                int rows = layout.facetSamples * layout.placeRows;
                batch.across(facet, rows * layout.lanes, across[facet]);
                placeExchange.gather(
                        arena.memory(),
                        batch.places(0),
                        across[facet],
                        arena.memory(),
                        outsidePlaces(facet),
                        batch.count);
            }
            batch.across(facet, facetLength, across[facet]);
            facets[facet].prepare();
        }
    }

    /** Whether anything enters or leaves this batch, and the ledger is kept. */
    boolean open() {
        return batch.boundaryCount > 0 || kernels.hasSource;
    }

    /** Writes A(U) at {@code a} and, unless {@code m1} is negative, M₁(U) there. */
    void evaluate(double pseudoTime, int u, int a, int m1) {
        evaluateVolume(pseudoTime, u, m1);
        evaluateFacets(pseudoTime, u);
        ofRates.apply(matrices.weakForm, fluxes, a);
        if (open()) {
            writeLedger(a + layout.modes * layout.width);
        }
    }

    /** The fluxes in the elements, and M₁. */
    void evaluateVolume(double pseudoTime, int u, int m1) {
        boolean direct = m1 >= 0 && layout.reference.modal();
        volume.with(STATE, u).with(ALONG_SLOPE, direct ? m1 : alongSlope).run(pseudoTime);
        if (m1 >= 0 && !direct) {
            ofSlope.apply(matrices.projection, alongSlope, m1);
        }
    }

    /** The numerical fluxes. */
    void evaluateFacets(double pseudoTime, int u) {
        double[] m = arena.memory();
        int traces = u + layout.samples * layout.width;
        for (int facet = 0; facet < facets.length; facet++) {
            exchange.gather(m, traces, across[facet], m, outside + facet * facetLength, batch.count);
        }
        for (int k = 0; k < batch.boundaryCount; k++) {
            int facet = batch.boundaryFacets[k];
            int lane = batch.boundaryLanes[k];
            boundaries[batch.boundaryGroups[k]]
                    .with(STATE, traces + facet * facetLength + lane)
                    .with(FACET, batch.facet(facet) + lane)
                    .with(PLACE, batch.places(facet) + lane)
                    .with(STATE_OUTSIDE, outside + facet * facetLength + lane)
                    .run(pseudoTime);
        }
        for (int facet = 0; facet < facets.length; facet++) {
            facets[facet].with(STATE, traces + facet * facetLength).run(pseudoTime);
        }
    }

    private void writeLedger(int ledger) {
        double[] m = arena.memory();
        if (sourceMean == null) {
            Arrays.fill(m, ledger, ledger + layout.width, 0);
        } else {
            sourceMean.apply(m, fluxes, ledger);
        }
        for (int k = 0; k < batch.boundaryCount; k++) {
            int rows = facetFluxes + batch.boundaryFacets[k] * facetLength;
            for (int at = batch.boundaryLanes[k]; at < layout.width; at += layout.lanes) {
                double sum = 0;
                for (int sample = 0; sample < facetMean.length; sample++) {
                    sum += facetMean[sample] * m[rows + sample * layout.width + at];
                }
                m[ledger + at] += sum;
            }
        }
    }
}
