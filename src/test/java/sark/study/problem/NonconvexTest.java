package sark.study.problem;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Fluxes that are not convex. The right values are those of Osher's formula for the entropy solution. */
class NonconvexTest {
    private static final String BREACH = "breaks the entropy condition";

    /** Elasticity with a stress of w + w³. */
    private static final String BAR = """
            law = "custom"
            variables = ["w", "v"]
            flux = ["-v", "-(w^3 + w)"]
            wave_speed = "sqrt(3*w^2 + 1)"
            mesh = { box = [-1, 1], cells = 200 }
            end_time = 0.4
            initial = ["if(x < 0, 1.5, -1)", "if(x < 0, 0, -4)"]
            boundary = "initial"
            """;

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"200", "50"})
    void aWrongJumpIsNoPass(String cells) {
        Simulated.study(folder, Simulated.text("nonconvex-default").replace("200", cells))
                .isStopped()
                .says(BREACH)
                .says("shock_capturing = true");
    }

    @Test
    void norIsItsRate() {
        Simulated.file(folder, "nonconvex-rate").isStopped().says(BREACH);
    }

    @Test
    void followingTheAdviceGivesTheRightAnswer() {
        Simulated.study(folder, Simulated.text("nonconvex-default") + "shock_capturing = true\n")
                .isRight(0.03, 0.66953, 0.62093, 0.58915);
    }

    @Test
    void shockCapturingReachesTheEntropySolution() {
        Simulated.file(folder, "nonconvex-capturing").isRight(0.05, 0.012, 0.0288, 0.03315);
    }

    @Test
    void dataAtRestOpenIntoFastWaves() {
        Simulated.file(folder, "sonic-data").isRight(0.1, 4.328, 5.0968).neverSays("raise c_max");
    }

    @Test
    void aSoundFanAndASoundShockRaiseNoDoubt() {
        String table = """
                law = "custom"
                variables = "u"
                flux = "u^3"
                wave_speed = "3*u^2"
                mesh = { box = [-1, 1], cells = 100 }
                end_time = 0.2
                initial = "if(x < -0.5, -0.1, if(x < 0.3, 1, 0.5))"
                boundary = "initial"
                shock_capturing = true
                """;
        Simulated.problem(folder, "[[-0.2], [0.4]]", table).isRight(0.03, Math.sqrt(0.5), 1);
    }

    @Test
    void aSpeedThatHoldsOnlyForTheDataIsRefused() {
        Simulated.study(folder, Simulated.text("nonconvex-default").replace("\"2.1\"", "1"))
                .isStopped()
                .says("wave_speed")
                .says("every value between");
    }

    @Test
    void aSystemsWrongJumpIsFound() {
        Simulated.problem(folder, "[]", BAR).isStopped().says(BREACH);
    }

    /** The values are those of degree 0 on 3,000 cells. */
    @Test
    void andShockCapturingMendsIt() {
        Simulated.problem(folder, "[[-0.6]]", BAR + "shock_capturing = true").isRight(0.03, 0.642, -1.816);
    }

    /** The rotating wave of Kurganov, Petrova and Popov. */
    @Test
    void aWrongJumpIsFoundIn2D() {
        Simulated.problem(folder, "[]", """
                law = "custom"
                variables = "u"
                flux = [["sin(u)", "cos(u)"]]
                wave_speed = 1
                mesh = { box = [[-2, 2], [-2.5, 1.5]], cells = 20 }
                end_time = 1
                initial = "if(x^2 + y^2 < 1, 3.5*pi, pi/4)"
                boundary = "initial"
                """).isStopped().says(BREACH);
    }

    /** The bar's problem as a plane wave. The velocities across it are all noise, and must not turn the jump's normal. */
    private static String solid(int dimension, String mesh) {
        String law = dimension == 2 ? """
                variables = ["w", "u", "v"]
                flux = [["-u", "-v"], ["s", 0], [0, "s"]]
                initial = ["if(x < 0, 1.5, -1)", "if(x < 0, 0, -4)", 0]
                """ : """
                variables = ["w", "u", "v", "q"]
                flux = [["-u", "-v", "-q"], ["s", 0, 0], [0, "s", 0], [0, 0, "s"]]
                initial = ["if(x < 0, 1.5, -1)", "if(x < 0, 0, -4)", 0, 0]
                """;
        return """
                kind = "simulation"
                method = "tent3"
                degree = 1
                [problem]
                law = "custom"
                define = { s = "-(w^3 + w)" }
                wave_speed = "sqrt(3*w^2 + 1)"
                boundary = "initial"
                end_time = 0.1
                """ + law + "mesh = " + mesh + "\n";
    }

    @Test
    void aSystemsWrongJumpIsFoundIn2DUnlessShockCapturingMendsIt() {
        String study = solid(2, "{ box = [[-0.4, 0.2], [0, 0.06]], cells = [30, 3], periodic = ['y'] }");
        Simulated.study(folder, study).isStopped().says(BREACH);
        Simulated.study(folder, study + "shock_capturing = true")
                .neverSays(BREACH)
                .says("Verdict: none");
    }

    @Test
    void andIn3D() {
        String box = "[[-0.4, 0.2], [0, 0.1], [0, 0.1]]";
        Simulated.study(folder, solid(3, "{ box = " + box + ", cells = [18, 3, 3], periodic = ['y', 'z'] }"))
                .isStopped()
                .says(BREACH);
    }

    @Test
    void aRoundBoreAndAShearLayerRaiseNoDoubt() {
        Simulated.problem(folder, "[]", """
                law = "custom"
                variables = ["h", "p", "q"]
                flux = [["p", "q"], ["p^2/h + h^2/2", "p*q/h"], ["p*q/h", "q^2/h + h^2/2"]]
                wave_speed = "sqrt(p^2 + q^2)/h + sqrt(h)"
                mesh = { box = [[-1, 1], [-1, 1]], cells = 12, periodic = ["x", "y"] }
                end_time = 0.6
                initial = ["if(x^2 + y^2 < 0.16, 2.5, 1)", "if(abs(y) < 0.5, 0.5, -0.5)", 0]
                """).says("Verdict: none");
    }

    @Test
    void aSystemsWrongJumpIsFoundOnACurvedMesh() {
        String mesh = "'" + Path.of("studies/curved/disk-3.msh").toAbsolutePath() + "'";
        Simulated.study(folder, solid(2, mesh).replace("end_time = 0.1", "end_time = 0.3"))
                .isStopped()
                .says(BREACH);
    }
}
