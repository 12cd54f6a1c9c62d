package dev.volley.spi;

import static java.util.Objects.requireNonNull;

import dev.volley.Body;
import dev.volley.Headers;
import dev.volley.Method;
import dev.volley.Url;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** An immutable snapshot of one request to one URL. Plugins see this, never the application's object. */
public final class NetworkRequest {
    private final Method method;
    private final Url url;
    private final Headers headers;
    private final @Nullable Body body;
    private final Duration timeout;
    private final @Nullable Duration connectTimeout;
    private final boolean decompress;
    private final @Nullable String uriTemplate;

    /** Makes a snapshot. */
    public NetworkRequest(Method method, Url url, Headers headers, @Nullable Body body, Duration timeout) {
        this(method, url, headers, body, timeout, null, true, null);
    }

    private NetworkRequest(
            Method method,
            Url url,
            Headers headers,
            @Nullable Body body,
            Duration timeout,
            @Nullable Duration connectTimeout,
            boolean decompress,
            @Nullable String uriTemplate) {
        this.connectTimeout = connectTimeout;
        this.decompress = decompress;
        this.uriTemplate = uriTemplate;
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

    /**
     * Returns the connect timeout, which is the shorter of the request's own and that of the options. A stack whose
     * client cannot vary it for each request uses the options' value alone.
     */
    public Optional<Duration> connectTimeout(ConnectionOptions options) {
        Duration own = connectTimeout;
        return own == null
                ? options.connectTimeout()
                : options.connectTimeout()
                        .filter(general -> general.compareTo(own) < 0)
                        .or(() -> Optional.of(own));
    }

    /** Returns a copy with another connect timeout of its own, or with none. */
    public NetworkRequest withConnectTimeout(@Nullable Duration other) {
        return Objects.equals(connectTimeout, other)
                ? this
                : new NetworkRequest(method, url, headers, body, timeout, other, decompress, uriTemplate);
    }

    /** Returns whether the network is to offer and undo content codings. */
    public boolean decompress() {
        return decompress;
    }

    /** Returns the pattern that the URL was made from, if the application named one for its metrics. */
    public Optional<String> uriTemplate() {
        return Optional.ofNullable(uriTemplate);
    }

    /** Returns a copy with another timeout. One that a rewriter sets outranks the retry policy's. */
    public NetworkRequest withTimeout(Duration other) {
        return timeout.equals(other)
                ? this
                : new NetworkRequest(method, url, headers, body, other, connectTimeout, decompress, uriTemplate);
    }

    /** Returns a copy whose response is decoded, or is left as it was sent. */
    public NetworkRequest withDecompress(boolean other) {
        return decompress == other
                ? this
                : new NetworkRequest(method, url, headers, body, timeout, connectTimeout, other, uriTemplate);
    }

    /** Returns a copy with another URI template, or with none. */
    public NetworkRequest withUriTemplate(@Nullable String other) {
        return Objects.equals(uriTemplate, other)
                ? this
                : new NetworkRequest(method, url, headers, body, timeout, connectTimeout, decompress, other);
    }

    /** Returns a copy for another URL. */
    public NetworkRequest withUrl(Url url) {
        return new NetworkRequest(method, url, headers, body, timeout, connectTimeout, decompress, uriTemplate);
    }

    /** Returns a copy with other headers. */
    public NetworkRequest withHeaders(Headers headers) {
        return new NetworkRequest(method, url, headers, body, timeout, connectTimeout, decompress, uriTemplate);
    }

    /** Returns a copy with another body, or with none. */
    public NetworkRequest withBody(@Nullable Body body) {
        return new NetworkRequest(method, url, headers, body, timeout, connectTimeout, decompress, uriTemplate);
    }

    /** Returns the method and the URL without secrets. */
    @Override
    public String toString() {
        return method + " " + url;
    }
}
