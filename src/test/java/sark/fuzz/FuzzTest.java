package sark.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

class FuzzTest {
    private static final int FILES = 500;

    /** A file that has grown by more bytes than this holds a long repeat. The few such files take most of the time. */
    private static final int LONG = 2500;

    @ParameterizedTest
    @FieldSource("sark.fuzz.Targets#NAMES")
    void aDamagedFileIsReadOrRefused(String parser) {
        Target target = Targets.named(parser);
        target.samples().forEach(sample -> assertTrue(target.reads(sample), () -> new String(sample, UTF_8)));
        assertEquals(Set.of(true, false), damage(target, false), "the damage must try both outcomes");
    }

    @Tag("system")
    @ParameterizedTest
    @FieldSource("sark.fuzz.Targets#NAMES")
    void soIsOneWithALongRepeat(String parser) {
        assertFalse(damage(Targets.named(parser), true).isEmpty());
    }

    @Test
    void aParserThatTrustsACountIsFound() {
        Target trusting = new Target(List.of("2 a b".getBytes(UTF_8)), List.of("c"), content -> {
            String[] words = new String(content, UTF_8).split(" ", -1);
            if (words[0].matches("\\d")) {
                words[Integer.parseInt(words[0])] = "last";
            }
        });
        assertTrue(trusting.reads(trusting.samples().get(0)));
        AssertionError find = assertThrows(AssertionError.class, () -> damage(trusting, false));
        assertTrue(find.getCause() instanceof ArrayIndexOutOfBoundsException);
    }

    /** Tries either the long files or the others, and returns whether each was read. */
    private static Set<Boolean> damage(Target target, boolean longOnes) {
        int largest = target.samples().stream()
                .mapToInt(sample -> sample.length)
                .max()
                .orElseThrow();
        Random random = new Random(1);
        Set<Boolean> outcomes = new HashSet<>();
        for (int i = 0; i < FILES; i++) {
            byte[] content = Mutations.damaged(target, random);
            if ((content.length > largest + LONG) == longOnes) {
                outcomes.add(assertDoesNotThrow(() -> target.reads(content), () -> new String(content, UTF_8)));
            }
        }
        return outcomes;
    }
}
