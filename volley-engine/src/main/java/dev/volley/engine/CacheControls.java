package dev.volley.engine;

import dev.volley.HttpCache;
import dev.volley.Response;
import dev.volley.Url;
import dev.volley.engine.caching.ResponseCache;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;

/** What the application can do to a queue's cache. */
final class CacheControls implements HttpCache {
    private final ResponseCache cache;
    private final Function<Url, Set<String>> resourcesOf;

    CacheControls(ResponseCache cache, Function<Url, Set<String>> resourcesOf) {
        this.cache = cache;
        this.resourcesOf = resourcesOf;
    }

    @Override
    public void invalidate(String urlOrKey) {
        Set<String> resources = new HashSet<>(Set.of(urlOrKey));
        try {
            resources.addAll(resourcesOf.apply(Url.parse(urlOrKey)));
        } catch (IllegalArgumentException expected) {
            // A custom key need not be a URL.
        }
        resources.forEach(resource -> cache.invalidate(resource, Runnable::run));
    }

    @Override
    public void clear() {
        cache.clear();
    }

    @Override
    public void forEach(Consumer<HttpCache.Entry> action) {
        cache.list().forEach(action);
    }

    @Override
    public long count(Response.Source source) {
        return cache.counts().of(source);
    }
}
