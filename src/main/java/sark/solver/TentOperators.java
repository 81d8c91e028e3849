package sark.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import sark.dg.Matrices;
import sark.law.Law;
import sark.law.NumericalFlux;
import sark.mesh.Mesh;
import sark.problem.Boundary;
import sark.problem.Equation;
import sark.scheme.Batch;
import sark.scheme.BatchOperator;
import sark.scheme.DataScale;
import sark.scheme.Layout;
import sark.scheme.SpaceOperator;
import sark.scheme.SpaceOptions;
import sark.solver.BatchSystem.Rows;
import sark.tableau.Method;
import sark.tent.Patches;

/**
 * The solver's own operators on single tents of a linear law, as matrices: each column is what the production kernels, and
 * the production stepper, make of one basis vector. The basis is orthonormal in L² over the patch, and runs by member of the patch, mode and component. An instance serves one
 * thread.
 */
public final class TentOperators {
    private final SpaceOperator space;

    /** Those for the tents with a curved element; null if there are none, and in those operators themselves. */
    private final TentOperators curved;

    private final Layout layout;
    private final BatchOperator operator;
    private final BatchSystem system;
    private final Batch batch;
    private final Rows in;
    private final Rows u;
    private final Rows out;
    private final Rows spare;
    private final List<Rows> scratch = new ArrayList<>();
    private final Map<List<Object>, Stepper<Rows>> steppers = new HashMap<>();

    /**
     * The tent that raises a pole from a front to a time.
     *
     * @param front the time at each vertex of the mesh; only those of the pole and its neighbours are read
     */
    public record Tent(int pole, double[] front, double top) {}

    /**
     * @param boundaries one for each of the mesh's boundary groups, with no data: wall, outflow, transparent or zero
     */
    public TentOperators(Law law, Mesh mesh, List<Boundary> boundaries, int degree) {
        this(law, law.facetFlux(), mesh, boundaries, degree);
    }

    /** The same, with another numerical flux than the law's own. */
    public TentOperators(Law law, NumericalFlux flux, Mesh mesh, List<Boundary> boundaries, int degree) {
        this(new Equation(law, flux, boundaries, List.of()), mesh, SpaceOptions.ofDegree(degree));
    }

    /** The same, with any inverse. */
    public TentOperators(Equation equation, Mesh mesh, SpaceOptions options) {
        this(new SpaceOperator(unforced(equation), new Patches(mesh), options, DataScale.NONE));
    }

    private TentOperators(SpaceOperator space) {
        this.space = space;
        curved = space.curved().map(TentOperators::new).orElse(null);
        layout = space.layout();
        operator = space.newBatch();
        system = new BatchSystem(operator, layout);
        batch = operator.batch();
        in = system.newVector();
        u = system.newVector();
        out = system.newVector();
        spare = system.newVector();
    }

    private static Equation unforced(Equation equation) {
        if (equation.forced()) {
            throw new IllegalArgumentException("boundary data has no place in a tent's matrices");
        }
        return equation;
    }

    /** The operators of a tent's kind: these, or the curved ones. */
    private TentOperators of(Tent tent) {
        return space.patches().isCurved(tent.pole) ? curved : this;
    }

    /** T: from Y at the bottom of the tent to Y at its top. */
    public double[][] propagation(Tent tent, Method method, int substeps) {
        TentOperators own = of(tent);
        Stepper<Rows> stepper = own.steppers.computeIfAbsent(
                List.of(method, substeps), key -> Stepper.of(method, substeps, own.system));
        return own.matrix(tent, own.in, () -> stepper.advance(own.in));
    }

    /**
     * The change from an element's coefficients on a front, which the solver stores, to those in the tent whose pole is
     * the given corner. It is orthogonal, and acts on the modes of each component.
     */
    public double[][] toPole(int corner) {
        return layout.reference.renumbering(local -> Patches.meshCorner(corner, local));
    }

    /** Y at the top of the tent for each given Y at its bottom. The law need not be linear. */
    public double[][] cross(Tent tent, Method method, int substeps, double[][] bottoms) {
        TentOperators own = of(tent);
        Stepper<Rows> stepper = Stepper.of(method, substeps, own.new Scratch());
        return Matrices.transpose(
                own.images(tent, bottoms.length, n -> bottoms[n], own.in, () -> stepper.advance(own.in)));
    }

    /** M(t̂)⁻¹ = (M₀ − t̂M₁)⁻¹. */
    public double[][] inverseMass(Tent tent, double pseudoTime) {
        TentOperators own = of(tent);
        return own.matrix(tent, own.layout.reference.modal() ? own.u : own.out, () -> own.invert(pseudoTime));
    }

    /** Ã = A M(t̂)⁻¹. */
    public double[][] mappedA(Tent tent, double pseudoTime) {
        TentOperators own = of(tent);
        return own.matrix(tent, own.out, () -> own.evaluate(pseudoTime));
    }

