package dev.volley.testkit;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.volley.spi.ContentDecoder;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** What a network relies on in a {@link ContentDecoder}. Extend it, and supply the decoder and an encoder. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
public abstract class ContentDecoderContract extends PluginContract {
    private static final byte[] TEXT = "All work and no play. ".repeat(20).getBytes(US_ASCII);

    /** For subclasses. */
    protected ContentDecoderContract() {}

    /** Returns a decoder. */
    protected abstract ContentDecoder createDecoder() throws Exception;

    /** Returns a stream that encodes into the sink. After a flush, the sink holds enough to decode all that was written. */
    protected abstract OutputStream createEncoder(OutputStream sink) throws IOException;

    @Test
    @Checks(Rule.CODING_NAME)
    void namesItsCodingInLowerCase() throws Exception {
        assertTrue(createDecoder().coding().matches("[a-z0-9][a-z0-9._+-]*"), "the coding is a lower-case token");
    }

    @Test
    @Checks(Rule.WHOLE_CONTENT)
    void decodesAnyContentHoweverItArrivesAndIsRead() throws Exception {
        ContentDecoder decoder = createDecoder();
        Random random = new Random(9110);
        for (int size : new int[] {0, 1, 300, 8192, 70_000, 600_000}) {
            byte[] content = content(size, random);
            for (int step : new int[] {size > 10_000 ? 997 : 1, Integer.MAX_VALUE}) {
                try (InputStream in = decoder.decode(new Source(encode(content), step, () -> {}))) {
                    assertEquals(0, in.read(new byte[1], 0, 0), "a read of no bytes");
                    assertEquals(size == 0 ? -1 : content[0] & 0xFF, in.read(), "the first byte");
                    assertArrayEquals(Arrays.copyOfRange(content, Math.min(1, size), size), in.readAllBytes());
                    assertEquals(-1, in.read(), "a read after the end");
                }
            }
        }
    }

    @Test
    @Checks(Rule.STREAMING)
    void givesOutWhatHasArrivedWithoutWaitingForMore() throws Exception {
        ByteArrayOutputStream sink = new ByteArrayOutputStream();
        try (OutputStream encoder = createEncoder(sink)) {
            encoder.write(TEXT);
            encoder.flush();
            Source stalling = new Source(sink.toByteArray(), Integer.MAX_VALUE, () -> {
                throw new AssertionError("it waited for the source while it had bytes to give");
            });
            try (InputStream in = createDecoder().decode(stalling)) {
                byte[] buffer = new byte[65_536];
                int count = 0;
                while (count < TEXT.length) {
                    int read = in.read(buffer, count, buffer.length - count);
                    assertTrue(read > 0, "a read gives at least one byte");
                    count += read;
                }
                assertArrayEquals(TEXT, Arrays.copyOf(buffer, count));
            }
        }
    }

    @Test
    @Checks(Rule.BROKEN_DATA)
    void aBodyCutAtAnyByteFails() throws Exception {
        ContentDecoder decoder = createDecoder();
        byte[] whole = encode(TEXT);
        for (int length = 1; length < whole.length; length++) {
            byte[] cut = Arrays.copyOf(whole, length);
            assertThrows(IOException.class, () -> decode(decoder, cut, 5), length + " of " + whole.length + " bytes");
        }
    }

    @Test
    @Checks(Rule.TRAILING_DATA)
    void dataAfterTheEndFails() throws Exception {
        ContentDecoder decoder = createDecoder();
        byte[] whole = encode(TEXT);
        byte[] longer = Arrays.copyOf(whole, whole.length + 20);
        System.arraycopy(TEXT, 0, longer, whole.length, 20);
        for (int step : new int[] {whole.length, longer.length}) {
            assertThrows(IOException.class, () -> decode(decoder, longer, step), "in reads of " + step + " bytes");
        }
    }

