package sark.solver;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import sark.dg.Reference;
import sark.law.Laws;
import sark.mesh.Box;
import sark.mesh.Mesh;
import sark.problem.Equation;
import sark.scheme.BlockOperator;
import sark.scheme.DataScale;
import sark.scheme.Layout;
import sark.scheme.MeshOperator;
import sark.scheme.Stiffness;
import sark.tableau.Tableau;

/**
 * Measures the longest stable global step, times the {@linkplain Stiffness rate} of the stiffest element. The law is frozen
 * at one state and one place, on a small periodic lattice. Arnoldi's method finds the outer eigenvalues of the operator
 * itself there, and the step is the longest that keeps them all in the tableau's region of stability.
 */
final class CourantNumber {
    /** The cells along each axis of the lattice, by dimension. */
    private static final int[] CELLS = {0, 32, 8, 4};

    private static final int ARNOLDI_STEPS = 40;
    private static final int BALANCING_STEPS = 4;

    /** The growth per step that counts as none. Some methods have a little on the imaginary axis, at any step. */
    private static final double GROWTH = 1e-4;

    /** The size of a finite difference, against that of the state. */
    private static final double DIFFERENCE = 1e-7;

    private final MeshOperator operator;
    private final int components;
    private final double[] state;
    private final double[] base;
    private final double[] baseRates;

    /** The unit of each component. Ritz values are near eigenvalues only if no component dwarfs another. */
    private final double[] units;

    private final double rate;

    private CourantNumber(
            Equation equation, Reference reference, Mesh lattice, int region, double[] state, DataScale scale) {
        this.state = state;
        Equation periodic = new Equation(equation.law(), equation.flux(), List.of(), List.of());
        operator = new MeshOperator(periodic, lattice, element -> region, reference, scale, 1, 1);
        Layout layout = operator.layout();
        components = layout.components;
        base = new double[lattice.elementCount() * layout.unknowns()];
        for (int at = 0; at < base.length; at += layout.unknowns()) {
            System.arraycopy(state, 0, base, at, components);
        }
        baseRates = evaluate(base);
        double stiffest = 0;
        for (int block = 0; block < operator.blockCount(); block++) {
            stiffest = Math.max(
                    stiffest, operator.onThread(0).stiffness(block, 0, 0).rate());
        }
        rate = stiffest;
        units = Arrays.stream(state).map(Math::abs).toArray();
    }

    /**
     * @param element where the law is frozen
     * @param mean the g(u) at which it is frozen
     */
    static double of(
            Tableau tableau,
            Equation equation,
            Reference reference,
            Mesh mesh,
            int element,
            double[] mean,
            DataScale scale) {
        int d = mesh.dimension();
        double[] lower = mesh.centroid(element);
        double side = 0.05 * mesh.volume(element) / Math.pow(mesh.diameter(element), d - 1);
        int[] cells = new int[d];
        Arrays.fill(cells, CELLS[d]);
        Mesh lattice = Box.of(lower, Arrays.stream(lower).map(x -> x + side).toArray(), cells)
                .periodic()
                .mesh();
        // A law may have no waves at rest, and get them later from its boundary or its source.
        for (double shift : new double[] {0, 1}) {
            double[] state = Laws.isLinear(equation.law())
                    ? new double[mean.length]
                    : IntStream.range(0, mean.length)
                            .mapToDouble(c -> mean[c] + shift * scale.size(c))
                            .toArray();
            CourantNumber frozen = new CourantNumber(equation, reference, lattice, mesh.region(element), state, scale);
            double number = frozen.rate > 0 ? longestStep(tableau, frozen.eigenvalues()) : Double.NaN;
            if (Double.isFinite(number)) {
                return number;
            }
        }
        int p = reference.basis().degree();
        double bound = (p + 1.0) * (p + d + 1);
        return longestStep(tableau, new Complex[] {new Complex(-bound), new Complex(-bound / 4, bound / 2)});
    }

    private double[] evaluate(double[] y) {
        BlockOperator own = operator.onThread(0);
        double[] rates = new double[y.length];
        for (int block = 0; block < operator.blockCount(); block++) {
            operator.load(y, block, 0);
            own.sample(block, operator.vector(block, 0), 0);
        }
        for (int block = 0; block < operator.blockCount(); block++) {
            own.evaluate(block, 0, 0, operator.vector(block, 0));
            operator.store(block, 0, rates);
        }
        return rates;
    }

