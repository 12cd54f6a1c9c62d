package dev.volley.spi;

import java.time.Duration;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Stores entries, and decides nothing about HTTP. Thread-safe.
 *
 * <p>A cache may drop any entry at any time, but never returns a damaged one or one stored under another key.
 * A change is seen by every {@link #get} that starts after it returned. If the store fails, a look-up is a miss
 * and a write is dropped; the queue treats an exception the same way, and logs it.
 */
public interface Cache extends AutoCloseable {
    /** Returns the entry, or null. */
    @Nullable
    CacheEntry get(CacheKey key);

    /**
     * Stores the entry in place of any under that key. One that is too large is not stored, and evicts nothing
     * but the entry it replaces.
     *
     * @param sentNanos the {@link System#nanoTime} at which its request was sent. A store that several queues
     *     share drops the entry if the resource was removed since then, as it may hold the older content.
     */
    void put(CacheKey key, CacheEntry entry, long sentNanos);

    /** As {@link #put}, for an entry whose body is the one last read under this key, so need not be rewritten. */
    default void update(CacheKey key, CacheEntry entry, long sentNanos) {
        put(key, entry, sentNanos);
    }

    /** Removes the entries of the key's resource, whatever their variant. */
    void removeResource(CacheKey key);

    /**
     * Returns whether another queue may have removed the key's resource since that {@link System#nanoTime}. The queue
     * asks before it gives one response to requests that waited for it. Only a shared store needs to know.
     */
    default boolean wasRemovedSince(CacheKey key, long sentNanos) {
        return false;
    }

    /**
     * Asks for the right to fetch an entry on behalf of all queues that share this store. A queue asks only a
     * {@linkplain #isRemote remote} store, and only after a look-up that did not answer its request. This does not
     * wait for another holder: the queue asks again.
     *
     * @param key names the fetch. Leases are apart from entries, and from the leases of other variants.
     * @param term how long the lease lasts unless it is released
     * @return null if the queue is to fetch without a lease: the store has none, or is failing, or a recent holder
     *     got a response that cannot be shared
     */
    default @Nullable Lease lease(CacheKey key, Duration term) {
        return null;
    }

    /** Removes all entries. If some may remain, it throws. */
    void clear();

    /** Gives each entry to the action, in any order, without counting that as a use. */
    void forEach(Consumer<CacheEntry> action);

    /** Returns whether look-ups cross a network, in which case the queue runs many of them side by side. */
    default boolean isRemote() {
        return false;
    }

    /** Returns whether the entry is small enough for {@link #put}. The queue asks only to explain a response. */
    default boolean fits(CacheKey key, CacheEntry entry) {
        return true;
    }

    /** Returns false while the store is known to be unable to serve the key. It must not wait for the store. */
    default boolean isAvailable(CacheKey key) {
        return true;
    }

    /** Finishes the writes that it has put off. */
    default void flush() {}

    /** Flushes, and frees threads, files and connections. It may be called twice. */
    @Override
    default void close() {}
}
