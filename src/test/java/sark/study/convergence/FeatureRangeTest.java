package sark.study.convergence;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import sark.cli.Invocation;
import sark.io.TextFile;
import sark.study.StudyFolder;

class FeatureRangeTest {
    private static final String CONTACT = TextFile.read(Path.of("studies/shocks/moving-contact.toml"));

    @TempDir
    Path folder;

    private Invocation run(String toml, int status, String words) {
        Invocation run = new StudyFolder(folder).run(toml, "--threads", 1);
        assertEquals(status, run.status(), run.toString());
        assertTrue((run.out() + run.err()).contains(words), run.toString());
        return run;
    }

    @Test
    void eachFluxHasItsOwnWidthAndNotTheOthers() {
        run(CONTACT, 0, "hllc: Width of the contact");
        assertTrue(new StudyFolder(folder).page().contains("rusanov, features"));
        String swapped = CONTACT.replace("\nhllc =", "\nother =")
                .replace("\nrusanov =", "\nhllc =")
                .replace("\nother =", "\nrusanov =");
        assertEquals(
                2,
                run(swapped, 1, "Width")
                        .out()
                        .lines()
                        .filter(line -> line.matches("fail .*Width.*"))
                        .count());
    }

    @Test
    void aRangeNeedsAFeatureAndTwoEnds() {
        run(CONTACT.replace("Width of the contact\"", "Width\""), 2, "Width of the contact");
        run(CONTACT.replace("[0.126, 0.154]", "[0.154, 0.126]"), 2, "expected a range");
        run(CONTACT.replace("\"moving-contact\"", "\"euler-pulse\""), 2, "has no features");
    }

    /** With the viscosity of a shock in its fans, the error is over 1.7e-2. */
    @Test
    void theDoubleRarefactionIsHeatedLittleAndShowsItsDip() {
        run("""
        kind = "convergence"
        problem = "double-rarefaction"
        methods = ["sark3-heun"]
        degree = 3
        levels = [1]
        expect.sark3-heun = { max_relative_error = 1.3e-2 }
        """, 0, "relative");
        assertTrue(new StudyFolder(folder).page().contains("Density at the centre"));
    }
}
