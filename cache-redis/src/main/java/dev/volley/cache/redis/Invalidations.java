package dev.volley.cache.redis;

import static java.util.concurrent.TimeUnit.MINUTES;

import io.lettuce.core.cluster.SlotHash;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Predicate;

/**
 * Makes removals and clears, and keeps those that Redis has not confirmed until it does. What they cover is hidden
 * from this cache meanwhile. A clear is owed slot by slot, so one shard's outage hides nothing on the others.
 *
 * <p>Redis replicates after it confirms, so a failover can undo a removal. The recent ones are therefore remembered,
 * and owed again when their server may have changed.
 */
final class Invalidations {
    /** Beyond this many owed removals, their shards are cleared in their place. As many recent ones are remembered. */
    static final int MAX_OWED = 10_000;

    private static final long RECENT_NANOS = MINUTES.toNanos(1);
    private static final int REMOVALS_PER_PIPELINE = 128;

    private final Servers servers;
    private final Layout layout;
    private final Store store;
    private final WriteBehind writes;
    private final ReentrantLock sweep = new ReentrantLock();
    private volatile boolean owing;

    // Guarded by this. A removal that is owed anew gets another token, so an earlier delivery does not settle it.
    private final Map<String, Object> owed = new HashMap<>();
    private final Map<String, Long> recent = new LinkedHashMap<>();
    private final BitSet slotsOwed = new BitSet();
    private final BitSet slotsBeingCleared = new BitSet();

    Invalidations(Servers servers, Layout layout, Store store, WriteBehind writes) {
        this.servers = servers;
        this.layout = layout;
        this.store = store;
        this.writes = writes;
    }

    boolean isOwing() {
        return owing;
    }

    /** Returns whether Redis may still hold entries of this resource that should be gone. */
    boolean hides(String resourceHash) {
        if (!owing) {
            return false;
        }
        int slot = slotOf(resourceHash);
        synchronized (this) {
            return owed.containsKey(resourceHash) || slotsOwed.get(slot) || slotsBeingCleared.get(slot);
        }
    }

    private int slotOf(String resourceHash) {
        return SlotHash.getSlot(layout.key(resourceHash));
    }

    void remove(String resourceHash) {
        try {
            store.remove(resourceHash).await();
            remember(resourceHash);
        } catch (IOException e) {
            owe(resourceHash);
            servers.log.warn(
                    "removal",
                    "could not be told of a removal, which is tried again. Until then, other queues may serve the"
                            + " outdated entry: " + e.getMessage());
        }
    }

    private synchronized void owe(String resourceHash) {
        owed.put(resourceHash, new Object());
        if (owed.size() > MAX_OWED) {
            owed.keySet().forEach(hash -> slotsOwed.set(slotOf(hash)));
            owed.clear();
        }
        owing = true;
    }

    private synchronized void remember(String resourceHash) {
        recent.remove(resourceHash);
        recent.put(resourceHash, System.nanoTime());
        forgetOld();
    }

    private synchronized void forgetOld() {
        long now = System.nanoTime();
        Iterator<Long> oldest = recent.values().iterator();
        while (oldest.hasNext() && (now - oldest.next() > RECENT_NANOS || recent.size() > MAX_OWED)) {
            oldest.remove();
        }
    }

    /** Owes the recent removals again whose Redis keys pass the test. */
    synchronized void repeatRecent(Predicate<byte[]> keys) {
        forgetOld();
        for (String resourceHash : recent.keySet()) {
            if (keys.test(layout.key(resourceHash))) {
                owed.put(resourceHash, new Object());
                owing = true;
            }
        }
    }

    /** Clears the shards that it can reach. If it throws, the others stay owed. */
    void clear() throws IOException {
        store.noteClear();
        sweep.lock();
        try {
            synchronized (this) {
                slotsOwed.set(0, SlotHash.SLOT_COUNT);
                owing = true;
            }
            servers.refreshTopology();
            clearOwedSlots();
        } finally {
            sweep.unlock();
        }
    }

