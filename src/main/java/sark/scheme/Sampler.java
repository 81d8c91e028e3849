package sark.scheme;

import sark.dg.Basis;
import sark.dg.Matrices;
import sark.dg.Quadrature;
import sark.mesh.Mesh;
import sark.parallel.JobPool;
import sark.problem.Places;

/** A quadrature rule on the elements of a mesh, for coefficients laid out by element, mode and component. */
final class Sampler {
    /** The elements of one job. */
    private static final int CHUNK = 256;

    final Quadrature rule;
    private final Mesh mesh;
    private final int components;
    private final double[][] points;
    private final double[][] values;

    /** What is projected. It may write to the value. */
    interface Integrand {
        double[] at(int element, double[] value, double[] x);
    }

    Sampler(Mesh mesh, Basis basis, int components, int exactness) {
        this.mesh = mesh;
        this.components = components;
        rule = Quadrature.of(mesh.dimension(), exactness);
        points = Matrices.at(rule, point -> point);
        values = Matrices.at(rule, basis::values);
    }

    /** The place of a quadrature point. */
    double[] place(int element, int point) {
        return Places.at(mesh, element, points[point]);
    }

    /** The volume that a quadrature point stands for. */
    double volume(int element, int point) {
        return rule.weight(point) * volumeAt(mesh, element, points[point]);
    }

    /** The element's volume, if its Jacobian were everywhere what it is at a point. */
    static double volumeAt(Mesh mesh, int element, double[] barycentric) {
        return mesh.isCurved(element)
                ? mesh.gradients(element, barycentric, new double[barycentric.length * mesh.dimension()])
                : mesh.volume(element);
    }

    /** The components at a quadrature point. */
    double[] value(double[] coefficients, int element, int point) {
        double[] out = new double[components];
        combine(coefficients, element, values[point], out);
        return out;
    }

    /** The components at a point where the basis has these values. */
    static void combine(double[] coefficients, int element, double[] basisValues, double[] out) {
        int at = element * basisValues.length * out.length;
        for (int c = 0; c < out.length; c++) {
            double sum = 0;
            for (int mode = 0; mode < basisValues.length; mode++) {
                sum += basisValues[mode] * coefficients[at + mode * out.length + c];
            }
            out[c] = sum;
        }
    }

    /** The projection of a function of the value of {@code from}, or of zeros if that is null, and the place. */
    double[] project(double[] from, int threads, Integrand function) {
        int elements = mesh.elementCount();
        double[] to = new double[Math.multiplyExact(elements, values[0].length * components)];
        JobPool.map(threads, (elements + CHUNK - 1) / CHUNK, chunk -> {
            for (int element = chunk * CHUNK; element < Math.min(elements, (chunk + 1) * CHUNK); element++) {
                project(from, to, element, function);
            }
            return chunk;
        });
        return to;
    }

    private void project(double[] from, double[] to, int element, Integrand function) {
        CurvedFit fit = mesh.isCurved(element) ? new CurvedFit(values[0].length) : null;
        for (int point = 0; point < rule.size(); point++) {
            double[] value = from == null ? new double[components] : value(from, element, point);
            double[] result = function.at(element, value, place(element, point));
            int at = element * values[point].length * components;
            double weight = fit == null ? rule.weight(point) : volume(element, point) / mesh.volume(element);
            if (fit != null) {
                fit.add(weight, values[point]);
            }
            for (double basisValue : values[point]) {
                for (int c = 0; c < components; c++) {
                    to[at++] += weight * basisValue * result[c];
                }
            }
        }
        if (fit != null) {
            fit.solve(to, element * values[0].length * components, components);
        }
    }
}
