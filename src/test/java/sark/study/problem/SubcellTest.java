package sark.study.problem;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Data and sources that are narrower than a cell. */
class SubcellTest {
    private static final String LINE = """
            law = "advection"
            velocity = 1
            mesh = { box = [0, 1], cells = 50 }
            end_time = 1
            boundary = [0]
            """;

    @TempDir
    Path folder;

    @Test
    void aBlastIsToldWhatWasLost() {
        Simulated.study(folder, Simulated.text("subcell-data").replace("end_time = 0.001", "end_time = 0.00001"))
                .isRight(1e-6, 1, 0, 0)
                .says("cannot hold their shape");
    }

    @Test
    void aSpikeThatALinearLawWouldCarryCastsDoubt() {
        Simulated.problem(folder, "[]", LINE + "initial = 'exp(-1e8*(x - 0.303)^2)'")
                .isStopped()
                .says("cannot hold their shape");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "if(abs(x - 0.303) < 0.0005, 1000, 0)",
                "t*exp(-1e7*(x - 0.303)^2)",
                "-u*if(abs(x - 0.303) < 1e-4, 1, 0)"
            })
    void aNarrowDataCastsDoubt(String source) {
        Simulated.problem(folder, "[]", LINE + "initial = 0\nsource = '" + source + "'")
                .isStopped()
                .says("the source changes too fast");
    }

    @Test
    void aResolvedSourceDoesNot() {
        Simulated.problem(folder, "[[0.8]]", LINE + "initial = 0\nsource = 'exp(-400*(x - 0.3)^2)'")
                .isRight(1e-3, Math.sqrt(Math.PI / 400));
    }

    private Simulated enteringFromTheLeft(String data) {
        return Simulated.problem(folder, "[[0.1, 0.9]]", """
                law = "advection"
                velocity = [1, 0]
                mesh = { box = [[0, 1], [0, 1]], cells = 6 }
                end_time = 0.1
                initial = 1000
                boundary = { left = ["%s"], default = "outflow" }
                """.formatted(data));
    }

    @Test
    void aSlitBetweenTheQuadraturePointsCannotPass() {
        enteringFromTheLeft("1000 + if(0.428 < y < 0.433, 1, 0)").isStopped().says("boundary data change too fast");
    }

    @Test
    void aStepInTheBoundaryDataIsSound() {
        enteringFromTheLeft("1000 + if(y < 0.46, 1, 0)").isRight(1e-9, 1000).says("The rate is lowered");
        enteringFromTheLeft("1000 + if(y < 0.5, 1, 0)").isRight(1e-9, 1000).neverSays("boundary data");
    }

    @ParameterizedTest
    @ValueSource(strings = {"1000 + 1/(y + 0.1)", "1000 + 1e-4*exp(-3000*(y - 0.43)^2)"})
    void steepButSmoothOrNegligibleBoundaryDataDrawNoNotice(String data) {
        enteringFromTheLeft(data).isRight(2, 1000).neverSays("boundary data");
    }
}
