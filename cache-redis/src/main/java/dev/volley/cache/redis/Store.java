package dev.volley.cache.redis;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static redis.clients.jedis.Protocol.Command.EVAL;
import static redis.clients.jedis.Protocol.Command.GET;
import static redis.clients.jedis.Protocol.Command.HGET;
import static redis.clients.jedis.Protocol.Command.HSCAN;
import static redis.clients.jedis.Protocol.Command.PTTL;
import static redis.clients.jedis.Protocol.Command.SCAN;
import static redis.clients.jedis.Protocol.Command.TIME;

import dev.volley.spi.CacheEntry;
import dev.volley.spi.CacheKey;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The cache's operations as Redis commands, run on the calling thread.
 *
 * <p>Whether a request was sent before a removal is decided without comparing two hosts' clocks. A cache's own
 * removals carry its own tick. Others' carry the server's time, and the moment of sending is put on that scale
 * by reading the server's clock and counting back, with every doubt settled towards dropping the entry.
 */
final class Store {
    /** A large batch may still be on the wire when the wait for its replies begins. No request waits for it. */
    private static final int BULK_TIMEOUT_MILLIS = 2_000;

    private static final int KEYS_PER_PIPELINE = 32;

    private interface PageAction {
        void accept(List<byte[]> keys) throws IOException;
    }

    private final Layout layout;
    private final String name = UUID.randomUUID().toString();
    private final long originNanos = System.nanoTime();

    Store(Layout layout) {
        this.layout = layout;
    }

    @Nullable
    CacheEntry get(Servers servers, CacheKey key) throws IOException {
        byte[] hash = layout.key(key.resourceHash());
        String field = Layout.ENTRY_FIELD + key.variant();
        Object reply = servers.run(Command.at(hash, HGET, hash, field));
        return reply == null || Replies.isWrongType(reply)
                ? null
                : Layout.decode(key.resourceHash(), field, Replies.bytes(reply));
    }

    /** Returns the servers' replies to the puts. */
    List<Object> put(Servers servers, List<Write> writes) throws IOException {
        byte[] cleared = layout.clearedKey();
        List<Command> questions = new ArrayList<>();
        for (Write write : writes) {
            questions.add(Command.at(layout.key(write.key().resourceHash()), TIME));
        }
        questions.add(Command.at(cleared, GET, cleared));
        questions.add(Command.at(cleared, PTTL, cleared));
        List<Object> answers = servers.run(questions, 0);
        long answeredNanos = System.nanoTime();
        long clearedAgoNanos = clearedAgoNanos(answers.get(writes.size()), answers.get(writes.size() + 1));

        List<Command> puts = new ArrayList<>();
        for (int i = 0; i < writes.size(); i++) {
            long ageNanos = age(writes.get(i).sentNanos(), answeredNanos);
            if (ageNanos < clearedAgoNanos) {
                puts.add(putCommand(writes.get(i), micros(answers.get(i)) - NANOSECONDS.toMicros(ageNanos) - 1));
            }
        }
        return servers.run(puts, BULK_TIMEOUT_MILLIS);
    }

    boolean wasRemovedSince(Servers servers, CacheKey key, long sentNanos) throws IOException {
        byte[] hash = layout.key(key.resourceHash());
        byte[] cleared = layout.clearedKey();
        List<Object> answers = servers.run(
                List.of(
                        Command.at(hash, HGET, hash, "removed-at"),
                        Command.at(hash, TIME),
                        Command.at(cleared, GET, cleared),
                        Command.at(cleared, PTTL, cleared)),
                0);
        long ageNanos = age(sentNanos, System.nanoTime());
        return ageNanos >= clearedAgoNanos(answers.get(2), answers.get(3))
                || (answers.get(0) instanceof byte[]
                        && Double.parseDouble(Replies.text(answers.get(0)))
                                >= (double) (micros(answers.get(1)) - NANOSECONDS.toMicros(ageNanos) - 1));
    }

    /** A thousandth more allows for clocks that run at different rates. */
    private static long age(long sentNanos, long nowNanos) {
        long nanos = nowNanos - sentNanos;
        return nanos + nanos / 1000;
    }

    private long clearedAgoNanos(@Nullable Object by, @Nullable Object millisLeft) throws IOException {
        long left = Replies.number(millisLeft);
        return left < 0 || !(by instanceof byte[]) || Replies.text(by).equals(name)
                ? Long.MAX_VALUE
                : MILLISECONDS.toNanos(Scripts.NOTE_MILLIS - left - 1);
    }

