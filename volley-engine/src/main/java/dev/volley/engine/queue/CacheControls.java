package dev.volley.engine.queue;

import dev.volley.HttpCache;
import dev.volley.Response;
import dev.volley.Url;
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
            resources.addAll(context.invalidation.resourcesOf(Url.parse(urlOrKey), context.intake.timeout));
        } catch (IllegalArgumentException expected) {
            // A custom key need not be a URL.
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
