package sark.stability;

import java.util.stream.IntStream;
import sark.expr.Formula;
import sark.expr.Vec;
import sark.law.Law;
import sark.law.Laws;
import sark.law.State;
import sark.mesh.Mesh;
import sark.problem.Places;

/** Places in a mesh, and what fronts and linear laws are there. */
public final class Geometry {
    private Geometry() {}

    public static double[] corner(Mesh mesh, int element, int corner) {
        return IntStream.range(0, mesh.dimension())
                .mapToDouble(axis -> mesh.coordinate(element, corner, axis))
                .toArray();
    }

    /** |∇φ| on an element, for the front with these times at the vertices. */
    public static double slope(Mesh mesh, int element, double[] front) {
        int d = mesh.dimension();
        double[] gradients = new double[(d + 1) * d];
        mesh.gradients(element, gradients);
        double slope = 0;
        for (int axis = 0; axis < d; axis++) {
            double component = 0;
            for (int corner = 1; corner <= d; corner++) {
                double rise = front[mesh.vertex(element, corner)] - front[mesh.vertex(element, 0)];
                component += rise * gradients[corner * d + axis];
            }
            slope = Math.hypot(slope, component);
        }
        return slope;
    }

    /** For each element, a linear law's largest wave speed at its corners and centroid. */
    public static double[] speeds(Law law, Mesh mesh) {
        State symbols = Laws.symbols(law);
        Vec atRest = Vec.of(law.waveSpeed(symbols))
                .substitute(symbols.u(), Vec.filled(symbols.u().size(), 0));
        Formula speed = Formula.of(atRest.entries(), symbols.place().entries());
        double[] speeds = new double[mesh.elementCount()];
        for (int element = 0; element < speeds.length; element++) {
            speeds[element] = speed.evaluate(Places.centre(mesh, element))[0];
            for (int corner = 0; corner <= mesh.dimension(); corner++) {
                speeds[element] = Math.max(
                        speeds[element], speed.evaluate(Places.of(mesh, element, corner(mesh, element, corner)))[0]);
            }
        }
        return speeds;
    }
}
