package dev.volley.engine.caching;

import java.util.concurrent.atomic.AtomicIntegerArray;

/** Counts events by resource in a fixed space. Resources share counters, so a change may be another's. Thread-safe. */
final class Stamps {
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
