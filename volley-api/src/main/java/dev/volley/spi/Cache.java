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
 *
 * <p>These are all the rules that {@code CacheContract} in volley-testkit checks. A cache may declare a known
 * difference from a rule, unless the rule is marked as one of safety.
 *
 * <dl>
 *   <dt>Whole entries (safety)</dt>
 *   <dd>An entry comes back exactly as it was stored, with all of its head and body, both before and after a {@link
 *       #flush}. A put replaces the entry under its key. An {@link #update} that races with a put leaves one of the two
 *       entries or none, and never the head of one with the body of the other.
 *   <dt>Sizes</dt>
 *   <dd>A healthy cache with room to spare keeps its entries, with bodies from empty to 1 MiB.
 *   <dt>Keys (safety)</dt>
 *   <dd>Each resource, and each variant of a resource, has its own entry. A resource may be any text.
 *   <dt>Removal (safety)</dt>
 *   <dd>{@link #removeResource} removes every variant of the resource and nothing else, and {@link #clear} removes
 *       everything. Both also remove entries whose writes are still deferred, and both work on an empty cache. A
 *       removed entry never comes back, but the resource can be stored again within two seconds.
 *   <dt>Listing</dt>
 *   <dd>{@link #forEach} gives each entry once, with its body. The action may use the cache, and what the action throws
 *       is passed on.
 *   <dt>Interrupts</dt>
 *   <dd>A call from an interrupted thread may miss or be dropped. It does not throw, leaves the interrupt status set,
 *       and does not break the cache for later calls.
 *   <dt>Concurrent use (safety)</dt>
 *   <dd>Each thread sees its own writes, and no thread sees a mixture of two entries.
 *   <dt>Leases</dt>
 *   <dd>Leases are optional, and a lease is not an entry. While one is held, asking for the same key gives {@link
 *       Lease.Taken}, and other keys are not affected. Once a release has been flushed, the key can be leased again
 *       after {@link Lease.Outcome#FAILED}, and {@link #lease} returns null for a while after {@link
 *       Lease.Outcome#UNSHAREABLE}.
 *   <dt>Closing</dt>
 *   <dd>A cache may be closed twice.
 * </dl>
 */
public interface Cache extends AutoCloseable {
    /** Returns the entry, or null. */
    @Nullable
    CacheEntry get(CacheKey key);

    /**
     * Stores the entry, replacing any under that key. An entry that is too large is not stored, and evicts only the
     * entry that it would have replaced.
     *
     * @param sentNanos the {@link System#nanoTime} at which its request was sent. A store that several queues share
     *     must drop the entry if the resource was removed after that time, because the entry may hold content from
     *     before the write.
     */
    void put(CacheKey key, CacheEntry entry, long sentNanos);

    /**
     * As {@link #put}, after a revalidation. The body is the one that was last read under this key, so the store need
     * not write it again.
     */
    default void update(CacheKey key, CacheEntry entry, long sentNanos) {
        put(key, entry, sentNanos);
    }

    /** Removes the entries of the key's resource, whatever their variant. */
    void removeResource(CacheKey key);

    /**
     * Returns whether another queue may have removed the key's resource after the given {@link System#nanoTime}. The
     * queue checks this before it shares a response with the requests that waited for it, and before it trusts a 304
     * to a request without an entity tag. Only a store that several queues share needs to override it.
     */
    default boolean wasRemovedSince(CacheKey key, long sentNanos) {
        return false;
    }

    /**
     * Tries to acquire a lease, which is the right to fetch an entry on behalf of all queues that share this store. The
     * queue calls this only on a {@linkplain #isRemote remote} store, and only after a look-up has failed to answer its
     * request. The method must not wait for another holder, because the queue polls.
     *
     * @param key the entry to fetch. A lease is independent of the entry itself, and of the leases for other variants.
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

    /**
     * Returns whether the entry is small enough for {@link #put}. The queue uses this only to fill in a response's
     * {@link dev.volley.CacheStatus}.
     */
    default boolean fits(CacheKey key, CacheEntry entry) {
        return true;
    }

    /** Returns false while the store is known to be unable to serve the key. It must not wait for the store. */
    default boolean isAvailable(CacheKey key) {
        return true;
    }

    /** Completes any writes that the store has deferred. */
    default void flush() {}

    /** Flushes, and frees threads, files and connections. It may be called twice. */
    @Override
    default void close() {}
}
