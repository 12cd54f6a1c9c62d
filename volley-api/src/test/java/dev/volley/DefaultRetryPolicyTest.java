package dev.volley;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DefaultRetryPolicyTest {
    private final VolleyError error = new VolleyError("failed");

    @Test
    void theTimeoutGrowsByTheMultiplierAndNeverOverflows() {
        RetryPolicy policy = new DefaultRetryPolicy(1000, 2, 0.5f);
        assertEquals(
                List.of(1000L, 1500L, 2250L),
                IntStream.rangeClosed(1, 3)
                        .mapToObj(i -> policy.timeout(i).toMillis())
                        .toList());
        assertEquals(Duration.ofNanos(Long.MAX_VALUE), policy.timeout(Integer.MAX_VALUE));
        assertEquals(Duration.ofSeconds(1), new DefaultRetryPolicy(1000, 2, 0).timeout(9));
    }

    @ParameterizedTest
    @CsvSource({"1,200", "2,400", "3,800", "9,30000", "2147483647,30000"})
    void pausesDoubleUpToALimitAndVaryByAQuarter(int attempt, long millis) {
        RetryPolicy policy = new DefaultRetryPolicy(1000, Integer.MAX_VALUE, 1);
        Set<Duration> seen = new HashSet<>();
        for (int i = 0; i < 200; i++) {
            Duration pause = policy.retryDelay(attempt, error).orElseThrow();
            assertTrue(Math.abs(pause.toMillis() - millis) <= millis / 4, pause.toString());
            seen.add(pause);
        }
        assertTrue(seen.size() > 100);
    }

    @Test
    void itGivesUpAfterItsRetriesAndKeepsNoCount() {
        RetryPolicy policy = new DefaultRetryPolicy(1000, 2, 1);
        assertTrue(policy.retryDelay(3, error).isEmpty());
        assertTrue(policy.retryDelay(2, error).isPresent());
        assertTrue(new DefaultRetryPolicy(1000, 0, 1).retryDelay(1, error).isEmpty());
    }

    @ParameterizedTest
    @CsvSource({"0,1,1", "-1,1,1", "1,-1,1", "1,1,-1", "1,1,NaN", "1,1,Infinity"})
    void senselessNumbersAreRefused(int timeoutMillis, int retries, float multiplier) {
        assertTrue(Texts.refusal(() -> new DefaultRetryPolicy(timeoutMillis, retries, multiplier))
                .contains(" must "));
    }

    @Test
    void withoutArgumentsItHasAndroidsDefaults() {
        RetryPolicy policy = new DefaultRetryPolicy();
        assertEquals(Duration.ofMillis(2500), policy.timeout(1));
        assertEquals(Duration.ofSeconds(5), policy.timeout(2));
        assertTrue(policy.retryDelay(1, new TimeoutError()).isPresent());
        assertTrue(policy.retryDelay(2, new TimeoutError()).isEmpty());
    }
}
