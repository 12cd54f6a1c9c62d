package dev.volley.engine.stages;

import dev.volley.Headers;
import dev.volley.Url;
import dev.volley.engine.body.Failures;
import dev.volley.engine.support.Log;
import dev.volley.internal.access.RequestFlags;
import dev.volley.spi.NetworkRequest;
import java.io.IOException;
import java.net.CookieHandler;
import java.net.URI;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Exchanges cookies with the application's {@link CookieHandler}. Without one, none is kept or sent. */
final class Cookies {
    /** The JDK's CookieManager writes a cookie that came with Max-Age in this form, which servers no longer read. */
    private static final Pattern RFC_2965 = Pattern.compile("^([^=]++)=\"([^;]*)\";\\$(?:Path|Domain|Port)=.*");

    private final @Nullable CookieHandler ofQueue;

    private final Log log;

    Cookies(@Nullable CookieHandler ofQueue, Log log) {
        this.log = log;
        this.ofQueue = ofQueue;
    }

    private @Nullable CookieHandler handlerFor(RequestFlags flags) {
        return flags.cookieHandler() != null ? flags.cookieHandler() : ofQueue;
    }

    NetworkRequest addTo(NetworkRequest request, RequestFlags flags) {
        CookieHandler handler = handlerFor(flags);
        if (handler == null) {
            return request;
        }
        List<String> cookies = new ArrayList<>(request.headers().all("cookie"));
        try {
            handler.get(uri(request.url()), toMap(request.headers())).forEach((name, values) -> {
                if ("cookie".equalsIgnoreCase(name)) {
                    values.stream()
                            .filter(value -> !value.isEmpty() && !value.startsWith("$Version="))
                            .filter(value -> isSendable(value, request.url()))
                            .forEach(
                                    value -> cookies.add(RFC_2965.matcher(value).replaceFirst("$1=$2")));
                }
            });
        } catch (IOException | RuntimeException e) {
            throw Failures.of(e, "the cookie handler");
        }
        // RFC 6265 §5.4 allows only one Cookie header in a request.
        return cookies.isEmpty()
                ? request
                : request.withHeaders(request.headers().with("Cookie", String.join("; ", cookies)));
    }

    /** Not every stack can send other bytes back as they came, and one such cookie must not fail every request. */
    private boolean isSendable(String cookie, Url url) {
        boolean sendable = cookie.chars().allMatch(c -> (c >= ' ' && c <= '~') || c == '\t');
        if (!sendable) {
            log.warn("A cookie for " + url.origin() + " is left out, because it is not printable ASCII", null);
        }
        return sendable;
    }

    void takeFrom(Url url, Headers response, RequestFlags flags) {
        CookieHandler handler = handlerFor(flags);
        if (handler != null && response.contains("set-cookie")) {
            try {
                handler.put(uri(url), toMap(response));
            } catch (IOException | RuntimeException e) {
                throw Failures.of(e, "the cookie handler");
            }
        }
    }

    /** A handler needs {@link URI#getHost}, which is null for a name with an underscore, so it sees a stand-in. */
    private static URI uri(Url url) {
        URI uri = URI.create(url.encoded());
        return uri.getHost() != null ? uri : URI.create(url.origin().replace("_", "u--u") + url.target());
    }

    private static Map<String, List<String>> toMap(Headers headers) {
        Map<String, List<String>> map = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        headers.forEach((name, value) ->
                map.computeIfAbsent(name, first -> new ArrayList<>()).add(value));
        return Collections.unmodifiableMap(map);
    }
}
