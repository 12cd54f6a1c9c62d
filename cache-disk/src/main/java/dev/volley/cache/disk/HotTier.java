package dev.volley.cache.disk;

import dev.volley.spi.CacheEntry;
import dev.volley.spi.CacheKey;
import java.util.Collection;
import java.util.Collections;
import java.util.Iterator;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/**
 * Decoded entries in memory, bounded in bytes. A look-up takes no lock.
 *
 * <p>When it is full, only one miss in sixteen may apply for a place, and gets it only from an entry that has not
 * been used since a clock hand last passed. A popular entry soon gets in, while a sweep over more data than fits
 * leaves the tier as it is.
 */
final class HotTier {
    private static final int ADMISSION_ODDS = 16;
    private static final int MAX_REFUSALS = 2;
    private static final int OVERHEAD_BYTES = 512;

    /** An entry as it was on the disk at a {@link SharedState#stamp}, perhaps with later times since. */
    static final class Held {
        final CacheKey key;
        final EntryName name;
        final long stamp;
        final CacheEntry saved;
        volatile CacheEntry latest;
        volatile long usedNanos;
        private final long weight;
        private volatile long notedNanos;
        private long passedNanos;

        Held(CacheKey key, EntryName name, long stamp, CacheEntry saved, long nowNanos) {
            this.key = key;
            this.name = name;
            this.stamp = stamp;
            this.saved = saved;
            this.latest = saved;
            this.usedNanos = nowNanos;
            this.notedNanos = nowNanos;
            this.passedNanos = nowNanos;
            // The head counts twice, for the one of a deferred update.
            this.weight = 2 * saved.weight() - saved.body().length + 2L * key.length() + OVERHEAD_BYTES;
        }

        boolean isUnsaved() {
            return latest != saved;
        }
    }

    private final Map<CacheKey, Held> entries = new ConcurrentHashMap<>();
    private final Recency recency;
    private final long capacity;
    private volatile long weight;
    private Iterator<Held> hand = Collections.emptyIterator();

    HotTier(Recency recency, long capacity) {
        this.recency = recency;
        this.capacity = capacity;
    }

    @Nullable
    Held get(CacheKey key) {
        return entries.get(key);
    }

    /** Takes the entry in place of any under its key, if it is worth the room. */
    void offer(Held held) {
        if (entries.containsKey(held.key)
                || weight + held.weight <= capacity
                || ThreadLocalRandom.current().nextInt(ADMISSION_ODDS) == 0) {
            admit(held);
        }
    }

    @SuppressWarnings("NonAtomicVolatileUpdate") // Written only under the monitor.
    private synchronized void admit(Held held) {
        Held old = entries.get(held.key);
        if (held.weight <= capacity / 8 && makeRoom(held.weight - (old == null ? 0 : old.weight), old)) {
            entries.put(held.key, held);
            weight += held.weight - (old == null ? 0 : old.weight);
        } else if (old != null) {
            remove(old);
        }
    }

    private boolean makeRoom(long needed, @Nullable Held spared) {
        for (int refusals = 0; weight + needed > capacity; ) {
            if (!hand.hasNext()) {
                hand = entries.values().iterator();
            }
            Held victim = hand.next();
            long used = victim.usedNanos;
            if (victim != spared && used == victim.passedNanos && !victim.isUnsaved()) {
                remove(victim);
            } else {
                victim.passedNanos = used;
                if (++refusals == MAX_REFUSALS) {
                    return false;
                }
            }
        }
        return true;
    }

    @SuppressWarnings("NonAtomicVolatileUpdate") // Written only under the monitor.
    synchronized void remove(Held held) {
        if (entries.remove(held.key, held)) {
            weight -= held.weight;
            noteUse(held);
        }
    }

    synchronized void clear() {
        entries.clear();
        hand = Collections.emptyIterator();
        weight = 0;
    }

    Collection<Held> all() {
        return entries.values();
    }

    /** Passes the hits since the last call on to the {@link Recency}. */
    void noteUses() {
        for (Held held : entries.values()) {
            noteUse(held);
        }
    }

    private void noteUse(Held held) {
        long used = held.usedNanos;
        if (used != held.notedNanos) {
            held.notedNanos = used;
            recency.note(held.name, used);
        }
    }
}
