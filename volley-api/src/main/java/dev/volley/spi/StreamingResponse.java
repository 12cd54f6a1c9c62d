package dev.volley.spi;

import static java.util.Objects.requireNonNull;

import dev.volley.Headers;
import java.io.InputStream;

/** The head of a response, and its body while that is still arriving. */
public final class StreamingResponse {
    private final int statusCode;
    private final Headers headers;
    private final InputStream body;

    /** Makes a response. The body of one that has none is an empty stream. */
    public StreamingResponse(int statusCode, Headers headers, InputStream body) {
        this.statusCode = statusCode;
        this.headers = requireNonNull(headers, "headers");
        this.body = requireNonNull(body, "body");
    }

    /** Returns the status code. */
    public int statusCode() {
        return statusCode;
    }

    /** Returns the headers, with their bytes read as ISO-8859-1 and the repeats of a name in order. */
    public Headers headers() {
        return headers;
    }

    /** Returns the body. Closing the {@link Exchange} frees it. */
    public InputStream body() {
        return body;
    }
}
