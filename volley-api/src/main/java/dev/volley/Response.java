package dev.volley;

import static java.util.Objects.requireNonNull;

import dev.volley.internal.access.Provenance;
import org.jspecify.annotations.Nullable;

/**
 * A parsed result and what is known about the HTTP response behind it. Immutable.
 *
 * @param <T> the type of the result
 */
public final class Response<T> {
    /**
     * Receives a value through the queue's delivery.
     *
     * @param <T> the type of the value
     */
    @FunctionalInterface
    public interface Listener<T> {
        /** Called once, or twice when a stale cached result is followed by changed content. */
        void onResponse(T response);
    }

    /** Receives a failure through the queue's delivery. */
    @FunctionalInterface
    public interface ErrorListener {
        /** Called at most once each time the request is added, and never after a result. */
        void onErrorResponse(VolleyError error);
    }

    /** Where a response came from. */
    public enum Source {
        /** The server sent it for this request. */
        NETWORK,
        /** It was stored, and the server was not asked. */
        CACHE,
        /** It was stored, and the server confirmed it with a 304. */
        REVALIDATED,
        /** It was stored and has expired, but may be used while it is refreshed or the server fails. */
        STALE,
        /** The server sent it for an identical request that was in flight. */
        MERGED
    }

    private final @Nullable T result;
    private final @Nullable VolleyError error;
    private final int statusCode;
    private final Headers headers;
    private final @Nullable Url url;
    private final Provenance provenance;
    private final boolean intermediate;

    private Response(
            @Nullable T result,
            @Nullable VolleyError error,
            int statusCode,
            Headers headers,
            @Nullable Url url,
            Provenance provenance,
            boolean intermediate) {
        this.result = result;
        this.error = error;
        this.statusCode = statusCode;
        this.headers = headers;
        this.url = url;
        this.provenance = provenance;
        this.intermediate = intermediate;
    }

    /** Returns a success, for {@code parseNetworkResponse}. The queue adds the status, headers and source. */
    public static <T> Response<T> success(@Nullable T result) {
        return new Response<>(result, null, 200, Headers.of(), null, Provenance.MADE_UP, false);
    }

    /** Returns a failure, for {@code parseNetworkResponse}. The queue ends the request with that error. */
    public static <T> Response<T> error(VolleyError error) {
        return new Response<>(null, requireNonNull(error, "error"), 0, Headers.of(), null, Provenance.MADE_UP, false);
    }

    Response<T> received(int statusCode, Headers headers, Url url, Provenance provenance, boolean intermediate) {
        return new Response<>(result(), null, statusCode, headers, url, provenance, intermediate);
    }

    /**
     * Returns the result. It is null for {@code Void}, and for an empty body such as a 204's read as an object.
     *
     * @throws VolleyError if this was made by {@link #error}; a queue never hands out such a response
     */
    public @Nullable T result() {
        if (error != null) {
            throw error;
        }
        return result;
    }

    /** Returns the status code. After a revalidation, this is the status of the stored response and not 304. */
    public int statusCode() {
        return statusCode;
    }

    /** Returns the headers. */
    public Headers headers() {
        return headers;
    }

    /**
     * Returns the URL that answered, after rewriting and redirects.
     *
     * @throws IllegalStateException if the response did not come from a queue
     */
    public Url url() {
        if (url == null) {
            throw new IllegalStateException("Only a response from a queue has a URL");
        }
        return url;
    }

    /** Returns where the response came from. */
    public Source source() {
        return provenance.source();
    }

    /** Returns the reason phrase as it was sent. It is empty where the protocol or the stack's client has none. */
    public String reason() {
        return provenance.reason();
    }

    /**
     * Returns what the cache did for this response: whether it was a hit, was stored or was shared, and if not, why.
     */
    public CacheStatus cacheStatus() {
        return provenance.cacheStatus();
    }

    /** Returns whether this is a stale result that is being refreshed, so that a listener may be called again. */
    public boolean isIntermediate() {
        return intermediate;
    }

    @Override
    public String toString() {
        return error != null
                ? "Response[" + error + "]"
                : "Response[" + statusCode + " from " + source() + (intermediate ? ", intermediate]" : "]");
    }
}
