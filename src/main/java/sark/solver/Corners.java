package sark.solver;

import java.util.function.ToDoubleFunction;
import sark.mesh.Mesh;
import sark.problem.Places;

/** Where a formula is sampled to find its largest value on an element. */
final class Corners {
    static final double INSET = 1e-9;

    private Corners() {}

    /** The places of the corners, each moved a little toward the centroid, so that a material that jumps at a facet has its own side. */
    static double[][] inside(Mesh mesh, int element) {
        double[] centroid = Places.centre(mesh, element);
        double[][] corners = new double[mesh.dimension() + 1][];
        for (int corner = 0; corner < corners.length; corner++) {
            corners[corner] = centroid.clone();
            for (int axis = 0; axis < mesh.dimension(); axis++) {
                double x = mesh.coordinate(element, corner, axis);
                corners[corner][axis] = x + INSET * (centroid[axis] - x);
            }
        }
        return corners;
    }

    /** For each element, the largest value at its corners and its centroid. */
    static double[] largest(Mesh mesh, ToDoubleFunction<double[]> function) {
        double[] values = new double[mesh.elementCount()];
        for (int element = 0; element < values.length; element++) {
            values[element] = function.applyAsDouble(Places.centre(mesh, element));
            for (double[] corner : inside(mesh, element)) {
                double value = function.applyAsDouble(corner);
                values[element] = value > values[element] ? value : values[element];
            }
        }
        return values;
    }
}
