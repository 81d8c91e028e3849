package sark.vtk;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import sark.mesh.Mesh;
import sark.scheme.Solution;

/**
 * Writes a solution for VTK. Each element is cut into degreeᵈ linear cells on points of its own, so the file holds the
 * jumps, determines every polynomial, and needs no reader that knows high-order cells. On a curved mesh the points
 * lie on the curved elements, and are at least as many as determine their shape.
 */
public final class SolutionGrid {
    private SolutionGrid() {}

    public static void write(Path file, Solution solution, List<String> variables, boolean withViscosity) {
        Mesh mesh = solution.mesh();
        Lattice lattice = new Lattice(mesh.dimension(), Math.max(mesh.order(), solution.degree()));
        List<double[]> nodes = lattice.points();
        int pointCount = Math.multiplyExact(mesh.elementCount(), nodes.size());
        double[] points = new double[Math.multiplyExact(3, pointCount)];
        double[][] fields = new double[variables.size()][pointCount];
        double[] x = new double[mesh.dimension()];
        double[] u = new double[variables.size()];
        for (int point = 0; point < pointCount; point++) {
            mesh.point(point / nodes.size(), nodes.get(point % nodes.size()), x);
            System.arraycopy(x, 0, points, 3 * point, x.length);
            solution.evaluate(point / nodes.size(), nodes.get(point % nodes.size()), u);
            for (int v = 0; v < u.length; v++) {
                fields[v][point] = u[v];
            }
        }
        Map<String, double[]> pointData = new LinkedHashMap<>();
        IntStream.range(0, u.length).forEach(v -> pointData.put(variables.get(v), fields[v]));
        int perElement = lattice.cells().size();
        Map<String, double[]> cellData = new LinkedHashMap<>();
        if (withViscosity) {
            cellData.put(
                    "viscosity",
                    IntStream.range(0, mesh.elementCount() * perElement)
                            .mapToDouble(cell -> solution.viscosity(cell / perElement))
                            .toArray());
        }
        if (mesh.regions().size() > 1) {
            cellData.put(
                    "region",
                    IntStream.range(0, mesh.elementCount() * perElement)
                            .mapToDouble(cell -> mesh.region(cell / perElement))
                            .toArray());
        }
        new Vtu(mesh.dimension() + 1, points, cells(mesh, lattice, nodes.size()), pointData, cellData).write(file);
    }

    private static int[] cells(Mesh mesh, Lattice lattice, int pointsPerElement) {
        int[] local = lattice.cells().stream().flatMapToInt(IntStream::of).toArray();
        return IntStream.range(0, Math.multiplyExact(mesh.elementCount(), local.length))
                .map(i -> i / local.length * pointsPerElement + local[i % local.length])
                .toArray();
    }
}
