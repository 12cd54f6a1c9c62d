package dev.volley.cache.disk;

import static dev.volley.cache.disk.Samples.describe;
import static dev.volley.cache.disk.Samples.entry;
import static dev.volley.cache.disk.Samples.key;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.volley.Headers;
import dev.volley.spi.CacheEntry;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EntryFileTest {
    private static final String KEY = EntryName.keyText(key("a", "0f"));

    @TempDir
    Path directory;

    @Test
    void randomEntriesComeBackExactly() throws IOException {
        Random random = new Random(1);
        for (int i = 0; i < 200; i++) {
            // Every part lands on each side of the end of the read buffer.
            byte[] body = new byte[i % 2 == 0 ? random.nextInt(100_000) : 32 * 1024 - 180 + i];
            random.nextBytes(body);
            Headers headers = Headers.of("A", "\u00e9".repeat(random.nextInt(i % 10 == 0 ? 40_000 : 50)), "a", "");
            CacheEntry entry = new CacheEntry(
                    "label " + i,
                    "s",
                    100 + random.nextInt(500),
                    headers,
                    body,
                    random.nextLong(),
                    i,
                    random.nextLong());
            byte[] bytes = bytesOf(entry);
            assertEquals(new EntryFile(KEY, entry).length(), bytes.length);
            assertEquals(describe(entry), describe(read(bytes)));
        }
    }

    @Test
    void everyTruncationAndAFlipInEveryByteIsAMiss() throws IOException {
        byte[] bytes = bytesOf(entry(key("a"), 1, 40));
        Random random = new Random(2);
        for (int i = 0; i < bytes.length; i++) {
            assertNull(read(Arrays.copyOf(bytes, i)), "cut at " + i);
            byte[] flipped = bytes.clone();
            flipped[i] ^= (byte) (1 << random.nextInt(8));
            assertNull(read(flipped), "flip at " + i);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {-1, Integer.MIN_VALUE, Integer.MAX_VALUE, Integer.MAX_VALUE - 64})
    void aGarbageLengthIsAMissEvenUnderAGoodChecksum(int length) throws IOException {
        byte[] bytes = bytesOf(entry(key("a"), 1, 40));
        int checksumAt = 10 + KEY.length();
        assertNull(read(ByteBuffer.wrap(bytes.clone())
                .putInt(checksumAt + 4 + 40, length)
                .array()));
        ByteBuffer forged = ByteBuffer.wrap(bytes).putInt(6, length);
        CRC32C crc = new CRC32C();
        crc.update(bytes, 0, checksumAt);
        forged.putInt(checksumAt, (int) crc.getValue());
        assertNull(read(bytes));
    }

    @Test
    void aSpliceOfTwoFilesIsOneOfThemOrAMiss() throws IOException {
        CacheEntry first = entry(key("a"), 1, 40);
        CacheEntry second = entry(key("a"), 2, 40);
        List<String> allowed = List.of(describe(first), describe(second), describe(null));
        byte[] spliced = bytesOf(first);
        byte[] other = bytesOf(second);
        for (int i = 0; i < spliced.length; i++) {
            spliced[i] = other[i];
            assertTrue(allowed.contains(describe(read(spliced))), "splice at " + i);
        }
    }

    @Test
    void bytesAfterTheHeadAreIgnored() throws IOException {
        CacheEntry entry = entry(key("a"), 1, 40);
        byte[] bytes = bytesOf(entry);
        assertEquals(describe(entry), describe(read(Arrays.copyOf(bytes, bytes.length + 9))));
    }

    private byte[] bytesOf(CacheEntry entry) throws IOException {
        Path path = directory.resolve("written");
        Files.deleteIfExists(path);
        new EntryFile(KEY, entry).create(path);
        return Files.readAllBytes(path);
    }

    private CacheEntry read(byte[] bytes) throws IOException {
        Path path = directory.resolve("read");
        Files.deleteIfExists(path);
        return EntryFile.read(Files.write(path, bytes), KEY::equals);
    }
}
