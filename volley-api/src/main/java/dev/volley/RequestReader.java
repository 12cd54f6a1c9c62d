package dev.volley;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.Objects.requireNonNull;

import dev.volley.internal.Syntax;
import dev.volley.internal.access.RequestSpec;
import java.nio.charset.Charset;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads a {@link Request}, with all that a subclass overrides. */
final class RequestReader {
    private RequestReader() {}

    static RequestSpec read(Request<?> request) {
        RequestOptions<?> options = request.options;
        Url url = request.getUrl();
        String cacheKey = request.getCacheKey();
        boolean ownKey = !cacheKey.equals(url.encoded());
        byte[] query = allowsBody(request.getMethod()) ? null : form(request);
        if (query != null) {
            url = withQuery(url, new String(query, US_ASCII));
        }
        return new RequestSpec(
                request.getMethod(),
                url,
                headers(request),
                body(request),
                ownKey ? cacheKey : null,
                requireNonNull(request.getPriority(), "getPriority() returned null"),
                options.shouldCache,
                options.idempotent,
                options.retryPolicy,
                options.deadline,
                options.parser,
                request.getParsedType(),
                options.uploadListener,
                options.downloadListener,
                request instanceof DownloadRequest<?> download ? download.destination() : null,
                options.flags());
    }

    static boolean allowsBody(Method method) {
        return !method.isSafe() || method.equals(Method.OPTIONS) || method.equals(Method.QUERY);
    }

    static void checkAllowsBody(Method method) {
        if (!allowsBody(method)) {
            throw new IllegalArgumentException("A " + method + " request cannot have a body");
        }
    }

    static byte @Nullable [] form(Request<?> request) {
        Map<String, String> fields = request.getParams();
        return fields == null || fields.isEmpty()
                ? null
                : Body.formBytes(fields, Charset.forName(request.getParamsEncoding()));
    }

    private static Url withQuery(Url url, String query) {
        String encoded = url.encoded() + (url.encoded().indexOf('?') < 0 ? '?' : '&') + query;
        UrlParser.checkLength(encoded);
        return new Url(
                url.isHttps(),
                url.host(),
                url.port(),
                url.origin(),
                encoded,
                url.userInfo().orElse(null));
    }

    private static Headers headers(Request<?> request) {
        Map<String, String> supplied = request.getHeaders();
        if (supplied == null || supplied.isEmpty()) {
            return request.options.headers();
        }
        HeaderLines headers = new HeaderLines();
        for (Map.Entry<String, String> header : supplied.entrySet()) {
            String name = requireNonNull(header.getKey(), "getHeaders() returned a null name");
            String value = requireNonNull(header.getValue(), () -> "The header " + Syntax.quote(name) + " is null");
            Syntax.checkRequestHeader(name, value);
            headers.add(name, value);
        }
        return headers.toHeaders().with(request.options.headers());
    }

    private static @Nullable Body body(Request<?> request) {
        if (request.options.body != null) {
            return request.options.body;
        }
        byte[] bytes = request.getBody();
        if (bytes == null || (bytes.length == 0 && !allowsBody(request.getMethod()))) {
            return null;
        }
        checkAllowsBody(request.getMethod());
        return Body.of(bytes, request.getBodyContentType());
    }
}
