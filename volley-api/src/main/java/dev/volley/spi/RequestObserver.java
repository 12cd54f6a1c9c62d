package dev.volley.spi;

import dev.volley.Headers;
import dev.volley.Marker;
import dev.volley.Response;
import dev.volley.VolleyError;

/**
 * Watches one request. Calls come from several threads, and a cancellation or deadline may end the request
 * while another is under way. Exactly one of {@link #onResponse}, {@link #onError} and {@link #onCancel} is
 * called, before the application learns the outcome.
 */
public interface RequestObserver {
    /** Reports a step. */
    default void onMarker(Marker marker) {}

    /**
     * Reports that an exchange is about to start, after the cache was asked.
     *
     * @return headers to set on it, such as {@code traceparent}. Only trace ids among them go to another origin that a
     *     redirect leads to, and a credential among them keeps the response out of the cache. For credentials, use an
     *     {@link AttemptInterceptor}.
     */
    default Headers onAttempt(NetworkRequest request) {
        return Headers.of();
    }

    /** Reports success. {@code STALE} is the source when a stale result stayed the only one. */
    default void onResponse(int statusCode, Response.Source source) {}

    /** Reports failure. */
    default void onError(VolleyError error) {}

    /** Reports cancellation. */
    default void onCancel() {}

    /**
     * Wraps the task that calls a listener or completes a future. The returned task must run the given one exactly
     * once, on the same thread. Use it to restore the caller's context, such as thread-locals, and to clear that
     * afterwards.
     */
    default Runnable aroundDelivery(Runnable delivery) {
        return delivery;
    }
}
