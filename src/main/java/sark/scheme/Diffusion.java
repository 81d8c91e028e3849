package sark.scheme;

import static sark.dg.Matrices.beside;
import static sark.dg.Matrices.interleavedColumns;
import static sark.dg.Matrices.interleavedRows;
import static sark.dg.Matrices.product;
import static sark.dg.Matrices.stacked;
import static sark.dg.Matrices.transpose;
import static sark.scheme.Operand.FACET_SHAPE;
import static sark.scheme.Operand.FLUXES;
import static sark.scheme.Operand.GRADIENTS;
import static sark.scheme.Operand.INVERSE_MASS;
import static sark.scheme.Operand.METRIC;
import static sark.scheme.Operand.RATES;
import static sark.scheme.Operand.STATE;
import static sark.scheme.Operand.STATE_OUTSIDE;
import static sark.scheme.Operand.WEIGHT;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import sark.dg.Reference;
import sark.expr.Expr;
import sark.expr.Vec;
import sark.lane.Arena;
import sark.lane.Kernel;
import sark.lane.RowMatrix;
import sark.lane.Transfer;

/**
 * div(w λ₀ ∇U) on each tent of a batch, by the symmetric interior penalty method, for a weight w that is constant on a
 * tent. λ₀ vanishes on the tent's rim, and no flux crosses the mesh's boundary, so it conserves every component. It is
 * linear with constant coefficients, and so works on modes. A curved element takes the gradients of its corners' simplex, and its own mass matrix.
 *
 * <p>With the fluxes Hⱼ = −w ∇λⱼ·∇U, the rows are: U; then H, by mode and j; then, for each facet j and facet mode, the flux through
 * it and the d numbers w (∇λⱼ·∇λₖ) [U]/2 of the symmetrising term.
 */
final class Diffusion {
    private final Layout layout;
    private final RowMatrix projection;
    private final Batch batch;
    private final Arena arena;
    private final Reference modal;
    private final int d;
    private final int facetLength;
    private final double penalty;
    private final double stiffness;

    private final RowMatrix gradient;
    private final RowMatrix trace;
    private final RowMatrix weakForm;
    /** Null unless the layout is curved. */
    private final Kernel.Call mass;

    private final Kernel.Call volume;
    private final Kernel.Call[] facets;
    private final RowMatrix.Combination sum = new RowMatrix.Combination();

    private final int coefficients;
    private final int fluxes;
    private final int work;
    private final int traces;
    private final int outside;
    private final int weights;
    private final int metric;

    /** For each facet: |∇λⱼ| times the penalty, and |∇λⱼ| over that of the element across. */
    private final int facetShapes;

    private final int[][] across;
    private final Transfer exchange;

    Diffusion(Batch batch, ElementMatrices matrices, LawKernels kernels) {
        projection = matrices.projection;
        layout = batch.layout;
        this.batch = batch;
        arena = batch.arena;
        d = layout.dimension;
        modal = Reference.onModes(layout.reference.basis());
        facetLength = modal.facetSamples() * layout.width;
        // Polynomials of degree p − 1 obey a λ₀-weighted trace inequality with the constant p(p + d)|∇λⱼ|. Over the d
        // facets at the pole, d/4 of it for each side makes the form semi-definite, and (d + 1)/4 leaves a margin.
        int p = layout.degree;
        penalty = (d + 1) / 4.0 * p * (p + d);
        stiffness =
                4 * penalty * norm(product(beside(layout.corners(modal::lift)), stacked(layout.corners(modal::trace))))
                        + d
                                * norm(product(
                                        beside(layout.corners(modal::stiffness)),
                                        stacked(layout.corners(modal::derivative))));

        gradient = layout.matrix(interleavedRows(layout.corners(modal::derivative)));
        trace = layout.matrix(stacked(layout.corners(this::traceMatrix)));
        weakForm = layout.matrix(beside(List.of(
                interleavedColumns(layout.corners(modal::stiffness)), beside(layout.corners(this::liftMatrix)))));

        coefficients = arena.allocate((d + 1) * (layout.modes * layout.width + d * facetLength));
        fluxes = coefficients + layout.modes * layout.width;
        work = arena.allocate(d * layout.modes * layout.width);
        traces = arena.allocate(2 * d * facetLength);
        outside = arena.allocate(2 * facetLength);
        weights = arena.allocate(layout.lanes);
        metric = arena.allocate(d * d * layout.lanes);
        facetShapes = arena.allocate(2 * d * layout.lanes);
        across = new int[d][layout.lanes];
        exchange = Transfer.betweenLanes(2 * modal.facetSamples() * layout.components, layout.lanes);
        volume = volumeKernel()
                .bind(arena, layout.modes, Map.of(GRADIENTS, work, WEIGHT, weights, METRIC, metric, FLUXES, fluxes));
        mass = layout.curved
                ? kernels.mass.bind(
                        arena, layout.modes, Map.of(INVERSE_MASS, batch.inverseMass, FLUXES, work, RATES, coefficients))
                : null;
        Kernel facetKernel = facetKernel();
        facets = new Kernel.Call[d];
        Arrays.setAll(
                facets,
                j -> facetKernel.bind(
                        arena,
                        modal.facetSamples(),
                        Map.of(
                                STATE,
                                traces + 2 * j * facetLength,
                                STATE_OUTSIDE,
                                outside,
                                WEIGHT,
                                weights,
                                METRIC,
                                metric + j * d * layout.lanes,
                                FACET_SHAPE,
                                facetShapes + 2 * j * layout.lanes,
                                FLUXES,
                                fluxes + d * layout.modes * layout.width + j * (d + 1) * facetLength)));
    }

