package sark.study.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import sark.mesh.Mesh;
import sark.mesh.PointLocator;
import sark.problem.Field;
import sark.problem.Places;
import sark.scheme.Solution;

/** Samples a 1D solution for plotting. */
final class Curves {
    private static final int SAMPLES = 1601;

    private Curves() {}

    static List<Summary.Curve> of(
            Solution solution, PointLocator locator, List<String> variables, Optional<Field> exact, boolean viscous) {
        Mesh mesh = solution.mesh();
        double left = mesh.lower(0);
        double length = mesh.upper(0) - left;
        double[] barycentric = new double[2];
        double[] x = IntStream.range(0, SAMPLES)
                .mapToDouble(i -> left + length * (i + 0.5) / SAMPLES)
                .filter(at -> locator.locate(new double[] {at}, barycentric) >= 0)
                .toArray();
        double[][] computed = new double[x.length][variables.size()];
        double[][] known = new double[exact.isPresent() ? x.length : 0][variables.size()];
        double[] viscosity = new double[x.length];
        for (int i = 0; i < x.length; i++) {
            int element = locator.locate(new double[] {x[i]}, barycentric);
            solution.evaluate(element, barycentric, computed[i]);
            viscosity[i] = viscous ? solution.viscosity(element) : 0;
            if (exact.isPresent()) {
                exact.get().atPlace(Places.of(mesh, element, new double[] {x[i]}), known[i]);
            }
        }
        List<Summary.Curve> curves = new ArrayList<>();
        for (int v = 0; v < variables.size(); v++) {
            curves.add(new Summary.Curve(variables.get(v), x, column(computed, v), column(known, v)));
        }
        if (viscous) {
            curves.add(new Summary.Curve("viscosity", x, viscosity, new double[0]));
        }
        return curves;
    }

    private static double[] column(double[][] rows, int column) {
        return IntStream.range(0, rows.length)
                .mapToDouble(row -> rows[row][column])
                .toArray();
    }
}
