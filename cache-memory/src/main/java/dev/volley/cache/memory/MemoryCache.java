package dev.volley.cache.memory;

import static java.util.Objects.requireNonNull;

import com.github.benmanes.caffeine.cache.Caffeine;
import dev.volley.spi.Cache;
import dev.volley.spi.CacheEntry;
import dev.volley.spi.CacheKey;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the entries themselves in Caffeine, so that a hit is one look-up without a lock.
 *
 * <p>An index lists the keys of each resource that have a variant, so that removing a resource needs no scan. Writes to
 * one resource are serialized by a striped lock, so a removal finds every key that a reader could have seen. Eviction
 * can run on any thread and cannot take that lock. Both eviction and {@link #put} therefore update the index inside the
 * map's {@code compute}, and ask Caffeine there whether the key is present, so that whichever runs last leaves the
 * index correct.
 */
final class MemoryCache implements Cache {
    /** The estimated overhead of one entry: Caffeine's node, the key's objects and its place in the index. */
    private static final int BOOKKEEPING_BYTES = 320;

    private static final Comparator<CacheKey> BY_VARIANT = Comparator.comparing(CacheKey::variant);

    private final long maxEntryBytes;
    private final com.github.benmanes.caffeine.cache.Cache<CacheKey, CacheEntry> entries;
    private final ConcurrentMap<CacheKey, Set<CacheKey>> variants = new ConcurrentHashMap<>();
    private final Object[] locks = new Object[64];

    MemoryCache(long maxBytes) {
        Arrays.setAll(locks, i -> new Object());
        maxEntryBytes = Math.min(maxBytes, Integer.MAX_VALUE);
        entries = Caffeine.newBuilder()
                // Evict on the callers' threads, so that the size limit does not depend on a pool that may be busy.
                .executor(Runnable::run)
                .maximumWeight(maxBytes)
                .weigher((CacheKey key, CacheEntry entry) -> (int) weight(key, entry))
                .removalListener((key, entry, cause) -> unlist(requireNonNull(key)))
                .build();
    }

    private static long weight(CacheKey key, CacheEntry entry) {
        return BOOKKEEPING_BYTES + key.length() + entry.weight();
    }

    @Override
    public @Nullable CacheEntry get(CacheKey key) {
        return entries.getIfPresent(key);
    }

    @Override
    public void put(CacheKey key, CacheEntry entry, long sentNanos) {
        CacheKey resource = key.withoutVariant();
        synchronized (lockOf(resource)) {
            if (!fits(key, entry)) {
                entries.invalidate(key);
                return;
            }
            entries.put(key, entry);
            if (!key.variant().isEmpty()) {
                variants.compute(resource, (same, listed) -> corrected(listed, key));
            }
        }
    }

    @Override
    public boolean fits(CacheKey key, CacheEntry entry) {
        return weight(key, entry) <= maxEntryBytes;
    }

    private void unlist(CacheKey key) {
        if (!key.variant().isEmpty()) {
            variants.computeIfPresent(key.withoutVariant(), (same, listed) -> corrected(listed, key));
        }
    }

    private @Nullable Set<CacheKey> corrected(@Nullable Set<CacheKey> listed, CacheKey key) {
        // A tree, since a hash table would keep its largest size after its keys are evicted.
        Set<CacheKey> keys = listed == null ? new TreeSet<>(BY_VARIANT) : listed;
        if (entries.asMap().containsKey(key)) {
            keys.add(key);
        } else {
            keys.remove(key);
        }
        return keys.isEmpty() ? null : keys;
    }

    @Override
    public void removeResource(CacheKey key) {
        CacheKey resource = key.withoutVariant();
        synchronized (lockOf(resource)) {
            entries.invalidate(resource);
            Set<CacheKey> listed = variants.remove(resource);
            if (listed != null) {
                entries.invalidateAll(listed);
            }
        }
    }

    private Object lockOf(CacheKey resource) {
        return locks[Math.floorMod(resource.hashCode(), locks.length)];
    }

    @Override
    public void clear() {
        entries.invalidateAll();
    }

    @Override
    public void forEach(Consumer<CacheEntry> action) {
        entries.asMap().values().forEach(action);
    }

    @Override
    public void flush() {
        entries.cleanUp();
    }

    @Override
    public void close() {
        clear();
    }

    /** Returns how many keys the index lists, so that a test can compare that with the entries. */
    int listedKeys() {
        return variants.values().stream().mapToInt(Set::size).sum();
    }
}
