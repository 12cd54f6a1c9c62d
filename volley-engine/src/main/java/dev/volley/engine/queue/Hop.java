package dev.volley.engine.queue;

import dev.volley.Headers;
import dev.volley.Url;
import dev.volley.spi.NetworkRequest;
import org.jspecify.annotations.Nullable;

/**
 * A request to one URL.
 *
 * @param asked what the caller or a redirect asked for
 * @param request what is sent: rewritten, and with cookies and refreshed credentials
 * @param credentials those that the caller and the rewriters gave it
 * @param refreshed the headers that an authenticator supplied
 * @param resource its name in the cache
 * @param redirectedFrom the hop whose redirect led here
 * @param foreign whether a redirect has left the first origin
 */
record Hop(
        NetworkRequest asked,
        NetworkRequest request,
        Headers credentials,
        Headers refreshed,
        String resource,
        @Nullable Hop redirectedFrom,
        int redirects,
        boolean foreign) {

    Url url() {
        return request.url();
    }

    /** Returns the hop to the URL that the caller named. */
    Hop first() {
        Hop hop = this;
        while (hop.redirectedFrom != null) {
            hop = hop.redirectedFrom;
        }
        return hop;
    }

    Hop sending(NetworkRequest other) {
        return new Hop(asked, other, credentials, refreshed, resource, redirectedFrom, redirects, foreign);
    }

    @Override
    public String toString() {
        return request.toString();
    }
}
