package dev.volley.transport.internal;

import dev.volley.Method;
import dev.volley.spi.NetworkRequest;
import java.util.Set;

/** What a request's method means for the way in which it is sent. */
public final class Methods {
    private static final Set<Method> WITHOUT_CONTENT =
            Set.of(Method.GET, Method.HEAD, Method.DELETE, Method.OPTIONS, Method.TRACE);

    private Methods() {}

    /** Returns whether a request without a body should state a length of 0 (RFC 9110 §8.6). */
    public static boolean expectsContent(Method method) {
        return !WITHOUT_CONTENT.contains(method);
    }

    /** Returns whether a stack may send the request once more although the server may have read it. */
    public static boolean mayResend(NetworkRequest request) {
        return request.body().isEmpty() && request.method().isIdempotent();
    }
}
