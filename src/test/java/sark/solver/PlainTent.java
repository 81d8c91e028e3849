package sark.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import sark.dg.Basis;
import sark.dg.Quadrature;
import sark.expr.Expr;
import sark.expr.Formula;
import sark.expr.Vec;
import sark.law.Law;
import sark.law.Laws;
import sark.law.State;
import sark.mesh.Mesh;
import sark.problem.Boundary;
import sark.problem.InitialValueProblem;

/**
 * The paper's M₀⁻¹, M₁ and A on one tent, integral by integral. It shares the law, the basis and the quadrature points
 * with the solver, and nothing else: no lanes, reference matrices, renumbering, compiled code or closed-form inverse.
 */
final class PlainTent {
    final List<Integer> elements;

    private final InitialValueProblem problem;
    private final Mesh mesh;
    private final Basis basis;
    private final int pole;
    private final double[] bottom;
    private final double[] delta;
    private final int d;
    private final int n;
    private final int exactness;
    private final int onFacets;
    private final Formula flux;
    private final Formula mapped;
    private final Formula numericalFlux;
    private final Formula source;
    private final Map<Integer, RealMatrix> masses = new HashMap<>();
    private final Map<List<Object>, RealMatrix> slopes = new HashMap<>();
    private final List<Formula> outside = new ArrayList<>();

    PlainTent(InitialValueProblem problem, Basis basis, int pole, double[] bottom, double top) {
        this.problem = problem;
        this.basis = basis;
        this.pole = pole;
        this.bottom = bottom;
        mesh = problem.mesh();
        d = mesh.dimension();
        Law law = problem.law();
        n = law.variables().size();
        delta = new double[bottom.length];
        delta[pole] = top - bottom[pole];
        elements = IntStream.range(0, mesh.elementCount())
                .filter(e -> cornerOf(e, pole) >= 0)
                .boxed()
                .toList();
        boolean curved = elements.stream().anyMatch(mesh::isCurved);
        int p = basis.degree();
        int k = curved ? (d - 1) * (mesh.order() - 1) : 0;
        exactness = Math.max(2 * p + 1, Math.max(p + k, Math.min(2 * p + 3, 2 * p + k)));
        onFacets = Math.max(p + 1 + k, 2 * p + 1 + Math.min(2, k));
        State u = Laws.symbols(law);
        State other = u.with(Vec.variables("other", n));
        Vec direction = Vec.variables("direction", d);
        Vec inputs = u.u().append(u.x()).append(direction);
        flux = Formula.of(law.flux(u, direction).entries(), inputs.entries());
        mapped = Formula.of(Laws.mapped(law, u, direction).entries(), inputs.entries());
        numericalFlux = Formula.of(
                problem.flux().between(u, other, direction).entries(),
                inputs.append(other.u()).entries());
        source = Formula.of(problem.source(), inputs.append(Expr.TIME).entries());
        for (Boundary boundary : problem.boundaries()) {
            outside.add(Formula.of(
                    boundary.outside(law, u, direction).orElseThrow().entries(),
                    inputs.append(Expr.TIME).entries()));
        }
    }

    RealVector zero() {
        return new ArrayRealVector(elements.size() * basis.size() * n);
    }

    /** The projection of the pointwise inverse of g(u) − f(u)·∇φ. */
    RealVector invert(double pseudoTime, RealVector y) {
        RealVector u = zero();
        inElements((e, point, weight) -> {
            double[] slope = add(slope(e, point, bottom), pseudoTime, slope(e, point, delta));
            double[] state = newton(v -> mapped.evaluate(join(v, position(e, point), slope)), value(y, e, point));
            test(u, e, basis.values(point), weight, state);
        });
        return u;
    }

    /** ∫ f(u)·∇δ v. */
    RealVector m1(RealVector u) {
        RealVector result = zero();
        inElements((e, point, weight) -> test(
                result,
                e,
                basis.values(point),
                weight,
                flux.evaluate(join(value(u, e, point), position(e, point), slope(e, point, delta)))));
        return result;
    }

