package dev.volley.spi;

/**
 * Makes one attempt behave the same on every {@link HttpStack}. Thread-safe.
 *
 * <p>It adds the default headers, enforces {@link NetworkRequest#timeout}, decodes gzip and deflate, and turns
 * a cut or malformed body into a failure. Its exchanges and their bodies report each fault as the {@link
 * dev.volley.VolleyError} of its kind. A response of any status is returned: redirects, retries, caching, size limits and
 * the meaning of a status belong to the queue. A Content-Length that it leaves on a response with a body is the
 * length of that body.
 */
public interface Network extends AutoCloseable {
    /** Prepares an attempt, without any I/O. */
    Exchange newExchange(NetworkRequest request);

    /** Ends this network's threads, but does not close its stack. It may be called twice. */
    @Override
    default void close() {}
}
