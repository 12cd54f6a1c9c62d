package dev.volley.testkit;

import dev.volley.Headers;
import dev.volley.Method;
import dev.volley.NetworkResponse;
import dev.volley.Url;
import dev.volley.spi.NetworkRequest;
import java.util.function.BooleanSupplier;

/** One attempt that reached a {@link ScriptedStack}. Thread-safe. */
public final class ReceivedRequest {
    private final NetworkRequest request;
    private final byte[] body;
    private final BooleanSupplier aborted;

    ReceivedRequest(NetworkRequest request, byte[] body, BooleanSupplier aborted) {
        this.request = request;
        this.body = body;
        this.aborted = aborted;
    }

    /** Returns the method. */
    public Method method() {
        return request.method();
    }

    /** Returns the URL, after any rewriting. */
    public Url url() {
        return request.url();
    }

    /** Returns the headers, with those that the queue added. */
    public Headers headers() {
        return request.headers();
    }

    /** Returns a copy of the body, which is empty if there was none or no connection was made. */
    public byte[] body() {
        return body.clone();
    }

    /** Returns the body as text, in the charset of its Content-Type or else in UTF-8. */
    public String text() {
        return new NetworkResponse(200, headers(), body).text();
    }

    /** Returns whether the exchange has been aborted so far, as a cancellation or a timeout does. */
    public boolean isAborted() {
        return aborted.getAsBoolean();
    }

    /** Returns the method and the URL without secrets. */
    @Override
    public String toString() {
        return request.toString();
    }
}
