package sark.scheme;

import static sark.scheme.Operand.ALONG_SLOPE;
import static sark.scheme.Operand.DATA_SIZE;
import static sark.scheme.Operand.DENSITY;
import static sark.scheme.Operand.EDGES;
import static sark.scheme.Operand.FACET;
import static sark.scheme.Operand.FLUXES;
import static sark.scheme.Operand.FRONT;
import static sark.scheme.Operand.LARGEST;
import static sark.scheme.Operand.MAPPED;
import static sark.scheme.Operand.PLACE;
import static sark.scheme.Operand.PLACE_OUTSIDE;
import static sark.scheme.Operand.STATE;
import static sark.scheme.Operand.STATE_OUTSIDE;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import sark.expr.Expr;
import sark.expr.Vec;
import sark.lane.Kernel;
import sark.law.Law;
import sark.law.Laws;
import sark.law.State;
import sark.problem.Boundary;
import sark.problem.Equation;

/**
 * A law compiled to the kernels of a tent. Each kernel's scalar is the pseudo-time t̂, and its comment lists its
 * {@linkplain Operand operands}.
 */
final class LawKernels {
    /** Newton's method doubles the digits, so a step this small, relative to the state, leaves only round-off. */
    private static final double LAST_NEWTON_STEP = 1e-8;

    private static final double ROUND_OFF = 1e-14;

    final Law law;

    /** Whether the places have rows. */
    final boolean needsPlaces;

    final boolean hasSource;

    /** Whether M and M₁ are integrated with a curved element's weight w, so that its mass matrix must follow. */
    final boolean weighted;

    /** Whether {@link #inverse} is one step of Newton's method, and not the answer. */
    final boolean iterates;

    /**
     * (y, front, place) → u. A Newton step improves u, and takes (excess, size of the data) as well: it raises the excess
     * above 0 if more steps are needed.
     */
    final Kernel inverse;

    /** (u, edges, place) → the fluxes f·δ∇λⱼ and then δ·source; and f·∇δ. */
    final Kernel volume;

    /** (u inside, u outside, facet, place inside, place outside) → δ|∇λⱼ| times the numerical flux. */
    final Kernel facet;

    /** For each boundary group, on one lane: (u inside, facet, place) → u outside. */
    final List<Kernel> boundaries;

    /** (inverse mass, moments) → coefficients; null unless the layout is curved. */
    final Kernel mass;

    private final Layout layout;
    final Equation equation;

    LawKernels(Equation equation, Layout layout) {
        this(equation, layout, false);
    }

    LawKernels(Equation equation, Layout layout, boolean weighted) {
        this.weighted = weighted;
        this.equation = equation;
        this.layout = layout;
        law = equation.law();
        needsPlaces = equation.needsPlaces();
        hasSource = equation.hasSource();
        iterates = Laws.closedInverse(law, Laws.symbols(law), Vec.variables("slope", layout.dimension))
                .isEmpty();
        inverse = inverse();
        volume = volume();
        facet = facet();
        mass = layout.curved ? CurvedRows.massKernel(layout) : null;
        boundaries = equation.boundaries().stream().map(this::boundary).toList();
    }

    private Kernel inverse() {
        Kernel.Builder kernel = named("Inverse");
        Vec y = kernel.perPoint(MAPPED, layout.components);
        Vec slope = slope(kernel);
        State mapped = state(y, place(kernel));
        if (!iterates) {
            return kernel.output(STATE, Laws.closedInverse(law, mapped, slope).orElseThrow())
                    .build();
        }
        Vec u = kernel.perPoint(STATE, layout.components);
        Vec step = Laws.newtonStep(law, mapped.with(u), y, slope);
        Vec excess = kernel.perLane(LARGEST, 1);
        Vec sizes = kernel.perLane(DATA_SIZE, layout.components);
        Vec residual = Laws.mapped(law, mapped.with(u), slope).minus(y);
        // Each variable has its own unit. Near 0 no step is small against it, and there a residual at round-off must
        // do.
        Expr here = IntStream.range(0, layout.components)
                .mapToObj(c -> step.get(c)
                        .abs()
                        .minus(u.get(c).abs().times(LAST_NEWTON_STEP))
                        .min(residual.get(c)
                                .abs()
                                .minus(y.get(c)
                                        .abs()
                                        .plus(sizes.get(c))
                                        .times(ROUND_OFF)
                                        .plus(Double.MIN_NORMAL))))
                .reduce(Expr::max)
                .orElseThrow();
        return kernel.set(u, u.minus(step))
                .set(excess, Vec.of(excess.get(0).max(here)))
                .build();
    }

    /** (u, front, edges, place) → w (g(u) − f(u)·∇φ). */
    Kernel map() {
        Kernel.Builder kernel = named("Map");
        Vec u = kernel.perPoint(STATE, layout.components);
        Vec slope = slope(kernel);
        Expr weight = edges(kernel).weight();
        return kernel.output(
                        MAPPED, Laws.mapped(law, state(u, place(kernel)), slope).times(weight))
                .build();
    }

    /** (u, place) → g(u); empty where that is u. */
    Optional<Kernel> density() {
        Kernel.Builder kernel = named("Density");
        Vec u = kernel.perPoint(STATE, layout.components);
        Vec density = law.density(state(u, place(kernel)));
        return density.equals(u)
                ? Optional.empty()
                : Optional.of(kernel.output(DENSITY, density).build());
    }

