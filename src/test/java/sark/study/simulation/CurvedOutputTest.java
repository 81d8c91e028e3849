package sark.study.simulation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import sark.cli.Invocation;
import sark.io.AtomicFile;
import sark.io.Resources;
import sark.study.StudyFolder;

class CurvedOutputTest {
    /** Air at rest in a disk and a ring, at the pressures 1 and 2. The probes lie outside the corners' triangles of their parts. */
    private static final String AT_REST = """
            kind = "simulation"
            degree = 1
            tents = true
            [problem]
            law = "wave"
            mesh = "bearing.msh"
            end_time = 0.1
            initial = [0, 0, { shaft = 1, ring = 2 }]
            boundary = "wall"
            [expect]
            probes = [
                { at = [0.92, 0.38], values = { p = 1 }, tolerance = 1e-9 },
                { at = [1.2, 1.6], values = { p = 2 }, tolerance = 1e-9 },
            ]
            """;

    private static final String PULSE = """
            kind = "simulation"
            method = "tent4"
            degree = 3
            [problem]
            law = "wave"
            bulk_modulus = "1 + x"
            mesh = { box = [[0, 1]], cells = [16] }
            end_time = 1
            initial = [0, "cos(pi*x)"]
            boundary = "wall"
            [expect]
            max_energy_growth = BOUND
            """;

    private StudyFolder study;

    @BeforeEach
    void open(@TempDir Path folder) {
        study = new StudyFolder(folder);
        AtomicFile.write(folder.resolve("bearing.msh"), Resources.text("sark/mesh/bearing4-22.msh"));
    }

    private Invocation run(int status, String toml) {
        Invocation run = study.run(toml);
        assertEquals(status, run.status(), run.toString());
        return run;
    }

    /** The corners' polygon has 92% of the area. */
    @Test
    void probesPicturesAndVtkFollowTheCurves() throws IOException {
        run(0, AT_REST);
        VtuFile grid = VtuFile.read(study.output("solution.vtu"));
        double area = Math.PI * (5 - 1.01 * 1.01);
        assertEquals(1, grid.volume(2) / area, 0.01);
        assertEquals(2, Arrays.stream(grid.doubles("region")).distinct().count());

        BufferedImage picture = ImageIO.read(study.output("field-3.png").toFile());
        int side = picture.getWidth();
        int drawn = 0;
        for (int pixel = 0; pixel < side * side; pixel++) {
            drawn += picture.getRGB(pixel % side, pixel / side) >>> 24 == 0 ? 0 : 1;
        }
        assertEquals(1, drawn * 16.0 / side / side / area, 0.006);
    }

    @Test
    void theEnergyIsKeptBetweenWallsAndNotWithASource() {
        run(0, PULSE.replace("BOUND", "1e-6"));
        run(1, PULSE.replace("BOUND", "-1e-6"));
        // This source multiplies the whole state by exp(t/10), and so the energy by 1.2214.
        String fed = PULSE.replace("boundary =", "source = ['vx/10', 'p/(1 + x)/10']\nboundary =");
        run(1, fed.replace("BOUND", "0.221"));
        run(0, fed.replace("BOUND", "0.222"));
    }

    @Test
    void aLawWithoutSuchAnEnergyIsRefused() {
        String sod = "kind = 'simulation'\nproblem = 'sod'\ndegree = 1\nexpect.max_energy_growth = 0";
        assertTrue(run(2, sod).err().contains("no energy"));
    }
}