    /** Not every format has a checksum, so damage may also give other bytes. */
    @Test
    @Checks(Rule.BROKEN_DATA)
    void damagedDataThrowsNothingButAnIOExceptionAndLeavesTheDecoderSound() throws Exception {
        ContentDecoder decoder = createDecoder();
        Random random = new Random(7932);
        byte[] whole = encode(content(2000, random));
        int refused = 0;
        for (int round = 0; round < 200; round++) {
            byte[] damaged = whole.clone();
            damaged[random.nextInt(round < 100 ? 16 : whole.length)] ^= (byte) (1 + random.nextInt(255));
            try {
                decode(decoder, damaged, Integer.MAX_VALUE);
            } catch (IOException e) {
                refused++;
            }
        }
        assertTrue(refused > 0, "no damage was noticed");
        assertArrayEquals(TEXT, decode(decoder, encode(TEXT), Integer.MAX_VALUE));
    }

    @Test
    @Checks(Rule.BROKEN_DATA)
    void whatTheSourceThrowsIsPassedOn() throws Exception {
        ContentDecoder decoder = createDecoder();
        byte[] whole = encode(TEXT);
        RuntimeException timeout = new IllegalStateException("a timeout");
        Source failing = new Source(Arrays.copyOf(whole, whole.length / 2), 7, () -> {
            throw timeout;
        });
        assertSame(timeout, assertThrows(RuntimeException.class, () -> readAll(decoder, failing)));
    }

    @Test
    @Checks(Rule.BOUNDED_MEMORY)
    void aBodyThatUnpacksFarIsDecodedOnlyAsFarAsItIsReadAndCanBeClosedThere() throws Exception {
        ByteArrayOutputStream sink = new ByteArrayOutputStream();
        try (OutputStream encoder = createEncoder(sink)) {
            byte[] zeros = new byte[1 << 20];
            for (int i = 0; i < 48; i++) {
                encoder.write(zeros);
            }
        }
        Source source = new Source(sink.toByteArray(), 1, () -> {});
        InputStream in = createDecoder().decode(source);
        assertArrayEquals(new byte[100], in.readNBytes(100));
        assertTrue(source.bytes.available() > 0, "it read the whole body for its first bytes");
        in.close();
        in.close();
    }

    @Test
    @Checks(Rule.CONCURRENT_DECODING)
    void servesSeveralThreadsAtOnce() throws Exception {
        ContentDecoder decoder = createDecoder();
        byte[] content = content(50_000, new Random(1));
        byte[] encoded = encode(content);
        IntStream.range(0, 40).parallel().forEach(round -> {
            try {
                assertArrayEquals(content, decode(decoder, encoded, 1000));
            } catch (IOException e) {
                throw new AssertionError(e);
            }
        });
    }

    private byte[] encode(byte[] content) throws IOException {
        ByteArrayOutputStream sink = new ByteArrayOutputStream();
        try (OutputStream encoder = createEncoder(sink)) {
            encoder.write(content);
        }
        return sink.toByteArray();
    }

    private static byte[] decode(ContentDecoder decoder, byte[] encoded, int step) throws IOException {
        return readAll(decoder, new Source(encoded, step, () -> {}));
    }

    private static byte[] readAll(ContentDecoder decoder, InputStream source) throws IOException {
        try (InputStream in = decoder.decode(source)) {
            return in.readAllBytes();
        }
    }

    private static byte[] content(int size, Random random) {
        byte[] content = new byte[size];
        for (int i = 0; i < size; i++) {
            content[i] = i > 20 && random.nextInt(4) > 0 ? content[i - 17] : (byte) random.nextInt();
        }
        return content;
    }

    /** Gives at most so many bytes for each read and, like a socket, never says that more are available. */
    private static final class Source extends InputStream {
        final ByteArrayInputStream bytes;
        private final int step;
        private final Runnable atEnd;

        Source(byte[] bytes, int step, Runnable atEnd) {
            this.bytes = new ByteArrayInputStream(bytes);
            this.step = step;
            this.atEnd = atEnd;
        }

        @Override
        public int read() {
            byte[] one = new byte[1];
            return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
        }

        @Override
        public int read(byte[] into, int offset, int most) {
            if (bytes.available() == 0) {
                atEnd.run();
            }
            return bytes.read(into, offset, Math.min(most, step));
        }
    }
}
