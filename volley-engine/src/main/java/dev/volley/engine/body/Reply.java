package dev.volley.engine.body;

import static java.util.Objects.requireNonNull;

import dev.volley.CacheStatus;
import dev.volley.Headers;
import dev.volley.NetworkResponse;
import dev.volley.Response;
import dev.volley.internal.access.EngineAccess;
import dev.volley.internal.access.Provenance;
import org.jspecify.annotations.Nullable;

/** The head of a response, with either its whole body or the stream on which that is arriving. Immutable. */
public final class Reply {
    public static final byte[] NO_BODY = {};

    /**
     * When an exchange took place.
     *
     * @param sentNanos by {@link System#nanoTime}
     * @param arrivedMillis when the head arrived. The time that the body takes adds nothing to a response's age.
     */
    public record Timing(long sentNanos, long sentMillis, long arrivedMillis) {}

    private final int status;
    private final Headers headers;
    private final byte[] body;
    private final Provenance provenance;
    private final boolean shared;
    private final @Nullable Timing timing;
    private final @Nullable BodyStream stream;
    private final @Nullable Runnable release;

    /** Makes a reply. {@code shared} says that the cache or another request holds the body's array too. */
    public Reply(int status, Headers headers, byte[] body, Provenance provenance, boolean shared) {
        this(status, headers, body, provenance, shared, null, null, null);
    }

    private Reply(
            int status,
            Headers headers,
            byte[] body,
            Provenance provenance,
            boolean shared,
            @Nullable Timing timing,
            @Nullable BodyStream stream,
            @Nullable Runnable release) {
        this.status = status;
        this.headers = headers;
        this.body = body;
        this.provenance = provenance;
        this.shared = shared;
        this.timing = timing;
        this.stream = stream;
        this.release = release;
    }

    /** Returns a reply from the network whose body has yet to be read. */
    public static Reply arriving(int status, String reason, Headers headers, BodyStream stream, Timing timing) {
        return new Reply(
                status,
                headers,
                NO_BODY,
                new Provenance(Response.Source.NETWORK, reason, Provenance.MADE_UP.cacheStatus()),
                false,
                timing,
                stream,
                null);
    }

    /** Returns what an interceptor answered with, apart from a body that is still arriving. */
    public static Reply of(NetworkResponse response) {
        EngineAccess access = EngineAccess.get();
        return new Reply(
                response.statusCode(), response.headers(), access.data(response), access.provenance(response), true);
    }

    /** Returns this reply with the body that was read from its stream. */
    public Reply withBody(byte[] bytes) {
        return new Reply(status, headers, bytes, provenance, false, timing, null, null);
    }

    public Reply withStream(BodyStream other) {
        return new Reply(status, headers, body, provenance, shared, timing, other, release);
    }

    /** Returns this reply as one whose array is also in the cache. */
    public Reply asShared() {
        return new Reply(status, headers, body, provenance, true, timing, stream, release);
    }

    /** Returns this reply with the action that returns its memory to the budget. */
    public Reply releasedBy(Runnable action) {
        return new Reply(status, headers, body, provenance, shared, timing, stream, action);
    }

    /**
     * Frees the reply's memory or closes its stream now, instead of when the call ends. Use it for a reply that will
     * not be delivered.
     */
    public void release() {
        if (release != null) {
            release.run();
        }
        if (stream != null) {
            stream.close();
        }
    }

    public int status() {
        return status;
    }

    public Headers headers() {
        return headers;
    }

    /** Returns the whole body, or nothing while it is still a stream. */
    public byte[] body() {
        return body;
    }

    public @Nullable BodyStream stream() {
        return stream;
    }

    /** Returns the times of the exchange. Only a reply from the network has them. */
    public Timing timing() {
        return requireNonNull(timing);
    }

    public Response.Source source() {
        return provenance.source();
    }

    public Provenance provenance() {
        return provenance;
    }

    public Reply with(CacheStatus cacheStatus) {
        return new Reply(status, headers, body, provenance.with(cacheStatus), shared, timing, stream, release);
    }

    public boolean isShared() {
        return shared;
    }

    public boolean isSuccess() {
        return status >= 200 && status < 300;
    }

    /** Returns whether the status is one that RFC 5861 §4 counts as an error of the origin. */
    public boolean isOriginFailure() {
        return status == 500 || (status >= 502 && status <= 504);
    }

    /** Returns whether the status says that the same request may succeed later. */
    public boolean isTransientFailure() {
        return status == 408 || status == 429 || (status >= 502 && status <= 504);
    }
}
