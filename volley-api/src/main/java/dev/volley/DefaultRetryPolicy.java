package dev.volley;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;

/**
 * A fixed number of retries. The first pause is 200 ms and each next one twice as long, up to 30 s, varied at
 * random by a quarter either way. Immutable, so one instance can be shared.
 */
public final class DefaultRetryPolicy implements RetryPolicy {
    /** The timeout of Android's Volley, in milliseconds. A queue's own default is {@code volley.timeout}. */
    public static final int DEFAULT_TIMEOUT_MS = 2500;

    /** The retries of Android's Volley. A queue's own default is {@code volley.retry.max}. */
    public static final int DEFAULT_MAX_RETRIES = 1;

    /** The backoff of Android's Volley, which doubles the timeout for each retry. */
    public static final float DEFAULT_BACKOFF_MULT = 1f;

    private static final double FIRST_PAUSE_NANOS = 200e6;
    private static final double MAX_PAUSE_NANOS = 30e9;

    private final Duration timeout;
    private final int maxRetries;
    private final double backoffMultiplier;

    /**
     * Makes a policy.
     *
     * @param timeout for the first attempt to connect, and between its bytes
     * @param maxRetries attempts after the first; 0 turns retries off
     * @param backoffMultiplier each retry's timeout grows by this multiple of the one before; 0 keeps it constant
     */
    public DefaultRetryPolicy(Duration timeout, int maxRetries, double backoffMultiplier) {
        if (timeout.isNegative() || timeout.isZero()) {
            throw new IllegalArgumentException("The timeout must be positive: " + timeout);
        } else if (maxRetries < 0) {
            throw new IllegalArgumentException("The number of retries must not be negative: " + maxRetries);
        } else if (!Double.isFinite(backoffMultiplier) || backoffMultiplier < 0) {
            throw new IllegalArgumentException("The backoff multiplier must be 0 or more: " + backoffMultiplier);
        }
        this.timeout = timeout;
        this.maxRetries = maxRetries;
        this.backoffMultiplier = backoffMultiplier;
    }

    /** Makes a policy of the three constants. */
    public DefaultRetryPolicy() {
        this(DEFAULT_TIMEOUT_MS, DEFAULT_MAX_RETRIES, DEFAULT_BACKOFF_MULT);
    }

    /** Makes a policy with the timeout in milliseconds, as Android's Volley takes it. */
    public DefaultRetryPolicy(int timeoutMillis, int maxRetries, float backoffMultiplier) {
        this(Duration.ofMillis(timeoutMillis), maxRetries, backoffMultiplier);
    }

    @Override
    public Duration timeout(int attempt) {
        if (attempt <= 1) {
            return timeout;
        }
        double growth = Math.pow(1 + backoffMultiplier, attempt - 1);
        return Duration.ofNanos((long) (TimeUnit.NANOSECONDS.convert(timeout) * growth));
    }

    @Override
    public Optional<Duration> retryDelay(int attempt, VolleyError error) {
        if (attempt > maxRetries) {
            return Optional.empty();
        }
        double pause = Math.min(MAX_PAUSE_NANOS, FIRST_PAUSE_NANOS * Math.pow(2, attempt - 1));
        return Optional.of(
                Duration.ofNanos((long) (pause * ThreadLocalRandom.current().nextDouble(0.75, 1.25))));
    }
}
