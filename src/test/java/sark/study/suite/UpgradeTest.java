package sark.study.suite;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sark.cli.Invocation;
import sark.io.AtomicFile;
import sark.io.Build;
import sark.io.Json;
import sark.io.TextFile;
import sark.saved.Released;
import sark.study.simulation.Checkpoint;

/** This build, run on folders that release 0.1.0 wrote. */
class UpgradeTest {
    private static final String RESUME = "--resume-other-build";
    private static final String RESUMING = "resuming from the checkpoint at t = 0.125";
    private static final String RECORD = "drift/runs/simulation.json";
    private static final String CHECKPOINT = "drift/runs/simulation.checkpoint";

    @TempDir
    Path folder;

    private Path out;
    private Path study;

    @BeforeEach
    void copyTheStudy() throws IOException {
        out = folder.resolve("out");
        study = Files.copy(Released.FOLDER.resolve("drift.toml"), folder.resolve("drift.toml"));
    }

    private Invocation run(int status, Object... options) {
        List<Object> arguments = new ArrayList<>(List.of("run", study, "--out", out));
        arguments.addAll(List.of(options));
        Invocation run = Invocation.sark(arguments.toArray());
        assertEquals(status, run.status(), run.out() + run.err());
        return run;
    }

    private static void assertHas(String text, String... parts) {
        for (String part : parts) {
            assertTrue(text.contains(part), () -> part + " is not in " + text);
        }
    }

    private Path kept() {
        return out.resolve(".builds/0.1.0");
    }

    /** Each of the release's files of the simulation is there, byte for byte, but for the tables of its report. */
    private static void assertIntact(String name, Path place) throws IOException {
        for (Path file : Released.files(name)) {
            if (file.startsWith("drift") && !file.toString().endsWith(".csv")) {
                Path original = Released.FOLDER.resolve(name).resolve(file);
                assertEquals(-1, Files.mismatch(original, place.resolve(file)), file.toString());
            }
        }
    }

    @Test
    void everyStoredRunOpensWhole() throws IOException {
        List<Path> records = Released.files("finished").stream()
                .filter(file -> file.toString().endsWith(".json"))
                .map(Released.FOLDER.resolve("finished")::resolve)
                .toList();
        assertEquals(4, records.size());
        records.forEach(file -> Released.assertWhole(Json.read(file), StoredRun.read(file)));
    }

    @Test
    void theReleasesRunsAreReportedWithItsDigits() throws IOException {
        Released.copy("finished", out);
        run(3, Released.FOLDER.resolve("shock.toml"), "--collect");
        for (String table : List.of("drift/results.csv", "drift/probes.csv", "shock/results.csv")) {
            assertEquals(
                    TextFile.read(Released.FOLDER.resolve("finished/" + table)), TextFile.read(out.resolve(table)));
        }
    }

    @Test
    void aPlainRunKeepsTheReleasesRunWhichCanStillBeReported() throws IOException {
        Released.copy("finished", out);
        assertHas(run(0).err(), "is kept in " + kept());
        assertEquals(Build.name(), StoredRun.read(out.resolve(RECORD)).build());
        run(0, "--fresh");
        assertIntact("finished", kept());

        out = kept();
        run(3, "--collect");
        assertHas(TextFile.read(out.resolve("drift/index.html")), "fbc1de7");
    }

    @Test
    void goingBackToTheReleaseCostsThisBuildNoRun() throws IOException {
        run(0);
        String own = TextFile.read(out.resolve(RECORD));
        Released.copy("finished", out);
        run(0);
        assertEquals(own, TextFile.read(out.resolve(RECORD)));
        assertIntact("finished", kept());
    }

    @Test
    void aPlainRunKeepsTheReleasesCheckpointAndDoesNotUseIt() throws IOException {
        Released.copy("interrupted", out);
        assertHas(run(0, "--dry-run").err(), "a checkpoint at 50%", RESUME);
        assertFalse(Files.exists(out.resolve(".builds")));

        String log = run(0).err();
        assertHas(log, RESUME);
        assertFalse(log.contains(RESUMING), log);
        assertIntact("interrupted", kept());
    }

