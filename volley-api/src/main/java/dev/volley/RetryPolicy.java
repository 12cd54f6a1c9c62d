package dev.volley;

import java.time.Duration;
import java.util.Optional;

/**
 * How long an attempt may be silent, and whether and when to make another. One instance serves many requests
 * on many threads, so it keeps no state for a request.
 *
 * <p>The queue asks only when a retry is safe and could help, waits longer if Retry-After says so, and gives
 * up if the deadline or the host's retry budget does not allow it.
 */
public interface RetryPolicy {
    /** Returns the time allowed to connect and between bytes. The first attempt is number 1. */
    Duration timeout(int attempt);

    /** Returns the pause before the next attempt now that this one has failed, or empty to give up. */
    Optional<Duration> retryDelay(int attempt, VolleyError error);
}
