package dev.volley.engine.stages;

import dev.volley.engine.caching.Fetch;
import dev.volley.spi.CacheKey;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;

/** The URLs whose latest answer could not be shared. For a while, they make no request wait. Thread-safe. */
final class Unshareable {
    private static final int MAX_KEYS = 4096;
    private static final long FOR_MILLIS = Duration.ofMinutes(1).toMillis();

    private final Map<CacheKey, Long> until = new LinkedHashMap<>();

    synchronized boolean contains(Fetch fetch) {
        return until.getOrDefault(fetch.key(), Long.MIN_VALUE) > fetch.lookedUpMillis();
    }

    synchronized void note(Fetch fetch, boolean shareable) {
        until.remove(fetch.key());
        if (!shareable) {
            until.put(fetch.key(), fetch.lookedUpMillis() + FOR_MILLIS);
            if (until.size() > MAX_KEYS) {
                until.remove(until.keySet().iterator().next());
            }
        }
    }
}
