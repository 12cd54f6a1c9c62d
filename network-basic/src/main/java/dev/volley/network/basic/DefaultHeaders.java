package dev.volley.network.basic;

import dev.volley.Headers;
import dev.volley.spi.NetworkRequest;

/** The headers that a request gets unless it has its own. Immutable. */
final class DefaultHeaders {
    private static final Headers RAW = Headers.of("User-Agent", "Volley/0.2.0", "Accept", "*/*");

    /** A range counts bytes of the coded form (RFC 9110 §14.1.2), and a slice of that cannot be decoded. */
    private static final Headers RANGE = RAW.with("Accept-Encoding", "identity");

    private final Headers usual;

    DefaultHeaders(String acceptEncoding) {
        usual = RAW.with("Accept-Encoding", acceptEncoding);
    }

    NetworkRequest addTo(NetworkRequest request) {
        Headers own = request.headers();
        Headers defaults = !request.decompress() ? RAW : own.contains("Range") ? RANGE : usual;
        return request.withHeaders(defaults.with(own));
    }
}
