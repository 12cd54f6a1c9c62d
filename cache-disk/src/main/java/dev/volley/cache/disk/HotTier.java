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
 * <p>Eviction follows the CLOCK algorithm, with an admission policy against scans. When the tier is full, only one miss
 * in sixteen is considered, and it is admitted only in place of an entry that has not been used since the clock hand
 * last passed it. A popular entry soon gets in, while a scan over more data than fits leaves the tier as it is.
 */
final class HotTier {
    private static final int ADMISSION_ODDS = 16;
    private static final int MAX_REFUSALS = 2;
    private static final int OVERHEAD_BYTES = 512;

    /**
     * A copy of an entry at one {@link SharedState#stamp}. {@code saved} is what the file holds, and {@code latest} may
     * have newer times from a deferred update.
     */
    static final class HotEntry {
        final CacheKey key;
        final EntryName name;
        final long stamp;
        final CacheEntry saved;
        volatile CacheEntry latest;
        volatile long usedNanos;
        private final long weight;
        private volatile long notedNanos;
        private long passedNanos;

        HotEntry(CacheKey key, EntryName name, long stamp, CacheEntry saved, long nowNanos) {
            this.key = key;
            this.name = name;
            this.stamp = stamp;
            this.saved = saved;
            this.latest = saved;
            this.usedNanos = nowNanos;
            this.notedNanos = nowNanos;
            this.passedNanos = nowNanos;
            // The head counts twice, since a deferred update holds a second one.
            this.weight = 2 * saved.weight() - saved.body().length + 2L * key.length() + OVERHEAD_BYTES;
        }

        boolean isUnsaved() {
            return latest != saved;
        }
    }

    private final Map<CacheKey, HotEntry> entries = new ConcurrentHashMap<>();
    private final AccessTimes accessTimes;
    private final long capacity;
    private volatile long weight;
    private Iterator<HotEntry> hand = Collections.emptyIterator();

    HotTier(AccessTimes accessTimes, long capacity) {
        this.accessTimes = accessTimes;
        this.capacity = capacity;
    }

    @Nullable
    HotEntry get(CacheKey key) {
        return entries.get(key);
    }

    /** Replaces the copy under the entry's key, or adds the entry if the admission policy allows it. */
    void offer(HotEntry held) {
        if (entries.containsKey(held.key)
                || weight + held.weight <= capacity
                || ThreadLocalRandom.current().nextInt(ADMISSION_ODDS) == 0) {
            admit(held);
        }
    }

    @SuppressWarnings("NonAtomicVolatileUpdate") // Written only under the monitor.
    private synchronized void admit(HotEntry held) {
        HotEntry old = entries.get(held.key);
        if (held.weight <= capacity / 8 && makeRoom(held.weight - (old == null ? 0 : old.weight), old)) {
            entries.put(held.key, held);
            weight += held.weight - (old == null ? 0 : old.weight);
        } else if (old != null) {
            remove(old);
        }
    }

    private boolean makeRoom(long needed, @Nullable HotEntry spared) {
        for (int refusals = 0; weight + needed > capacity; ) {
            if (!hand.hasNext()) {
                hand = entries.values().iterator();
            }
            HotEntry victim = hand.next();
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
    synchronized void remove(HotEntry held) {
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

    Collection<HotEntry> all() {
        return entries.values();
    }

    /** Passes the hits since the last call on to the {@link AccessTimes}. */
    void noteUses() {
        for (HotEntry held : entries.values()) {
            noteUse(held);
        }
    }

    private void noteUse(HotEntry held) {
        long used = held.usedNanos;
        if (used != held.notedNanos) {
            held.notedNanos = used;
            accessTimes.note(held.name, used);
        }
    }
}
