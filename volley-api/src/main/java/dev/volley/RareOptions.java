package dev.volley;

import dev.volley.internal.access.RequestFlags;
import java.net.CookieHandler;
import java.time.Duration;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** What the seldom used setters of a {@link Request} have collected. */
final class RareOptions {
    boolean streams;
    boolean followRedirects = true;
    boolean decompress = true;
    boolean forcedBody;
    boolean defaultLimits = true;

    @Nullable
    Boolean hedged;

    @Nullable
    IntPredicate acceptedStatus;

    RequestFlags.@Nullable Lifetime lifetime;

    @Nullable
    Duration timeout;

    @Nullable
    Duration connectTimeout;

    @Nullable
    String uriTemplate;

    @Nullable
    CookieHandler cookieHandler;

    RequestFlags toFlags() {
        return new RequestFlags(
                streams,
                followRedirects,
                decompress,
                forcedBody,
                defaultLimits,
                hedged,
                acceptedStatus,
                lifetime,
                timeout,
                connectTimeout,
                uriTemplate,
                cookieHandler);
    }
}
