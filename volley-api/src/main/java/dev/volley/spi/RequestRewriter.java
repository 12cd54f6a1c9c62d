package dev.volley.spi;

import dev.volley.BlockedError;

/**
 * Changes or blocks a request before the cache sees it, and again for each redirect. It runs on many threads,
 * first on the one that adds the request, so it must be thread-safe and quick. It may be asked more than once
 * for one hop, as when the queue finds out whether a credential is meant for the origin that a redirect led to.
 */
@FunctionalInterface
public interface RequestRewriter {
    /**
     * Returns the request to go on with.
     *
     * @throws BlockedError to end the request without any traffic
     */
    NetworkRequest rewrite(NetworkRequest request);
}
