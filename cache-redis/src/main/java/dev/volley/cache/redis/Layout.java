package dev.volley.cache.redis;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.volley.spi.CacheEntry;
import dev.volley.spi.CacheKey;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/**
 * What is stored, in version 1. A layout that an earlier release could misread takes another version, and so
 * other keys.
 *
 * <p>Each resource is one hash, so that its variants share a cluster slot, go with one command, and are never
 * evicted apart from the tombstone of their removal. It expires with its last entry or tombstone.
 *
 * <pre>
 * key {@code <prefix>v1:<resource hash, 64 hex digits>}
 *   {@code e:<variant>}       the entry, as below
 *   {@code x:<variant>}       when the entry may be pruned, in milliseconds by the server's clock
 *   cursor            where pruning goes on, as an HSCAN cursor
 *   removed-at        the latest removal, in microseconds by the server's clock
 *   removed-by        the random name of the cache that made it
 *   removed-tick      that removal by that cache's own clock, in nanoseconds
 *   removed-before    the latest removal by any other cache, by the server's clock
 *
 * key {@code <prefix>v1:cleared}
 *   the name of the cache that cleared last; the time it has left to live tells when
 *
 * key {@code <prefix>v1:lease:<resource hash>:<variant>}
 *   the name of the fetch that holds the lease, or "-" after a response that could not be shared
 *
 * entry, with big-endian numbers
 *   4 CRC-32C of the resource hash followed by the field's name
 *   4 length of the head
 *   the head, as {@link CacheEntry#encodeHead} gives it, with checksums of itself and the body
 *   the body
 * </pre>
 */
final class Layout {
    static final String ENTRY_FIELD = "e:";

    private static final int HASH_LENGTH = 64;
    private static final int FRAME_BYTES = 8;

    /** Redis's own limit on a value. */
    private static final long MAX_VALUE_BYTES = 512L << 20;

    /** Keeps times within the whole numbers that a Lua script holds exactly. */
    private static final long LONGEST_TTL_MILLIS = TimeUnit.DAYS.toMillis(36_500);

    private final String stem;
    private final long maxTtlMillis;
    private final long maxEntryBytes;

    Layout(String prefix, Duration maxTtl, long maxEntryBytes) {
        this.stem = prefix + "v1:";
        this.maxTtlMillis = Math.min(TimeUnit.MILLISECONDS.convert(maxTtl), LONGEST_TTL_MILLIS);
        this.maxEntryBytes = Math.min(maxEntryBytes, MAX_VALUE_BYTES);
    }

    byte[] key(String resourceHash) {
        return (stem + resourceHash).getBytes(UTF_8);
    }

    byte[] clearedKey() {
        return key("cleared");
    }

    byte[] leaseKey(CacheKey key) {
        return key("lease:" + key.resourceHash() + ":" + key.variant());
    }

    static String resourceHash(byte[] key) {
        return new String(key, key.length - HASH_LENGTH, HASH_LENGTH, UTF_8);
    }

    /** Matches to the last digit, since another cache's prefix may begin with this one's. */
    String keyPattern() {
        return stem.replaceAll("[\\\\*?\\[\\]]", "\\\\$0") + "[0-9a-f]".repeat(HASH_LENGTH);
    }

    boolean isTooLarge(CacheEntry entry) {
        return entry.weight() > maxEntryBytes;
    }

    /** Returns for how long to keep the entry, or 0 if it is too large or of no use. */
    long ttlMillis(CacheEntry entry) {
        return isTooLarge(entry) ? 0 : Math.max(0, Math.min(entry.usefulForMillis(), maxTtlMillis));
    }

    static byte[] encode(String resourceHash, String field, CacheEntry entry) {
        byte[] head = entry.encodeHead();
        return ByteBuffer.allocate(FRAME_BYTES + head.length + entry.body().length)
                .putInt(checksum(resourceHash, field))
                .putInt(head.length)
                .put(head)
                .put(entry.body())
                .array();
    }

    /** Returns null for a value that is damaged or was written for another key. */
    static @Nullable CacheEntry decode(String resourceHash, String field, byte[] value) {
        ByteBuffer in = ByteBuffer.wrap(value);
        if (value.length < FRAME_BYTES || in.getInt() != checksum(resourceHash, field)) {
            return null;
        }
        int headLength = in.getInt();
        if (headLength < 0 || headLength > in.remaining()) {
            return null;
        }
        return CacheEntry.decode(
                in.slice(FRAME_BYTES, headLength), Arrays.copyOfRange(value, FRAME_BYTES + headLength, value.length));
    }

    private static int checksum(String resourceHash, String field) {
        CRC32C crc = new CRC32C();
        crc.update((resourceHash + field).getBytes(UTF_8));
        return (int) crc.getValue();
    }
}