    @Test
    void theReleasesCheckpointIsResumedOnRequestAndBothBuildsAreNamed() throws IOException {
        Released.copy("interrupted", out);
        Invocation resumed = run(3, RESUME);
        assertHas(resumed.err(), RESUMING);
        assertHas(resumed.out(), "fbc1de7", Build.name());
        assertHas(TextFile.read(out.resolve("drift/index.html")), "fbc1de7", Build.name());
        assertIntact("interrupted", kept());

        JsonNode shared = Json.read(out.resolve(RECORD));
        assertHas(run(3).out(), "fbc1de7", Build.name());
        run(0, "--fresh");

        // The builds differ only in their last tents, which come after the checkpoint.
        JsonNode whole = Json.read(out.resolve(RECORD));
        for (String key : List.of("tents", "element_stages", "error_l2", "conservation_defect", "probes/0/0")) {
            String place = "/run/result/" + key;
            assertEquals(
                    whole.requiredAt(place).asDouble(), shared.requiredAt(place).asDouble(), 1e-13, key);
        }
    }

    @Test
    void aKeptCheckpointCanBeResumedAfterThisBuildHasFinished() throws IOException {
        Released.copy("interrupted", out);
        run(0);
        assertHas(run(0, RESUME).err(), "no other build has a checkpoint");
        Files.delete(out.resolve(RECORD));
        assertHas(run(3, RESUME).err(), RESUMING);
    }

    @ParameterizedTest
    @CsvSource({
        "degree = 1, degree = 2, level or degree",
        "c_max = 6, c_max = 7, c_max = 6",
        "shock_capturing = true, shock_capturing = false, shock_capturing",
        "snapshots = 2, snapshots = 3, snapshots"
    })
    void aCheckpointThatDoesNotFitIsKeptAndTheCauseNamed(String old, String changed, String cause) throws IOException {
        Released.copy("interrupted", out);
        AtomicFile.write(study, TextFile.read(study).replace(old, changed));
        String log = run(0, RESUME).err();
        assertHas(log, "cannot be resumed", cause);
        assertFalse(log.contains("resuming from"), log);
        assertIntact("interrupted", kept());
    }

    /** Gives the release's checkpoint the label that a later build would, for a run with these substeps. */
    private void interruptALaterBuild(String substeps) throws IOException {
        Released.copy("interrupted", out);
        Map<String, String> key = new TreeMap<>(
                StoredRun.read(Released.FOLDER.resolve("finished/" + RECORD)).key());
        key.put("substeps", substeps);
        Checkpoint old = Checkpoint.read(out.resolve(CHECKPOINT));
        Checkpoint.Label label = new Checkpoint.Label("9.0-abc", key, List.of("sark 8.0-def", "sark 9.0-abc"));
        new Checkpoint(old.digest(), old.seconds(), old.snapshot(), label).write(out.resolve(CHECKPOINT));
    }

    @Test
    void everyBuildThatTookPartIsNamed() throws IOException {
        interruptALaterBuild("4");
        assertHas(run(3, RESUME).out(), "sark 8.0-def, then by sark 9.0-abc, then by " + Build.description());
        assertTrue(Files.exists(out.resolve(".builds/9.0-abc").resolve(CHECKPOINT)));
    }

    @Test
    void aLabelShowsSettingsThatTheStateDoesNot() throws IOException {
        interruptALaterBuild("5");
        assertHas(run(0, RESUME).err(), "cannot be resumed: it differs in substeps (5, not 4)");
    }

    @Test
    void clearingDeletesOnlyTheCopiesOfOtherBuilds() throws IOException {
        Released.copy("finished", out);
        run(0);
        String own = TextFile.read(out.resolve(RECORD));
        run(2, "--delete-other-builds");
        assertIntact("finished", kept());

        Invocation clear = Invocation.sark("run", "--delete-other-builds", "--out", out);
        assertEquals(0, clear.status(), clear.err());
        assertHas(clear.out(), "Deleted " + kept());
        assertEquals(
                List.of(Build.name()), List.of(out.resolve(".builds").toFile().list()));
        run(0);
        assertEquals(own, TextFile.read(out.resolve(RECORD)));
    }

    @Test
    void resumingExcludesStartingAfreshAndCollecting() {
        assertHas(run(2, RESUME, "--fresh").err(), RESUME);
        assertHas(run(2, RESUME, "--collect").err(), RESUME);
    }
}
