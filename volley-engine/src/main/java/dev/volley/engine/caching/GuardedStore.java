package dev.volley.engine.caching;

import dev.volley.engine.support.Log;
import dev.volley.spi.Cache;
import dev.volley.spi.CacheEntry;
import dev.volley.spi.CacheKey;
import dev.volley.spi.Lease;
import java.time.Duration;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A store whose failures are misses, so that no fault of a cache fails a request. */
final class GuardedStore {
    private final @Nullable Cache store;
    private final Log log;

    GuardedStore(@Nullable Cache store, Log log) {
        this.store = store;
        this.log = log;
    }

    @Nullable
    CacheEntry get(CacheKey key) {
        try {
            return store == null ? null : store.get(key);
        } catch (Throwable t) {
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

    /** Lets a failure through, since an empty listing would be a wrong answer. */
    void forEach(Consumer<CacheEntry> action) {
        if (store != null) {
            store.forEach(action);
        }
    }

    void attempt(String what, Consumer<Cache> action) {
        try {
            if (store != null) {
                action.accept(store);
            }
        } catch (Throwable t) {
            log.warn("The cache failed to " + what, t);
        }
    }
}
