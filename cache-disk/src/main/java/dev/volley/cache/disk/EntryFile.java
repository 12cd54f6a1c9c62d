package dev.volley.cache.disk;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.volley.spi.CacheEntry;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.function.Predicate;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/**
 * One entry as the bytes of a file. Numbers are big-endian.
 *
 * <pre>
 * 4 "VLYC"   1 version (1)   1 key length   4 body length   the key   4 CRC-32C of the bytes before it
 * the body
 * 4 head length   {@link CacheEntry#encodeHead}, which has checksums for itself and for the body
 * </pre>
 *
 * The head comes last so that it can be replaced while the body stays. Bytes after it mean nothing: they remain
 * if a writer dies before it has cut off the end of a longer head.
 */
final class EntryFile {
    private static final int MAGIC = 0x564C5943;
    private static final byte VERSION = 1;
    private static final int FIXED_BYTES = 10;

    private final byte[] preamble;
    private final byte[] body;
    private final byte[] trailer;
    private final long length;

    EntryFile(String keyText, CacheEntry entry) {
        body = entry.body();
        byte[] key = keyText.getBytes(ISO_8859_1);
        byte[] fixed = ByteBuffer.allocate(FIXED_BYTES)
                .putInt(MAGIC)
                .put(VERSION)
                .put((byte) key.length)
                .putInt(body.length)
                .array();
        preamble = ByteBuffer.allocate(FIXED_BYTES + key.length + 4)
                .put(fixed)
                .put(key)
                .putInt(checksum(fixed, key))
                .array();
        byte[] head = entry.encodeHead();
        trailer = ByteBuffer.allocate(4 + head.length)
                .putInt(head.length)
                .put(head)
                .array();
        length = (long) preamble.length + body.length + trailer.length;
    }

    /** Returns the entry, or null if the file is damaged or its key is not the wanted one. */
    static @Nullable CacheEntry read(Path path, Predicate<String> isWantedKey) throws IOException {
        try (FileCursor in = FileCursor.read(path)) {
            byte[] fixed = in.take(FIXED_BYTES);
            ByteBuffer fields = ByteBuffer.wrap(fixed);
            if (fields.getInt() != MAGIC || fields.get() != VERSION) {
                return null;
            }
            byte[] key = in.take(Byte.toUnsignedInt(fields.get()));
            if (takeInt(in) != checksum(fixed, key) || !isWantedKey.test(new String(key, ISO_8859_1))) {
                return null;
            }
            byte[] body = in.take(fields.getInt());
            return CacheEntry.decode(ByteBuffer.wrap(in.take(takeInt(in))), body);
        } catch (EOFException e) {
            return null;
        }
    }

    private static int takeInt(FileCursor in) throws IOException {
        return ByteBuffer.wrap(in.take(4)).getInt();
    }

    private static int checksum(byte[] fixed, byte[] key) {
        CRC32C crc = new CRC32C();
        crc.update(fixed);
        crc.update(key);
        return (int) crc.getValue();
    }

    long length() {
        return length;
    }

    void create(Path path) throws IOException {
        try (FileCursor out = FileCursor.create(path)) {
            writeTo(out);
        }
    }

    void writeTo(FileCursor out) throws IOException {
        out.write(preamble, body, trailer);
    }

    /** Returns whether the file has this very key and body, and if so leaves the cursor at its head. */
    boolean seekHead(FileCursor file) throws IOException {
        return file.skipIfEqual(preamble) && file.skipIfEqual(body);
    }

    void writeHead(FileCursor file) throws IOException {
        file.write(trailer);
        file.truncate();
    }
}
