package dev.volley.cache.redis;

import static io.lettuce.core.ScriptOutputType.INTEGER;
import static io.lettuce.core.ScriptOutputType.MULTI;
import static io.lettuce.core.ScriptOutputType.VALUE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.CompletableFuture.completedFuture;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.NANOSECONDS;

import dev.volley.spi.CacheEntry;
import dev.volley.spi.CacheKey;
import io.lettuce.core.KeyScanCursor;
import io.lettuce.core.MapScanCursor;
import io.lettuce.core.ScanArgs;
import io.lettuce.core.ScanCursor;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The cache's operations as Redis commands.
 *
 * <p>A response must not be stored if its resource was removed after its request was sent, and this is decided without
 * comparing the clocks of two hosts. A cache's own removals carry its <em>tick</em>, the nanoseconds since the cache
 * was created. Removals by other caches carry the server's time. The time of sending is converted to the server's scale
 * by reading the server's clock and subtracting the request's age. Every rounding errs towards dropping the entry.
 */
final class RedisOperations {
    private static final int KEYS_PER_PIPELINE = 32;

    private interface PageAction {
        void accept(List<byte[]> keys) throws IOException;
    }

    private final Servers servers;
    private final Layout layout;
    private final String name = UUID.randomUUID().toString();
    private final long originNanos = System.nanoTime();
    private volatile long clearedNanos = System.nanoTime() - Long.MAX_VALUE / 2;

    RedisOperations(Servers servers, Layout layout) {
        this.servers = servers;
        this.layout = layout;
    }

    @Nullable
    CacheEntry get(CacheKey key) throws IOException {
        byte[] hash = layout.key(key.resourceHash());
        String field = Layout.ENTRY_FIELD + key.variant();
        byte[] value = servers.send(hash, redis -> redis.hget(hash, field.getBytes(UTF_8)))
                .await();
        return value == null ? null : Layout.decode(key.resourceHash(), field, value);
    }

    /**
     * Stores an encoded entry unless it may be outdated. This takes two round trips, the first to read the clock.
     *
     * @param ttlMillis 0 to delete the entry instead
     */
    CompletableFuture<?> put(CacheKey key, byte[] value, long ttlMillis, long sentNanos) {
        byte[] hash = layout.key(key.resourceHash());
        CompletableFuture<List<Long>> clock = askClock(hash).async();
        CompletableFuture<Long> cleared =
                askCleared().async().handle((left, failure) -> failure == null ? clearedAgo(left) : unknownFor());
        return clock.thenCompose(times -> cleared.thenCompose(clearedAgoNanos -> {
            long ageNanos = age(sentNanos);
            if (ageNanos >= clearedAgoNanos || sentNanos - clearedNanos <= 0) {
                return completedFuture(null);
            }
            long tick = sentNanos - originNanos;
            Command<Long> put = Scripts.eval(
                    Scripts.PUT,
                    INTEGER,
                    hash,
                    name,
                    tick,
                    sentMicros(times, ageNanos),
                    key.variant(),
                    ttlMillis,
                    value);
            return servers.send(hash, put).async();
        }));
    }

    boolean wasRemovedSince(CacheKey key, long sentNanos) throws IOException {
        Call<List<Long>> clock = askClock(layout.key(key.resourceHash()));
        Call<Long> cleared = askCleared();
        List<Long> times = clock.await();
        if (times.get(1) >= sentMicros(times, age(sentNanos))) {
            return true;
        }
        long clearedAgoNanos = clearedAgo(cleared.await());
        return age(sentNanos) >= clearedAgoNanos;
    }

    private Call<List<Long>> askClock(byte[] hash) {
        return servers.send(hash, Scripts.eval(Scripts.CLOCK, MULTI, hash));
    }

    private Call<Long> askCleared() {
        byte[] key = layout.clearedKey();
        return servers.send(key, Scripts.eval(Scripts.CLEARED, INTEGER, key, name));
    }

    /** Returns the age of a request, plus 0.1% to allow for clocks that run at different rates. */
    private static long age(long sentNanos) {
        long nanos = System.nanoTime() - sentNanos;
        return nanos + nanos / 1000;
    }

