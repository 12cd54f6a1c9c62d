package dev.volley.engine.queue;

import dev.volley.Headers;
import dev.volley.Method;
import dev.volley.Url;
import dev.volley.VolleyError;
import dev.volley.engine.caching.ResponseCache;
import dev.volley.spi.NetworkRequest;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Removes from the cache what a write may have changed (RFC 9111 §4.4), before the writer learns its outcome. */
final class Invalidation {
    private final ResponseCache cache;

    private final Hops hops;

    Invalidation(ResponseCache cache, Hops hops) {
        this.cache = cache;
        this.hops = hops;
    }

    /** Returns the names under which a GET of the URL may be stored: as it is, and as the rewriters leave it. */
    Set<String> resourcesOf(Url url, Duration timeout) {
        Set<String> resources = new HashSet<>(Set.of(url.encoded()));
        try {
            resources.add(hops.rewrite(new NetworkRequest(Method.GET, url, Headers.of(), null, timeout))
                    .url()
                    .encoded());
        } catch (VolleyError expected) {
            // What a rewriter refuses was never stored.
        }
        return resources;
    }

    void afterResponse(Hop hop, int status, Headers headers) {
        if (status >= 400 || !isWrite(hop)) {
            return;
        }
        Set<String> resources = resourcesOf(hop);
        for (String name : List.of("location", "content-location")) {
            for (String reference : headers.all(name)) {
                ofSameOrigin(hop.url(), reference)
                        .ifPresent(url ->
                                resources.addAll(resourcesOf(url, hop.request().timeout())));
            }
        }
        resources.forEach(cache::invalidate);
    }

    /** The origin may have carried the write out, though its answer was lost. */
    void afterUnanswered(Hop hop) {
        if (isWrite(hop)) {
            resourcesOf(hop).forEach(cache::invalidate);
        }
    }

    private boolean isWrite(Hop hop) {
        return !hop.request().method().isSafe() && cache.isPresent();
    }

    private static Set<String> resourcesOf(Hop hop) {
        return new HashSet<>(List.of(hop.resource(), hop.url().encoded()));
    }

    private static Optional<Url> ofSameOrigin(Url base, String reference) {
        try {
            Url url = Redirects.resolve(base, reference);
            return url.origin().equals(base.origin()) ? Optional.of(url) : Optional.empty();
        } catch (IllegalArgumentException namesNothingStored) {
            return Optional.empty();
        }
    }
}
