package sark.scheme;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import sark.dg.Basis;
import sark.dg.Reference;
import sark.io.InputException;
import sark.io.Notice;
import sark.law.Law;
import sark.law.PointLaw;
import sark.mesh.Mesh;
import sark.problem.Equation;
import sark.problem.Field;
import sark.problem.InitialValueProblem;
import sark.tent.Patches;

/**
 * The discontinuous Galerkin operator of an equation on a mesh. It knows nothing of time steps: it is built once, is
 * shared by all threads, and makes each of them a {@link BatchOperator}.
 */
public final class SpaceOperator {
    /** The inverse and the stability limit both degenerate as a wave nears c_max, noticeably from this share of it on. */
    public static final double NEAR_LIMIT = 0.9;

    /** A layer has few curved tents, and each has many rows: narrow batches are fuller, and stay in the cache. */
    private static final int CURVED_LANES = 16;

    private final Equation equation;
    private final Patches patches;
    private final SpaceOptions options;
    private final DataScale scale;
    private final Layout layout;
    private final ElementMatrices matrices;
    private final LawKernels kernels;
    private final PointLaw pointLaw;
    private final Materials materials;
    private final Batch.Places places;

    /** Whether the waves' speed is a constant, which need not be measured. */
    private final boolean constantSpeed;

    /** Null on a straight mesh. */
    final CurvedElements curves;

    /** The operator for the tents that have a curved element; null on a straight mesh, and in that operator itself. */
    private final SpaceOperator curved;

    /**
     * @throws InputException if the degree is too high for the dimension
     */
    public SpaceOperator(Equation equation, Patches patches, SpaceOptions options, DataScale scale) {
        this(equation, patches, options, scale, Integer.MAX_VALUE);
    }

    private SpaceOperator(Equation equation, Patches patches, SpaceOptions options, DataScale scale, int mostLanes) {
        this.equation = equation;
        this.patches = patches;
        this.options = options;
        this.scale = scale;
        Law law = equation.law();
        int dimension = law.dimension();
        if (options.degree() > SpaceOptions.maxDegree(dimension)) {
            throw new InputException("degree " + options.degree() + " is too high: in " + dimension
                    + "D the degree runs from 0 to " + SpaceOptions.maxDegree(dimension));
        }
        places = equation.needsPlaces()
                ? Batch.Places.EVERYWHERE
                : equation.forced() ? Batch.Places.BOUNDARY : Batch.Places.NOWHERE;
        Basis basis = new Basis(dimension, options.degree());
        constantSpeed = equation.constantLinear() && places == Batch.Places.NOWHERE && !options.shockCapturing();
        int exactness = 2 * options.degree() + 1 + options.extraQuadrature();
        Reference reference = constantSpeed ? Reference.onModes(basis) : Reference.atPoints(basis, exactness);
        layout = new Layout(reference, equation, patches.largest(), mostLanes, false);
        matrices = new ElementMatrices(layout, equation.hasSource());
        kernels = new LawKernels(equation, layout);
        pointLaw = new PointLaw(law);
        materials = new Materials(law, patches.mesh());
        Mesh mesh = patches.mesh();
        curved = mesh.curvedCount() == 0
                ? null
                : new SpaceOperator(this, CurvedElements.reference(mesh, basis, options));
        curves = curved == null ? null : curved.curves;
    }

    private SpaceOperator(SpaceOperator straight, Reference reference) {
        equation = straight.equation;
        patches = straight.patches;
        options = straight.options;
        scale = straight.scale;
        places = straight.places;
        constantSpeed = straight.constantSpeed;
        pointLaw = straight.pointLaw;
        materials = straight.materials;
        layout = new Layout(reference, equation, patches.largest(), CURVED_LANES, true);
        matrices = new ElementMatrices(layout, equation.hasSource());
        kernels = new LawKernels(equation, layout, options.inverse() == Inverse.GALERKIN);
        curves = new CurvedElements(patches.mesh(), reference, options.inverse());
        curved = null;
    }

    /** The operator for the tents that have a curved element, if there are any. This one takes the others. */
    public Optional<SpaceOperator> curved() {
        return Optional.ofNullable(curved);
    }