    /** ∫ δ f(u)·∇v + ∫ δ source v − ∮ δ f̂ v. */
    RealVector a(double pseudoTime, RealVector u) {
        RealVector result = zero();
        inElements((e, point, weight) -> {
            double[] state = join(value(u, e, point), position(e, point));
            double height = interpolate(e, point, delta) * jacobian(e, point);
            for (int j = 1; j <= d; j++) {
                double[] along = flux.evaluate(join(state, barycentricGradient(e, point, j)));
                test(result, e, basis.derivatives(point, j), weight * height, along);
            }
            if (!problem.source().isEmpty()) {
                double[] rate = source.evaluate(join(state, new double[d], time(e, point, pseudoTime)));
                test(result, e, basis.values(point), weight * height, rate);
            }
        });
        for (int e : elements) {
            for (int facet = 0; facet <= d; facet++) {
                if (facet != cornerOf(e, pole)) {
                    addFacet(result, pseudoTime, u, e, facet);
                }
            }
        }
        for (int e : elements) {
            for (int c = 0; c < n; c++) {
                int component = c;
                double[] moments = new double[basis.size()];
                Arrays.setAll(moments, i -> result.getEntry(index(e, i, component)));
                double[] coefficients = overMass(e, moments);
                IntStream.range(0, moments.length)
                        .forEach(i -> result.setEntry(index(e, i, component), coefficients[i]));
            }
        }
        return result;
    }

    private void addFacet(RealVector result, double pseudoTime, RealVector u, int e, int facet) {
        int neighbour = mesh.neighbour(e, facet);
        int[] vertices = poleFirst(e, facet);
        Quadrature rule = Quadrature.of(d - 1, onFacets);
        for (int q = 0; q < rule.size(); q++) {
            double[] point = inElement(e, vertices, rule.point(q));
            RealVector inward = new ArrayRealVector(barycentricGradient(e, point, facet));
            double[] normal = inward.unitVector().mapMultiply(-1).toArray();
            double areaOverVolume = d * inward.getNorm() * jacobian(e, point);
            double[] inside = join(value(u, e, point), position(e, point), normal);
            double[] other = neighbour >= 0
                    ? value(u, neighbour, inElement(neighbour, vertices, rule.point(q)))
                    : outside.get(mesh.boundaryGroup(e, facet)).evaluate(join(inside, time(e, point, pseudoTime)));
            double weight = -rule.weight(q) * areaOverVolume * interpolate(e, point, delta);
            test(result, e, basis.values(point), weight, numericalFlux.evaluate(join(inside, other)));
        }
    }

    private interface Integrand {
        void at(int element, double[] point, double weight);
    }

    private void inElements(Integrand integrand) {
        Quadrature rule = Quadrature.of(d, exactness);
        for (int e : elements) {
            for (int q = 0; q < rule.size(); q++) {
                integrand.at(e, inElement(e, poleFirst(e, -1), rule.point(q)), rule.weight(q));
            }
        }
    }

    /** An element's vertices, but for one corner, with the pole first: not every rule is symmetric. */
    private int[] poleFirst(int e, int without) {
        IntStream others = IntStream.rangeClosed(0, d)
                .filter(corner -> corner != without)
                .map(corner -> mesh.vertex(e, corner))
                .filter(vertex -> vertex != pole);
        return IntStream.concat(IntStream.of(pole), others).toArray();
    }

    private double[] inElement(int e, int[] vertices, double[] shares) {
        double[] point = new double[d + 1];
        for (int k = 0; k < vertices.length; k++) {
            point[cornerOf(e, vertices[k])] = shares[k];
        }
        return point;
    }

    private int cornerOf(int e, int vertex) {
        return IntStream.rangeClosed(0, d)
                .filter(corner -> mesh.vertex(e, corner) == vertex)
                .findFirst()
                .orElse(-1);
    }

    private void test(RealVector result, int e, double[] functions, double weight, double[] values) {
        for (int i = 0; i < functions.length; i++) {
            for (int c = 0; c < n; c++) {
                result.addToEntry(index(e, i, c), weight * functions[i] * values[c]);
            }
        }
    }

