package dev.volley.cache.disk;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.code_intelligence.jazzer.junit.FuzzTest;
import dev.volley.Headers;
import dev.volley.cache.redis.RedisChecks;
import dev.volley.fuzz.Fuzzing;
import dev.volley.spi.CacheEntry;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.provider.MethodSource;

/** The input is the head of an entry, a value in Redis, and a file of the disk cache: an entry's or the state. */
class EntriesFuzzTest {
    private static final String KEY = "0123456789abcdef".repeat(4);
    private static final byte[] BODY = "body".getBytes(UTF_8);

    @TempDir
    static Path folder;

    static Stream<byte[]> seeds() throws IOException {
        Headers headers = Headers.of("etag", "\"a\"", "x", "\u00e9");
        CacheEntry entry = new CacheEntry("http://a.test/#Fine", "-", 200, headers, BODY, 1, 2, Long.MAX_VALUE);
        return Stream.of(entry.encodeHead(), RedisChecks.encode(entry), Files.readAllBytes(write(entry)), new byte[48]);
    }

    @MethodSource("seeds")
    @FuzzTest
    void storedBytesAreAMissOrAnEntryThatCanBeStoredAgain(byte[] input) throws Throwable {
        Fuzzing.check(input, bytes -> {
            checkRoundTrips(CacheEntry.decode(ByteBuffer.wrap(bytes), BODY));
            checkRoundTrips(CacheEntry.decode(ByteBuffer.wrap(withChecksum(bytes)), BODY));
            checkRoundTrips(RedisChecks.decode(bytes));
            checkRoundTrips(read(Files.write(folder.resolve("input"), bytes)));
            StateChecks.check(folder.resolve("state"), bytes);
        });
    }

    /** The fuzzer cannot work out a checksum, and would never get past it. */
    private static byte[] withChecksum(byte[] head) {
        byte[] sealed = Arrays.copyOf(head, Math.max(4, head.length));
        CRC32C crc = new CRC32C();
        crc.update(sealed, 0, sealed.length - 4);
        return ByteBuffer.wrap(sealed)
                .putInt(sealed.length - 4, (int) crc.getValue())
                .array();
    }

    private static void checkRoundTrips(CacheEntry entry) throws IOException {
        if (entry != null) {
            assertTrue(entry.weight() > entry.body().length);
            assertSameEntry(entry, CacheEntry.decode(ByteBuffer.wrap(entry.encodeHead()), entry.body()));
            assertSameEntry(entry, RedisChecks.decode(RedisChecks.encode(entry)));
            assertSameEntry(entry, read(write(entry)));
        }
    }

    private static void assertSameEntry(CacheEntry expected, CacheEntry actual) {
        assertNotNull(actual);
        assertEquals(expected.label(), actual.label());
        assertEquals(expected.headers(), actual.headers());
        assertArrayEquals(expected.encodeHead(), actual.encodeHead());
        assertArrayEquals(expected.body(), actual.body());
    }

    private static Path write(CacheEntry entry) throws IOException {
        Path file = folder.resolve("entry");
        Files.deleteIfExists(file);
        new EntryFile(KEY, entry).create(file);
        return file;
    }

    private static CacheEntry read(Path file) throws IOException {
        return EntryFile.read(file, KEY::equals);
    }
}