    private static double norm(double[][] matrix) {
        return new SingularValueDecomposition(MatrixUtils.createRealMatrix(matrix)).getNorm();
    }

    /** From U and H to the traces of U and Hⱼ on facet j, by facet mode. */
    private double[][] traceMatrix(int facet) {
        double[][] onFacet = modal.trace(facet);
        double[][] none = new double[onFacet.length][layout.modes];
        return interleavedRows(List.of(
                beside(List.of(onFacet, interleavedColumns(layout.corners(k -> none)))),
                beside(List.of(none, interleavedColumns(layout.corners(k -> k == facet ? onFacet : none))))));
    }

    private double[][] liftMatrix(int facet) {
        List<double[][]> parts = new ArrayList<>();
        parts.add(modal.lift(facet));
        parts.addAll(layout.corners(k -> product(transpose(modal.derivative(k)), modal.lift(facet))));
        return interleavedColumns(parts);
    }

    private Kernel volumeKernel() {
        int n = layout.components;
        Kernel.Builder kernel = Kernel.named("Diffusion", layout.lanes);
        Vec slopes = kernel.perPoint(GRADIENTS, d * n);
        Expr weight = kernel.perLane(WEIGHT, 1).get(0);
        Vec factors = kernel.perLane(METRIC, d * d).times(weight.negate());
        return kernel.output(
                        FLUXES,
                        Vec.of(
                                d * n,
                                row -> Vec.of(d, k -> slopes.get(k * n + row % n))
                                        .dot(factors.slice(row / n * d, row / n * d + d))))
                .build();
    }

    private Kernel facetKernel() {
        int n = layout.components;
        Kernel.Builder kernel = Kernel.named("Penalty", layout.lanes);
        Vec in = kernel.perPoint(STATE, 2 * n);
        Vec out = kernel.perPoint(STATE_OUTSIDE, 2 * n);
        Expr weight = kernel.perLane(WEIGHT, 1).get(0);
        Vec factors = kernel.perLane(METRIC, d).times(weight.times(0.5));
        Vec shape = kernel.perLane(FACET_SHAPE, 2);
        Vec jump = in.slice(0, n).minus(out.slice(0, n));
        Vec rows = out.slice(n, 2 * n)
                .times(shape.get(1))
                .minus(in.slice(n, 2 * n))
                .times(0.5)
                .plus(jump.times(shape.get(0).times(weight)));
        for (Expr factor : factors.entries()) {
            rows = rows.append(jump.times(factor));
        }
        return kernel.output(FLUXES, rows).build();
    }

    /** Starts on a new batch. */
    void prepare() {
        double[] m = arena.memory();
        for (int j = 0; j < d; j++) {
            batch.across(j, 2 * facetLength, across[j]);
            for (int lane = 0; lane < batch.count; lane++) {
                double own = batch.steepness(lane, j);
                double other = batch.steepness(batch.laneAcross[j][lane], batch.facetAcross[j][lane]);
                m[facetShapes + 2 * j * layout.lanes + lane] = own * penalty * (own + other);
                m[facetShapes + (2 * j + 1) * layout.lanes + lane] = own / other;
                for (int k = 0; k < d; k++) {
                    m[metric + (j * d + k) * layout.lanes + lane] = batch.metric(lane, j, k);
                }
            }
        }
    }

    /** The operator's largest eigenvalue on a tent is at most about this, times w and the largest |∇λⱼ|². */
    double stiffness() {
        return stiffness;
    }

    /** How much a lane's mass matrix can enlarge that. */
    double gain(int lane) {
        CurvedElements.Shape shape = batch.shapes[lane];
        return shape == null ? 1 : shape.simplexShare() / shape.leastWeight();
    }

    void setWeight(int lane, double weight) {
        arena.memory()[weights + lane] = weight;
    }

    /** Adds the operator, applied to the polynomials with these samples, to the coefficients y. */
    void addTo(int y, int samples) {
        double[] m = arena.memory();
        projection.apply(m, samples, coefficients);
        gradient.apply(m, coefficients, work);
        volume.run(0);
        trace.apply(m, coefficients, traces);
        for (int j = 0; j < d; j++) {
            exchange.gather(m, traces, across[j], m, outside, batch.count);
            facets[j].run(0);
        }
        weakForm.apply(m, fluxes, work);
        if (mass != null) {
            for (int lane = 0; lane < batch.count; lane++) {
                for (int row = 0; batch.shapes[lane] != null && row < layout.unknowns(); row++) {
                    m[work + row * layout.lanes + lane] *= batch.shapes[lane].simplexShare();
                }
            }
            mass.run(0);
        }
        sum.add(1, mass == null ? work : coefficients).add(1, y).into(m, y, layout.modes * layout.width);
    }
}
