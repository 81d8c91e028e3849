package sark.study.problem;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import sark.io.TextFile;
import sark.study.Units;

/** What the solver chooses, and what it stops, is the same in any units. */
class ScalingTest {
    /** The length is a power of 2, since round-off in the vertices breaks ties on a uniform mesh. */
    private static final Units ODD = new Units(0x1p-11, 1.3e2, 7.1e8, 2.3e-9);

    /** With no entropy of its own. */
    private static final String DAM_BREAK = """
            law = "custom"
            variables = ["h", "q"]
            flux = [["$C*$A/$B*q"], ["$C*$A/$B*q^2/h + $C*$B*(h/$A)^2/2"]]
            wave_speed = "$C*($A/$B*abs(q/h) + sqrt(h/$A))"
            mesh = { box = [[0, $L]], cells = [20] }
            end_time = "0.2*$T"
            initial = ["$A*(1.5 - tanh(30*(x/$L - 0.5))/2)", 0]
            boundary = "initial"
            shock_capturing = true
            """;

    /** Euler's method lets b grow. A source leaves it no energy to be held to, and a stays as it is. */
    private static final String UNSTABLE = """
            kind = "simulation"
            method = "sark1-euler"
            degree = 3
            c_max = "1.2*$C"
            substeps = 1
            [problem]
            law = "custom"
            variables = ["a", "b"]
            flux = [["0"], ["$C*b"]]
            wave_speed = "$C"
            mesh = { box = [[0, $L]], cells = [8], periodic = ["x"] }
            end_time = "1.5*$T"
            initial = ["$A", "$B*sin(2*pi*x/$L)"]
            source = [0, "%s*$B/$T"]
            """;

    @TempDir
    Path folder;

    private static double value(Simulated run, String file, String column) {
        List<String> lines = TextFile.read(run.folder().output(file)).lines().toList();
        return Double.parseDouble(
                lines.get(1).split(",")[List.of(lines.get(0).split(",")).indexOf(column)]);
    }

    @Test
    void aShockIsCapturedAlikeAndOnTheSameTents() {
        Simulated usual = Simulated.problem(folder, "[[0.77]]", Units.USUAL.in(DAM_BREAK));
        double depth = value(usual, "probes.csv", "h");
        double stages = value(usual, "results.csv", "element_stages");
        double cMax = value(usual, "results.csv", "c_max");

        Simulated odd = Simulated.problem(folder, "[[" + 0.77 * ODD.length() + "]]", ODD.in(DAM_BREAK));
        assertEquals(depth, value(odd, "probes.csv", "h") / ODD.first(), 1e-6);
        assertEquals(stages, value(odd, "results.csv", "element_stages"));
        assertEquals(cMax, value(odd, "results.csv", "c_max") * ODD.time() / ODD.length(), 1e-6);
    }

    @Test
    void aVariableWithSmallNumbersCannotGrowUnseen() {
        for (Units units : List.of(Units.USUAL, ODD)) {
            Simulated.study(folder, units.in(UNSTABLE.formatted("0.1")))
                    .isStopped()
                    .says("far beyond its data");
            Simulated.study(
                            folder,
                            units.in(UNSTABLE.replaceAll("source = .*", "").replace("1.5*$T", "0.2*$T")))
                    .isStopped()
                    .says("the energy has grown");
        }
    }
}
