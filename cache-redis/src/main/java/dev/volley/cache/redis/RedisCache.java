package dev.volley.cache.redis;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import dev.volley.spi.Cache;
import dev.volley.spi.CacheEntry;
import dev.volley.spi.CacheKey;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.System.Logger.Level;
import java.net.SocketTimeoutException;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import redis.clients.jedis.exceptions.JedisDataException;

/**
 * A cache that many queues share, and that steps aside while Redis is down or slow.
 *
 * <p>Look-ups and removals run on the caller's thread, each on a connection of its own, so that a removal that
 * has returned holds for the whole fleet. Puts go through a background thread. A look-up waits for an unfinished
 * put to its key and then asks Redis, as only Redis knows whether another queue's removal has outdated that put.
 */
final class RedisCache implements Cache {
    /** Ample for a healthy server, so that other queues as a rule find the entry once its request has ended. */
    private static final long PUT_WAIT_NANOS = MILLISECONDS.toNanos(10);

    private interface Removal {
        void applyTo(Servers servers) throws IOException;
    }

    private final long timeoutNanos;

    /** A socket has no timeout for writing, so a batch that takes this long counts as a failure. */
    private final long stuckNanos;

    private final ScheduledThreadPoolExecutor worker = new ScheduledThreadPoolExecutor(1, RedisCache::newThread);
    private final Store store;
    private final Breaker breaker;
    private final WriteQueue writes;
    private final AtomicLong clearedNanos = new AtomicLong(System.nanoTime() - Long.MAX_VALUE / 2);

    /** Used only by the worker. */
    private boolean refusalReported;

    RedisCache(RedisUrl url, Layout layout, int timeoutMillis) {
        timeoutNanos = MILLISECONDS.toNanos(timeoutMillis);
        stuckNanos = timeoutNanos + SECONDS.toNanos(5);
        worker.setKeepAliveTime(10, SECONDS);
        worker.allowCoreThreadTimeOut(true);
        store = new Store(layout);
        breaker = new Breaker(url, timeoutMillis, store, worker);
        writes = new WriteQueue(worker, this::write);
    }

    private static Thread newThread(Runnable work) {
        Thread thread = new Thread(null, work, "volley-cache-redis", 0, false);
        thread.setDaemon(true);
        return thread;
    }

    @Override
    public @Nullable CacheEntry get(CacheKey key) {
        Servers servers = breaker.servers();
        if (servers == null) {
            return null;
        }
        Write unfinished = writes.latest(key);
        if (unfinished != null && !Latches.await(unfinished.done(), timeoutNanos)) {
            return null;
        }
        try {
            return store.get(servers, key);
        } catch (IOException | RuntimeException e) {
            readFailed(servers, e);
            return null;
        }
    }

    @Override
    public boolean wasRemovedSince(CacheKey key, long sentNanos) {
        Servers servers = breaker.servers();
        if (servers == null) {
            return false;
        }
        try {
            return store.wasRemovedSince(servers, key, sentNanos);
        } catch (IOException | RuntimeException e) {
            readFailed(servers, e);
            return false;
        }
    }

    private void readFailed(Servers servers, Exception cause) {
        // Interrupting a virtual thread closes its socket, which says nothing about the server.
        if (!Thread.currentThread().isInterrupted()) {
            breaker.trip(servers, cause);
        }
    }

    @Override
    public void put(CacheKey key, CacheEntry entry, long sentNanos) {
        Servers servers = breaker.servers();
        if (servers == null) {
            return;
        }
        long busyNanos = writes.busyNanos();
        Write write = new Write(key, entry, sentNanos, new CountDownLatch(1));
        if (busyNanos > stuckNanos) {
            breaker.trip(servers, stuck());
        } else if (writes.offer(write) && busyNanos < PUT_WAIT_NANOS) {
            Latches.await(write.done(), PUT_WAIT_NANOS);
        }
    }

    private static IOException stuck() {
        return new SocketTimeoutException("it does not take what is written");
    }

    private void write(List<Write> batch) {
        Servers servers = breaker.servers();
        if (servers == null) {
            return;
        }
        List<Write> current = batch.stream()
                .filter(write -> write.sentNanos() - clearedNanos.get() > 0)
                .filter(write -> !breaker.isBeforeRecovery(write.sentNanos()))
                .toList();
        try {
            for (Object reply : store.put(servers, current)) {
                // A server that is full or read-only still has entries to give, so it stays in service.
                if (reply instanceof JedisDataException refusal && !refusalReported) {
                    refusalReported = true;
                    breaker.log(Level.WARNING, "refuses to store entries: it answered " + Replies.code(refusal));
                }
            }
        } catch (IOException | RuntimeException e) {
            breaker.trip(servers, e);
        }
    }

    @Override
    public void removeResource(CacheKey key) {
        applyOrOwe(key.resourceHash(), servers -> store.remove(servers, List.of(key.resourceHash())));
    }

    @Override
    public void clear() {
        applyOrOwe(null, servers -> {
            store.announceClear(servers);
            clearedNanos.accumulateAndGet(System.nanoTime(), (known, now) -> now - known > 0 ? now : known);
            if (!flushed(servers)) {
                throw new IOException("entries were still being written during a clear");
            }
            store.clear(servers);
        });
    }

    private void applyOrOwe(@Nullable String resourceHash, Removal removal) {
        Servers servers = breaker.servers();
        while (true) {
            if (servers != null) {
                try {
                    removal.applyTo(servers);
                    return;
                } catch (IOException | RuntimeException e) {
                    breaker.trip(servers, e);
                }
            }
            servers = breaker.owe(resourceHash);
            if (servers == null) {
                return;
            }
        }
    }

    /** Throws while Redis is unavailable, since an empty listing would be a wrong answer. */
    @Override
    public void forEach(Consumer<CacheEntry> action) {
        Servers servers = breaker.servers();
        try {
            if (servers == null || !flushed(servers)) {
                throw new IOException("it is unavailable");
            }
            store.forEach(servers, action);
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
        Servers servers = writes.last() == null ? null : breaker.servers();
        if (servers != null) {
            flushed(servers);
        }
    }

    /** Waits for the writes so far, for as long as they make progress. */
    private boolean flushed(Servers servers) {
        Write last = writes.last();
        while (last != null && !Latches.await(last.done(), stuckNanos - writes.busyNanos())) {
            if (Thread.currentThread().isInterrupted()) {
                return false;
            } else if (writes.busyNanos() >= stuckNanos) {
                breaker.trip(servers, stuck());
                return false;
            }
        }
        return true;
    }

    @Override
    public void close() {
        flush();
        writes.close();
        breaker.close();
        worker.shutdownNow();
        try {
            // Its sockets are closed, so only a name server can keep the worker waiting.
            worker.awaitTermination(1, SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
