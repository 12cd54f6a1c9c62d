package dev.volley.cache.redis;

import static java.util.concurrent.CompletableFuture.completedFuture;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import dev.volley.spi.CacheEntry;
import dev.volley.spi.CacheKey;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;

/** Runs writes asynchronously. Writes to one key keep their order, and each shard has a bounded backlog. */
final class WriteBehind {
    private static final long MAX_BYTES_PER_SHARD = 32L << 20;

    /**
     * How long a caller waits for its put. This is ample for a healthy server, so other queues usually find the entry
     * once its request has ended.
     */
    private static final long PUT_WAIT_NANOS = MILLISECONDS.toNanos(10);

    private static final long FLUSH_NANOS = SECONDS.toNanos(5);
    private static final byte[] NOTHING = {};

    private final Servers servers;
    private final Layout layout;
    private final RedisOperations store;

    // These futures never fail.
    private final Map<CacheKey, CompletableFuture<?>> latestPuts = new ConcurrentHashMap<>();
    private final Map<Object, CompletableFuture<?>> unfinished = new ConcurrentHashMap<>();

    WriteBehind(Servers servers, Layout layout, RedisOperations store) {
        this.servers = servers;
        this.layout = layout;
        this.store = store;
    }

    void put(CacheKey key, CacheEntry entry, long sentNanos) {
        Shard shard = servers.shardOf(layout.key(key.resourceHash()));
        if (shard == null
                || shard.isDown()
                || !shard.isTrustedSince(sentNanos)
                || shard.backlog.get() >= MAX_BYTES_PER_SHARD) {
            return;
        }
        long ttlMillis = layout.ttlMillis(entry);
        byte[] value =
                ttlMillis == 0 ? NOTHING : Layout.encode(key.resourceHash(), Layout.ENTRY_FIELD + key.variant(), entry);
        long weight = value.length + key.length() + (long) Scripts.PUT.length();
        shard.backlog.addAndGet(weight);

        CompletableFuture<?> done = new CompletableFuture<>();
        CompletableFuture<?> previous = latestPuts.put(key, done);
        run(
                previous == null ? completedFuture(null) : previous,
                () -> store.put(key, value, ttlMillis, sentNanos),
                () -> {
                    shard.backlog.addAndGet(-weight);
                    latestPuts.remove(key, done);
                    done.complete(null);
                });
        if (shard.failure() == null) {
            boolean unused = await(done, PUT_WAIT_NANOS);
        }
    }

    /** Makes a write once the puts to the key's resource have ended. */
    void afterPuts(CacheKey key, Supplier<CompletableFuture<?>> write) {
        CompletableFuture<?>[] puts = latestPuts.entrySet().stream()
                .filter(put -> put.getKey().resourceHash().equals(key.resourceHash()))
                .map(Map.Entry::getValue)
                .toArray(CompletableFuture<?>[]::new);
        run(CompletableFuture.allOf(puts), write, () -> {});
    }

    @SuppressWarnings("FutureReturnValueIgnored") // A call reports its own failure, and the write is then dropped.
    private void run(CompletableFuture<?> after, Supplier<CompletableFuture<?>> write, Runnable atEnd) {
        // Continue on another thread, or a long chain of writes that fail at once would overflow the stack.
        CompletableFuture<?> writing = after.isDone()
                ? after.thenCompose(ignored -> write.get())
                : after.thenComposeAsync(ignored -> write.get(), servers::execute);
        CompletableFuture<?> ended = writing.handle((reply, failure) -> {
            atEnd.run();
            return true;
        });
        Object ticket = new Object();
        unfinished.put(ticket, ended);
        ended.thenRun(() -> unfinished.remove(ticket));
    }

    /** Waits for the key's unfinished put, and returns whether there is none any more. */
    boolean awaitPut(CacheKey key) {
        CompletableFuture<?> put = latestPuts.get(key);
        return put == null || await(put, servers.timeoutNanos);
    }

    /** Waits for the writes that have begun, as long as they make progress. Returns whether all have ended. */
    boolean flush() {
        return List.copyOf(unfinished.values()).stream()
                .allMatch(write -> await(write, servers.timeoutNanos + FLUSH_NANOS));
    }

    private static boolean await(CompletableFuture<?> write, long nanos) {
        try {
            write.get(nanos, NANOSECONDS);
            return true;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        } catch (ExecutionException | TimeoutException e) {
            return false;
        }
    }
}
