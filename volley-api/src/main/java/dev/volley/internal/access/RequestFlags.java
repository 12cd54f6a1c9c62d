package dev.volley.internal.access;

import java.net.CookieHandler;
import java.time.Duration;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * The options that most requests leave alone. They stand apart so that those requests can share one instance.
 *
 * @param streams whether the result reads the body while it arrives
 * @param hedged null unless the request says whether it may be hedged
 * @param defaultLimits whether the default timeout, deadline and retries apply
 * @param forcedBody whether the request has a body that its method does not provide for
 */
public record RequestFlags(
        boolean streams,
        boolean followRedirects,
        boolean decompress,
        boolean forcedBody,
        boolean defaultLimits,
        @Nullable Boolean hedged,
        @Nullable IntPredicate acceptedStatus,
        @Nullable Lifetime lifetime,
        @Nullable Duration timeout,
        @Nullable Duration connectTimeout,
        @Nullable String uriTemplate,
        @Nullable CookieHandler cookieHandler) {
    public static final RequestFlags DEFAULT =
            new RequestFlags(false, true, true, false, true, null, null, null, null, null, null, null);

    /** For how long a response is fresh, and for how much longer it may be used while it is refreshed. */
    public record Lifetime(long freshMillis, long staleMillis) {}

    public boolean accepts(int status) {
        return (status >= 200 && status < 300)
                || status == 304
                || (acceptedStatus != null && acceptedStatus.test(status));
    }

    /** Returns the options that a refresh in the background keeps. */
    public RequestFlags forRefresh() {
        return new RequestFlags(
                false,
                false,
                decompress,
                false,
                true,
                hedged,
                null,
                lifetime,
                timeout,
                connectTimeout,
                uriTemplate,
                cookieHandler);
    }
}
