package dev.volley.engine.caching;

import dev.volley.engine.support.Log;
import dev.volley.spi.Cache;
import dev.volley.spi.CacheEntry;
import dev.volley.spi.CacheKey;
import dev.volley.spi.Lease;
import java.time.Duration;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Wraps a store so that its exceptions are logged and become misses, and never fail a request. */
final class GuardedStore {
    private final @Nullable Cache store;
    private final Log log;
    private volatile boolean lastReadFailed;

    GuardedStore(@Nullable Cache store, Log log) {
        this.store = store;
        this.log = log;
    }

    @Nullable
    CacheEntry get(CacheKey key) {
        try {
            CacheEntry entry = store == null ? null : store.get(key);
            if (lastReadFailed) {
                lastReadFailed = false;
            }
            return entry;
        } catch (Throwable t) {
            lastReadFailed = true;
            log.warn("The cache failed to read an entry", t);
            return null;
        }
    }

    boolean wasRemovedSince(CacheKey key, long sentNanos) {
        try {
            return store != null && store.wasRemovedSince(key, sentNanos);
        } catch (Throwable t) {
            log.warn("The cache failed to look for a removal", t);
            return false;
        }
    }

    @Nullable
    Lease lease(CacheKey key, Duration term) {
        try {
            Lease lease = store == null ? null : store.lease(key, term);
            return lease instanceof Lease.Granted granted
                    ? (Lease.Granted) outcome -> attempt("release a lease", same -> granted.release(outcome))
                    : lease;
        } catch (Throwable t) {
            log.warn("The cache failed to give a lease", t);
            return null;
        }
    }

    /** Unlike the other methods, this throws if the store fails, since an empty listing would be a wrong answer. */
    void forEach(Consumer<CacheEntry> action) {
        if (store != null) {
            store.forEach(action);
        }
    }

    boolean isAvailable(CacheKey key) {
        return !lastReadFailed && ask(cache -> cache.isAvailable(key));
    }

    boolean fits(CacheKey key, CacheEntry entry) {
        return ask(cache -> cache.fits(key, entry));
    }

    /** Asks a question that only affects the cache status of a response. If the store throws, the answer is true. */
    private boolean ask(Predicate<Cache> question) {
        try {
            return store == null || question.test(store);
        } catch (Throwable t) {
            log.warn("The cache failed to describe itself", t);
            return true;
        }
    }

    /** Returns whether the store took the call without throwing. */
    boolean attempt(String what, Consumer<Cache> action) {
        try {
            if (store != null) {
                action.accept(store);
            }
            return true;
        } catch (Throwable t) {
            log.warn("The cache failed to " + what, t);
            return false;
        }
    }
}
