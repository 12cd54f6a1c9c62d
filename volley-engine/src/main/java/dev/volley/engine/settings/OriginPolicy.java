package dev.volley.engine.settings;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import dev.volley.DefaultRetryPolicy;
import dev.volley.Headers;
import dev.volley.RetryPolicy;
import dev.volley.spi.Network;
import dev.volley.spi.Settings;
import java.time.Duration;
import java.util.function.Supplier;

/**
 * The settings that can differ by origin, as they hold for one.
 *
 * @param headers set on each request that lacks them
 * @param rateLimit attempts a second, or 0 for no limit
 * @param hedgeAfterNanos 0 for no hedging
 * @param identity gives a hash of the client certificate, or nothing
 */
public record OriginPolicy(
        Duration timeout,
        long deadlineNanos,
        RetryPolicy retryPolicy,
        int retryBudgetPercent,
        int slots,
        boolean partitioned,
        Headers headers,
        double rateLimit,
        boolean breaker,
        long hedgeAfterNanos,
        Network network,
        Supplier<String> identity) {
    public static OriginPolicy of(Settings settings, Headers headers, Network network, Supplier<String> identity) {
        Duration timeout = settings.get(Keys.TIMEOUT);
        return new OriginPolicy(
                timeout,
                NANOSECONDS.convert(settings.get(Keys.DEADLINE)),
                new DefaultRetryPolicy(timeout, settings.get(Keys.MAX_RETRIES), 0),
                settings.get(Keys.RETRY_BUDGET),
                settings.get(Keys.PER_HOST),
                settings.get(Keys.PARTITION),
                headers,
                settings.find(Keys.RATE_LIMIT).orElse(0.0),
                settings.get(Keys.BREAKER),
                NANOSECONDS.convert(settings.find(Keys.HEDGE_AFTER).orElse(Duration.ZERO)),
                network,
                identity);
    }
}
