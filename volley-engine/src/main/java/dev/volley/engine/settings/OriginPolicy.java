package dev.volley.engine.settings;

import static java.util.Objects.requireNonNullElse;
import static java.util.concurrent.TimeUnit.NANOSECONDS;

import dev.volley.DefaultRetryPolicy;
import dev.volley.Headers;
import dev.volley.RetryPolicy;
import dev.volley.engine.support.Timer;
import dev.volley.internal.access.RequestFlags;
import dev.volley.internal.access.RequestSpec;
import dev.volley.spi.Network;
import dev.volley.spi.NetworkRequest;
import dev.volley.spi.Setting;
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
        Supplier<String> identity,
        Stated stated) {
    private static final Duration NO_TIMEOUT = Duration.ofDays(36_500);

    /**
     * The limits that are set explicitly, without defaults. They apply to a request with {@code
     * setUseDefaultLimits(false)}.
     */
    public record Stated(Duration timeout, RetryPolicy retryPolicy, boolean hasDeadline) {
        static Stated in(Settings settings) {
            Duration timeout = isSet(settings, Keys.TIMEOUT) ? settings.get(Keys.TIMEOUT) : NO_TIMEOUT;
            int retries = isSet(settings, Keys.MAX_RETRIES) ? settings.get(Keys.MAX_RETRIES) : 0;
            return new Stated(timeout, new DefaultRetryPolicy(timeout, retries, 0), isSet(settings, Keys.DEADLINE));
        }

        private static boolean isSet(Settings settings, Setting<?> key) {
            return !settings.source(key).equals(Settings.defaults().source(key));
        }
    }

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
                identity,
                Stated.in(settings));
    }

    public Duration timeout(RequestFlags flags) {
        return flags.defaultLimits() ? timeout : stated.timeout;
    }

    public RetryPolicy retryPolicy(RequestFlags flags) {
        return flags.defaultLimits() ? retryPolicy : stated.retryPolicy;
    }

    /** Returns the time that a request is allowed, or {@link Timer#NEVER}. */
    public long deadlineNanos(RequestFlags flags) {
        return flags.defaultLimits() || stated.hasDeadline ? deadlineNanos : Timer.NEVER;
    }

    /** Returns the request as plugins see it, with this origin's timeout unless it has its own. */
    public NetworkRequest requestOf(RequestSpec spec) {
        RequestFlags flags = spec.flags();
        return new NetworkRequest(
                        spec.method(),
                        spec.url(),
                        spec.headers(),
                        spec.body(),
                        requireNonNullElse(flags.timeout(), timeout(flags)))
                .withDecompress(flags.decompress())
                .withUriTemplate(flags.uriTemplate());
    }
}
