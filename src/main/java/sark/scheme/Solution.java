package sark.scheme;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import sark.dg.Basis;
import sark.expr.Formula;
import sark.expr.Vec;
import sark.law.Energies;
import sark.law.Law;
import sark.law.Laws;
import sark.law.State;
import sark.mesh.Mesh;
import sark.mesh.PointLocator;
import sark.parallel.JobPool;
import sark.problem.Field;

/** The law's variables on a flat front: a polynomial on each element. Immutable. */
public final class Solution {
    /** Errors are integrated this much more exactly than the square of the polynomial needs. */
    private static final int EXTRA_EXACTNESS = 5;

    private static final int CHUNK = 512;

    private final Law law;
    private final Mesh mesh;
    private final Basis basis;
    private final double[] coefficients;
    private final double[] viscosity;
    private final int components;

    private final int threads;

    /** Exact for the means of curved elements; null on a straight mesh. */
    private final Sampler onCurved;

    /** Takes over the arrays. */
    Solution(Law law, Mesh mesh, Basis basis, double[] coefficients, double[] viscosity, int threads) {
        this.law = law;
        this.mesh = mesh;
        this.basis = basis;
        this.coefficients = coefficients;
        this.viscosity = viscosity;
        this.threads = threads;
        components = law.variables().size();
        onCurved = mesh.curvedCount() == 0
                ? null
                : new Sampler(mesh, basis, components, degree() + mesh.dimension() * (mesh.order() - 1));
    }

    public Law law() {
        return law;
    }

    public Mesh mesh() {
        return mesh;
    }

    public int degree() {
        return basis.degree();
    }

    /** Writes the variables at a point of an element, given by barycentric coordinates in the mesh's order of corners. */
    public void evaluate(int element, double[] barycentric, double[] out) {
        double[] values = new double[components];
        Sampler.combine(coefficients, element, basis.values(barycentric), values);
        System.arraycopy(values, 0, out, 0, components);
    }

    /** The solution as a function of position, which is NaN outside the mesh. */
    public Field field() {
        PointLocator locator = new PointLocator(mesh);
        return (x, out) -> {
            double[] barycentric = new double[mesh.dimension() + 1];
            int element = locator.locate(x, barycentric);
            if (element < 0) {
                Arrays.fill(out, Double.NaN);
            } else {
                evaluate(element, barycentric, out);
            }
        };
    }

    /** The same, continued outside by the nearest element's polynomial: another mesh of a curved domain reaches a little further. */
    public Field continued() {
        PointLocator locator = new PointLocator(mesh);
        return (x, out) -> {
            double[] barycentric = new double[mesh.dimension() + 1];
            evaluate(locator.nearest(x, barycentric), barycentric, out);
        };
    }

    /** The mean of one variable over an element. */
    public double mean(int element, int component) {
        if (!mesh.isCurved(element)) {
            return coefficients[element * basis.size() * components + component];
        }
        double integral = 0;
        for (int point = 0; point < onCurved.rule.size(); point++) {
            integral += onCurved.volume(element, point) * onCurved.value(coefficients, element, point)[component];
        }
        return integral / mesh.volume(element);
    }

    /** Each of the law's {@link Energies}. */
    public double[] energies() {
        State state = Laws.symbols(law);
        Formula products = Formula.of(
                Vec.of(
                                components,
                                c -> state.u().get(c).times(law.density(state).get(c)))
                        .entries(),
                state.u().append(Vec.place(mesh.dimension())).entries());
        int beyondSquare = mesh.dimension() * (mesh.order() - 1) + (Laws.variesInSpace(law) ? EXTRA_EXACTNESS : 0);
        Sampler sampler = new Sampler(mesh, basis, components, 2 * degree() + beyondSquare);
        double[] sums = new double[components];
        for (int element = 0; element < mesh.elementCount(); element++) {
            for (int point = 0; point < sampler.rule.size(); point++) {
                double[] place = sampler.place(element, point);
                double[] in = Arrays.copyOf(sampler.value(coefficients, element, point), components + place.length);
                System.arraycopy(place, 0, in, components, place.length);
                double[] product = products.evaluate(in);
                double volume = sampler.volume(element, point);
                Arrays.setAll(sums, c -> sums[c] + volume * product[c]);
            }
        }
        return Energies.of(law).stream()
                .mapToDouble(weights -> IntStream.range(0, components)
                        .mapToDouble(c -> weights[c] * sums[c])
                        .sum())
                .toArray();
    }

    /** The artificial viscosity of the last tent over an element; 0 without shock capturing. */
    public double viscosity(int element) {
        return viscosity.length == 0 ? 0 : viscosity[element];
    }

    /** The norms of the difference from a field. */
    public Norms errors(Field exact) {
        return Norms.combined(errorsByVariable(exact));
    }

    /** The same for each variable alone. */
    public List<Norms> errorsByVariable(Field exact) {
        return norms(coefficients, exact);
    }

    /** The norms of the difference from another solution of the same degree on the same mesh. */
    public Norms distance(Solution other) {
        return Norms.combined(distanceByVariable(other));
    }

    /** The same for each variable alone. */
    public List<Norms> distanceByVariable(Solution other) {
        if (other.coefficients.length != coefficients.length || other.degree() != degree()) {
            throw new IllegalArgumentException("the solutions differ in mesh or degree");
        }
        double[] difference = new double[coefficients.length];
        Arrays.setAll(difference, k -> coefficients[k] - other.coefficients[k]);
        return norms(difference, (x, out) -> Arrays.fill(out, 0));
    }

    /** Sums over fixed chunks, in order, so that the result does not depend on the threads. */
    private List<Norms> norms(double[] polynomials, Field field) {
        Sampler sampler = new Sampler(mesh, basis, components, 2 * degree() + EXTRA_EXACTNESS);
        List<double[]> parts = JobPool.map(
                threads,
                (mesh.elementCount() + CHUNK - 1) / CHUNK,
                chunk -> sums(sampler, polynomials, field, chunk * CHUNK));
        return IntStream.range(0, components)
                .mapToObj(c -> new Norms(
                        parts.stream().mapToDouble(part -> part[3 * c]).sum(),
                        Math.sqrt(parts.stream()
                                .mapToDouble(part -> part[3 * c + 1])
                                .sum()),
                        parts.stream()
                                .mapToDouble(part -> part[3 * c + 2])
                                .max()
                                .orElseThrow()))
                .toList();
    }

    private double[] sums(Sampler sampler, double[] polynomials, Field field, int first) {
        double[] sums = new double[3 * components];
        double[] expected = new double[components];
        for (int element = first; element < Math.min(first + CHUNK, mesh.elementCount()); element++) {
            double straight = mesh.volume(element);
            for (int point = 0; point < sampler.rule.size(); point++) {
                field.atPlace(sampler.place(element, point), expected);
                double[] value = sampler.value(polynomials, element, point);
                double volume =
                        mesh.isCurved(element) ? sampler.volume(element, point) : straight * sampler.rule.weight(point);
                for (int c = 0; c < components; c++) {
                    double error = Math.abs(value[c] - expected[c]);
                    sums[3 * c] += volume * error;
                    sums[3 * c + 1] += volume * error * error;
                    sums[3 * c + 2] = Math.max(sums[3 * c + 2], error);
                }
            }
        }
        return sums;
    }
}
