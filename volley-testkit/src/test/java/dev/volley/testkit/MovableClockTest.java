package dev.volley.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class MovableClockTest {
    private static final Instant START = Instant.parse("2020-02-28T23:00:00Z");

    private final MovableClock clock = new MovableClock(START);

    @Test
    void itStandsStillUntilItIsMovedEitherWay() {
        assertEquals(START, clock.instant());
        clock.advance(Duration.ofHours(2));
        assertEquals(Instant.parse("2020-02-29T01:00:00Z"), clock.instant());
        clock.advance(Duration.ofHours(-3));
        assertEquals(START.toEpochMilli() - 3_600_000, clock.millis());
    }

    @Test
    void aViewInAnotherZoneMovesWithIt() {
        Clock view = clock.withZone(ZoneOffset.ofHours(9));
        clock.advance(Duration.ofSeconds(5));
        assertEquals(START.plusSeconds(5), view.instant());
        assertEquals(ZoneOffset.ofHours(9), view.getZone());
        assertEquals(ZoneOffset.UTC, clock.getZone());
    }

    @Test
    void movesFromManyThreadsAddUp() {
        IntStream.range(0, 10_000).parallel().forEach(i -> clock.advance(Duration.ofMillis(1)));
        assertEquals(START.plusSeconds(10), clock.instant());
    }
}
