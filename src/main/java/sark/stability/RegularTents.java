package sark.stability;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import sark.law.Law;
import sark.law.NumericalFlux;
import sark.mesh.Mesh;
import sark.problem.Boundary;
import sark.solver.Stepper;
import sark.solver.TentOperators;
import sark.solver.TentOperators.Tent;
import sark.solver.TentSystem;
import sark.tableau.Method;
import sark.tent.Patches;

/**
 * A linear law on an endless regular mesh, whose vertices rise colour by colour: intervals with two colours, or squares
 * cut in two with three. All tents are alike and a layer of them covers every element once, so on a wave e^{iθ·x} a layer
 * is one tent's matrix and then a shift of each element to its place in the next tent.
 *
 * <p>The tent's operators are the solver's own. They are affine in the tent's height, so they are read once. Heights are
 * given as a <i>share</i> of the causal slope: c / c_max.
 */
final class RegularTents {
    /** The share at which the operators are read. */
    private static final double SAMPLE = 0.5;

    /** Entries below this are round-off, and are dropped so that products can skip them. */
    private static final double NOISE = 1e-13;

    private final int dimension;
    /** By vertex, in lexicographic order: then elements that differ by a shift have one basis. */
    private final int[][] points;

    private final Mesh mesh;
    private final Patches patches;
    private final int pole;
    private final int size;
    /** At the share s, the operators are s·a and s·m1, and M₀ = I + s·tilt. */
    private final DMatrixRMaj a;

    private final DMatrixRMaj m1;
    private final DMatrixRMaj tilt;
    /** From the coefficients on a front to those in the tent. */
    private final DMatrixRMaj turn;

    /**
     * @param law with constant coefficients and the wave speed 1, in 1D or 2D
     */
    RegularTents(Law law, NumericalFlux flux, int degree) {
        dimension = law.dimension();
        points = dimension == 1
                ? new int[][] {{-1}, {0}, {1}}
                : new int[][] {{-1, -1}, {-1, 0}, {0, -1}, {0, 0}, {0, 1}, {1, 0}, {1, 1}};
        int[] cells = dimension == 1
                ? new int[] {0, 1, 1, 2}
                : new int[] {0, 1, 3, 0, 2, 3, 1, 3, 4, 2, 3, 5, 3, 4, 6, 3, 5, 6};
        pole = points.length / 2;
        mesh = Mesh.of(
                dimension,
                Arrays.stream(points)
                        .flatMapToInt(Arrays::stream)
                        .asDoubleStream()
                        .toArray(),
                cells);
        patches = new Patches(mesh);
        TentOperators operators = new TentOperators(
                law, flux, mesh, Collections.nCopies(mesh.boundaryGroups().size(), Boundary.OUTFLOW), degree);
        Tent tent = sampleTent();
        DMatrixRMaj mass = new DMatrixRMaj(operators.inverseMass(tent, 0));
        CommonOps_DDRM.invert(mass);
        size = mass.numRows;
        a = perShare(Dense.product(new DMatrixRMaj(operators.mappedA(tent, 0)), mass));
        m1 = perShare(Dense.product(new DMatrixRMaj(operators.mappedM1(tent, 0)), mass));
        tilt = perShare(CommonOps_DDRM.subtract(mass, CommonOps_DDRM.identity(size), null));
        turn = new DMatrixRMaj(size, size);
        DMatrixRMaj components = CommonOps_DDRM.identity(law.variables().size());
        for (int k = 0; k < mesh.elementCount(); k++) {
            DMatrixRMaj modes = new DMatrixRMaj(operators.toPole(patches.corner(patches.first(pole) + k, 0)));
            CommonOps_DDRM.insert(CommonOps_DDRM.kron(modes, components, null), turn, k * block(), k * block());
        }
    }

    private Tent sampleTent() {
        double[] front =
                IntStream.range(0, points.length).mapToDouble(this::colour).toArray();
        double[] top = front.clone();
        top[pole] = dimension + 1;
        double slope = IntStream.range(0, mesh.elementCount())
                .mapToDouble(e -> Math.max(Geometry.slope(mesh, e, front), Geometry.slope(mesh, e, top)))
                .max()
                .orElseThrow();
        Arrays.setAll(front, vertex -> front[vertex] * SAMPLE / slope);
        return new Tent(pole, front, top[pole] * SAMPLE / slope);
    }

    private int colour(int vertex) {
        return Math.floorMod(Arrays.stream(points[vertex]).sum(), dimension + 1);
    }

    private int block() {
        return size / mesh.elementCount();
    }

    private static DMatrixRMaj perShare(DMatrixRMaj matrix) {
        Arrays.setAll(matrix.data, k -> Math.abs(matrix.data[k]) < NOISE ? 0 : matrix.data[k] / SAMPLE);
        return matrix;
    }

    /** The tent's matrix, on the coefficients of a front. */
    DMatrixRMaj propagation(Method method, int substeps, double share) {
        DMatrixRMaj y = turn.copy();
        Stepper.of(method, substeps, new Columns(share)).advance(y);
        DMatrixRMaj turned = new DMatrixRMaj(size, size);
        multiply(1, CommonOps_DDRM.transpose(turn, null), y, turned);
        return turned;
    }

