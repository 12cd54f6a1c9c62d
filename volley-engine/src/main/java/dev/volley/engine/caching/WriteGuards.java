package dev.volley.engine.caching;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Keeps a {@link WriteGuard} for each resource that is being fetched or removed. Thread-safe. */
final class WriteGuards {
    private record Shared(WriteGuard guard, int users) {}

    private final Map<String, Shared> guards = new ConcurrentHashMap<>();

    /** Returns the resource's guard, which is reference-counted. Each call needs a matching call of {@link #close}. */
    WriteGuard open(String resource) {
        return guards.compute(
                        resource,
                        (key, known) -> known == null
                                ? new Shared(new WriteGuard(), 1)
                                : new Shared(known.guard(), known.users() + 1))
                .guard();
    }

    void close(String resource) {
        guards.computeIfPresent(
                resource, (key, known) -> known.users() == 1 ? null : new Shared(known.guard(), known.users() - 1));
    }

    boolean isUnsettled(String resource) {
        Shared known = guards.get(resource);
        return known != null && known.guard().isUnsettled();
    }

    void invalidateAll() {
        guards.values().forEach(known -> known.guard().invalidate());
    }
}
