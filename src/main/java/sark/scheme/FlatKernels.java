package sark.scheme;

import static sark.dg.Matrices.beside;
import static sark.dg.Matrices.interleavedColumns;
import static sark.dg.Matrices.product;
import static sark.dg.Matrices.stacked;
import static sark.scheme.Operand.FLUXES;
import static sark.scheme.Operand.LARGEST;
import static sark.scheme.Operand.MAPPED;
import static sark.scheme.Operand.PLACE_OUTSIDE;
import static sark.scheme.Operand.STATE;
import static sark.scheme.Operand.STATE_OUTSIDE;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import sark.dg.Reference;
import sark.expr.Expr;
import sark.expr.Vec;
import sark.lane.Kernel;
import sark.lane.RowMatrix;
import sark.law.Law;
import sark.law.Laws;
import sark.law.NumericalFlux;
import sark.law.State;
import sark.problem.Equation;

/**
 * The kernels and matrices of an element on a flat front. Facets and boundaries have the kernels of a tent; the rest leave
 * out what a slope costs.
 */
final class FlatKernels {
    final LawKernels tent;

    /** Whether g(u) = u, so that there is nothing to invert. */
    final boolean plain;

    /** (y, place) → u; or else, where that has no formula, the tent's Newton step. */
    final Kernel inverse;

    /** (u, edges, place) → the fluxes f·∇λⱼ and then the source. */
    final Kernel volume;

    /**
     * (u inside, u outside, facet, place inside, place outside, speed): raises the speed to the largest at which a wave
     * crosses the facet or its flux damps; NaN if a sample is not physical.
     */
    final Kernel speed;

    /** From coefficients to samples; null where they are the same. */
    final RowMatrix sampling;

    /** From the samples of the inverse to those of its projection; null where they are the same. */
    final RowMatrix resampling;

    /** To the samples on every facet: from coefficients if the density is plain, else from the samples of the inverse. */
    final RowMatrix traces;

    /** From the fluxes, in the element and then on each facet, to the coefficients of the time derivative. */
    final RowMatrix weakForm;

    /** From the same fluxes to the mean of the source; null without one. */
    final RowMatrix sourceMean;

    private final Layout layout;
    private final Law law;

    FlatKernels(Equation equation, Layout layout) {
        this.layout = layout;
        law = equation.law();
        tent = new LawKernels(equation, layout);
        plain = law.density(Laws.symbols(law)).equals(Laws.symbols(law).u());
        inverse = tent.iterates ? tent.inverse : inverse();
        volume = volume();
        speed = speed(equation.flux().dissipation() == NumericalFlux.Dissipation.ONE_WAVE);

        Reference reference = layout.reference;
        boolean modal = reference.modal();
        sampling = modal ? null : layout.matrix(reference.values());
        resampling = plain || layout.interpolating()
                ? null
                : layout.matrix(product(reference.values(), reference.projection()));
        double[][] onFacets = stacked(facets(reference::trace));
        traces = layout.matrix(plain || modal ? onFacets : product(onFacets, reference.projection()));
        List<double[][]> inElement = new ArrayList<>(layout.corners(reference::flatStiffness));
        List<double[][]> means = new ArrayList<>(layout.corners(corner -> new double[1][layout.samples]));
        if (tent.hasSource) {
            inElement.add(reference.projection());
            means.add(new double[][] {reference.projection()[0]});
        }
        weakForm = layout.matrix(beside(List.of(interleavedColumns(inElement), beside(facets(reference::flatLift)))));
        sourceMean = tent.hasSource ? layout.matrix(interleavedColumns(means)) : null;
    }

    private List<double[][]> facets(IntFunction<double[][]> each) {
        return IntStream.rangeClosed(0, layout.dimension).mapToObj(each).toList();
    }

    private Kernel inverse() {
        Kernel.Builder kernel = tent.named("FlatInverse");
        State mapped = tent.state(kernel.perPoint(MAPPED, layout.components), tent.place(kernel));
        return kernel.output(
                        STATE,
                        Laws.closedInverse(law, mapped, Vec.filled(layout.dimension, 0))
                                .orElseThrow())
                .build();
    }

    private Kernel volume() {
        Kernel.Builder kernel = tent.named("FlatVolume");
        Vec u = kernel.perPoint(STATE, layout.components);
        LawKernels.Edges edges = tent.edges(kernel);
        Vec place = tent.place(kernel);
        Vec fluxes = Vec.of();
        for (Vec edge : edges.along()) {
            fluxes = fluxes.append(law.flux(tent.state(u, place), edge));
        }
        return kernel.output(
                        FLUXES,
                        tent.hasSource ? fluxes.append(tent.source(u, place).times(edges.weight())) : fluxes)
                .build();
    }

    private Kernel speed(boolean oneWave) {
        Kernel.Builder kernel = tent.named("FacetSpeed");
        State inside = tent.state(kernel.perPoint(STATE, layout.components), tent.place(kernel));
        Vec across = kernel.fixed(kernel.perPoint(PLACE_OUTSIDE, tent.needsPlaces ? layout.placeRows : 0));
        State outside = tent.state(kernel.perPoint(STATE_OUTSIDE, layout.components), across);
        Vec normal = kernel.fixed(tent.normal(kernel));
        Vec largest = kernel.perLane(LARGEST, 1);
        Expr speed = speed(inside, normal, oneWave).max(speed(outside, normal, oneWave));
        return kernel.set(largest, Vec.of(largest.get(0).max(speed))).build();
    }

    private Expr speed(State state, Vec normal, boolean oneWave) {
        Vec one = Vec.of(Expr.ONE);
        Expr speed = oneWave && layout.components == 1
                ? law.flux(state, normal)
                        .derivative(state.u(), one)
                        .get(0)
                        .over(law.density(state).derivative(state.u(), one).get(0))
                        .abs()
                : law.normalSpeed(state, normal);
        for (Expr quantity : law.positive(state)) {
            speed = Expr.ifLess(Expr.ZERO, quantity, speed, Expr.of(Double.NaN));
        }
        return speed;
    }
}
