package dev.volley.engine.caching;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Keeps a {@link Watch} for each resource that is being fetched or removed. Thread-safe. */
final class Watches {
    private record Shared(Watch watch, int users) {}

    private final Map<String, Shared> watches = new ConcurrentHashMap<>();

    /** Returns the resource's watch, which is kept until each call of this has had one of {@link #close}. */
    Watch open(String resource) {
        return watches.compute(
                        resource,
                        (key, known) -> known == null
                                ? new Shared(new Watch(), 1)
                                : new Shared(known.watch(), known.users() + 1))
                .watch();
    }

    void close(String resource) {
        watches.computeIfPresent(
                resource, (key, known) -> known.users() == 1 ? null : new Shared(known.watch(), known.users() - 1));
    }

    boolean isUnsettled(String resource) {
        Shared known = watches.get(resource);
        return known != null && known.watch().isUnsettled();
    }

    void invalidateAll() {
        watches.values().forEach(known -> known.watch().invalidate());
    }
}
