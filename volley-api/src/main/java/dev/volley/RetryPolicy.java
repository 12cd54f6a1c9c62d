package dev.volley;

import java.time.Duration;
import java.util.Optional;

/**
 * Decides the timeout of each attempt, and whether and when a failed attempt is retried. One instance serves many
 * requests on many threads, so it must keep no state for a request.
 *
 * <p>The queue consults the policy only when a retry is safe and could help. It pauses for longer than the policy says
 * if a Retry-After header asks for that. It gives up if the deadline or the origin's retry budget does not allow a
 * retry.
 */
public interface RetryPolicy {
    /** Returns the time allowed to connect and between bytes. The first attempt is number 1. */
    Duration timeout(int attempt);

    /** Returns the pause before the next attempt now that this one has failed, or empty to give up. */
    Optional<Duration> retryDelay(int attempt, VolleyError error);
}
