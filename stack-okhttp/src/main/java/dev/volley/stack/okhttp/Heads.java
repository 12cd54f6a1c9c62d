package dev.volley.stack.okhttp;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.volley.Body;
import dev.volley.Headers;
import dev.volley.Method;
import dev.volley.spi.HttpProxy;
import dev.volley.spi.NetworkRequest;
import java.net.ProtocolException;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import okhttp3.Response;
import org.jspecify.annotations.Nullable;

/** Turns headers into OkHttp's and back. */
final class Heads {
    private static final int MAX_LENGTH_DIGITS = 18;

    private static final Pattern REGISTERED_CODING = Pattern.compile("(?i)chunked|compress|deflate|gzip");

    private static final Set<Method> WITHOUT_CONTENT =
            Set.of(Method.GET, Method.HEAD, Method.DELETE, Method.OPTIONS, Method.TRACE);

    private Heads() {}

    /** Returns whether a request without a body should state a length of 0 (RFC 9110 §8.6). */
    static boolean expectsContent(Method method) {
        return !WITHOUT_CONTENT.contains(method);
    }

    /** Returns every header line that goes on the wire. */
    static okhttp3.Headers of(NetworkRequest request, @Nullable HttpProxy proxy) {
        okhttp3.Headers.Builder lines =
                new okhttp3.Headers.Builder().add("Host", request.url().authority());
        request.headers().forEach(lines::add);
        if (proxy != null && proxy.authorization() != null && !request.url().isHttps()) {
            lines.add("Proxy-Authorization", proxy.authorization());
        }
        Body body = request.body().orElse(null);
        if (body != null && body.length() < 0) {
            lines.add("Transfer-Encoding", "chunked");
        } else if (body != null || expectsContent(request.method())) {
            lines.add("Content-Length", Long.toString(body == null ? 0 : body.length()));
        }
        return lines.build();
    }

    static Headers from(Response response) throws ProtocolException {
        okhttp3.Headers lines = response.headers();
        String[] pairs = new String[2 * lines.size()];
        for (int i = 0; i < lines.size(); i++) {
            if (lines.name(i).isEmpty()) {
                throw new ProtocolException("A header line has no name");
            }
            pairs[2 * i] = latin1(lines.name(i).stripTrailing());
            pairs[2 * i + 1] = latin1(lines.value(i));
        }
        return Headers.of(pairs);
    }

    /** OkHttp guesses where a body with unsound framing ends. RFC 9112 §6.3 makes that an error. */
    static void checkFraming(Headers headers) throws ProtocolException {
        if (headers.contains("Transfer-Encoding")) {
            String codings = String.join(",", headers.all("Transfer-Encoding"));
            // A body in a coding that is not registered ends with the connection, and OkHttp reads it so.
            if (!codings.equalsIgnoreCase("chunked")
                    && (headers.contains("Content-Length")
                            || REGISTERED_CODING.matcher(codings).find())) {
                throw new ProtocolException("Unsupported transfer coding");
            }
            return;
        }
        List<String> lengths = headers.all("Content-Length");
        for (String length : lengths) {
            if (!isLength(length) || !length.equals(lengths.get(0))) {
                throw new ProtocolException("Unsound Content-Length");
            }
        }
    }

    private static boolean isLength(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) < '0' || text.charAt(i) > '9') {
                return false;
            }
        }
        return !text.isEmpty() && text.length() <= MAX_LENGTH_DIGITS;
    }

    /** Undoes OkHttp's decoding as UTF-8. A byte that was not UTF-8 is lost by then, and becomes a question mark. */
    static String latin1(String decoded) {
        for (int i = 0; i < decoded.length(); i++) {
            if (decoded.charAt(i) > 0x7f) {
                return new String(decoded.replace('\ufffd', '?').getBytes(UTF_8), ISO_8859_1);
            }
        }
        return decoded;
    }
}
