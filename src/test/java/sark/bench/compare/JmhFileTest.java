package sark.bench.compare;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static sark.bench.JmhJson.entry;
import static sark.bench.JmhJson.suite;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sark.io.InputException;
import sark.io.Json;

class JmhFileTest {
    /** Written by JMH 1.37 with {@code -bm all -f 2}. */
    private static final Path EVERY_MODE = Path.of("src/test/resources/sark/bench/every-mode.json");

    private static List<Measurement> parse(String text) {
        return JmhFile.of(Json.parse(text.replace('\'', '"'), "t.json", JsonNode.class), "t.json");
    }

    @Test
    void theForksOfEveryModeAgreeWithJmhsOwnScore() {
        List<Measurement> measurements = TimingFiles.read(EVERY_MODE);
        assertEquals(
                List.of("thrpt", "avgt", "sample", "ss"),
                measurements.stream().map(one -> one.subject().mode()).toList());
        for (int i = 0; i < 4; i++) {
            double score =
                    Json.read(EVERY_MODE).get(i).at("/primaryMetric/score").asDouble();
            double seconds = 1e-9 * (i == 0 ? 1 / score : score);
            double[] forks = measurements.get(i).forks();
            assertEquals(2, forks.length);
            assertTrue(StatUtils.min(forks) <= seconds && seconds <= StatUtils.max(forks));
        }
        assertEquals("OrderConditions.certify", measurements.get(0).label());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "'scoreUnit':'us/op','rawData':[[1,2,6]] | 3e-6",
                "'scoreUnit':'ops/ms','rawData':[[3,'5']] | 2.5e-4",
                "'scoreUnit':'s/op','rawDataHistogram':[[[[2,3],[10,1]],[[4,4]]]] | 4",
                "'scoreUnit':'hr','score':2 | 7200"
            })
    void aForksScoreIsTheMeanOfItsSamples(String metric, double seconds) {
        assertArrayEquals(
                new double[] {seconds},
                parse("[{'benchmark':'a','primaryMetric':{" + metric + "}}]")
                        .get(0)
                        .forks(),
                1e-15);
    }

    @Test
    void elementStagesAndAllocationAreRead() {
        ObjectNode entry = entry("a", "ns/op", 1);
        ObjectNode secondary = entry.putObject("secondaryMetrics");
        secondary.putObject("elementStages").put("score", 50).put("scoreUnit", "ns/op");
        secondary.putObject("gc.alloc.rate.norm").put("score", 16);
        assertEquals(5e-8, suite(entry).get(0).elementStage(), 1e-20);
        assertEquals(16, suite(entry).get(0).allocation());
        assertEquals(Double.NaN, suite(entry("a", "ns/op", 1)).get(0).elementStage());
    }

    @Test
    void repeatedEntriesPoolTheirForks() {
        assertArrayEquals(
                new double[] {1, 2, 3},
                suite(entry("a", "s/op", 1, 2), entry("a", "s/op", 3)).get(0).forks());
    }

    @Test
    void aForkWithoutAScoreSpoilsThePool() {
        ObjectNode good = entry("a", "s/op", 1, 2);
        ObjectNode spoilt = entry("a", "s/op", 9, Double.NaN);
        assertEquals(0, suite(good, spoilt).get(0).forks().length);
        assertEquals(0, suite(spoilt, good).get(0).forks().length);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "{} | t.json: expected an array",
                "[{'measurementBatchSize':0}] | t.json: result 1: measurementBatchSize: expected a whole number",
                "[{}] | t.json: result 1: benchmark is missing",
                "[{'benchmark':'a'}] | t.json: result 1: scoreUnit is missing",
                "[{'benchmark':'a','primaryMetric':{'scoreUnit':'B/op'}}] | t.json: result 1: scoreUnit: unknown unit",
                "[{'benchmark':'a','primaryMetric':{'scoreUnit':'s/ms'}}] | t.json: result 1: scoreUnit: unknown unit",
                "[{'benchmark':'a','primaryMetric':{'scoreUnit':'s/op'}}] | t.json: result 1: primaryMetric has no rawData",
                "[{'benchmark':'a','primaryMetric':{'scoreUnit':'s/op','rawData':[1]}}] | t.json: result 1: the raw data"
            })
    void whatIsNotJmhsIsRefusedWithItsPlace(String text, String start) {
        String message = assertThrows(InputException.class, () -> parse(text)).getMessage();
        assertTrue(message.startsWith(start), message);
    }

    @Test
    void withoutRawDataTheErrorBarGivesBackTheScatterOfTheIterations() {
        JsonNode results = Json.read(Path.of("src/test/resources/sark/bench/written/jmh-1.37-10.json"));
        Measurement full = JmhFile.of(results, "t").get(1);
        ((ObjectNode) results.at("/1/primaryMetric")).putArray("rawData");
        Measurement bare = JmhFile.of(results, "t").get(1);
        assertEquals(1, bare.seconds() / full.seconds(), 1e-9);
        assertEquals(1, bare.within().variance() / full.within().variance(), 1e-6);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "'rawDataHistogram':[[[[2,3],[10,1]],[[6,2]]]] | 0.04",
                "'score':2,'scoreError':0.2 | 0.01",
                "'score':2,'scoreError':'NaN' | 0"
            })
    void aLoneForkIsAsUncertainAsItsIterationsOrItsErrorBar(String metric, double variance) {
        String text = "[{'benchmark':'a','primaryMetric':{'scoreUnit':'s/op'," + metric + "}}]";
        assertEquals(variance, parse(text).get(0).within().variance(), 1e-12);
    }
}
