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
 *
 * <p>A request to the same origin that {@link #beforeAttempt} adds on its own thread, as for a token, does not wait for
 * the origin's rate limit, though it counts against it. It also passes the circuit breaker together with a probe.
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

    /**
     * Called with the status and headers of each attempt's response, whatever the status. If this throws, the request
     * fails.
     */
    default void onResponse(NetworkRequest sent, int statusCode, Headers headers) {}

    /**
     * Returns the user, tenant or client for whom the request is made. Requests with the same identity may share cached
     * responses. The queue calls this before the cache look-up. For a request's first URL, it does so on the thread
     * that adds the request.
     *
     * <p>The default is empty. A response is then neither stored nor shared if this interceptor added any header other
     * than a trace id, because that header may have made the response personal.
     */
    default Optional<String> identity(NetworkRequest request) {
        return Optional.empty();
    }

    /**
     * Returns whether this interceptor's headers may be sent to this URL, after a redirect has led away from the
     * request's first origin. The default is false.
     */
    default boolean trusts(Url redirectedTo) {
        return false;
    }
}
