package sark.study.simulation;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import sark.problem.builtin.Problems;
import sark.solver.Settings;
import sark.study.RunContext;
import sark.tableau.Catalogue;

class CheckpointTest {
    private static final SimulationRun RUN = new SimulationRun(
            Problems.named("burgers-gaussian"),
            3,
            Settings.of(Catalogue.method("sark3-heun"), 2, 8, 4),
            new Outputs(List.of(), 8, false, false),
            0);

    @TempDir
    Path folder;

    private final List<String> notices = new ArrayList<>();
    private final List<Double> fractions = new ArrayList<>();

    /** A context that interrupts the run once it has passed a fraction of its time. */
    private RunContext context(String name, String digest, double stopAfter) {
        return new RunContext() {
            @Override
            public int threads() {
                return 1;
            }

            @Override
            public Path output(String file) {
                return folder.resolve(name).resolve(file);
            }

            @Override
            public Path checkpoint() {
                return output("checkpoint");
            }

            @Override
            public void checkpointWritten() {}

            @Override
            public void resumedFrom(List<String> builds) {
                assertEquals(List.of(), builds);
            }

            @Override
            public String digest() {
                return digest;
            }

            @Override
            public void progress(double fraction) {
                fractions.add(fraction);
                if (fraction > stopAfter) {
                    throw new CancellationException();
                }
            }

            @Override
            public void notice(String text) {
                notices.add(text);
            }
        };
    }

    private void interrupt(double after) {
        assertThrows(CancellationException.class, () -> RUN.execute(context("cut", "a", after)));
        fractions.clear();
    }

    @Test
    void anInterruptedRunResumesToTheSameBits() throws IOException {
        Summary alone = RUN.execute(context("alone", "a", 1));
        interrupt(0.3);
        interrupt(0.6);
        Summary resumed = RUN.execute(context("cut", "a", 1));
        assertEquals(3, fractions.size());
        assertEquals(alone.elementStages(), resumed.elementStages());
        assertEquals(alone.conservationDefect(), resumed.conservationDefect());
        for (String name : List.of("solution.vtu", "solution-0002.vtu", "solution-0005.vtu", "solution.pvd")) {
            assertEquals(-1, Files.mismatch(folder.resolve("alone/" + name), folder.resolve("cut/" + name)), name);
        }
    }

    @Test
    void aCheckpointOfOtherSettingsOrWithoutItsSnapshotsIsNotResumed() throws IOException {
        interrupt(0.5);
        Files.delete(folder.resolve("cut/solution-0001.vtu"));
        RUN.execute(context("cut", "a", 1));
        assertEquals(8, fractions.size());
        interrupt(0.5);
        RUN.execute(context("cut", "b", 1));
        assertEquals(8, fractions.size());
        assertTrue(notices.toString().contains("is of other settings or of another build"), notices.toString());
    }

    @Test
    void aDamagedCheckpointIsNamedAndSetAside() throws IOException {
        interrupt(0.5);
        Path file = folder.resolve("cut/checkpoint");
        byte[] bytes = Files.readAllBytes(file);
        bytes[bytes.length / 2] ^= 1;
        Files.write(file, bytes);
        RUN.execute(context("cut", "a", 1));
        assertEquals(8, fractions.size());
        assertTrue(notices.get(0).contains(file + ": the checkpoint cannot be used"), notices.toString());
        assertArrayEquals(bytes, Files.readAllBytes(folder.resolve("cut/checkpoint.damaged")));
    }

    @Test
    void opensACheckpointOfFormatOne() throws IOException, URISyntaxException {
        Checkpoint checkpoint = Checkpoint.read(
                Path.of(getClass().getResource("format-1.checkpoint").toURI()));
        assertEquals("0123456789abcdef", checkpoint.digest());
        assertEquals(0.25, checkpoint.fractionDone());
        assertEquals(8, checkpoint.snapshot().cMax());
        assertArrayEquals(new double[] {1, 0.1, -2}, checkpoint.snapshot().state());
    }
}
