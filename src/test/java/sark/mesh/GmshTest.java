package sark.mesh;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import sark.io.InputException;
import sark.io.Resources;

class GmshTest {
    /** Gaps in the node numbers, an unused node, a clockwise cell and a physical group without a name. */
    private static final String SPARSE = """
            $MeshFormat
            2.2 0 8
            $EndMeshFormat
            $Nodes
            5
            900 1 1 0
            10 0 0 0
            77 5 5 5
            30 1 0 0
            2000000000 0 1 0
            $EndNodes
            $Elements
            3
            5 1 2 7 1 10 30
            8 2 2 0 1 10 30 900
            9 2 0 10 2000000000 900
            $EndElements
            """;

    static byte[] fixture(String name) {
        return Resources.bytes("sark/mesh/" + name + ".msh");
    }

    @ParameterizedTest
    @CsvSource({"rod, 1", "plate, 2", "block, 3"})
    void readsNamesAndPeriodicLinksInEveryDimension(String name, int dimension) {
        Mesh mesh = read(fixture(name + "-41")).refine();
        assertEquals(dimension, mesh.dimension());
        assertEquals(
                1,
                IntStream.range(0, mesh.elementCount())
                        .mapToDouble(mesh::volume)
                        .sum(),
                1e-14);
        assertEquals(1, area(mesh, List.of("left inlet", "open ends")), 1e-14);
        assertEquals(1, area(mesh, List.of("open ends")), 1e-14);
        assertEquals(dimension == 3 ? 2 : 0, area(mesh, List.of()), 1e-14);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "rod-22",
                "rod-22-bin-parametric",
                "rod-41-bin-parametric",
                "block-22",
                "block-22-bin-parametric",
                "block-41-bin-parametric",
                "plate-22",
                "plate-22-bin",
                "plate-22-parametric",
                "plate-22-bin-parametric",
                "plate-41-bin",
                "plate-41-parametric",
                "plate-41-bin-parametric",
                "plate-41-all",
                "plate-41-bin-all"
            })
    void everyFlavourGivesTheSameBits(String name) {
        Mesh expected = read(fixture(name.replaceAll("-.*", "-41")));
        Mesh mesh = read(fixture(name));
        assertEquals(contents(expected), contents(mesh));
        assertEquals(expected.boundaryGroups(), mesh.boundaryGroups());
    }

    @ParameterizedTest
    @ValueSource(strings = {"plate-22-all", "plate-22-bin-all"})
    void version2LosesItsNamesWhenEverythingIsSaved(String name) {
        Mesh mesh = read(fixture(name));
        assertEquals(contents(read(fixture("plate-41"))), contents(mesh));
        assertEquals(List.of(List.of()), mesh.boundaryGroups());
    }

    @ParameterizedTest
    @ValueSource(strings = {"plate-22", "plate-41"})
    void readsTextAsEditorsSaveIt(String name) {
        String text = new String(fixture(name), UTF_8).replace("open ends", "Öffnung");
        Mesh expected = read(text.getBytes(UTF_8));
        for (byte[] saved : List.of(
                text.replace("\n", "\r\n").getBytes(Charset.forName("windows-1252")),
                text.replace("\n", " \r").getBytes(UTF_16),
                ("\uFEFF\n" + text + "$NodeData\n1\n\"u\"\n$EndNodeData").getBytes(UTF_8))) {
            assertEquals(contents(expected), contents(read(saved)));
            assertTrue(read(saved).boundaryGroups().contains(List.of("Öffnung")));
        }
    }

    @Test
    void readsSparseNumbersAndUnnamedGroups() {
        Mesh mesh = read(SPARSE.getBytes(UTF_8));
        assertEquals(4, mesh.vertexCount());
        assertEquals(Set.of(List.of("7"), List.of()), Set.copyOf(mesh.boundaryGroups()));
    }

    @ParameterizedTest
    @CsvSource({"quadrilaterals, has quadrilaterals", "partitioned, is partitioned"})
    void unsupportedMeshesAreNamed(String name, String cause) {
        refused(cause, fixture(name));
    }

    @ParameterizedTest
    @CsvSource({
        "900 1 1 0, 900 2 0 0, is degenerate",
        "900 1 1 0, 900 1 1 1, Physical Volume",
        "900 1 1 0, 900 1 nan 0, test.msh:6: expected a number",
        "900 1 1 0, 901 1 1 0, uses node 900",
        "77 5 5 5, 10 5 5 5, node 10 is defined twice",
        "2.2 0 8, 4 0 8, -format msh41",
        "$MeshFormat, Point(1), not a Gmsh mesh",
        "'$Nodes\n5', '$Nodes\n2000000000', less than its counts announce",
        "'$Elements\n3', '$Elements\n2', more than its counts announce"
    })
    void damageIsNamed(String original, String damaged, String cause) {
        refused(cause, SPARSE.replace(original, damaged).getBytes(UTF_8));
    }

    @ParameterizedTest
    @ValueSource(strings = {"rod-22", "rod-41", "rod-22-bin-parametric", "rod-41-bin-parametric"})
    void everyTruncationIsCalledOne(String name) {
        byte[] whole = fixture(name);
        for (int length = "$MeshFormat\n2.2 0 8\n".length(); length < whole.length - 1; length++) {
            refused("truncated", Arrays.copyOf(whole, length));
        }
    }

    @Test
    void aRotatingLinkIsRefused() {
        String link = "$Periodic\n1\n1 1 2\nAffine 0 -1 0 0 1 0 0 0 0 0 1 0 0 0 0 1\n0\n$EndPeriodic\n";
        refused("only translations", (SPARSE + link).getBytes(UTF_8));
    }

    @Test
    void aHugeFileIsRefusedUnread(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("huge.msh");
        try (RandomAccessFile huge = new RandomAccessFile(file.toFile(), "rw")) {
            huge.setLength(3L << 30);
        }
        assertTrue(assertThrows(InputException.class, () -> Gmsh.read(file))
                .getMessage()
                .contains("too large"));
    }

    private static Mesh read(byte[] content) {
        return Gmsh.read(content, "test.msh");
    }

    private static void refused(String cause, byte[] content) {
        String message = assertThrows(InputException.class, () -> read(content)).getMessage();
        assertTrue(message.startsWith("test.msh") && message.contains(cause), message);
    }

    private static double area(Mesh mesh, List<String> names) {
        int d = mesh.dimension();
        double[] gradients = new double[(d + 1) * d];
        double area = 0;
        for (int e = 0; e < mesh.elementCount(); e++) {
            mesh.gradients(e, gradients);
            for (int facet = 0; facet <= d; facet++) {
                int group = mesh.boundaryGroup(e, facet);
                if (group >= 0 && mesh.boundaryGroups().get(group).equals(names)) {
                    area += d
                            * mesh.volume(e)
                            * Math.sqrt(Arrays.stream(gradients, facet * d, facet * d + d)
                                    .map(g -> g * g)
                                    .sum());
                }
            }
        }
        return area;
    }

    private static List<Number> contents(Mesh mesh) {
        List<Number> contents = new ArrayList<>();
        for (int e = 0; e < mesh.elementCount(); e++) {
            for (int corner = 0; corner <= mesh.dimension(); corner++) {
                contents.add(mesh.vertex(e, corner));
                contents.add(mesh.neighbour(e, corner));
                for (int axis = 0; axis < mesh.dimension(); axis++) {
                    contents.add(mesh.coordinate(e, corner, axis));
                }
            }
        }
        return contents;
    }

    /** The last column is the area of what stays a boundary. */
    @ParameterizedTest
    @CsvSource({
        "channel-22-refined, 2",
        "channel-41-refined, 2",
        "channel-41-scaled, 0.002",
        "cube-22-scaled, 4e-6",
        "half-41-refined, 3"
    })
    void aPeriodicLinkThatGmshLeftIncompleteIsRestored(String name, double boundary) {
        Mesh mesh = Gmsh.read(fixture(name), name, Assertions::fail);
        assertEquals(1, area(mesh, List.of()) / boundary, 1e-12);
    }

    @ParameterizedTest
    @CsvSource({
        "walls-41-refined-bad, joins nodes but not the facets",
        "sector-41-bad, is no translation",
        "walls-22-piece-bad, only a piece of a partitioned mesh",
        "rods-41-bad, parts of the mesh overlap"
    })
    void aMeshThatWouldSolveAnotherProblemIsRefused(String name, String cause) {
        refused(cause, fixture(name));
    }

    @Test
    void aPeriodicSideWithANodeOutOfPlaceIsRefused() {
        String text = new String(fixture("channel-41-refined"), UTF_8);
        refused(
                "has no image",
                text.replaceFirst("\n1 0\\.12\\d* 0\n", "\n1 0.1 0\n").getBytes(UTF_8));
    }

    @ParameterizedTest
    @ValueSource(strings = {"walls-22", "walls-22-parts", "channel-22-refined-gmsh48"})
    void aLinkThatVersion2MayHaveDroppedGetsANotice(String name) {
        List<String> notices = new ArrayList<>();
        Gmsh.read(fixture(name), name, notices::add);
        assertTrue(notices.toString().contains("sides across x match, and are not periodic"), notices.toString());
    }

    /** The periodic plate in another unit of length, with every node moved at random by these shares of its width. */
    private static byte[] plate(double unit, double inPlane, double offPlane) {
        Random random = new Random(1);
        String[] parts = new String(fixture("plate-22"), UTF_8).split("(?=\\$Nodes|\\$EndNodes)");
        parts[1] = Pattern.compile("(?m)^(\\d+) (\\S+) (\\S+) \\S+$")
                .matcher(parts[1])
                .replaceAll(node -> node.group(1)
                        + " " + unit * (Double.parseDouble(node.group(2)) + inPlane * random.nextDouble())
                        + " " + unit * (Double.parseDouble(node.group(3)) + inPlane * random.nextDouble())
                        + " " + unit * offPlane * random.nextDouble());
        return String.join("", parts).getBytes(UTF_8);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-9, 1, 1e9})
    void roundOffIsToldFromAFaultInAnyUnitOfLength(double unit) {
        Mesh mesh = Gmsh.read(plate(unit, 1e-8, 1e-11), "plate", Assertions::fail);
        assertEquals(0, area(mesh, List.of()));
        assertEquals(1, area(mesh, List.of("open ends")) / unit, 1e-7);
        refused("periodic", plate(unit, 1e-3, 0));
        refused("plane", plate(unit, 0, 1e-6));
    }

    @Test
    void readsNetgensExport() {
        Mesh mesh = Gmsh.read(fixture("netgen-cube"), "netgen", Assertions::fail);
        for (int side = 1; side <= 6; side++) {
            assertEquals(1, area(mesh, List.of(Integer.toString(side))), 1e-12);
        }
        refused("Gmsh2 Format", "$NOD\n0\n$ENDNOD\n".getBytes(UTF_8));
    }
}
