package sark.study.suite;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sark.io.AtomicFile;
import sark.io.InputException;
import sark.io.Resources;
import sark.tableau.Catalogue;

class SuiteTest {
    private static final String STUDY = Resources.text("studies/quick/substeps.toml");

    @TempDir
    Path folder;

    private static Suite load(Path... paths) {
        return Suite.load(List.of(paths), LevelCap.NONE);
    }

    @ParameterizedTest
    @ValueSource(strings = {"quick", "paper", "shocks", "speed", "gallery", "curved"})
    void theBundledSetsLoadAndTheirRunsHaveIdsOfTheirOwn(String set) {
        List<String> ids = load(Path.of(set)).tasks().stream().map(Task::id).toList();
        assertFalse(ids.isEmpty());
        assertEquals(ids, ids.stream().distinct().toList());
    }

    @Test
    void aFolderMayHoldTableausBesideItsStudiesAndAFileCountsOnce() {
        AtomicFile.write(folder.resolve("a.toml"), STUDY);
        AtomicFile.write(folder.resolve("method.toml"), Catalogue.tableau("rk4").toString());
        assertEquals(1, load(folder, folder.resolve("a.toml")).studies().size());
    }

    @Test
    void twoStudiesCannotShareAnOutputFolder() {
        AtomicFile.write(folder.resolve("one/a.toml"), STUDY);
        AtomicFile.write(folder.resolve("two/A.toml"), STUDY);
        InputException refusal =
                assertThrows(InputException.class, () -> load(folder.resolve("one"), folder.resolve("two")));
        assertTrue(refusal.getMessage().contains("same folder"), refusal.getMessage());
    }

    @Test
    void aFileNameCannotLeadOutOfTheOutputFolder() {
        AtomicFile.write(folder.resolve("...toml"), STUDY);
        assertThrows(InputException.class, () -> load(folder.resolve("...toml")));
    }

    @Test
    void aLevelCapForAnUnknownStudyIsRefused() {
        InputException refusal =
                assertThrows(InputException.class, () -> Suite.load(List.of(), LevelCap.parse(List.of("eular=2"))));
        assertTrue(refusal.getMessage().contains("did you mean \"euler\""), refusal.getMessage());
    }

    @Test
    void thePaperAndTheWorkStudiesMakeOneReport() {
        Suite both = load(Path.of("paper"), Path.of("work"));
        assertEquals("The paper's claims, measured", both.overview().title());
        assertTrue(both.overview().sections().stream()
                .anyMatch(section -> section.title().equals("Do tents pay?")));
        assertEquals(
                both.overview().first(),
                both.studies().stream().map(study -> study.file().name()).toList());
    }
}