    /**
     * Tries what is owed on the shards that are not failing.
     *
     * @param withClears whether to try owed clears too
     */
    void deliver(boolean withClears) {
        if (!owing) {
            return;
        }
        deliverRemovals();
        if (withClears && sweep.tryLock()) {
            try {
                if (servers.primaries().entrySet().stream().anyMatch(this::isOwedAndReachable)) {
                    clearOwedSlots();
                }
            } catch (IOException e) {
                servers.log.warn("clear", "is not wholly cleared yet, which is tried again: " + e.getMessage());
            } finally {
                sweep.unlock();
            }
        }
    }

    private synchronized boolean isOwedAndReachable(Map.Entry<String, BitSet> primary) {
        return slotsOwed.intersects(primary.getValue())
                && servers.shard(primary.getKey()).failure() == null;
    }

    private void deliverRemovals() {
        Map<String, Object> tokens;
        synchronized (this) {
            tokens = Map.copyOf(owed);
        }
        List<String> hashes = new ArrayList<>(tokens.keySet());
        hashes.removeIf(hash -> {
            Shard shard = servers.shardOf(layout.key(hash));
            return shard == null || shard.failure() != null;
        });
        boolean progress = true;
        for (int from = 0; progress && from < hashes.size(); from += REMOVALS_PER_PIPELINE) {
            List<String> batch = hashes.subList(from, Math.min(hashes.size(), from + REMOVALS_PER_PIPELINE));
            List<Call<byte[]>> calls = batch.stream().map(store::remove).toList();
            progress = false;
            for (int i = 0; i < batch.size(); i++) {
                try {
                    calls.get(i).await();
                    settle(batch.get(i), tokens);
                    progress = true;
                } catch (IOException e) {
                    // It stays owed, and the call has reported why.
                }
            }
        }
    }

    private synchronized void settle(String resourceHash, Map<String, Object> tokens) {
        owed.remove(resourceHash, tokens.get(resourceHash));
        remember(resourceHash);
        updateOwing();
    }

    private synchronized void updateOwing() {
        owing = !owed.isEmpty() || !slotsOwed.isEmpty() || !slotsBeingCleared.isEmpty();
    }

    /** Takes the slots off the list before it clears them, so that one which is owed again meanwhile stays owed. */
    private void clearOwedSlots() throws IOException {
        BitSet left;
        synchronized (this) {
            slotsBeingCleared.or(slotsOwed);
            slotsOwed.clear();
            left = (BitSet) slotsBeingCleared.clone();
        }
        try {
            clearSlots(left);
        } finally {
            synchronized (this) {
                slotsOwed.or(left);
                slotsBeingCleared.clear();
                updateOwing();
            }
        }
    }

    /** Takes each slot that it has cleared out of the set, and throws if any is left. */
    private void clearSlots(BitSet left) throws IOException {
        IOException failure = null;
        boolean announced = false;
        try {
            store.announceClear();
            announced = true;
        } catch (IOException e) {
            failure = e;
        }
        if (!writes.flush()) {
            throw new IOException("entries are still being written");
        }
        for (Map.Entry<String, BitSet> primary : servers.primaries().entrySet()) {
            try {
                if (left.intersects(primary.getValue())) {
                    store.clear(primary.getKey());
                    left.andNot(primary.getValue());
                }
            } catch (IOException e) {
                failure = e;
            }
        }
        if (!announced) {
            left.set(SlotHash.getSlot(layout.clearedKey()));
        }
        if (!left.isEmpty()) {
            throw failure != null ? failure : new IOException("the cluster does not serve all slots");
        }
    }

    /** Describes what is owed, for the warning that it is given up. */
    synchronized String describeOwed() {
        boolean clear = !slotsOwed.isEmpty() || !slotsBeingCleared.isEmpty();
        return owed.size() + (owed.size() == 1 ? " removal" : " removals") + (clear ? " and a clear" : "");
    }
}
