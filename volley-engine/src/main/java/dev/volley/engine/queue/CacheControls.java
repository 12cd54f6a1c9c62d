package dev.volley.engine.queue;

import dev.volley.Headers;
import dev.volley.HttpCache;
import dev.volley.Method;
import dev.volley.Response;
import dev.volley.Url;
import dev.volley.VolleyError;
import dev.volley.engine.support.Log;
import dev.volley.spi.NetworkRequest;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;

/** What the application can do to a queue's cache. */
final class CacheControls implements HttpCache {
    private final Context context;

    CacheControls(Context context) {
        this.context = context;
    }

    @Override
    public void invalidate(String urlOrKey) {
        Set<String> resources = new HashSet<>(Set.of(urlOrKey));
        try {
            Url url = Url.parse(urlOrKey);
            resources.add(url.encoded());
            NetworkRequest get = new NetworkRequest(Method.GET, url, Headers.of(), null, context.intake.timeout);
            resources.add(context.hops.rewrite(get).url().encoded());
        } catch (IllegalArgumentException | VolleyError e) {
            Log.debug("Invalidating a key that is not a URL, or a URL that a rewriter refuses");
        }
        resources.forEach(context.cache::invalidate);
    }

    @Override
    public void clear() {
        context.cache.clear();
    }

    @Override
    public void forEach(Consumer<HttpCache.Entry> action) {
        context.cache.list().forEach(action);
    }

    @Override
    public long count(Response.Source source) {
        return context.cacheCounts.of(source);
    }
}
