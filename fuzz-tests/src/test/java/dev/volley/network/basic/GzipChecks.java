package dev.volley.network.basic;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import dev.volley.fuzz.Fuzzing;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipException;

/** The part of the bodies target that needs this package. */
public final class GzipChecks {
    private static final int MOST_BYTES = 1 << 17;

    private GzipChecks() {}

    /** The input is decoded alike however it arrives, and comes back whole after it has been encoded. */
    public static void check(byte[] input) throws IOException {
        for (BuiltInDecoder coding : BuiltInDecoder.values()) {
            assertArrayEquals(decode(input, coding, 8192), decode(input, coding, 3));
            assertArrayEquals(input, decode(encode(input, coding == BuiltInDecoder.GZIP), coding, 100));
        }
    }

    public static byte[] encode(byte[] plain, boolean gzip) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = gzip ? new GZIPOutputStream(packed) : new DeflaterOutputStream(packed)) {
            out.write(plain);
        }
        return packed.toByteArray();
    }

    /** Returns null for a malformed body, and for one that the network's limit on size would have to stop. */
    private static byte[] decode(byte[] packed, BuiltInDecoder coding, int piece) throws IOException {
        try (InputStream in = coding.decode(Fuzzing.inPieces(packed, piece))) {
            byte[] plain = in.readNBytes(MOST_BYTES);
            return plain.length < MOST_BYTES ? plain : null;
        } catch (ZipException | EOFException malformed) {
            return null;
        }
    }
}
