package dev.volley.spi;

/**
 * Adapts an HTTP client. Thread-safe.
 *
 * <p>A stack has no policy. It sends the method, target, headers and body as given, adds only Host and
 * framing, and returns the final response of any status with its body as it arrived. It follows no redirect,
 * keeps no cookie or cache, decodes no content coding and answers no challenge. It never sends a request that
 * is not idempotent a second time, and a pooled connection that the server has closed does not fail a request.
 *
 * <p>The {@link Network} keeps the time and calls {@link Exchange#abort}. A stack applies {@link
 * NetworkRequest#timeout} only to a step that it cannot abort.
 */
public interface HttpStack extends AutoCloseable {
    /** Prepares an exchange, without any I/O. */
    Exchange newExchange(NetworkRequest request);

    /** Closes the connections and ends the threads of this stack. It may be called twice. */
    @Override
    default void close() {}
}
