package dev.volley.engine.caching;

import dev.volley.Headers;
import dev.volley.Response;
import java.util.Arrays;

/** A whole response, from the network or made from a stored one. */
public final class Reply {
    public static final byte[] NO_BODY = {};

    private final int status;
    private final Headers headers;
    private final byte[] body;
    private final Response.Source source;
    private final boolean shared;

    /** Makes a reply. {@code shared} says that the cache or another request holds the body's array too. */
    public Reply(int status, Headers headers, byte[] body, Response.Source source, boolean shared) {
        this.status = status;
        this.headers = headers;
        this.body = body;
        this.source = source;
        this.shared = shared;
    }

    public int status() {
        return status;
    }

    public Headers headers() {
        return headers;
    }

    public byte[] body() {
        return body;
    }

    public Response.Source source() {
        return source;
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

    public boolean hasContentOf(Reply other) {
        return status == other.status && Arrays.equals(body, other.body);
    }
}
