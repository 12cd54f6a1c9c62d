package dev.volley.spi;

import static java.util.Objects.requireNonNull;

import dev.volley.Body;
import dev.volley.Headers;
import dev.volley.Method;
import dev.volley.Url;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** An immutable snapshot of one request to one URL. Plugins see this, never the application's object. */
public final class NetworkRequest {
    private final Method method;
    private final Url url;
    private final Headers headers;
    private final @Nullable Body body;
    private final Duration timeout;

    /** Makes a snapshot. */
    public NetworkRequest(Method method, Url url, Headers headers, @Nullable Body body, Duration timeout) {
        this.method = requireNonNull(method, "method");
        this.url = requireNonNull(url, "url");
        this.headers = requireNonNull(headers, "headers");
        this.body = body;
        this.timeout = requireNonNull(timeout, "timeout");
    }

    /** Returns the method. */
    public Method method() {
        return method;
    }

    /** Returns the URL. */
    public Url url() {
        return url;
    }

    /** Returns the headers. Those that reach a stack are printable ASCII, and hold no Host or framing header. */
    public Headers headers() {
        return headers;
    }

    /** Returns the body. A stack takes its media type from the headers alone, and sends none if they have none. */
    public Optional<Body> body() {
        return Optional.ofNullable(body);
    }

    /** Returns the time allowed to connect and between bytes. */
    public Duration timeout() {
        return timeout;
    }

    /** Returns a copy for another URL. */
    public NetworkRequest withUrl(Url url) {
        return new NetworkRequest(method, url, headers, body, timeout);
    }

    /** Returns a copy with other headers. */
    public NetworkRequest withHeaders(Headers headers) {
        return new NetworkRequest(method, url, headers, body, timeout);
    }

    /** Returns a copy with another body, or with none. */
    public NetworkRequest withBody(@Nullable Body body) {
        return new NetworkRequest(method, url, headers, body, timeout);
    }

    /** Returns the method and the URL without secrets. */
    @Override
    public String toString() {
        return method + " " + url;
    }
}
