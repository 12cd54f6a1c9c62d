package dev.volley;

import dev.volley.internal.access.RequestFlags;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** What the setters of a {@link Request} have collected. */
final class RequestOptions<T> {
    private @Nullable HeaderLines lines;
    private @Nullable RareOptions rare;
    Priority priority = Priority.NORMAL;
    boolean shouldCache = true;
    boolean idempotent;

    @Nullable
    volatile Object tag;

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

    /** Returns the lines to add to. Most requests have none, so they are made on demand. */
    HeaderLines lines() {
        if (lines == null) {
            lines = new HeaderLines();
        }
        return lines;
    }

    Headers headers() {
        return lines == null ? Headers.of() : lines.toHeaders();
    }

    RareOptions rare() {
        if (rare == null) {
            rare = new RareOptions();
        }
        return rare;
    }

    RequestFlags flags() {
        return rare == null ? RequestFlags.DEFAULT : rare.toFlags();
    }
}
