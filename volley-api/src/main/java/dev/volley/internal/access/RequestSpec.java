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
        @Nullable Object destination,
        RequestFlags flags) {
    /** Returns a request that has nothing but its method and URL. */
    public static RequestSpec bare(Method method, Url url) {
        return new RequestSpec(
                method,
                url,
                Headers.of(),
                null,
                null,
                Priority.NORMAL,
                true,
                false,
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                RequestFlags.DEFAULT);
    }

    /** Returns the options for refreshing a stale response in the background, with none of the caller's listeners. */
    public RequestSpec forRefresh(Method method, Url url, Headers headers, @Nullable Body body) {
        return new RequestSpec(
                method,
                url,
                headers,
                body,
                null,
                priority,
                true,
                false,
                retryPolicy,
                null,
                null,
                null,
                null,
                null,
                null,
                flags.forRefresh());
    }
}
