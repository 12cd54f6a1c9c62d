package dev.volley.engine.caching;

import dev.volley.spi.CacheKey;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Orders the cache writes and removals of one resource, so that an older response never replaces a removal or a newer
 * response. Times are {@link System#nanoTime}.
 *
 * <p>No lock is held during a call to the store, so a write can be overtaken by a removal or a newer write while it
 * runs. The resource is then <em>unsettled</em> and counts as a miss, until the writer has removed what it wrote.
 */
final class WriteGuard {
    private static final int MAX_VARIANTS = 1024;

    /** A response that is being written. */
    record Write(CacheKey key, long sentNanos) {}

    private final List<Write> writes = new ArrayList<>(1);
    private final Map<CacheKey, Long> newestSent = new LinkedHashMap<>(2);
    private long invalidatedNanos = System.nanoTime() - 1;
    private int removals;

    synchronized void invalidate() {
        invalidatedNanos = System.nanoTime();
    }

    synchronized void beginRemoval() {
        removals++;
        invalidate();
    }

    synchronized void endRemoval() {
        removals--;
    }

    synchronized boolean wasInvalidatedSince(long sentNanos) {
        return invalidatedNanos - sentNanos >= 0;
    }

    synchronized boolean isUnsettled() {
        return removals > 0 || writes.stream().anyMatch(this::isOvertaken);
    }

    /** Returns whether the write may go ahead. If so, {@link #endWrite} must follow. */
    synchronized boolean beginWrite(Write write) {
        if (isOvertaken(write)) {
            return false;
        }
        writes.add(write);
        newestSent.remove(write.key());
        newestSent.put(write.key(), write.sentNanos());
        if (newestSent.size() > MAX_VARIANTS) {
            newestSent.remove(newestSent.keySet().iterator().next());
        }
        return true;
    }

    /** Returns whether the write was overtaken. The caller then removes the resource, and calls {@link #endRemoval}. */
    synchronized boolean endWrite(Write write) {
        writes.remove(write);
        boolean overtaken = isOvertaken(write);
        removals += overtaken ? 1 : 0;
        return overtaken;
    }

    private boolean isOvertaken(Write write) {
        return wasInvalidatedSince(write.sentNanos())
                || newestSent.getOrDefault(write.key(), write.sentNanos()) - write.sentNanos() > 0;
    }
}
