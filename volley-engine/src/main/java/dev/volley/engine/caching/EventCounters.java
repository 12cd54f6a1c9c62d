package dev.volley.engine.caching;

import java.util.concurrent.atomic.AtomicIntegerArray;

/**
 * Counts events for each resource in a fixed amount of memory. Resources share counters by hash, so a changed count
 * means only that the resource may have had an event. Thread-safe.
 */
final class EventCounters {
    private static final int SIZE = 1024;

    private final AtomicIntegerArray counts = new AtomicIntegerArray(SIZE);

    int of(String resource) {
        return counts.get(slot(resource));
    }

    void change(String resource) {
        counts.incrementAndGet(slot(resource));
    }

    private static int slot(String resource) {
        return resource.hashCode() & (SIZE - 1);
    }
}
