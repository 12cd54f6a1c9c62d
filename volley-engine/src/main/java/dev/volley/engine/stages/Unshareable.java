package dev.volley.engine.stages;

import dev.volley.engine.caching.Fetch;
import dev.volley.spi.CacheKey;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Remembers for a minute which URLs gave a response that could not be shared. Requests for those do not wait for each
 * other, since the wait would most likely be wasted. Thread-safe.
 */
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
