package dev.volley.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.volley.benchmarks.clients.Contestant;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class FiguresTest {
    private final ByteArrayOutputStream printed = new ByteArrayOutputStream();
    private final Report report = new Report(new PrintStream(printed, true, UTF_8));

    private static Outcome rates(long... perSecond) {
        List<Round> rounds = LongStream.of(perSecond)
                .mapToObj(calls -> new Round(calls, 1_000_000_000, 0, 0, 0, 0))
                .toList();
        return new Outcome(List.of(new Series(Workload.NO_CACHE_1, "", 0, rounds, true)), null);
    }

    private void assertPrinted(String text) {
        assertTrue(printed.toString(UTF_8).contains(text), printed.toString(UTF_8));
    }

    @Test
    void percentilesAreWithinTwoPercent() {
        Latencies latencies = new Latencies();
        LongStream.rangeClosed(1, 1000).forEach(micros -> latencies.record(micros * 1000));
        assertEquals(500_000, (double) latencies.percentile(0.5), 10_000.0);
        assertEquals(990_000, (double) latencies.percentile(0.99), 19_800.0);
    }

    @Test
    void theRatioIsTheMedianOfTheTurnsAgainstTheBestPeer() {
        report.row(
                Row.NO_CACHE_1,
                Map.of(
                        Contestant.VOLLEY,
                        rates(3000, 999, 900, 400, 1),
                        Contestant.APACHE,
                        rates(500, 500, 500, 500, 500),
                        Contestant.OKHTTP,
                        rates(1000, 1000, 600, 800, 1100)));
        // The turns give 3, 0.999, 1.5, 0.5 and 0.001. The medians would give 0.9.
        assertPrinted("0.99x (0.50 to 1.50) of okhttp, target 1.0x: **missed**");
        assertPrinted("| okhttp | 1,000 | 50% |");
        assertFalse(report.hasFailures());
    }

    @Test
    void aStackIsComparedWithItsOwnClientOnly() {
        report.row(
                Row.STACKS_1,
                Map.of(Contestant.VOLLEY_JDK, rates(100), Contestant.JDK, rates(100), Contestant.APACHE, rates(900)));
        assertPrinted("1.00x (1.00 to 1.00) of jdk, target 0.9x: met");
    }

    @Test
    void noTargetIsMetInARowWhereAPeerFailed() {
        Outcome contradicted = Outcome.failed(new IllegalStateException("too few fetches"));
        report.row(
                Row.NO_CACHE_1,
                Map.of(Contestant.VOLLEY, rates(200), Contestant.JDK, rates(100), Contestant.APACHE, contradicted));
        assertPrinted("**FAILED** apache: too few fetches");
        assertPrinted("target 1.0x: incomplete");
        assertTrue(report.hasFailures());
    }
}
