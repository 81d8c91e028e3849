package sark.study.work;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import sark.rate.Verdict;
import sark.study.findings.Claim;
import sark.study.findings.Table;

/** Costs that can be compared on paper. */
class ComparisonTest {
    private static final Curve TENTS = new Curve("a", List.of(run(800, 8, 1e-3), run(100, 1, 1e-2)));

    /** At the error 1e-3 it takes the geometric means: 400 element-stages and 2 seconds. */
    private static final Curve GLOBAL = new Curve("b", List.of(run(50, 0.25, 1e-2), run(3200, 16, 1e-4)));

    private static Curve.Point run(long stages, double seconds, double error) {
        return new Curve.Point(new Work(stages, seconds, 0, error, new double[0], 0, 0, List.of()), error);
    }

    private static Comparison of(List<Curve> first, List<Curve> second) {
        return new Comparison(List.of("first", "second"), List.of(first, second));
    }

    private static Claim stages(Comparison comparison, double most) {
        return comparison.claim("element-stages", Work::elementStages, Optional.of(most), "", true);
    }

    @Test
    void theSidesMeetAtTheLeastErrorThatBothReach() {
        Comparison comparison = of(List.of(TENTS), List.of(GLOBAL));
        assertEquals(2, comparison.ratio(Work::elementStages), 1e-12);
        assertEquals(Verdict.PASS, stages(comparison, 2.01).verdict());
        assertEquals(Verdict.FAIL, stages(comparison, 1.99).verdict());
        assertEquals("2 times as many", stages(comparison, 2).measured());
        assertTrue(comparison.summary().endsWith("second by a factor of 2, and in seconds second by a factor of 4."));

        Comparison swapped = of(List.of(GLOBAL), List.of(TENTS));
        assertEquals("2 times fewer", stages(swapped, 1).measured());
        assertTrue(swapped.summary().endsWith("first by a factor of 2, and in seconds first by a factor of 4."));
    }

    @Test
    void theTableHasARowForEachErrorThatWasReached() {
        Table table = of(List.of(TENTS), List.of(GLOBAL)).table();
        assertEquals(
                List.of("1.00e-03 a 800 8 b 400 2 2 0.25", "1.00e-02 a 100 1 b 50 0.25 2 0.25"),
                IntStream.range(0, table.rows().size())
                        .mapToObj(row -> String.join(
                                " ",
                                IntStream.range(0, table.columns().size())
                                        .mapToObj(column -> table.text(row, column))
                                        .toList()))
                        .toList());
    }

    @Test
    void aCheapMethodCountsOnlyIfItComesNearThatError() {
        Curve far = new Curve("far", List.of(run(1, 1, 3e-3)));
        assertEquals(2, of(List.of(TENTS, far), List.of(GLOBAL)).ratio(Work::elementStages), 1e-12);
        Curve near = new Curve("near", List.of(run(1, 1, 1.5e-3)));
        assertTrue(of(List.of(TENTS, near), List.of(GLOBAL)).ratio(Work::elementStages) < 0.01);
    }

    @Test
    void aSideThatIsTooAccurateCannotLose() {
        Curve fine = new Curve("fine", List.of(run(8000, 1, 1e-6)));
        assertEquals(
                Verdict.UNDECIDED, stages(of(List.of(TENTS), List.of(fine)), 1).verdict());
        assertEquals(
                Verdict.UNDECIDED, stages(of(List.of(fine), List.of(TENTS)), 1).verdict());
    }
}