    /** The Jacobian over the rate, on a vector of length 1 in the components' units. */
    private double[] apply(double[] v) {
        double size = 0;
        for (int c = 0; c < components; c++) {
            size = units[c] > 0 ? Math.max(size, Math.abs(state[c]) / units[c]) : size;
        }
        double step = size > 0 ? DIFFERENCE * size : 1;
        double[] y = new double[v.length];
        for (int c = 0; c < components; c++) {
            for (int k = c; k < y.length; k += components) {
                y[k] = base[k] + step * units[c] * v[k];
            }
        }
        double[] image = evaluate(y);
        for (int k = 0; k < y.length; k++) {
            image[k] = (image[k] - baseRates[k]) / (step * rate);
        }
        return image;
    }

    /** Takes as units the sizes that the components have after a few products. */
    private void balance(double[] start) {
        if (Arrays.stream(units).allMatch(unit -> unit == 0)) {
            Arrays.fill(units, 1);
        }
        for (int step = 0; step < BALANCING_STEPS; step++) {
            double[] image = apply(start);
            double[] squares = new double[components];
            for (int k = 0; k < image.length; k++) {
                squares[k % components] += image[k] * image[k];
            }
            double largest = Arrays.stream(squares).max().orElseThrow();
            Arrays.setAll(units, c -> squares[c] > 0 ? Math.sqrt(squares[c] / largest) : 1);
        }
    }

    /** Ritz values of the Jacobian, over the rate; none if it is not finite. */
    private Complex[] eigenvalues() {
        Random random = new Random(1);
        double[][] basis = new double[ARNOLDI_STEPS + 1][];
        basis[0] = random.doubles(base.length, -1, 1).toArray();
        normalise(basis[0]);
        balance(basis[0]);
        double[][] hessenberg = new double[ARNOLDI_STEPS + 1][ARNOLDI_STEPS];
        int size = 0;
        for (double length = 1; size < ARNOLDI_STEPS && length > 100 * DIFFERENCE; size++) {
            double[] next = apply(basis[size]);
            for (int k = 0; k < next.length; k++) {
                next[k] /= units[k % components];
            }
            for (int i = 0; i <= size; i++) {
                hessenberg[i][size] = removePart(next, basis[i]);
            }
            length = normalise(next);
            if (!Double.isFinite(length)) {
                return new Complex[0];
            }
            hessenberg[size + 1][size] = length;
            basis[size + 1] = next;
        }
        double[] entries = new double[size * size];
        for (int i = 0; i < size; i++) {
            System.arraycopy(hessenberg[i], 0, entries, i * size, size);
        }
        // A Ritz value may stray to the right of the imaginary axis, where no eigenvalue is.
        return Eigenvalues.of(entries, size).stream()
                .map(value -> new Complex(Math.min(0, value.getReal()), value.getImaginary()))
                .toArray(Complex[]::new);
    }

    private static double removePart(double[] v, double[] unit) {
        double part = dot(v, unit);
        for (int k = 0; k < v.length; k++) {
            v[k] -= part * unit[k];
        }
        return part;
    }

    private static double normalise(double[] v) {
        double length = Math.sqrt(dot(v, v));
        for (int k = 0; k < v.length && length > 0; k++) {
            v[k] /= length;
        }
        return length;
    }

    private static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int k = 0; k < a.length; k++) {
            sum += a[k] * b[k];
        }
        return sum;
    }

    /** The longest step, to a quarter of a percent, up to which no eigenvalue grows; NaN if all are 0. */
    private static double longestStep(Tableau tableau, Complex[] eigenvalues) {
        double radius =
                Arrays.stream(eigenvalues).mapToDouble(Complex::abs).max().orElse(0);
        if (radius == 0) {
            return Double.NaN;
        }
        double[] polynomial = new StepFactor(tableau).coefficients();
        double step = 0.01 / radius;
        // No region of s stages reaches beyond 2s².
        double limit = 2.0 * tableau.stages() * tableau.stages() / radius;
        while (step < limit && stable(polynomial, eigenvalues, 1.0025 * step)) {
            step *= 1.0025;
        }
        return step;
    }

    private static boolean stable(double[] polynomial, Complex[] eigenvalues, double step) {
        for (Complex eigenvalue : eigenvalues) {
            double x = step * eigenvalue.getReal();
            double y = step * eigenvalue.getImaginary();
            double real = 0;
            double imaginary = 0;
            for (int k = polynomial.length - 1; k >= 0; k--) {
                double next = real * x - imaginary * y + polynomial[k];
                imaginary = real * y + imaginary * x;
                real = next;
            }
            if (real * real + imaginary * imaginary > 1 + 2 * GROWTH) {
                return false;
            }
        }
        return true;
    }
}
