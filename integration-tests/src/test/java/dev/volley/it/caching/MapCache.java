package dev.volley.it.caching;

import dev.volley.spi.Cache;
import dev.volley.spi.CacheEntry;
import dev.volley.spi.CacheKey;
import java.nio.ByteBuffer;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;

/** A third party's store: it has only the methods that release 0.1.0 demanded, and keeps only what can be encoded. */
final class MapCache implements Cache {
    final Map<CacheKey, CacheEntry> entries = Collections.synchronizedMap(new LinkedHashMap<>());
    final AtomicInteger reads = new AtomicInteger();

    @Override
    public CacheEntry get(CacheKey key) {
        reads.incrementAndGet();
        CacheEntry entry = entries.get(key);
        return entry == null ? null : CacheEntry.decode(ByteBuffer.wrap(entry.encodeHead()), entry.body());
    }

    @Override
    public void put(CacheKey key, CacheEntry entry, long sentNanos) {
        entries.put(key, entry);
    }

    @Override
    public void removeResource(CacheKey key) {
        entries.keySet().removeIf(stored -> stored.resourceHash().equals(key.resourceHash()));
    }

    @Override
    public void clear() {
        entries.clear();
    }

    @Override
    public void forEach(Consumer<CacheEntry> action) {
        List.copyOf(entries.values()).forEach(action);
    }
}
