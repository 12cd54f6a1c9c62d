package dev.volley.spi;

import dev.volley.Headers;
import dev.volley.Url;
import java.io.IOException;
import java.util.Optional;

/**
 * Adds headers to each exchange, retries and redirects included, as for a signature or a token. A cache hit or a
 * merged request has no exchange. Thread-safe.
 *
 * <p>It runs on a worker, or on the thread that called {@code send}, and holds no network slot. So it may block and use
 * the queue. The builder's interceptors come first, in their order, and then those that are found, highest priority
 * first. Each sees the headers of those before it.
 */
@FunctionalInterface
public interface AttemptInterceptor {
    /**
     * Returns the headers to set. If this throws, nothing is sent and the request fails.
     *
     * @param request has the final URL, headers and body. The network adds only defaults for User-Agent, Accept and
     *     Accept-Encoding. A body may be read here if it {@linkplain dev.volley.Body#isRepeatable is repeatable}.
     */
    Headers beforeAttempt(NetworkRequest request) throws IOException;

    /** Is told the head of the response to an attempt, whatever its status. If this throws, the request fails. */
    default void onResponse(NetworkRequest sent, int statusCode, Headers headers) {}

    /**
     * Says whose request this is, by any text that is the same for all who may see each other's responses. It is asked
     * before the cache, and for a request's first URL on the thread that adds it.
     *
     * <p>With the default, the response to an attempt that got headers from this interceptor, other than trace ids, is
     * neither stored nor shared, because they may have made it personal.
     */
    default Optional<String> identity(NetworkRequest request) {
        return Optional.empty();
    }

    /** Returns whether its headers may go to this URL, after a redirect has left the request's first origin. */
    default boolean trusts(Url redirectedTo) {
        return false;
    }
}
