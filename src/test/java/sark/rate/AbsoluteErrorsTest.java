package sark.rate;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AbsoluteErrorsTest {
    private static double[] numbers(String errors, double unit) {
        return Stream.of(errors.split(" "))
                .mapToDouble(error -> unit * Double.parseDouble(error))
                .toArray();
    }

    private static double[] halving(int levels) {
        return IntStream.range(0, levels).mapToDouble(i -> Math.pow(2, -i)).toArray();
    }

    private static RateFinding finding(String errors, double unit, double min, double floor) {
        double[] e = numbers(errors, unit);
        return AbsoluteErrors.judge(halving(e.length), e, ExpectedRate.atLeast(min), floor);
    }

    private static Verdict verdict(String errors, double unit, double min) {
        return finding(errors, unit, min, 0).verdict();
    }

    @ParameterizedTest
    @CsvSource({
        "1e-6 6.25e-8 3.9e-9 2.44e-10 1.53e-11 9.5e-13 6e-14 9e-15 1.2e-14, 3.8, PASS",
        "7.9e-9 1.42e-9 2.3e-10 5.7e-11 1.55e-11 7.9e-12 7.1e-12, 2.3, FAIL",
        "1e-2 2.5e-3 6.3e-4 1.6e-4 1.5e-4 1.6e-4, 1.8, FAIL",
        "1e-2 5e-3 2.5e-3 1.25e-3, 1.8, FAIL",
        "1e-3 6.4e9 1.6e9 4e8 1e8, 1.8, UNDECIDED",
        "1e-4 6.4e-2 1.6e-2 4e-3 1e-3, 1.8, PASS",
        "4.12e-3 1.04e-3 2.57e-4 6.52e-5, 1.8, PASS",
        "1e30 1e-2 2.5e-3 6.3e-4 1.6e-4 1.5e-4 1.5e-4, 1.8, FAIL"
    })
    void theUnitChangesNoVerdict(String errors, double min, Verdict verdict) {
        for (double unit : new double[] {1e-9, 1e-4, 1, 1e5, 1e12}) {
            assertEquals(verdict, verdict(errors, unit, min), "in units of " + unit);
        }
    }

    @Test
    void aRateThatGivesWayAboveTheFloorDoesNotPass() {
        String start = "1.3e-2 2.2e-3 3.7e-4 6.2e-5 1.03e-5 1.72e-6 2.86e-7 4.77e-8 7.9e-9 1.32e-9 2.2e-10 ";
        assertEquals(Verdict.PASS, verdict(start + "4e-11 1e-11 7.9e-12 7.1e-12", 1, 2.3));
        assertNotEquals(Verdict.PASS, verdict(start + "7e-11 2.2e-11 7.9e-12 7.1e-12", 1, 2.3));
    }

    @Test
    void nothingButRoundOffDecidesNothing() {
        assertEquals(Verdict.UNDECIDED, verdict("2e-16 4e-16 3e-16 9e-16", 1, 1.8));
    }

    @ParameterizedTest
    @CsvSource({
        "16 4 1, 256",
        "32 8 1.5, 512",
        "1e9 16 4 1, 256",
        "4096 64 1, 4194304",
        "1 2 4, 1",
        "8 3, 3",
        "0 Infinity 5 7, 5",
        "64 1 0.9 1e-3, 1",
        "0 0, 1"
    })
    void theSizeIsTheErrorTwoLevelsBeforeTheRateIsSteady(String errors, double size) {
        double[] e = numbers(errors, 1);
        assertEquals(size, AbsoluteErrors.size(halving(e.length), e), 1e-9 * size);
    }

    @ParameterizedTest
    @CsvSource({
        "2e-16 4e-16 3e-16 9e-16, 0, UNDECIDED, true",
        "0 4e-16 3e-16 9e-16, 0, UNDECIDED, true",
        "2e-16 4e-16 3e-16 9e-16, 1e-20, FAIL, false",
        "2e-16 4e-16 3e-16 NaN, 0, FAIL, false",
        "2e-12 4e-12 3e-12 9e-12, 0, FAIL, true",
        "2e-19 4e-16 3e-16 9e-16, 0, FAIL, true",
        "9e-16 8e-16 7.1e-16 6.3e-16, 0, FAIL, true",
        "2e-6 4e-6 3e-6 9e-6, 0, FAIL, false",
        "64e-16 16e-16 4e-16 1e-16, 0, PASS, false"
    })
    void onlyTinyErrorsThatStallAreAdvisedAFloor(String errors, double floor, Verdict verdict, boolean advised) {
        RateFinding found = finding(errors, 1, 1.8, floor);
        assertEquals(verdict, found.verdict());
        assertEquals(advised, found.explanation().contains("in your units"));
        assertEquals(verdict == Verdict.UNDECIDED, found.regime() == RateFinding.Regime.ROUND_OFF);
    }

    @Test
    void aFloorAndTheExplanationAreInTheErrorsOwnUnit() {
        RateFinding floored = finding("6400 1600 400 100 90", 1, 1.8, 95);
        assertEquals(Verdict.PASS, floored.verdict());
        assertTrue(floored.explanation().contains("error 1.0e+02 on"), floored.explanation());
        assertTrue(finding("6400 1600 400 100 0", 1, 1.8, 0).explanation().contains("2.5e+01 was due"));
        assertTrue(finding("1e-3 6.4e9 1.6e9 4e8 1e8", 1, 1.8, 0).explanation().contains("the 1.0e-03 of"));
    }

    /** The rate is 3 and the noise 1e-11, so up to 3.56e-11 is due on the fifth level. */
    @ParameterizedTest
    @CsvSource({
        "3.4e-11, 2.8, 0, PASS",
        "3.8e-11, 2.8, 0, UNDECIDED",
        "5e-11, 2.8, 0, UNDECIDED",
        "5e-11, 2.1, 0, PASS",
        "5e-11, 2.8, 6e-11, PASS"
    })
    void aLevelThatIsLeftOutMustLieWhereTheRatePutsIt(String fifth, double min, double floor, Verdict verdict) {
        double[] errors = numbers("6.4e-8 8e-9 1e-9 1.25e-10 " + fifth + " 1e-11 1e-11", 1);
        RateFinding found = RateJudge.judge(halving(7), errors, ExpectedRate.atLeast(min), floor);
        assertEquals(verdict, found.verdict(), found.explanation());
        assertEquals(verdict != Verdict.PASS, found.explanation().contains("gives way to 2."));
    }

    @Test
    void aStrayLevelIsNamedInItsOwnUnitAndCountsOnlyAmongTheFinest() {
        double[] errors = {6400, 1600, 5e4, 400, 100};
        ExpectedRate two = ExpectedRate.atLeast(1.8);
        RateFinding found = AbsoluteErrors.judge(new double[] {8, 4, 2.1, 2, 1}, errors, two, 0);
        assertEquals(Verdict.UNDECIDED, found.verdict());
        assertTrue(found.explanation().contains("The error 5.0e+04 is far above"), found.explanation());
        assertEquals(
                Verdict.PASS,
                AbsoluteErrors.judge(new double[] {8, 4, 4.2, 2, 1}, errors, two, 0)
                        .verdict());
    }
}
