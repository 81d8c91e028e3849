package sark.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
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
        Equation equation = new Equation(law, flux, boundaries, List.of());
        if (equation.forced()) {
            throw new IllegalArgumentException("boundary data has no place in a tent's matrices");
        }
        space = new SpaceOperator(equation, new Patches(mesh), SpaceOptions.ofDegree(degree), DataScale.NONE);
        layout = space.layout();
        operator = space.newBatch();
        system = new BatchSystem(operator, layout);
        batch = operator.batch();
        in = system.newVector();
        u = system.newVector();
        out = system.newVector();
        spare = system.newVector();
    }

    /** T: from Y at the bottom of the tent to Y at its top. */
    public double[][] propagation(Tent tent, Method method, int substeps) {
        Stepper<Rows> stepper =
                steppers.computeIfAbsent(List.of(method, substeps), key -> Stepper.of(method, substeps, system));
        return matrix(tent, in, () -> stepper.advance(in));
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
        Stepper<Rows> stepper = Stepper.of(method, substeps, new Scratch());
        return Matrices.transpose(images(tent, bottoms.length, n -> bottoms[n], in, () -> stepper.advance(in)));
    }

    /** M(t̂)⁻¹ = (M₀ − t̂M₁)⁻¹. */
    public double[][] inverseMass(Tent tent, double pseudoTime) {
        return matrix(tent, layout.reference.modal() ? u : out, () -> {
            system.invert(pseudoTime, in, u);
            space.matrices().projection.apply(batch.arena.memory(), u.at(), out.at());
        });
    }

    /** Ã = A M(t̂)⁻¹. */
    public double[][] mappedA(Tent tent, double pseudoTime) {
        return matrix(tent, out, () -> evaluate(pseudoTime));
    }

    /** M̃₁ = M₁ M(t̂)⁻¹. */
    public double[][] mappedM1(Tent tent, double pseudoTime) {
        return matrix(tent, spare, () -> evaluate(pseudoTime));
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
        double[][] matrix = new double[size][count];
        double[] m = batch.arena.memory();
        for (int first = 0; first < count; first += batch.tents()) {
            int end = Math.min(count, first + batch.tents());
            Arrays.fill(m, in.at(), in.at() + (layout.modes + 1) * layout.width, 0);
            for (int column = first; column < end; column++) {
                double[] vector = vectors.apply(column);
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
        return matrix;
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
