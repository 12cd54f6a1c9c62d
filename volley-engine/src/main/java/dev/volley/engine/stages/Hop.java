package dev.volley.engine.stages;

import dev.volley.Headers;
import dev.volley.Url;
import dev.volley.engine.caching.Fetch;
import dev.volley.internal.access.RequestSpec;
import dev.volley.spi.NetworkRequest;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * A request to one URL.
 *
 * @param spec the options of the whole call
 * @param asked what the caller or a redirect asked for
 * @param request what is sent: rewritten, and with cookies and refreshed credentials
 * @param credentials those that the caller and the rewriters gave it
 * @param refreshed the headers that an authenticator supplied
 * @param resource its name in the cache
 * @param redirectedFrom the hop whose redirect led here
 * @param foreign whether a redirect has left the first origin
 * @param fetch the cache's side of it, if the cache was asked and could not answer
 */
record Hop(
        RequestSpec spec,
        NetworkRequest asked,
        NetworkRequest request,
        Headers credentials,
        Headers refreshed,
        String resource,
        @Nullable Hop redirectedFrom,
        int redirects,
        boolean foreign,
        @Nullable Fetch fetch) {
    /** Returns a request as the application made it, which has passed no rewriter yet. */
    static Hop of(RequestSpec spec, Duration timeout) {
        NetworkRequest request = new NetworkRequest(spec.method(), spec.url(), spec.headers(), spec.body(), timeout);
        return new Hop(spec, request, request, Headers.of(), Headers.of(), "", null, 0, false, null);
    }

    Url url() {
        return request.url();
    }

    String origin() {
        return request.url().origin();
    }

    /** Returns the hop to the URL that the caller named. */
    Hop first() {
        Hop hop = this;
        while (hop.redirectedFrom != null) {
            hop = hop.redirectedFrom;
        }
        return hop;
    }

    Hop fetching(RequestSpec options, Fetch forCache) {
        return new Hop(
                options,
                asked,
                forCache.request(),
                credentials,
                refreshed,
                resource,
                null,
                redirects,
                foreign,
                forCache);
    }

    @Override
    public String toString() {
        return request.toString();
    }
}
