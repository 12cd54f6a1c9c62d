package dev.volley.engine.stages;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.volley.Headers;
import java.time.Duration;
import java.util.Optional;

/** The part of the headers target that needs this package. */
public final class RateHeaderChecks {
    private RateHeaderChecks() {}

    public static void check(Headers headers, long now) {
        assertTrue(RateHeaders.retryAfterMillis(headers, now) >= 0);
        RateHeaders.quotaOf(429, headers, now).ifPresent(quota -> {
            assertTrue(quota.remaining() >= 0);
            assertTrue(
                    quota.millis() > 0 && quota.millis() <= Duration.ofDays(1).toMillis());
            long seconds = (quota.millis() + 999) / 1000;
            Headers written = Headers.of("ratelimit", "\"a\";r=" + quota.remaining() + ";t=" + seconds);
            assertEquals(
                    Optional.of(new RateHeaders.Quota(quota.remaining(), 1000 * seconds)),
                    RateHeaders.quotaOf(200, written, now));
        });
    }
}
