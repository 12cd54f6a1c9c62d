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
 * Sends removals and clears, and retries those that Redis has not confirmed. Such a removal or clear is
 * <em>pending</em>, and the entries that it covers are misses for this cache. A pending clear is tracked for each hash
 * slot, so one shard's outage causes no misses on the others.
 *
 * <p>Redis replicates asynchronously, so a failover can undo a confirmed removal. Recent removals are therefore
 * remembered, and become pending again when their server may have changed.
 */
final class Invalidations {
    /** With more pending removals than this, their slots are cleared instead. It also limits the recent removals. */
    static final int MAX_PENDING = 10_000;

    private static final long RECENT_NANOS = MINUTES.toNanos(1);
    private static final int REMOVALS_PER_PIPELINE = 128;

    private final Servers servers;
    private final Layout layout;
    private final RedisOperations store;
    private final WriteBehind writes;
    private final ReentrantLock sweep = new ReentrantLock();
    private volatile boolean anyPending;

    // Guarded by this. A removal that becomes pending again gets a new token, so that the confirmation of an earlier
    // attempt does not complete it.
    private final Map<String, Object> pending = new HashMap<>();
    private final Map<String, Long> recent = new LinkedHashMap<>();
    private final BitSet slotsPending = new BitSet();
    private final BitSet slotsBeingCleared = new BitSet();

    Invalidations(Servers servers, Layout layout, RedisOperations store, WriteBehind writes) {
        this.servers = servers;
        this.layout = layout;
        this.store = store;
        this.writes = writes;
    }

    boolean hasPending() {
        return anyPending;
    }

    /** Returns whether Redis may still hold entries of this resource that should be gone. */
    boolean hides(String resourceHash) {
        if (!anyPending) {
            return false;
        }
        int slot = slotOf(resourceHash);
        synchronized (this) {
            return pending.containsKey(resourceHash) || slotsPending.get(slot) || slotsBeingCleared.get(slot);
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
            addPending(resourceHash);
            servers.log.warn(
                    "removal",
                    "could not be told of a removal, which is tried again. Until then, other queues may serve the"
                            + " outdated entry: " + e.getMessage());
        }
    }

    private synchronized void addPending(String resourceHash) {
        pending.put(resourceHash, new Object());
        if (pending.size() > MAX_PENDING) {
            pending.keySet().forEach(hash -> slotsPending.set(slotOf(hash)));
            pending.clear();
        }
        anyPending = true;
    }

    private synchronized void remember(String resourceHash) {
        recent.remove(resourceHash);
        recent.put(resourceHash, System.nanoTime());
        forgetOld();
    }

    private synchronized void forgetOld() {
        long now = System.nanoTime();
        Iterator<Long> oldest = recent.values().iterator();
        while (oldest.hasNext() && (now - oldest.next() > RECENT_NANOS || recent.size() > MAX_PENDING)) {
            oldest.remove();
        }
    }

    /** Makes the recent removals pending again, if their Redis keys match the predicate. */
    synchronized void repeatRecent(Predicate<byte[]> keys) {
        forgetOld();
        for (String resourceHash : recent.keySet()) {
            if (keys.test(layout.key(resourceHash))) {
                pending.put(resourceHash, new Object());
                anyPending = true;
            }
        }
    }

    /** Clears the shards that it can reach. If it throws, the clear stays pending on the others. */
    void clear() throws IOException {
        store.noteClear();
        sweep.lock();
        try {
            synchronized (this) {
                slotsPending.set(0, SlotHash.SLOT_COUNT);
                anyPending = true;
            }
            servers.refreshTopology();
            clearPendingSlots();
        } finally {
            sweep.unlock();
        }
    }

    /**
     * Tries what is pending on the shards that are not failing.
     *
     * @param withClears whether to try pending clears too
     */
    void deliver(boolean withClears) {
        if (!anyPending) {
            return;
        }
        deliverRemovals();
        if (withClears && sweep.tryLock()) {
            try {
                if (servers.primaries().entrySet().stream().anyMatch(this::isPendingAndReachable)) {
                    clearPendingSlots();
                }
            } catch (IOException e) {
                servers.log.warn("clear", "is not wholly cleared yet, which is tried again: " + e.getMessage());
            } finally {
                sweep.unlock();
            }
        }
    }

    private synchronized boolean isPendingAndReachable(Map.Entry<String, BitSet> primary) {
        return slotsPending.intersects(primary.getValue())
                && servers.shard(primary.getKey()).failure() == null;
    }

    private void deliverRemovals() {
        Map<String, Object> tokens;
        synchronized (this) {
            tokens = Map.copyOf(pending);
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
                    // It stays pending, and the call has reported why.
                }
            }
        }
    }

    private synchronized void settle(String resourceHash, Map<String, Object> tokens) {
        pending.remove(resourceHash, tokens.get(resourceHash));
        remember(resourceHash);
        updateAnyPending();
    }

    private synchronized void updateAnyPending() {
        anyPending = !pending.isEmpty() || !slotsPending.isEmpty() || !slotsBeingCleared.isEmpty();
    }

    /** Takes the slots off the list before it clears them, so that a clear that is requested meanwhile is not lost. */
    private void clearPendingSlots() throws IOException {
        BitSet left;
        synchronized (this) {
            slotsBeingCleared.or(slotsPending);
            slotsPending.clear();
            left = (BitSet) slotsBeingCleared.clone();
        }
        try {
            clearSlots(left);
        } finally {
            synchronized (this) {
                slotsPending.or(left);
                slotsBeingCleared.clear();
                updateAnyPending();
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

    /** Describes what is pending, for the warning that it is given up. */
    synchronized String describePending() {
        boolean clear = !slotsPending.isEmpty() || !slotsBeingCleared.isEmpty();
        return pending.size() + (pending.size() == 1 ? " removal" : " removals") + (clear ? " and a clear" : "");
    }
}
