package dev.volley.spi;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import dev.volley.Headers;
import dev.volley.internal.Memo;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CacheEntryTest {
    private static final byte[] BODY = "body".getBytes(UTF_8);

    /** Caches in the field hold these bytes, so they stay as they are when the format moves on. */
    private static final byte[] VERSION_ONE = HexFormat.of()
            .parseHex("0100000004263fc95000c800000000000003e800000000000007d07fffffffffffffff0000000100"
                    + "0000056c6162656c0000000373656c000000044554616700000003223122042bee78");

    private static final CacheEntry ENTRY =
            new CacheEntry("label", "sel", 200, Headers.of("ETag", "\"1\""), BODY, 1000, 2000, Long.MAX_VALUE);

    private static CacheEntry decode(byte[] head, byte[] body) {
        return CacheEntry.decode(ByteBuffer.wrap(head), body);
    }

    private static List<Object> parts(CacheEntry entry) {
        return List.of(
                entry.label(),
                entry.selector(),
                entry.statusCode(),
                entry.headers(),
                ByteBuffer.wrap(entry.body()),
                entry.requestTimeMillis(),
                entry.responseTimeMillis(),
                entry.usefulForMillis());
    }

    @Test
    void versionOneIsReadAndWritten() {
        assertEquals(parts(ENTRY), parts(decode(VERSION_ONE, BODY)));
        assertArrayEquals(VERSION_ONE, ENTRY.encodeHead());
    }

    @Test
    void anyEntryComesBackFromAnyKindOfBuffer() {
        Random random = new Random(9111);
        for (int i = 0; i < 500; i++) {
            Headers headers = Headers.of();
            for (int left = random.nextInt(6); left > 0; left--) {
                headers = headers.plus(text(random), text(random));
            }
            byte[] body = new byte[random.nextInt(100)];
            random.nextBytes(body);
            CacheEntry entry = new CacheEntry(
                    text(random),
                    text(random),
                    100 + random.nextInt(900),
                    headers,
                    body,
                    random.nextLong(),
                    random.nextLong(),
                    random.nextLong());
            byte[] head = entry.encodeHead();
            ByteBuffer buffer =
                    i % 2 == 0 ? ByteBuffer.allocate(head.length + 9) : ByteBuffer.allocateDirect(head.length + 9);
            buffer.position(5).put(head).flip().position(5);
            assertEquals(parts(entry), parts(CacheEntry.decode(buffer, body)));
            assertEquals(5, buffer.position());
        }
    }

    private static String text(Random random) {
        int[] codePoints = random.ints(random.nextInt(8), 0, random.nextBoolean() ? 0x100 : 0xD800)
                .toArray();
        return new String(codePoints, 0, codePoints.length);
    }

    @Test
    void everyTruncationExtensionAndBitFlipIsAMiss() {
        damaged(VERSION_ONE).forEach(head -> assertNull(decode(head, BODY)));
        damaged(BODY).forEach(body -> assertNull(decode(VERSION_ONE, body)));
    }

    private static List<byte[]> damaged(byte[] sound) {
        List<byte[]> all = new ArrayList<>(List.of(Arrays.copyOf(sound, sound.length + 1)));
        for (int i = 0; i < sound.length; i++) {
            all.add(Arrays.copyOf(sound, i));
            for (int bit = 0; bit < 8; bit++) {
                byte[] flipped = sound.clone();
                flipped[i] ^= (byte) (1 << bit);
                all.add(flipped);
            }
        }
        return all;
    }

    /** The offsets are those of the version, the number of headers and the label's length. */
    @ParameterizedTest
    @CsvSource({"0,2", "35,127", "35,-1", "38,2", "39,127", "39,-1"})
    void aLaterVersionOrAWildLengthIsAMissEvenUnderARightChecksum(int offset, byte value) {
        ByteBuffer head = ByteBuffer.wrap(VERSION_ONE.clone()).put(offset, value);
        CRC32C crc = new CRC32C();
        crc.update(head.slice(0, head.limit() - 4));
        assertNull(CacheEntry.decode(head.putInt(head.limit() - 4, (int) crc.getValue()), BODY));
    }

    @Test
    void aDerivedValueIsComputedOnce() {
        CacheEntry entry = decode(VERSION_ONE, BODY);
        assertEquals("first", Memo.derive(entry, String.class, same -> "first"));
        assertEquals("first", Memo.derive(entry, String.class, same -> "second"));
        assertEquals(200, Memo.derive(entry, Integer.class, CacheEntry::statusCode));
    }
}
