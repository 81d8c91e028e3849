package sark.solver;

import java.util.function.IntToDoubleFunction;
import org.apache.commons.math3.complex.Complex;
import sark.law.Laws;
import sark.mesh.Mesh;
import sark.problem.InitialValueProblem;
import sark.problem.Places;
import sark.tent.Patches;

/**
 * The steps per unit of time that smooth initial data ask for. They are taken to be one wave, whose error in time grows with
 * the length of the run.
 *
 * @param needed keeps that error small
 * @param wanted keeps it below the error in space
 */
record DataSteps(double needed, double wanted) {
    /** The share of the amplitude that counts as small. */
    private static final double TOLERANCE = 0.02;

    /** The same for data that the mesh holds as well as that. */
    private static final double RESOLVED_TOLERANCE = 2e-3;

    private static final double ROUND_OFF = 1e-13;

    private static final int MOST_ELEMENTS = 4000;

    /** A component that varies by less than this share of its size is constant, but for round-off. */
    private static final double CONSTANT = 1e-10;

    static DataSteps of(InitialValueProblem problem, int degree, Patches patches, double[] speeds, StepFactor factor) {
        Complex wave = new Complex(0, relativeSlope(problem, patches, element -> speeds[element]));
        double perElement = relativeSlope(problem, patches, element -> 1 / patches.steepest(element));
        // What a Legendre series of this degree misses of a wave with that many radians in an element.
        double inSpace = 1 / Math.sqrt(2 * degree + 3);
        for (int k = degree + 2; k <= 2 * degree + 2; k++) {
            inSpace *= perElement / k;
        }
        // The data of a nonlinear system seldom move at its fastest speed, so their frequency is already too high.
        boolean oneSpeed =
                Laws.isLinear(problem.law()) || problem.law().variables().size() == 1;
        double tolerance = oneSpeed ? Math.min(TOLERANCE, Math.max(RESOLVED_TOLERANCE, inSpace)) : TOLERANCE;
        return new DataSteps(
                factor.accurateRate(wave, problem.endTime(), tolerance),
                factor.accurateRate(wave, problem.endTime(), Math.max(ROUND_OFF, inSpace / 2)));
    }

    /** The largest ‖factor ∇u‖ / ‖u − its mean‖ among the components, with the gradient of the interpolant at the corners. */
    private static double relativeSlope(InitialValueProblem problem, Patches patches, IntToDoubleFunction factor) {
        Mesh mesh = problem.mesh();
        int components = problem.law().variables().size();
        double[][] values = new double[mesh.dimension() + 1][components];
        double[] origin = new double[components];
        problem.initial().atPlace(Places.centre(mesh, 0), origin);
        double[] sums = new double[components];
        double[] squares = new double[components];
        double[] changes = new double[components];
        double weights = 0;
        for (int element = 0; element < mesh.elementCount(); element += 1 + mesh.elementCount() / MOST_ELEMENTS) {
            double[][] corners = Corners.inside(mesh, element);
            double weight = mesh.volume(element);
            for (int corner = 0; corner < corners.length; corner++) {
                problem.initial().atPlace(corners[corner], values[corner]);
            }
            for (int c = 0; c < components; c++) {
                for (double[] value : values) {
                    sums[c] += weight * (value[c] - origin[c]);
                    squares[c] += weight * (value[c] - origin[c]) * (value[c] - origin[c]);
                }
                changes[c] += weight
                        * corners.length
                        * Math.pow(factor.applyAsDouble(element) * slope(patches, element, values, c), 2);
            }
            weights += weight * corners.length;
        }
        double frequency = 0;
        for (int c = 0; c < components; c++) {
            double variance = squares[c] - sums[c] * sums[c] / weights;
            if (variance > weights * Math.pow(CONSTANT * origin[c], 2) && Double.isFinite(changes[c] / variance)) {
                frequency = Math.max(frequency, Math.sqrt(changes[c] / variance));
            }
        }
        return frequency;
    }

    private static double slope(Patches patches, int element, double[][] values, int component) {
        double slope = 0;
        for (int axis = 0; axis < values.length - 1; axis++) {
            double sum = 0;
            for (int corner = 1; corner < values.length; corner++) {
                sum += (values[corner][component] - values[0][component]) * patches.gradient(element, corner, axis);
            }
            slope = Math.hypot(slope, sum);
        }
        return slope;
    }
}
