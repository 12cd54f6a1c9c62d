package dev.volley.internal.access;

import dev.volley.Body;
import dev.volley.BodyParser;
import dev.volley.Headers;
import dev.volley.Method;
import dev.volley.Priority;
import dev.volley.ProgressListener;
import dev.volley.RetryPolicy;
import dev.volley.Url;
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
        @Nullable ProgressListener uploadListener,
        @Nullable ProgressListener downloadListener,
        @Nullable Object destination) {
    @SuppressWarnings("NullAway") // Each part is as nullable as its component.
    static RequestSpec of(@Nullable Object[] parts) {
        return new RequestSpec(
                (Method) parts[0],
                (Url) parts[1],
                (Headers) parts[2],
                (Body) parts[3],
                (String) parts[4],
                (Priority) parts[5],
                (Boolean) parts[6],
                (Boolean) parts[7],
                (RetryPolicy) parts[8],
                (Duration) parts[9],
                (BodyParser) parts[10],
                (ProgressListener) parts[11],
                (ProgressListener) parts[12],
                parts[13]);
    }
}
