package dev.volley;

import static java.util.Objects.requireNonNull;

import dev.volley.internal.Syntax;
import dev.volley.internal.access.Provenance;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.lang.reflect.Type;
import java.util.Optional;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * An HTTP response from the network or the cache, with its body already decompressed. Immutable.
 *
 * <p>The body of a {@linkplain Request#stream streamed} request may still be arriving. In that case it is available
 * only from {@link #stream}.
 */
public final class NetworkResponse {
    private final int statusCode;
    private final Headers headers;
    private final byte[] data;
    private final boolean shared;
    private final Provenance provenance;
    private final @Nullable InputStream arriving;
    private final @Nullable BiFunction<Type, NetworkResponse, @Nullable Object> parsers;

    /**
     * Makes a response with a copy of the data, for a test or an interceptor. It has no parsers, so it can be read only
     * as text or bytes.
     */
    public NetworkResponse(int statusCode, Headers headers, byte[] data) {
        this(statusCode, requireNonNull(headers, "headers"), data.clone(), true, Provenance.MADE_UP, null, null);
    }

    NetworkResponse(
            int statusCode,
            Headers headers,
            byte[] data,
            boolean shared,
            Provenance provenance,
            @Nullable InputStream arriving,
            @Nullable BiFunction<Type, NetworkResponse, @Nullable Object> parsers) {
        this.statusCode = statusCode;
        this.headers = headers;
        this.data = data;
        this.shared = shared;
        this.provenance = provenance;
        this.arriving = arriving;
        this.parsers = parsers;
    }

    /** Returns the status code. */
    public int statusCode() {
        return statusCode;
    }

    /** Returns the headers. */
    public Headers headers() {
        return headers;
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

    /** Returns this response with another status, and so without a reason phrase. */
    public NetworkResponse withStatusCode(int other) {
        Provenance unnamed = new Provenance(provenance.source(), "", provenance.cacheStatus());
        return new NetworkResponse(other, headers, data, shared, unnamed, arriving, parsers);
    }

    /** Returns this response with other headers. */
    public NetworkResponse withHeaders(Headers other) {
        return new NetworkResponse(
                statusCode, requireNonNull(other, "headers"), data, shared, provenance, arriving, parsers);
    }

    /** Returns this response with a copy of another body, and without the headers that described the bytes of the old one. */
    public NetworkResponse withBody(byte[] other) {
        Headers rest = headers.without("content-length").without("content-encoding");
        return new NetworkResponse(statusCode, rest, other.clone(), true, provenance, null, parsers);
    }

    /** Returns a copy of the body. */
    public byte[] data() {
        return data.clone();
    }

    /** Returns the number of bytes in the body. */
    public int size() {
        return data.length;
    }

    /** Returns the body as a stream, without copying it. */
    public InputStream stream() {
        return arriving != null ? arriving : new ByteArrayInputStream(data);
    }

    /** Returns the Content-Type, unless it is missing or malformed. */
    public Optional<MediaType> mediaType() {
        return headers.first("content-type").flatMap(MediaType::parse);
    }

    /**
     * Returns the body as text, without a byte-order mark. The mark decides the charset, then the
     * Content-Type, and otherwise it is UTF-8. Bytes that are invalid in the charset become U+FFFD.
     *
     * @throws ParseError if the body is in a content coding that was not undone. An unknown name in Content-Encoding is
     *     ignored if the body is valid text.
     */
    public String text() {
        checkDecoded();
        return TextDecoder.decode(data, headers);
    }

    /**
     * Reads the body with the parsers of the request and its queue. This also serves for the body of an error.
     *
     * @return null for {@code Void}, and for an empty body read as anything but text or bytes
     * @throws ParseError if no parser fits or the body is malformed
     */
    @SuppressWarnings("unchecked") // Class.cast would refuse the box of a primitive type.
    public <T> @Nullable T parse(Class<T> type) {
        return (T) parseAs(type);
    }

    /** As {@link #parse(Class)}, for a generic type. */
    @SuppressWarnings("unchecked") // A parser returns the type that it was asked for.
    public <T> @Nullable T parse(TypeRef<T> type) {
        return (T) parseAs(type.type());
    }

    @Nullable
    Object parseAs(Type type) {
        if (type == String.class) {
            return text();
        } else if (type == byte[].class) {
            return data();
        } else if (type == Void.class || type == void.class) {
            return null;
        } else if (parsers == null) {
            throw new ParseError("this response did not come from a queue, so it has no parsers", this, null);
        }
        checkDecoded();
        return parsers.apply(type, this);
    }

    private void checkDecoded() {
        String coding = data.length == 0
                ? null
                : TextDecoder.remainingCoding(data, headers).orElse(null);
        if (coding != null) {
            String cure = switch (coding) {
                case "br" -> "Add the dependency dev.volley:decoder-brotli, or ask";
                case "zstd" -> "Add the dependency dev.volley:decoder-zstd, or ask";
                default -> "Ask";
            };
            throw new ParseError(
                    "the body is in the content coding " + Syntax.quote(coding) + ", which was not undone. " + cure
                            + " for byte[] to get the bytes as they were sent",
                    this,
                    null);
        }
    }

    Provenance provenance() {
        return provenance;
    }

    boolean isStreamed() {
        return arriving != null;
    }

    byte[] sharedData() {
        return data;
    }

    /**
     * Returns the body for a request's result. It skips the copy if neither the cache nor another request holds the
     * array.
     */
    byte[] takeData() {
        return shared ? data.clone() : data;
    }

    @Override
    public String toString() {
        return "NetworkResponse[" + statusCode + ", " + data.length + " bytes]";
    }
}