    private double[] value(RealVector coefficients, int e, double[] point) {
        double[] functions = basis.values(point);
        double[] u = new double[n];
        for (int i = 0; i < functions.length; i++) {
            for (int c = 0; c < n; c++) {
                u[c] += functions[i] * coefficients.getEntry(index(e, i, c));
            }
        }
        return u;
    }

    private int index(int e, int mode, int component) {
        return (elements.indexOf(e) * basis.size() + mode) * n + component;
    }

    private double[] position(int e, double[] point) {
        double[] x = new double[d];
        mesh.point(e, point, x);
        return x;
    }

    private double[] time(int e, double[] point, double pseudoTime) {
        return new double[] {interpolate(e, point, bottom) + pseudoTime * interpolate(e, point, delta)};
    }

    private double interpolate(int e, double[] point, double[] atVertices) {
        return IntStream.rangeClosed(0, d)
                .mapToDouble(corner -> point[corner] * atVertices[mesh.vertex(e, corner)])
                .sum();
    }

    private double[] gradient(int e, double[] point, double[] atVertices) {
        double[] sum = new double[d];
        for (int corner = 0; corner <= d; corner++) {
            sum = add(sum, atVertices[mesh.vertex(e, corner)], barycentricGradient(e, point, corner));
        }
        return sum;
    }

    /** The projection of the gradient, which on a straight element is the gradient. */
    private double[] slope(int e, double[] point, double[] atVertices) {
        if (!mesh.isCurved(e)) {
            return gradient(e, point, atVertices);
        }
        RealVector functions = new ArrayRealVector(basis.values(point));
        return slopes.computeIfAbsent(List.of(e, atVertices), key -> {
                    RealMatrix moments = integral(e, at -> gradient(e, at, atVertices));
                    return MatrixUtils.inverse(integral(e, basis::values)).multiply(moments);
                })
                .preMultiply(functions)
                .toArray();
    }

    private double[] overMass(int e, double[] moments) {
        return mesh.isCurved(e)
                ? masses.computeIfAbsent(e, key -> MatrixUtils.inverse(integral(e, basis::values)))
                        .operate(moments)
                : moments;
    }

    /** The means over an element of each basis function times each of some functions. */
    private RealMatrix integral(int e, UnaryOperator<double[]> functions) {
        Quadrature rule = Quadrature.collapsed(d, 2 * basis.degree() + d * mesh.order());
        return IntStream.range(0, rule.size())
                .mapToObj(q -> new ArrayRealVector(basis.values(rule.point(q)))
                        .outerProduct(new ArrayRealVector(functions.apply(rule.point(q))))
                        .scalarMultiply(rule.weight(q) * jacobian(e, rule.point(q))))
                .reduce(RealMatrix::add)
                .orElseThrow();
    }

    /** Over its mean. */
    private double jacobian(int e, double[] point) {
        return mesh.gradients(e, point, new double[(d + 1) * d]) / mesh.volume(e);
    }

    private double[] barycentricGradient(int e, double[] point, int corner) {
        double[] all = new double[(d + 1) * d];
        mesh.gradients(e, point, all);
        return Arrays.copyOfRange(all, corner * d, (corner + 1) * d);
    }

    /** Solves map(u) = y from u = y, with a Jacobian of finite differences. */
    private static double[] newton(UnaryOperator<double[]> map, double[] y) {
        double[] u = y;
        for (int iteration = 0; iteration < 6; iteration++) {
            double[] reached = map.apply(u);
            RealMatrix jacobian = MatrixUtils.createRealMatrix(y.length, y.length);
            for (int j = 0; j < y.length; j++) {
                double[] moved = u.clone();
                moved[j] += 1e-7;
                jacobian.setColumn(j, add(map.apply(moved), -1, reached));
            }
            RealVector step = new LUDecomposition(jacobian).getSolver().solve(new ArrayRealVector(add(y, -1, reached)));
            u = add(u, 1e-7, step.toArray());
        }
        return u;
    }

    private static double[] add(double[] a, double factor, double[] b) {
        return new ArrayRealVector(a).combine(1, factor, new ArrayRealVector(b)).toArray();
    }

    private static double[] join(double[]... parts) {
        return Arrays.stream(parts).flatMapToDouble(Arrays::stream).toArray();
    }
}
