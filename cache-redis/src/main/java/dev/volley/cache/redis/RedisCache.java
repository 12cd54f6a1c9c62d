package dev.volley.cache.redis;

import dev.volley.spi.Cache;
import dev.volley.spi.CacheEntry;
import dev.volley.spi.CacheKey;
import dev.volley.spi.Lease;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.System.Logger.Level;
import java.time.Duration;
import java.util.BitSet;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A cache that many queues share, and that is bypassed while Redis is down or slow. A failed call has already been
 * reported to its shard's circuit breaker when its exception arrives here and becomes a miss.
 *
 * <p>A removal is synchronous, so that it holds for the whole fleet once it has returned. A put is written behind. A
 * look-up waits for an unfinished put to its key and then reads from Redis, because only Redis knows whether another
 * queue's removal has rejected that put.
 */
final class RedisCache implements Cache {
    private final Client client;
    private final Layout layout;
    private final Servers servers;
    private final RedisOperations store;
    private final WriteBehind writes;
    private final Invalidations invalidations;
    private final Leases leases;
    private final HealthMonitor monitor;
    private final AtomicBoolean closed = new AtomicBoolean();

    RedisCache(Client client, Layout layout, Duration timeout, Log log) {
        this.client = client;
        this.layout = layout;
        servers = new Servers(client, timeout, log);
        store = new RedisOperations(servers, layout);
        writes = new WriteBehind(servers, layout, store);
        invalidations = new Invalidations(servers, layout, store, writes);
        leases = new Leases(servers, layout, writes);
        monitor = new HealthMonitor(client, servers, invalidations);
        monitor.start();
    }

    @Override
    public @Nullable CacheEntry get(CacheKey key) {
        try {
            return invalidations.hides(key.resourceHash()) || !writes.awaitPut(key) ? null : store.get(key);
        } catch (IOException e) {
            return null;
        }
    }

    @Override
    public boolean wasRemovedSince(CacheKey key, long sentNanos) {
        try {
            return store.wasRemovedSince(key, sentNanos);
        } catch (IOException e) {
            // One failed call must not hide a removal. In an outage, though, requests should still share their fetches.
            Shard shard = servers.shardOf(layout.key(key.resourceHash()));
            return shard != null && !shard.isDown();
        }
    }

    @Override
    public void put(CacheKey key, CacheEntry entry, long sentNanos) {
        if (layout.isTooLarge(entry)) {
            leases.tooLarge(key);
        }
        if (!invalidations.hides(key.resourceHash())) {
            writes.put(key, entry, sentNanos);
        }
    }

    @Override
    public boolean fits(CacheKey key, CacheEntry entry) {
        return !layout.isTooLarge(entry);
    }

    @Override
    public boolean isAvailable(CacheKey key) {
        Shard shard = servers.shardOf(layout.key(key.resourceHash()));
        return shard != null && shard.failure() == null && !invalidations.hides(key.resourceHash());
    }

    @Override
    public @Nullable Lease lease(CacheKey key, Duration term) {
        // In a cluster the lease may lie on another shard. It is of no use while the entry cannot be read.
        if (!isAvailable(key)) {
            return null;
        }
        try {
            return leases.acquire(key, term);
        } catch (IOException e) {
            return null;
        }
    }

    @Override
    public void removeResource(CacheKey key) {
        despiteInterrupt(() -> invalidations.remove(key.resourceHash()));
    }

    @Override
    public void clear() {
        try {
            invalidations.clear();
        } catch (IOException e) {
            throw new UncheckedIOException(
                    "Cannot clear all of the Redis cache now, and will try again: " + e.getMessage(), e);
        }
    }

    /** Throws while any of Redis is unavailable, since a part of the listing would be a wrong answer. */
    @Override
    public void forEach(Consumer<CacheEntry> action) {
        try {
            servers.refreshTopology();
            Map<String, BitSet> primaries = servers.primaries();
            if (!Connection.coverAllSlots(primaries)) {
                throw new IOException("the cluster does not serve all slots");
            } else if (!writes.flush()) {
                throw new IOException("entries are still being written");
            }
            store.forEach(primaries.keySet(), (resourceHash, entry) -> {
                if (!invalidations.hides(resourceHash)) {
                    action.accept(entry);
                }
            });
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot list the Redis cache: " + e.getMessage(), e);
        }
    }

    @Override
    public boolean isRemote() {
        return true;
    }

    @Override
    public void flush() {
        boolean unused = writes.flush();
    }

    @Override
    public void close() {
        if (closed.compareAndSet(false, true)) {
            leases.releaseAll();
            flush();
            despiteInterrupt(() -> {
                monitor.close();
                client.close();
            });
            if (invalidations.hasPending()) {
                servers.log.write(
                        Level.WARNING,
                        "is closed with " + invalidations.describePending()
                                + " undelivered, so entries that a write has outdated may remain");
            }
        }
    }

    /** Runs a bounded step that an earlier interrupt must not cut short, and leaves the interrupt to the caller. */
    private static void despiteInterrupt(Runnable step) {
        boolean interrupted = Thread.interrupted();
        try {
            step.run();
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }
}