    private static long micros(@Nullable Object time) throws IOException {
        List<?> parts = Replies.list(time);
        return Long.parseLong(Replies.text(parts.get(0))) * 1_000_000 + Long.parseLong(Replies.text(parts.get(1)));
    }

    private Command putCommand(Write write, long sentMicros) {
        String resourceHash = write.key().resourceHash();
        String variant = write.key().variant();
        long ttl = layout.ttlMillis(write.entry());
        byte[] value =
                ttl == 0 ? new byte[0] : Layout.encode(resourceHash, Layout.ENTRY_FIELD + variant, write.entry());
        byte[] key = layout.key(resourceHash);
        long tick = write.sentNanos() - originNanos;
        return Command.at(key, EVAL, Scripts.PUT, 1, key, name, tick, sentMicros, variant, ttl, value);
    }

    void remove(Servers servers, Collection<String> resourceHashes) throws IOException {
        long tick = System.nanoTime() - originNanos;
        runAll(
                servers,
                resourceHashes.stream()
                        .map(layout::key)
                        .map(key -> Command.at(key, EVAL, Scripts.REMOVE, 1, key, name, tick))
                        .toList());
    }

    /** Tells other caches to drop the responses that are on their way. */
    void announceClear(Servers servers) throws IOException {
        byte[] key = layout.clearedKey();
        Replies.checked(servers.run(Command.at(key, EVAL, Scripts.ANNOUNCE, 1, key, name, Scripts.NOTE_MILLIS)));
    }

    void clear(Servers servers) throws IOException {
        scan(
                servers,
                keys -> runAll(
                        servers,
                        keys.stream()
                                .map(key -> Command.at(key, EVAL, Scripts.CLEAR, 1, key))
                                .toList()));
    }

    private static void runAll(Servers servers, List<Command> commands) throws IOException {
        for (Object reply : servers.run(commands, 0)) {
            Replies.checked(reply);
        }
    }

    void forEach(Servers servers, Consumer<CacheEntry> action) throws IOException {
        // A scan may give a key or a field twice.
        Set<String> seen = new HashSet<>();
        scan(servers, keys -> {
            List<Object> firstPages =
                    servers.run(keys.stream().map(key -> fields(key, "0")).toList(), BULK_TIMEOUT_MILLIS);
            for (int i = 0; i < keys.size(); i++) {
                visit(servers, keys.get(i), firstPages.get(i), seen, action);
            }
        });
    }

    private static void visit(
            Servers servers, byte[] key, @Nullable Object firstPage, Set<String> seen, Consumer<CacheEntry> action)
            throws IOException {
        String resourceHash = Layout.resourceHash(key);
        Object reply = firstPage;
        while (!Replies.isWrongType(reply)) {
            List<?> page = Replies.list(reply);
            List<?> pairs = Replies.list(page.get(1));
            for (int i = 0; i < pairs.size(); i += 2) {
                String field = Replies.text(pairs.get(i));
                CacheEntry entry = Layout.decode(resourceHash, field, Replies.bytes(pairs.get(i + 1)));
                if (entry != null && seen.add(resourceHash + field)) {
                    action.accept(entry);
                }
            }
            String cursor = Replies.text(page.get(0));
            if (cursor.equals("0")) {
                return;
            }
            reply = servers.run(fields(key, cursor));
        }
    }

    private static Command fields(byte[] key, String cursor) {
        return Command.at(key, HSCAN, key, cursor, "MATCH", Layout.ENTRY_FIELD + "*");
    }

    private void scan(Servers servers, PageAction action) throws IOException {
        String pattern = layout.keyPattern();
        for (Node primary : servers.primaries()) {
            String cursor = "0";
            do {
                List<?> page = Replies.list(
                        servers.ask(primary, Command.arguments(SCAN, cursor, "MATCH", pattern, "COUNT", 500)));
                List<byte[]> keys = new ArrayList<>();
                for (Object key : Replies.list(page.get(1))) {
                    keys.add(Replies.bytes(key));
                }
                for (int from = 0; from < keys.size(); from += KEYS_PER_PIPELINE) {
                    action.accept(keys.subList(from, Math.min(keys.size(), from + KEYS_PER_PIPELINE)));
                }
                cursor = Replies.text(page.get(0));
            } while (!cursor.equals("0"));
        }
    }
}
