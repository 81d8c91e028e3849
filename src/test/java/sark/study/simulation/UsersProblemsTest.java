package sark.study.simulation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import sark.cli.Invocation;
import sark.io.Resources;
import sark.study.StudyFolder;

/** Problems on default settings that end with a wrong answer, or never, unless sark takes care. */
class UsersProblemsTest {
    private static final String POND = """
            kind = "simulation"
            degree = 1
            snapshots = 2
            [problem]
            law = "advection"
            velocity = [0.001]
            source = ["PULSE"]
            mesh = { box = [[0, 1]], cells = [4], periodic = ["x"] }
            end_time = 100
            initial = [0]
            [expect]
            probes = [{ at = [0.3], values = { u = 1 }, relative_tolerance = 1e-3 }]
            """;

    private StudyFolder study;

    @BeforeEach
    void open(@TempDir Path folder) {
        study = new StudyFolder(folder);
    }

    private static String gallery(String name) {
        return Resources.text("studies/gallery/" + name + ".toml");
    }

    private void run(int status, String toml, String words) {
        Invocation invocation = study.run(toml);
        String said = invocation.out() + invocation.err();
        assertEquals(status, invocation.status(), said);
        assertTrue(said.contains(words), said);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "if(37.3 < t < 37.31, 100, 0)",
                "if(50 < t < 50.01, 100, 0)",
                "max(0, 1 - abs(t - 61.7)/0.001)/0.001",
                "exp(-((t - 37.3)/1e-4)^2)/(1e-4*sqrt(pi))"
            })
    void aBriefSourceDeliversItsIntegral(String pulse) {
        run(0, POND.replace("PULSE", pulse), "Verdict: pass");
    }

    @Test
    void aBedThatKinksWithinCellsIsPointedOut() {
        String lake = gallery("lake-at-rest").replace("end_time = 50", "end_time = 1");
        run(1, lake.replace("[50]", "[64]"), "Put facets on the kinks");
        assertFalse(study.run(lake).err().contains("kinks"));
    }

    @Test
    void aBriefInflowEntersAFluidAtRest() {
        run(0, gallery("short-inflow"), "Verdict: pass");
    }

    @Test
    void aWrongValueAtAProbeFails() {
        run(1, "probes = [[0.9]]\n" + POND.replace("PULSE", "0.01002"), "u at (0.3)");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "u = 1|v = 1|v",
                "u = 1|u = 0|give tolerance",
                "{ u = 1 }|{}|at least one",
                "[0.3]|[3]|outside",
                "relative_|tolerance = 1, relative_|either"
            })
    void aBadExpectedValueIsRefused(String good, String bad, String words) {
        run(2, POND.replace("PULSE", "0").replace(good, bad), words);
    }

    @Test
    void aReactionFrontThatStandsStillOnTwoMeshesDoesNotPass() {
        String coarse = gallery("reaction-front")
                .replace("-1000*", "-10000*")
                .replace("[200]", "[50]")
                .replace("max_relative_error", "max_refinement_change");
        run(3, coarse, "thinner than the cells");
        run(0, gallery("reaction-front"), "Verdict: pass");
    }

    @Test
    void aDryBedIsStoppedWithAdviceThatWorks() {
        String film = gallery("dam-break-film");
        String dry = film.replace("1, 1e-8)", "1, 0)");
        run(2, dry, "thin film");
        run(
                1,
                dry.replace("\"q^2/h +", "\"if(h > 1e-6, q^2/h, 0) +")
                        .replace("abs(q/h) + sqrt(g*h)", "if(h > 1e-6, abs(q/h), 0) + sqrt(g*max(h, 0))")
                        .replaceAll("entropy = .*", ""),
                "thin film");
        run(0, film, "Verdict: pass");
    }
}
