package sark.study.problem;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A pulse meets an impedance Z times its own: (Z − 1)/(Z + 1) of its pressure comes back, and 2Z/(Z + 1) goes on. */
class MaterialJumpTest {
    @TempDir
    Path folder;

    private Simulated withImpedance(String formula) {
        return Simulated.study(folder, Simulated.text("material-jump").replace("if(x < 0.7, 1, 10)", formula));
    }

    @Test
    void onAFacet() {
        Simulated.file(folder, "material-jump")
                .isRight(1e-3, -0.81818, 0.81818, 0.18182, 1.81818)
                .neverSays("centroid");
    }

    @Test
    void betweenAirAndWater() {
        withImpedance("if(x < 0.7, 1, 3600)").isRight(1e-3, -0.99944, 0.99944, 0.00056, 1.99944);
    }

    @ParameterizedTest
    @ValueSource(strings = {"if(x < 0.703, 1, 10)", "(5.5 + 4.5*tanh((x - 0.703)/1e-4))"})
    void insideACell(String impedance) {
        withImpedance(impedance)
                .isRight(0.02, -0.81818, 0.81818, 0.18182, 1.81818)
                .says("jump inside 1 of the cells");
    }

    @Test
    void aLayerThatNoCellTakesCastsDoubt() {
        withImpedance("if(abs(x - 0.702) < 0.001, 1000, 1)").isStopped().says("thinner than a cell");
    }

    @Test
    void inTheFluxOfStrainAndMomentum() {
        Simulated.problem(folder, "[[0.5], [0.699], [0.9]]", """
                law = "custom"
                variables = ["strain", "m"]
                define = { Z = "if(x < 0.7, 1, 10)", pulse = "exp(-400*(x - 0.5)^2)" }
                flux = ["-m/Z", "-Z*strain"]
                wave_speed = 1
                mesh = { box = [0, 1], cells = 100 }
                end_time = 0.4
                initial = ["-pulse", "pulse"]
                boundary = "open"
                """)
                .isRight(0.01, -0.81818, -0.81818, 0, 0, -0.18182, 1.81818);
    }

    @Test
    void aScalarKeepsItsFluxUpToTheInterface() {
        Simulated.problem(folder, "[[0.695], [0.75]]", """
                law = "custom"
                variables = "u"
                flux = "u*if(x < 0.7, 1, 0.25)"
                wave_speed = 1
                mesh = { box = [0, 1], cells = 50 }
                end_time = 0.8
                initial = 1
                boundary = "open"
                """).isRight(0.01, 1, 4);
    }

    /** The tangential velocity jumps tenfold at the interface, and must not be damped there. */
    @Test
    void anObliqueWaveKeepsItsAccuracy() {
        Simulated run = Simulated.problem(folder, "[]", """
                law = "custom"
                variables = ["a", "b", "p"]
                g = ["a*Z", "b*Z", "p/Z"]
                flux = [["p", 0], [0, "p"], ["a", "b"]]
                wave_speed = 1
                mesh = { box = [[0, 1], [0, 1]], cells = 10, periodic = "y" }
                end_time = 0.3
                exact = ["if(x < 0.5, I - B, P/Z)/sqrt(2)", "P/Z/sqrt(2)", "P"]
                boundary = "exact"
                [problem.define]
                Z = "if(x < 0.5, 1, 10)"
                I = "sin(2*pi*(x - 0.5 + y - sqrt(2)*t))"
                B = "9/11*sin(2*pi*(0.5 - x + y - sqrt(2)*t))"
                P = "if(x < 0.5, I + B, 20/11*I)"
                """);
        assertTrue(run.folder().last("error_l2") < 0.01, run.toString());
    }

    @Test
    void aMaterialThatNoCellResolvesIsBlamedAndRefiningHelps() {
        String study = """
                kind = "simulation"
                degree = 1
                stepping = "global"
                [problem]
                law = "wave"
                density = "exp(3*sin(14*pi*x))"
                bulk_modulus = "density"
                mesh = { box = [0, 1], cells = 20, periodic = "x" }
                end_time = 1
                initial = [0, "sin(2*pi*x)"]
                """;
        Simulated.study(folder, study)
                .isStopped()
                .says("-fold within one cell")
                .says("refine the mesh")
                .neverSays("ill-posed");
        assertEquals(
                0, Simulated.study(folder, study.replace("= 20", "= 160")).run().status());
    }
}