    /** The lanes of the batches that take the tents of a pole. */
    public int lanes(int pole) {
        return (patches.isCurved(pole) ? curved : this).layout.lanes;
    }

    /** Whether the waves' speed is a constant, which is not measured. */
    public boolean constantSpeed() {
        return constantSpeed;
    }

    /** The mean over an element of one component of coefficients that are laid out by element, mode and component. */
    public double mean(double[] coefficients, int element, int component) {
        return patches.mesh().isCurved(element)
                ? curves.mean(coefficients, element, layout.components, component)
                : coefficients[element * layout.unknowns() + component];
    }

    /** The mean over an element of a component of the gradient of a corner's barycentric coordinate. */
    public double meanGradient(int element, int corner, int axis) {
        return patches.mesh().isCurved(element)
                ? curves.meanGradient(element, corner, axis)
                : patches.gradient(element, corner, axis);
    }

    /** The means of the products of the basis functions over an element, in the mesh's order of corners. */
    public DMatrixRMaj massMatrix(int element) {
        return patches.mesh().isCurved(element) ? curves.massMatrix(element) : CommonOps_DDRM.identity(layout.modes);
    }

    /** The same operator on narrower batches, for layers of few tents. */
    public SpaceOperator narrowed(int mostLanes) {
        return new SpaceOperator(equation, patches, options, scale, mostLanes);
    }

    /** The operator on an empty batch, with working memory of its own. */
    public BatchOperator newBatch() {
        // A source and the entropy residual are weighted with the tent's height.
        boolean timed = equation.dependsOnTime() || equation.hasSource() || options.shockCapturing();
        Batch batch = new Batch(layout, patches, materials, curves, places, timed);
        Inverter inverter = new Inverter(batch, matrices, kernels, options.inverse(), scale);
        Fluxes fluxes = new Fluxes(batch, matrices, kernels);
        Speeds speeds = constantSpeed ? null : new Speeds(batch, kernels);
        // Degree 0 needs no shock capturing.
        ShockCapturing shocks = options.shockCapturing() && layout.modes > 1
                ? new ShockCapturing(
                        batch, matrices, kernels, speeds, new Safeguard(batch, inverter, speeds, pointLaw), scale)
                : null;
        return new BatchOperator(batch, inverter, fluxes, speeds, shocks);
    }

    /** The coefficients of the projection of g(u), by element, mode and component. */
    public double[] project(Field state, int threads) {
        return projection(state, threads).coefficients();
    }

    /** The projection of g(u), with what it loses. */
    public Projection projection(Field state, int threads) {
        return new Projection(this, state, threads);
    }

    /** What the mesh and the quadrature cannot hold of a problem's material, initial data, source and boundary data. */
    public List<Notice> unresolved(InitialValueProblem problem, Projection initial) {
        NarrowData data = new NarrowData(problem, this, scale);
        return Stream.of(materials.notice(), initial.notice(), data.ofSource(), data.ofBoundaries())
                .flatMap(Optional::stream)
                .toList();
    }

    /**
     * The solution with these coefficients of g(u), and this viscosity on each element.
     *
     * @param threads the most that it uses, now and for its norms
     */
    public Solution solution(double[] densities, double[] viscosity, int threads) {
        Basis basis = layout.reference.basis();
        double[] coefficients = pointLaw.plainDensity()
                ? densities.clone()
                : new Sampler(patches.mesh(), basis, layout.components, 2 * layout.degree + 1)
                        .project(
                                densities,
                                threads,
                                (element, y, x) -> pointLaw.stateOf(y, materials.position(element, x)));
        return new Solution(equation.law(), patches.mesh(), basis, coefficients, viscosity.clone(), threads);
    }

    public Equation equation() {
        return equation;
    }

    public Patches patches() {
        return patches;
    }

    public Layout layout() {
        return layout;
    }

    public ElementMatrices matrices() {
        return matrices;
    }

    public PointLaw pointLaw() {
        return pointLaw;
    }

    public Materials materials() {
        return materials;
    }
}
