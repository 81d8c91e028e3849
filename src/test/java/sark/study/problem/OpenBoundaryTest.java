package sark.study.problem;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import sark.tableau.Catalogue;

/** Waves that leave the domain, through {@code open} and through {@code outflow}. */
class OpenBoundaryTest {
    private static final String SOD = Simulated.text("outflow").replace("degree = 3", "degree = 2");
    private static final double[] BEHIND_THE_SHOCK = {0.26557, 0.24631, 0.87204};

    private static final String STRIP = """
            law = "euler"
            mesh = { box = [[0, 1], [0, 0.1]], cells = [20, 2] }
            end_time = 0.4
            initial = ["if(x < 0.5, 1, 0.125)", 0, 0, "if(x < 0.5, 2.5, 0.25)"]
            shock_capturing = true
            """;

    @TempDir
    Path folder;

    @Test
    void aSubsonicOutflowIsNamed() {
        Simulated.file(folder, "outflow")
                .isStopped()
                .says("outflow boundary \"right\"")
                .says("\"open\"")
                .neverSays("raise substeps");
    }

    @Test
    void anInflowIsNamedAndTheSubstepsAreNot() {
        Simulated.file(folder, "outflow-message")
                .isStopped()
                .says("outflow boundary \"left\"")
                .neverSays("raise substeps");
    }

    @Test
    void anInflowIsNamedIn2D() {
        Simulated.problem(folder, "[]", """
                law = "advection"
                velocity = [0.5, 1]
                mesh = { box = [[0, 1], [0, 1]], cells = 12 }
                end_time = 0.6
                exact = "sin(2*pi*(y - t))"
                boundary = { left = "exact", default = "outflow" }
                """).isStopped().says("outflow boundary \"bottom\"");
    }

    private Simulated inARing(String velocity, String exact) {
        return Simulated.problem(folder, "[[1.5, 0]]", """
                law = "advection"
                velocity = %s
                mesh = '%s'
                end_time = 6
                exact = "%s"
                boundary = "outflow"
                """.formatted(
                        velocity, Path.of("studies/curved/ring.msh").toAbsolutePath(), exact));
    }

    @Test
    void aFlowAlongACurvedBoundaryIsSound() {
        inARing("['-y', 'x']", "x*cos(t) + y*sin(t)").isRight(1e-3, 1.5 * Math.cos(6));
    }

    @Test
    void aFlowAcrossACurvedBoundaryIsNamed() {
        inARing("['x/3', 'y/3']", "(x^2 + y^2)*exp(-4*t/3)").isStopped().says("outflow boundary \"inner\"");
    }

    @Test
    void anEndThatNoWaveReachesIsSound() {
        Simulated.study(folder, SOD.replace("end_time = 0.4", "end_time = 0.2")).isRight(1e-6, 0.125, 0, 0.25);
    }

    @Test
    void aShockWithSupersonicFlowBehindItIsSound() {
        Simulated.problem(folder, "[[0.95]]", """
                law = "euler"
                mesh = { box = [0, 1], cells = 50 }
                end_time = 0.1
                initial = ["if(x < 0.5, 8, 1.4)", "if(x < 0.5, 66, 0)", "if(x < 0.5, 563.5, 2.5)"]
                boundary = { left = "initial", right = "outflow" }
                shock_capturing = true
                """).isRight(5, 8, 66, 563.5);
    }

    @Test
    void aChangeThatTheSourceMakesEverywhereIsSound() {
        Simulated.problem(folder, "[[0.5]]", """
                law = "advection"
                velocity = 1
                source = "-u"
                mesh = { box = [0, 1], cells = 20 }
                end_time = 0.5
                initial = 1
                boundary = "outflow"
                """).isRight(2e-3, Math.exp(-0.5));
    }

    @Test
    void sodsShockLeavesThroughAnOpenEnd() {
        Simulated.study(folder, SOD.replace("\"outflow\"", "\"open\"")).isRight(0.005, BEHIND_THE_SHOCK);
    }

    @Test
    void itLeavesIn2D() {
        Simulated.problem(folder, "[[0.97, 0.04]]", STRIP + "boundary = { right = 'open', default = 'wall' }")
                .isRight(0.03, 0.26557, 0.24631, 0, 0.87204);
    }

    /** Both waves of the dam break have left, and the state between them fills the channel. */
    @Test
    void aCustomLawHasAnOpenBoundary() {
        Simulated.problem(folder, "[[0.05], [0.95]]", """
                law = "custom"
                variables = ["h", "q"]
                flux = ["q", "q^2/h + 9.81*h^2/2"]
                wave_speed = "abs(q/h) + sqrt(9.81*h)"
                mesh = { box = [0, 1], cells = 100 }
                end_time = 0.4
                initial = ["if(x < 0.5, 2, 1)", 0]
                boundary = "open"
                shock_capturing = true
                """).isRight(0.02, 1.4538, 1.8985, 1.4538, 1.8985);
    }

    @Test
    void theLibraryHasItToo() {
        sark.api.Solution solution = sark.api.Problem.of(
                        sark.api.Laws.wave(1, "1", "1"), sark.api.Mesh.interval(0, 1, 30), 1)
                .withInitial("0", "2 + exp(-100*(x - 0.5)^2)")
                .withBoundary("default", "open")
                .solve(Catalogue.method("tent3"), 2, 0);
        assertArrayEquals(new double[] {0, 2}, solution.at(0.4), 1e-6);
    }
}