    /** M̃₁ = M₁ M(t̂)⁻¹. */
    public double[][] mappedM1(Tent tent, double pseudoTime) {
        TentOperators own = of(tent);
        return own.matrix(tent, own.spare, () -> own.evaluate(pseudoTime));
    }

    private void invert(double pseudoTime) {
        system.invert(pseudoTime, in, u);
        space.matrices().projection.apply(batch.arena.memory(), u.at(), out.at());
    }

    private void evaluate(double pseudoTime) {
        system.invert(pseudoTime, in, u);
        system.evaluate(pseudoTime, u, out, spare);
    }

    private double[][] matrix(Tent tent, Rows result, Runnable apply) {
        int size = space.patches().size(tent.pole) * layout.unknowns();
        IntFunction<double[]> unit = column -> {
            double[] vector = new double[size];
            vector[column] = 1;
            return vector;
        };
        return images(tent, size, unit, result, apply);
    }

    /** Fills the batch with copies of the tent, and gives each copy another vector. The images are the columns. */
    private double[][] images(Tent tent, int count, IntFunction<double[]> vectors, Rows result, Runnable apply) {
        batch.clear();
        while (batch.fits(tent.pole)) {
            batch.add(tent.pole, tent.front, tent.top, 0);
        }
        operator.prepare();
        int elements = space.patches().size(tent.pole);
        int size = elements * layout.unknowns();
        int[] offsets = new int[size];
        double[] scales = new double[size];
        Arrays.setAll(offsets, k -> k % layout.unknowns() * layout.lanes + k / layout.unknowns());
        Arrays.setAll(scales, k -> Math.sqrt(space.patches().mesh().volume(batch.element(k / layout.unknowns()))));
        DMatrixRMaj root = layout.curved ? massRoot(elements) : null;
        DMatrixRMaj inverseRoot = layout.curved ? root.copy() : null;
        if (layout.curved) {
            CommonOps_DDRM.invert(inverseRoot);
        }
        double[][] matrix = new double[size][count];
        double[] m = batch.arena.memory();
        for (int first = 0; first < count; first += batch.tents()) {
            int end = Math.min(count, first + batch.tents());
            Arrays.fill(m, in.at(), in.at() + (layout.modes + 1) * layout.width, 0);
            for (int column = first; column < end; column++) {
                double[] vector = vectors.apply(column);
                vector = layout.curved ? CommonOps_DDRM.mult(inverseRoot, new DMatrixRMaj(vector), null).data : vector;
                for (int row = 0; row < size; row++) {
                    m[in.at() + offsets[row] + (column - first) * elements] = vector[row] / scales[row];
                }
            }
            apply.run();
            for (int column = first; column < end; column++) {
                int at = result.at() + (column - first) * elements;
                for (int row = 0; row < size; row++) {
                    matrix[row][column] = m[at + offsets[row]] * scales[row];
                }
            }
        }
        return layout.curved
                ? CommonOps_DDRM.mult(root, new DMatrixRMaj(matrix), null).get2DData()
                : matrix;
    }

    /** The symmetric root of the first tent's mass matrix, which makes the basis orthonormal in every order of the corners. */
    private DMatrixRMaj massRoot(int elements) {
        int block = layout.unknowns();
        DMatrixRMaj root = new DMatrixRMaj(elements * block, elements * block);
        for (int lane = 0; lane < elements; lane++) {
            RealMatrix mass = MatrixUtils.createRealMatrix(
                    space.massMatrix(batch.element(lane)).get2DData());
            RealMatrix turn = MatrixUtils.createRealMatrix(toPole(batch.poleCorner(lane)));
            RealMatrix own = turn.multiply(
                            new EigenDecomposition(mass.add(mass.transpose()).scalarMultiply(0.5)).getSquareRoot())
                    .multiply(turn.transpose());
            CommonOps_DDRM.insert(
                    CommonOps_DDRM.kron(
                            new DMatrixRMaj(own.getData()), CommonOps_DDRM.identity(layout.components), null),
                    root,
                    lane * block,
                    lane * block);
        }
        return root;
    }

    /** The system for a stepper that is used once. The arena never frees a vector, so each takes over those of the last. */
    private final class Scratch implements TentSystem<Rows> {
        private int used;

        @Override
        public Rows newVector() {
            if (used == scratch.size()) {
                scratch.add(system.newVector());
            }
            return scratch.get(used++);
        }

        @Override
        public void invert(double pseudoTime, Rows y, Rows samples) {
            system.invert(pseudoTime, y, samples);
        }

        @Override
        public void evaluate(double pseudoTime, Rows samples, Rows a, Rows m) {
            system.evaluate(pseudoTime, samples, a, m);
        }

        @Override
        public void combine(Rows sum, Rows base, double[] weights, List<Rows> terms) {
            system.combine(sum, base, weights, terms);
        }
    }
}
