package dev.volley.network.basic;

import dev.volley.Headers;
import dev.volley.spi.NetworkRequest;
import java.util.List;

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
        return request.withHeaders(defaults.with(withOneCookieLine(own)));
    }

    /** RFC 6265 §5.4 allows only one Cookie header, and only some clients join several by themselves. */
    private static Headers withOneCookieLine(Headers headers) {
        List<String> cookies = headers.contains("Cookie") ? headers.all("Cookie") : List.of();
        return cookies.size() < 2 ? headers : headers.with("Cookie", String.join("; ", cookies));
    }
}
