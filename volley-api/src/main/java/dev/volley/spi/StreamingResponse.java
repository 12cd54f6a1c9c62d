package dev.volley.spi;

import static java.util.Objects.requireNonNull;

import dev.volley.Headers;
import java.io.InputStream;

/** The head of a response, and its body while that is still arriving. */
public final class StreamingResponse {
    private final int statusCode;
    private final String reason;
    private final Headers headers;
    private final InputStream body;

    /** Makes a response without a reason phrase. The body of one that has none is an empty stream. */
    public StreamingResponse(int statusCode, Headers headers, InputStream body) {
        this(statusCode, "", headers, body);
    }

    /** Makes a response with the reason phrase of its status line. */
    public StreamingResponse(int statusCode, String reason, Headers headers, InputStream body) {
        this.statusCode = statusCode;
        this.reason = requireNonNull(reason, "reason");
        this.headers = requireNonNull(headers, "headers");
        this.body = requireNonNull(body, "body");
    }

    /** Returns the status code. */
    public int statusCode() {
        return statusCode;
    }

    /**
     * Returns the reason phrase as the server sent it, with its bytes read as ISO-8859-1. It is empty if the server
     * sent none, on HTTP/2, and where the HTTP client does not show it. A stack never makes one up.
     */
    public String reason() {
        return reason;
    }

    /** Returns the headers, with their bytes read as ISO-8859-1 and the repeats of a name in order. */
    public Headers headers() {
        return headers;
    }

    /**
     * Returns the body. A read returns the bytes that have arrived, and does not wait to fill the caller's buffer.
     * Closing the {@link Exchange} frees it.
     */
    public InputStream body() {
        return body;
    }
}
