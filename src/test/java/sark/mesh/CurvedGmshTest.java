package sark.mesh;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import sark.io.InputException;

/** Curved meshes as Gmsh wrote them. */
class CurvedGmshTest {
    /** One triangle of order 2, whose first edge bulges to the place that is filled in. */
    private static final String TRIANGLE = """
            $MeshFormat
            2.2 0 8
            $EndMeshFormat
            $Nodes
            6
            1 0 0 0
            2 1 0 0
            3 0 1 0
            4 0.5 BULGE 0
            5 0.5 0.5 0
            6 0 0.5 0
            $EndNodes
            $Elements
            1
            77 9 2 0 1 1 2 3 4 5 6
            $EndElements
            """;

    private static Mesh read(String name) {
        return Gmsh.read(GmshTest.fixture(name), name, Assertions::fail);
    }

    private static Mesh triangle(double bulge) {
        return Gmsh.read(TRIANGLE.replace("BULGE", Double.toString(bulge)).getBytes(UTF_8), "triangle");
    }

    /** The places are those of the drawings under "Node ordering" in Gmsh's manual, as digits u, v, w. */
    @ParameterizedTest
    @CsvSource({
        "1, 3, 0 3 1 2",
        "2, 2, 00 20 02 10 11 01",
        "2, 3, 00 30 03 10 20 21 12 02 01 11",
        "2, 4, 00 40 04 10 20 30 31 22 13 03 02 01 11 21 12",
        "3, 2, 000 200 020 002 100 110 010 001 011 101"
    })
    void nodesAreInTheOrderOfTheManual(int dimension, int order, String places) {
        assertEquals(
                places,
                new MshType(dimension, order)
                        .nodes().stream()
                                .map(node -> Arrays.toString(node)
                                        .replaceAll("\\D", "")
                                        .substring(1))
                                .collect(Collectors.joining(" ")));
    }

    /** Two nodes in each other's place would bend an element. */
    @ParameterizedTest
    @ValueSource(strings = {"corner2-22", "corner3-22", "corner4-22", "plate4-41-bin"})
    void aStraightShapeIsStraightAtEveryOrder(String name) {
        assertEquals(0, read(name).curvedCount());
    }

    @ParameterizedTest
    @CsvSource({"2, 0.02", "3, 0.003", "4, 0.0005"})
    void aBallHasItsVolumeInBothVersions(int order, double tolerance) {
        Mesh mesh = read("octant" + order + "-41");
        assertEquals(order, mesh.order());
        assertEquals(1, CurvedMeshTest.volume(mesh) / (Math.PI / 6), tolerance);
        assertEquals(CurvedMeshTest.volume(mesh), CurvedMeshTest.volume(read("octant" + order + "-22-bin")), 1e-14);
        assertEquals(CurvedMeshTest.volume(mesh), CurvedMeshTest.volume(mesh.refine()), 1e-14);
    }

    /** The corners' triangles overlap across the gap, as {@code bearing1-bad} shows. */
    @ParameterizedTest
    @CsvSource({"bearing2-22, 1e-3", "bearing3-22, 1e-4", "bearing3-41-bin-parametric, 1e-4", "bearing4-22, 1e-6"})
    void aThinCurvedGapIsNoOverlap(String name, double tolerance) {
        Mesh mesh = read(name);
        assertEquals(1, CurvedMeshTest.volume(mesh) / (Math.PI * (5 - 1.01 * 1.01)), tolerance);
        assertEquals(List.of(List.of("ring"), List.of("shaft")), mesh.regions());
    }

    @ParameterizedTest
    @CsvSource({
        "bearing1-bad, parts of the mesh overlap",
        "bearing-tight-bad, parts of the mesh overlap",
        "bearing-incomplete-bad, Mesh.SecondOrderIncomplete = 0",
        "corner5-bad, -order 4"
    })
    void whatCannotBeSolvedOnIsNamed(String name, String cause) {
        String message = assertThrows(InputException.class, () -> read(name)).getMessage();
        assertTrue(message.contains(cause), message);
    }

    /** The Jacobian at (1, 0) is 1 − 4 · bulge. */
    @Test
    void aFoldIsRefusedWithItsPlace() {
        assertEquals(0.5 - 0.24 * 2 / 3, triangle(0.24).volume(0), 1e-15);
        String message =
                assertThrows(InputException.class, () -> triangle(0.26)).getMessage();
        assertTrue(message.contains("element 77") && message.contains("changes sign near (1, 0)"), message);
    }

    @ParameterizedTest
    @ValueSource(strings = {"bearing2-22", "bearing4-22", "octant3-41"})
    void everyPointIsFoundInItsOwnElement(String name) {
        Mesh mesh = read(name).refine();
        PointLocator locator = new PointLocator(mesh);
        Random random = new Random(1);
        double[] x = new double[mesh.dimension()];
        double[] found = new double[x.length + 1];
        for (int k = 0; k < 10 * mesh.elementCount(); k++) {
            double[] weights =
                    random.doubles(found.length).map(w -> w * w + 1e-4).toArray();
            double sum = Arrays.stream(weights).sum();
            Arrays.setAll(weights, corner -> weights[corner] / sum);
            mesh.point(k / 10, weights, x);
            assertEquals(k / 10, locator.locate(x, found));
            assertArrayEquals(weights, found, 1e-11);
        }
    }

    @Test
    void theTrueRimIsInsideAndWhatLiesBeyondIsNot() {
        PointLocator locator = new PointLocator(read("bearing4-22"));
        for (double angle = 0; angle < 6.3; angle += 0.1) {
            for (double radius : new double[] {1, 1.01, 2, 2.03}) {
                double[] x = {radius * Math.cos(angle), radius * Math.sin(angle)};
                assertEquals(radius <= 2, locator.locate(x, new double[3]) >= 0, radius + " at " + angle);
            }
        }
    }
}
