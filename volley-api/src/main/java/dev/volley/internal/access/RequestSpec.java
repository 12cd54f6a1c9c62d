package dev.volley.internal.access;

import dev.volley.Body;
import dev.volley.BodyParser;
import dev.volley.Headers;
import dev.volley.Method;
import dev.volley.Priority;
import dev.volley.ProgressListener;
import dev.volley.RetryPolicy;
import dev.volley.Url;
import java.lang.reflect.Type;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * A request as it was when it was added.
 *
 * @param cacheKey null unless the request has a key other than its URL
 * @param destination the Path or OutputStream of a download
 */
public record RequestSpec(
        Method method,
        Url url,
        Headers headers,
        @Nullable Body body,
        @Nullable String cacheKey,
        Priority priority,
        boolean shouldCache,
        boolean idempotent,
        @Nullable RetryPolicy retryPolicy,
        @Nullable Duration deadline,
        @Nullable BodyParser parser,
        @Nullable Type parsedType,
        @Nullable ProgressListener uploadListener,
        @Nullable ProgressListener downloadListener,
        @Nullable Object destination) {
    /** Returns a request with no body and no other options. */
    public static RequestSpec plain(
            Method method, Url url, Headers headers, Priority priority, @Nullable RetryPolicy policy) {
        return new RequestSpec(
                method, url, headers, null, null, priority, true, false, policy, null, null, null, null, null, null);
    }
}
