package dev.volley.engine.caching;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import dev.volley.CacheStatus;
import dev.volley.Headers;
import dev.volley.engine.body.Reply;
import dev.volley.spi.CacheKey;

/** Makes one fetch's changes to the store, so that they never undo an invalidation or replace a newer response. */
final class OrderedWriter {
    /** After a fetch that took this long, the store is asked whether another queue has stored a newer response. */
    private static final long SLOW_NANOS = MILLISECONDS.toNanos(100);

    private final ResponseCache cache;
    private final String resource;
    private final Explanation explanation;
    private final WriteGuard guard;

    /** Starts tracking invalidations and newer responses for the resource, until {@link #close}. */
    OrderedWriter(ResponseCache cache, String resource, Explanation explanation) {
        this.cache = cache;
        this.resource = resource;
        this.explanation = explanation;
        guard = cache.guards.open(resource);
    }

    void close() {
        cache.guards.close(resource);
    }

    boolean wasInvalidatedSince(long sentNanos) {
        return guard.wasInvalidatedSince(sentNanos);
    }

    /** Stores the response. {@code sameBody} says that only the headers of the stored one have changed. */
    void write(Lookup lookup, Reply.Timing timing, StoredResponse prepared, boolean sameBody) {
        CacheKey key = keyOf(lookup, prepared);
        long sentNanos = timing.sentNanos();
        if (System.nanoTime() - sentNanos > SLOW_NANOS && holdsNewer(key, timing.sentMillis())) {
            explanation.add(CacheStatus.Detail.OUTDATED);
            return;
        }
        boolean grouped = !prepared.membership.isEmpty();
        StoredResponse response = grouped ? cache.groups.join(prepared, lookup.stored, sentNanos) : prepared;
        if (response == null) {
            explanation.add(cache.store.isAvailable(key) ? CacheStatus.Detail.OUTDATED : CacheStatus.Detail.STORE_DOWN);
            discard(lookup, sentNanos);
            return;
        }
        change(key, sentNanos, () -> {
            if (grouped && !key.variant().isEmpty()) {
                cache.groups.noteVariant(resource, response.membership, sentNanos);
            }
            cache.cookies.remember(key, response);
            boolean taken = cache.store.attempt("store an entry", store -> {
                if (sameBody && key.equals(lookup.key())) {
                    store.update(key, response.entry, sentNanos);
                } else {
                    store.put(key, response.entry, sentNanos);
                }
            });
            cache.writes.change(resource);
            if (!taken || !cache.store.isAvailable(key)) {
                explanation.add(CacheStatus.Detail.STORE_DOWN);
            } else if (!cache.store.fits(key, response.entry)) {
                explanation.add(CacheStatus.Detail.TOO_LARGE);
            } else {
                explanation.stored();
            }
        });
    }

    /** Removes what the look-up found, and keeps responses that were asked for earlier from being stored. */
    void discard(Lookup lookup, long sentNanos) {
        change(lookup.key(), sentNanos, () -> {
            if (lookup.stored != null) {
                cache.remove(resource);
            }
        });
    }

    /**
     * Returns whether the store holds a response that was requested later than this one. An entry dated in the future
     * is ignored, since the clock of its writer is ahead.
     */
    private boolean holdsNewer(CacheKey key, long sentMillis) {
        StoredResponse current = cache.read(key);
        return current != null
                && current.entry.requestTimeMillis() > sentMillis
                && current.entry.responseTimeMillis() <= cache.clock.millis();
    }

    /** Changes the store, unless an invalidation or a response that was asked for later has come first. */
    private void change(CacheKey key, long sentNanos, Runnable action) {
        WriteGuard.Write write = new WriteGuard.Write(key, sentNanos);
        // Take a second reference to the guard, since the fetch may be cancelled during the write.
        cache.guards.open(resource);
        if (guard.beginWrite(write)) {
            action.run();
            if (guard.endWrite(write)) {
                cache.remove(resource);
                guard.endRemoval();
            }
        } else {
            explanation.add(CacheStatus.Detail.OUTDATED);
        }
        cache.guards.close(resource);
    }

    private CacheKey keyOf(Lookup lookup, StoredResponse response) {
        Headers request = lookup.request.headers();
        if (response.entry.statusCode() == 206) {
            return ResponseCache.rangeKey(lookup.firstKey, resource, request);
        }
        // Read again, since another variant may have been stored under the primary key after the look-up.
        StoredResponse first = response.vary.isEmpty() ? null : cache.read(lookup.firstKey);
        return first != null && first.vary.equals(response.vary) && !Vary.matches(first, request)
                ? ResponseCache.variantKey(lookup.firstKey, resource, response.vary, request)
                : lookup.firstKey;
    }
}
