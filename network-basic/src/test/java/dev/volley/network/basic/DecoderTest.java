package dev.volley.network.basic;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.Random;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipException;
import org.junit.jupiter.api.Test;

class DecoderTest {
    private final Random random = new Random(1952);

    @Test
    void decodesAnyContentHoweverItIsSplitOnArrival() throws IOException {
        for (int round = 0; round < 150; round++) {
            byte[] content = content(random.nextInt(round % 10 == 0 ? 100_000 : 600));
            int split = random.nextInt(content.length + 1);
            byte[] members =
                    join(gzip(Arrays.copyOf(content, split)), gzip(Arrays.copyOfRange(content, split, content.length)));
            assertArrayEquals(content, decode(BuiltInDecoder.GZIP, members));

            ByteArrayOutputStream packed = new ByteArrayOutputStream();
            Deflater deflater = new Deflater(random.nextInt(10), random.nextBoolean());
            try (OutputStream out = new DeflaterOutputStream(packed, deflater)) {
                out.write(content);
            }
            deflater.end();
            assertArrayEquals(content, decode(BuiltInDecoder.DEFLATE, packed.toByteArray()));
        }
    }

    @Test
    void aFlippedBitNeverYieldsOtherContent() throws IOException {
        byte[] content = content(200);
        byte[] sound = join(gzip(Arrays.copyOf(content, 100)), gzip(Arrays.copyOfRange(content, 100, 200)));
        for (int bit = 0; bit < 8 * sound.length; bit++) {
            byte[] damaged = sound.clone();
            damaged[bit / 8] ^= (byte) (1 << bit % 8);
            byte[] decoded;
            try {
                decoded = decode(BuiltInDecoder.GZIP, damaged);
            } catch (ZipException | EOFException refused) {
                continue;
            }
            assertArrayEquals(content, decoded, "bit " + bit);
        }
    }

    @Test
    void skipsEveryOptionalFieldOfAGzipHeaderAndZerosAtTheEnd() throws IOException {
        byte[] content = content(50);
        byte[] plain = gzip(content);
        byte[] header = {0x1f, (byte) 0x8b, 8, 0x1e, 0, 0, 0, 0, 0, 3, 2, 0, 0, 9, 'n', 0, 'c', 'c', 0, 1, 2};
        byte[] padded = Arrays.copyOfRange(plain, 10, plain.length + 5);
        assertArrayEquals(content, decode(BuiltInDecoder.GZIP, join(header, padded)));
    }

    @Test
    void givesOutWhatHasArrivedAndReportsAnEarlyEnd() throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed, true)) {
            out.write('a');
            out.flush();
            try (InputStream decoder = BuiltInDecoder.GZIP.decode(new ByteArrayInputStream(packed.toByteArray()))) {
                assertEquals('a', decoder.read());
                assertThrows(EOFException.class, decoder::read);
            }
        }
    }

    private byte[] decode(BuiltInDecoder coding, byte[] coded) throws IOException {
        int largest = random.nextBoolean() ? 3 : 10_000;
        InputStream trickle = new ByteArrayInputStream(coded) {
            @Override
            public synchronized int read(byte[] buffer, int offset, int length) {
                return super.read(buffer, offset, Math.min(length, 1 + random.nextInt(largest)));
            }
        };
        try (InputStream decoder = coding.decode(trickle)) {
            return decoder.readAllBytes();
        }
    }

    private byte[] content(int length) {
        byte[] content = new byte[length];
        int alphabet = 1 + random.nextInt(256);
        for (int i = 0; i < length; i++) {
            content[i] = (byte) random.nextInt(alphabet);
        }
        return content;
    }

    private static byte[] gzip(byte[] content) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write(content);
        }
        return packed.toByteArray();
    }

    private static byte[] join(byte[] first, byte[] second) {
        byte[] both = Arrays.copyOf(first, first.length + second.length);
        System.arraycopy(second, 0, both, first.length, second.length);
        return both;
    }
}
