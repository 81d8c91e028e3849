package sark.mesh;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sark.dg.Quadrature;
import sark.io.InputException;

class CurvedMeshTest {
    private final Random random = new Random(1);

    static Mesh cube(int dimension, int cells) {
        double[] upper = new double[dimension];
        Arrays.fill(upper, 1);
        int[] counts = new int[dimension];
        Arrays.fill(counts, cells);
        return Box.of(new double[dimension], upper, counts).mesh();
    }

    static double volume(Mesh mesh) {
        return IntStream.range(0, mesh.elementCount()).mapToDouble(mesh::volume).sum();
    }

    /** A polynomial map of exactly this order, which a mesh of the order therefore follows without error. */
    private static UnaryOperator<double[]> warp(int order) {
        return x -> IntStream.range(0, x.length)
                .mapToDouble(axis -> x[axis] + 0.2 * Math.pow(x[(axis + 1) % x.length] - 0.4 * x[axis], order))
                .toArray();
    }

    private double[] somewhere(int dimension) {
        double[] weights = random.doubles(dimension + 1).toArray();
        double sum = Arrays.stream(weights).sum();
        return Arrays.stream(weights).map(weight -> weight / sum).toArray();
    }

    private static double[] point(Mesh mesh, int element, double[] barycentric) {
        double[] x = new double[mesh.dimension()];
        mesh.point(element, barycentric, x);
        return x;
    }

    @ParameterizedTest
    @CsvSource({"1,2", "1,4", "2,2", "2,3", "2,4", "3,2", "3,3", "3,4"})
    void pointsGradientsAndVolumesAreThoseOfTheMap(int d, int order) {
        Mesh straight = cube(d, 2);
        Mesh mesh = straight.curved(order, warp(order));
        assertEquals(order, mesh.order());
        assertEquals(mesh.elementCount(), mesh.curvedCount());
        Quadrature rule = Quadrature.collapsed(d, d * order);
        double[] gradients = new double[d * (d + 1)];
        for (int element = 0; element < mesh.elementCount(); element++) {
            double[] at = somewhere(d);
            double[] x = point(mesh, element, at);
            assertArrayEquals(warp(order).apply(point(straight, element, at)), x, 1e-14);
            mesh.gradients(element, at, gradients);
            double[] next = somewhere(d);
            Arrays.setAll(next, k -> at[k] + 1e-6 * (next[k] - at[k]));
            double[] y = point(mesh, element, next);
            for (int corner = 0; corner <= d; corner++) {
                double change = 0;
                for (int axis = 0; axis < d; axis++) {
                    change += gradients[corner * d + axis] * (y[axis] - x[axis]);
                }
                assertEquals(next[corner] - at[corner], change, 1e-12);
            }
            double volume = 0;
            for (int q = 0; q < rule.size(); q++) {
                volume += rule.weight(q) * mesh.gradients(element, rule.point(q), gradients);
            }
            assertEquals(volume, mesh.volume(element), 1e-14);
        }
    }

    @ParameterizedTest
    @CsvSource({"1,3", "2,2", "2,4", "3,2", "3,3"})
    void childrenLieWhereTheirParentDoes(int d, int order) {
        Mesh coarse = cube(d, 1).curved(order, warp(order));
        Mesh fine = coarse.refine().refine();
        assertEquals(order, fine.order());
        for (int element = 0; element < coarse.elementCount(); element++) {
            double volume = IntStream.range(element << 2 * d, element + 1 << 2 * d)
                    .mapToDouble(fine::volume)
                    .sum();
            assertEquals(coarse.volume(element), volume, 1e-14);
        }
    }

    @Test
    void onlyElementsThatTheMapBendsAreCurved() {
        Mesh mesh = cube(3, 2).curved(3, x ->
                new double[] {x[0], 2 * x[1] + Math.pow(Math.max(0, x[0] - 0.5), 2), x[2] / 3});
        assertEquals(mesh.elementCount() / 2, mesh.curvedCount());
        assertEquals(8 * mesh.curvedCount(), mesh.refine().curvedCount());
        assertEquals(
                1,
                cube(2, 2)
                        .curved(4, x -> new double[] {x[0] / 3 + 1e6, x[1] + x[0] / 7})
                        .order());
    }

    @Test
    void boundsReachToTheCrestOfABulge() {
        Mesh mesh = cube(2, 1).curved(3, x -> new double[] {x[0], x[1] + x[0] - Math.pow(x[0], 3)});
        assertEquals(1 + 2 / Math.sqrt(27), mesh.upper(1), 1e-9);
        assertEquals(0, mesh.lower(1), 1e-15);
    }

    @Test
    void aFoldBetweenTheNodesIsRefusedAndANearFoldIsNot() {
        // The slope (x - 0.4)² + lift is positive at every node.
        assertEquals(
                2,
                cube(2, 1)
                        .curved(3, x -> new double[] {Math.pow(x[0] - 0.4, 3) / 3 + 1e-4 * x[0], x[1]})
                        .curvedCount());
        String message = assertThrows(
                        InputException.class,
                        () -> cube(2, 1).curved(3, x -> new double[] {Math.pow(x[0] - 0.4, 3) / 3 - 1e-4 * x[0], x[1]}))
                .getMessage();
        assertTrue(message.contains("folds over") && message.contains("HighOrderOptimize"), message);
    }

    @Test
    void regionsAreSortedByNameAndSurviveRefinement() {
        Mesh mesh = Mesh.builder(1, new double[] {0, 1, 2, 3, 4}, new int[] {0, 1, 1, 2, 2, 3, 3, 4})
                .region("water", 0, 1)
                .region("air", 1, 3)
                .build()
                .refine();
        assertEquals(List.of(List.of(), List.of("air"), List.of("air", "water"), List.of("water")), mesh.regions());
        assertArrayEquals(
                new int[] {3, 3, 2, 2, 0, 0, 1, 1},
                IntStream.range(0, 8).map(mesh::region).toArray());
        assertEquals(List.of(List.of()), cube(2, 1).regions());
    }
}