    private static long sentMicros(List<Long> times, long ageNanos) {
        return times.get(0) - NANOSECONDS.toMicros(ageNanos) - 1;
    }

    private static long clearedAgo(long millisLeft) {
        return millisLeft < 0 ? Long.MAX_VALUE : MILLISECONDS.toNanos(Scripts.NOTE_MILLIS - millisLeft - 1);
    }

    /**
     * Returns the assumed age of the latest clear when its tombstone cannot be read. The tombstone is on one shard,
     * whose outage must not stop the others from storing. No clear can be recorded there during the outage, so the
     * latest one is assumed to have happened when the outage began.
     */
    private long unknownFor() {
        Shard shard = servers.shardOf(layout.clearedKey());
        return shard == null ? 0 : shard.failingNanos();
    }

    Call<byte[]> remove(String resourceHash) {
        byte[] key = layout.key(resourceHash);
        return servers.send(key, Scripts.eval(Scripts.REMOVE, VALUE, key, name, System.nanoTime() - originNanos));
    }

    /** Makes this cache drop the responses that are in flight. */
    void noteClear() {
        clearedNanos = System.nanoTime();
    }

    /** Tells other caches to drop the responses that are in flight. */
    void announceClear() throws IOException {
        byte[] key = layout.clearedKey();
        servers.send(key, Scripts.eval(Scripts.ANNOUNCE, VALUE, key, name, Scripts.NOTE_MILLIS))
                .await();
    }

    void clear(String primary) throws IOException {
        scan(primary, keys -> {
            List<Call<byte[]>> calls = keys.stream()
                    .map(key -> servers.<byte[]>send(key, Scripts.eval(Scripts.CLEAR, VALUE, key)))
                    .toList();
            for (Call<byte[]> call : calls) {
                call.awaitBulk();
            }
        });
    }

    /** Gives each entry of these primaries to the action, with the hash of its resource. */
    void forEach(Set<String> primaries, BiConsumer<String, CacheEntry> action) throws IOException {
        // A scan may give a key or a field twice.
        Set<String> seen = new HashSet<>();
        for (String primary : primaries) {
            scan(primary, keys -> {
                var firstPages = keys.stream()
                        .map(key -> fields(key, ScanCursor.INITIAL))
                        .toList();
                for (int i = 0; i < keys.size(); i++) {
                    visit(keys.get(i), firstPages.get(i), seen, action);
                }
            });
        }
    }

    private void visit(
            byte[] key,
            Call<MapScanCursor<byte[], byte[]>> firstPage,
            Set<String> seen,
            BiConsumer<String, CacheEntry> action)
            throws IOException {
        String resourceHash = Layout.resourceHash(key);
        try {
            for (var page = firstPage.awaitBulk(); ; page = fields(key, page).awaitBulk()) {
                page.getMap().forEach((rawField, value) -> {
                    String field = new String(rawField, UTF_8);
                    CacheEntry entry = Layout.decode(resourceHash, field, value);
                    if (entry != null && seen.add(resourceHash + field)) {
                        action.accept(resourceHash, entry);
                    }
                });
                if (page.isFinished()) {
                    return;
                }
            }
        } catch (ErrorReply errorReply) {
            if (!errorReply.isWrongType()) {
                throw errorReply;
            }
        }
    }

    private Call<MapScanCursor<byte[], byte[]>> fields(byte[] key, ScanCursor cursor) {
        return servers.send(key, redis -> redis.hscan(key, cursor, ScanArgs.Builder.matches(Layout.ENTRY_FIELD + "*")));
    }

    private void scan(String primary, PageAction action) throws IOException {
        ScanArgs ours =
                new ScanArgs().match(layout.keyPattern().getBytes(UTF_8)).limit(500);
        for (ScanCursor cursor = ScanCursor.INITIAL; !cursor.isFinished(); ) {
            ScanCursor from = cursor;
            KeyScanCursor<byte[]> page =
                    servers.sendTo(primary, redis -> redis.scan(from, ours)).awaitBulk();
            List<byte[]> keys = page.getKeys();
            for (int i = 0; i < keys.size(); i += KEYS_PER_PIPELINE) {
                action.accept(keys.subList(i, Math.min(keys.size(), i + KEYS_PER_PIPELINE)));
            }
            cursor = page;
        }
    }
}