    /** (u, place, speed): raises the speed to the largest at any sample; NaN if a sample is not physical. */
    Kernel speed() {
        Kernel.Builder kernel = named("Speed");
        State state = state(kernel.perPoint(STATE, layout.components), place(kernel));
        Vec largest = kernel.perLane(LARGEST, 1);
        return kernel.set(largest, Vec.of(largest.get(0).max(Laws.checkedSpeed(law, state))))
                .build();
    }

    private Kernel volume() {
        Kernel.Builder kernel = named("Volume");
        Vec u = kernel.perPoint(STATE, layout.components);
        Edges edges = edges(kernel);
        Vec place = place(kernel);
        State state = state(u, place);
        Vec fluxes = Vec.of();
        Vec total = Vec.filled(layout.components, 0);
        for (Vec edge : edges.along()) {
            fluxes = fluxes.append(law.flux(state, edge));
            total = total.plus(law.flux(state, edge));
        }
        if (hasSource) {
            fluxes = fluxes.append(source(u, place).times(edges.weight()));
        }
        // The barycentric coordinates sum to 1, so ∇δ = −Σⱼ δ∇λⱼ.
        return kernel.output(FLUXES, fluxes)
                .output(ALONG_SLOPE, layout.curved && !weighted ? law.flux(state, edges.rise()) : total.times(-1))
                .build();
    }

    /** δ times the source. */
    Vec source(Vec u, Vec place) {
        return bound(new Vec(equation.source()), u, place).times(place.get(layout.dimension + 1));
    }

    private Kernel facet() {
        Kernel.Builder kernel = named("Facet");
        Vec inside = kernel.perPoint(STATE, layout.components);
        Vec outside = kernel.perPoint(STATE_OUTSIDE, layout.components);
        Vec facetRows = kernel.fixed(geometry(kernel, FACET, layout.dimension + 1));
        Vec flux = equation.flux()
                .between(
                        state(inside, place(kernel)),
                        state(outside, place(kernel, PLACE_OUTSIDE, needsPlaces)),
                        facetRows.slice(0, layout.dimension));
        return kernel.output(FLUXES, flux.times(facetRows.get(layout.dimension)))
                .build();
    }

    private Kernel boundary(Boundary boundary) {
        Kernel.Builder kernel = named("Boundary");
        Vec inside = kernel.perPoint(STATE, layout.components);
        Vec outside = equation.outside(boundary, normal(kernel));
        return kernel.output(STATE_OUTSIDE, bound(outside, inside, place(kernel, PLACE, true)))
                .buildForOneLane();
    }

    Kernel.Builder named(String name) {
        return Kernel.named(name, layout.lanes);
    }

    /** Declares the front, and returns ∇φ at the kernel's pseudo-time. */
    private Vec slope(Kernel.Builder kernel) {
        Vec front = kernel.fixed(geometry(kernel, FRONT, 2 * layout.dimension));
        return front.slice(0, layout.dimension)
                .plus(front.slice(layout.dimension, 2 * layout.dimension).times(Kernel.SCALAR));
    }

    /**
     * @param along the vectors δw∇λⱼ
     * @param rise ∇δ
     * @param weight w, which is 1 on a straight element
     */
    record Edges(List<Vec> along, Vec rise, Expr weight) {}

    /** Declares the edges. */
    Edges edges(Kernel.Builder kernel) {
        int d = layout.dimension;
        Vec rows = kernel.fixed(geometry(kernel, EDGES, layout.edgeRows()));
        List<Vec> along = layout.corners(j -> rows.slice((j - 1) * d, j * d));
        return layout.curved
                ? new Edges(along, rows.slice(d * d, d * d + d), rows.get(d * d + d))
                : new Edges(along, along.stream().reduce(Vec.filled(d, 0), Vec::minus), Expr.ONE);
    }

    /** Declares a facet, and returns its outward unit normal. */
    Vec normal(Kernel.Builder kernel) {
        return geometry(kernel, FACET, layout.dimension + 1).slice(0, layout.dimension);
    }

    private Vec geometry(Kernel.Builder kernel, Operand name, int rows) {
        return layout.curved ? kernel.perPoint(name, rows) : kernel.perLane(name, rows);
    }

    /** Declares the place, which has no rows when it is not needed. */
    Vec place(Kernel.Builder kernel) {
        return place(kernel, PLACE, needsPlaces);
    }

    private Vec place(Kernel.Builder kernel, Operand name, boolean needed) {
        return kernel.fixed(kernel.perPoint(name, needed ? layout.placeRows : 0));
    }

    /** A state at the place of a sample. */
    State state(Vec u, Vec place) {
        int d = layout.dimension;
        return new State(
                u,
                place.size() == 0 ? Vec.position(d) : place.slice(0, d),
                place.size() > d + 2 ? place.get(d + 2) : Expr.REGION);
    }

    /** Formulas in the law's variables, x, y, z and t, at a sample. Its time is φ = φ_b + t̂δ. */
    private Vec bound(Vec formulas, Vec u, Vec place) {
        State symbols = Laws.symbols(law);
        Expr time =
                place.get(layout.dimension).plus(place.get(layout.dimension + 1).times(Kernel.SCALAR));
        return formulas.substitute(
                symbols.u().append(symbols.place()).append(Expr.TIME),
                u.append(state(u, place).place()).append(time));
    }
}