    /**
     * The largest factor by which a layer multiplies a wave, minus 1.
     *
     * @param wave θ/π. Whole numbers keep the matrix real, which is eight times cheaper.
     */
    double growth(DMatrixRMaj propagation, double[] wave) {
        boolean real = Arrays.stream(wave).allMatch(theta -> theta == Math.rint(theta));
        DMatrixRMaj layer = real ? new DMatrixRMaj(size, size) : new DMatrixRMaj(2 * size, 2 * size);
        for (int k = 0; k < mesh.elementCount(); k++) {
            int[] shift = nextPole(k);
            double phase = Math.PI
                    * IntStream.range(0, dimension)
                            .mapToDouble(n -> wave[n] * shift[n])
                            .sum();
            int to = memberAt(k, shift) * block();
            DMatrixRMaj rows = CommonOps_DDRM.extract(propagation, k * block(), (k + 1) * block(), 0, size);
            insert(Math.cos(phase), rows, layer, to, 0);
            if (!real) {
                insert(Math.cos(phase), rows, layer, to + size, size);
                insert(-Math.sin(phase), rows, layer, to, size);
                insert(Math.sin(phase), rows, layer, to + size, 0);
            }
        }
        return Dense.radius(Dense.eigenvalues(layer)) - 1;
    }

    private static void insert(double factor, DMatrixRMaj rows, DMatrixRMaj into, int row, int column) {
        DMatrixRMaj scaled = rows.copy();
        CommonOps_DDRM.scale(factor, scaled);
        CommonOps_DDRM.insert(scaled, into, row, column);
    }

    /** The corner of a member of the patch that rises next. */
    private int[] nextPole(int member) {
        int element = patches.element(patches.first(pole) + member);
        return points[
                IntStream.rangeClosed(0, dimension)
                        .map(corner -> mesh.vertex(element, corner))
                        .filter(vertex -> colour(vertex) == 1)
                        .findFirst()
                        .orElseThrow()];
    }

    /** The member of the patch that lies as this one does, seen from another pole. */
    private int memberAt(int member, int[] shift) {
        double[] centre = mesh.centroid(patches.element(patches.first(pole) + member));
        return IntStream.range(0, mesh.elementCount())
                .filter(other -> {
                    double[] there = mesh.centroid(patches.element(patches.first(pole) + other));
                    return IntStream.range(0, dimension).allMatch(n -> Math.abs(there[n] + shift[n] - centre[n]) < 0.1);
                })
                .findFirst()
                .orElseThrow();
    }

    /** out = factor · sparse · dense. */
    private void multiply(double factor, DMatrixRMaj sparse, DMatrixRMaj dense, DMatrixRMaj out) {
        double[] sum = new double[size];
        for (int row = 0; row < size; row++) {
            Arrays.fill(sum, 0);
            for (int k = 0; k < size; k++) {
                double entry = factor * sparse.data[row * size + k];
                if (entry != 0) {
                    for (int column = 0; column < size; column++) {
                        sum[column] += entry * dense.data[k * size + column];
                    }
                }
            }
            System.arraycopy(sum, 0, out.data, row * size, size);
        }
    }

    /** The tent as a system whose vectors are whole matrices, so that one crossing steps every basis vector. */
    private final class Columns implements TentSystem<DMatrixRMaj> {
        private final double share;
        private final Map<Double, DMatrixRMaj> inverses = new HashMap<>();

        Columns(double share) {
            this.share = share;
        }

        @Override
        public DMatrixRMaj newVector() {
            return new DMatrixRMaj(size, size);
        }

        @Override
        public void invert(double pseudoTime, DMatrixRMaj y, DMatrixRMaj u) {
            multiply(1, inverses.computeIfAbsent(pseudoTime, this::inverse), y, u);
        }

        /** M couples no two elements. */
        private DMatrixRMaj inverse(double pseudoTime) {
            DMatrixRMaj mass = CommonOps_DDRM.identity(size);
            CommonOps_DDRM.addEquals(mass, share, tilt);
            CommonOps_DDRM.addEquals(mass, -share * pseudoTime, m1);
            for (int at = 0; at < size; at += block()) {
                DMatrixRMaj element = CommonOps_DDRM.extract(mass, at, at + block(), at, at + block());
                CommonOps_DDRM.invert(element);
                CommonOps_DDRM.insert(element, mass, at, at);
            }
            return mass;
        }

        @Override
        public void evaluate(double pseudoTime, DMatrixRMaj u, DMatrixRMaj ofA, DMatrixRMaj ofM) {
            multiply(share, a, u, ofA);
            if (ofM != null) {
                multiply(share, m1, u, ofM);
            }
        }

        @Override
        public void combine(DMatrixRMaj out, DMatrixRMaj base, double[] weights, List<DMatrixRMaj> terms) {
            out.setTo(base);
            for (int k = 0; k < weights.length; k++) {
                CommonOps_DDRM.addEquals(out, weights[k], terms.get(k));
            }
        }
    }
}
