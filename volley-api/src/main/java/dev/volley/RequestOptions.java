package dev.volley;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** What the setters of a {@link Request} have collected. */
final class RequestOptions<T> {
    Headers headers = Headers.of();
    Priority priority = Priority.NORMAL;
    boolean shouldCache = true;
    boolean idempotent;

    @Nullable
    Object tag;

    @Nullable
    Body body;

    @Nullable
    RetryPolicy retryPolicy;

    @Nullable
    Duration deadline;

    @Nullable
    BodyParser parser;

    @Nullable
    ProgressListener uploadListener;

    @Nullable
    ProgressListener downloadListener;

    Response.@Nullable Listener<Response<T>> responseListener;
    Response.@Nullable ErrorListener errorListener;
}
