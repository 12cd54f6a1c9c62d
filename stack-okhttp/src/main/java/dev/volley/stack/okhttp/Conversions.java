package dev.volley.stack.okhttp;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.volley.Body;
import dev.volley.Headers;
import dev.volley.InvalidRequestError;
import dev.volley.Method;
import dev.volley.Url;
import dev.volley.spi.HttpProxy;
import dev.volley.spi.NetworkRequest;
import dev.volley.transport.internal.Framing;
import dev.volley.transport.internal.Methods;
import java.net.ProtocolException;
import java.net.UnknownHostException;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import okhttp3.HttpUrl;
import okhttp3.Protocol;
import okhttp3.Response;
import org.jspecify.annotations.Nullable;

/** Turns URLs and headers into OkHttp's and back. */
final class Conversions {
    private static final int MAX_LENGTH_DIGITS = 18;

    private static final Pattern REGISTERED_CODING = Pattern.compile("(?i)chunked|compress|deflate|gzip");

    private Conversions() {}

    /** Returns the URL exactly as it is written. */
    static HttpUrl urlOf(Url url) throws UnknownHostException {
        HttpUrl parsed = HttpUrl.parse(url.encoded());
        if (parsed == null) {
            throw new UnknownHostException(url.host());
        } else if (parsed.toString().equals(url.encoded())) {
            return parsed;
        }
        // OkHttp encodes an apostrophe in a query, and resolves encoded dot segments. No method of its API leaves them
        // alone, so the parts are put into the builder through the accessors that Kotlin makes for its own use.
        try {
            HttpUrl.Builder builder = parsed.newBuilder();
            builder.getEncodedPathSegments$okhttp().clear();
            builder.getEncodedPathSegments$okhttp().add(url.path().substring(1));
            if (url.target().length() > url.path().length()) {
                String query = url.target().substring(url.path().length() + 1);
                builder.setEncodedQueryNamesAndValues$okhttp(Arrays.asList(query, null));
            }
            return builder.build();
        } catch (NoSuchMethodError e) {
            throw new InvalidRequestError("stack-okhttp cannot send this URL unchanged with this version of OkHttp", e);
        }
    }

    static void refuseBodyOfGet(NetworkRequest request) {
        Method method = request.method();
        if (request.body().isPresent() && (method.equals(Method.GET) || method.equals(Method.HEAD))) {
            throw new InvalidRequestError(
                    "stack-okhttp cannot send a " + method + " with a body; use another stack", null);
        }
    }

    /** Returns every header line that goes on the wire, with the password of a proxy that forwards the request. */
    static okhttp3.Headers of(NetworkRequest request, @Nullable HttpProxy proxy) {
        okhttp3.Headers.Builder lines =
                new okhttp3.Headers.Builder().add("Host", request.url().authority());
        request.headers().forEach(lines::add);
        if (proxy != null && proxy.authorization() != null) {
            lines.add("Proxy-Authorization", proxy.authorization());
        }
        Body body = request.body().orElse(null);
        if (body != null && body.length() < 0) {
            lines.add("Transfer-Encoding", "chunked");
        } else if (body != null || Methods.expectsContent(request.method())) {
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
            if (!Framing.isNumber(length) || length.length() > MAX_LENGTH_DIGITS || !length.equals(lengths.get(0))) {
                throw new ProtocolException("Unsound Content-Length");
            }
        }
    }

    /**
     * Returns whether no request may follow this HTTP/1 response on its connection (RFC 9112 §9.3), or it is in doubt
     * where the next response would start. OkHttp heeds only a last Connection header that says nothing but "close".
     */
    static boolean endsConnection(Response response) {
        List<String> options = response.headers("Connection");
        int framings = response.headers("Content-Length").size()
                + response.headers("Transfer-Encoding").size();
        return response.code() < 200
                || framings > 1
                || Framing.saysClose(options)
                || (response.protocol() == Protocol.HTTP_1_0 && !Framing.saysKeepAlive(options));
    }

    /**
     * Undoes OkHttp's decoding as UTF-8. A byte that was not UTF-8 is lost by then, and stays U+FFFD, as no ASCII
     * character could stand for it without giving a URL or a cookie another meaning.
     */
    static String latin1(String decoded) {
        for (int i = 0; i < decoded.length(); i++) {
            if (decoded.charAt(i) > 0x7f) {
                return new String(decoded.getBytes(UTF_8), ISO_8859_1);
            }
        }
        return decoded;
    }
}
