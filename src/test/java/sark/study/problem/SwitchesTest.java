package sark.study.problem;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Sources that switch in time. The solution is the source's integral. */
class SwitchesTest {
    @TempDir
    Path folder;

    private Simulated pond(String source) {
        return Simulated.problem(folder, "[[0.3]]", """
                law = "advection"
                velocity = [0.001]
                mesh = { box = [[0, 1]], cells = [3], periodic = ["x"] }
                end_time = 1
                initial = [0]
                source = ["%s"]
                """.formatted(source));
    }

    @Test
    void eachOfAThousandPulsesIsDelivered() {
        pond("if(sin(2000*pi*t) > cos(0.01*pi), 100, 0)").isRight(1e-3, 1);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "sqrt(max(0, t - 0.5))|0.2357",
                "abs(max(0, t - 0.5))|0.125",
                "if(max(0, t - 0.5) > 0, 1, 0)|0.5",
                "max(0, max(0, t - 0.5))|0.125"
            })
    void aSwitchThatRestsOnItsEdgeIsSound(String source, double integral) {
        pond(source).isRight(2e-3, integral);
    }

    @ParameterizedTest
    @ValueSource(strings = {"if(sin(1e12*t) > 0.999, 1, 0)", "min(t, min(t, 0.5))"})
    void moreThanCanBeFollowedAreNoPass(String source) {
        pond(source).isStopped().says("switch in time more often");
    }
}
