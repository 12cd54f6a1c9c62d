package dev.volley.spi;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.volley.Headers;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/**
 * The head of a {@link CacheEntry} as bytes. Numbers are big-endian; text is a 4-byte length and UTF-8.
 *
 * <pre>
 * 1 version (1)   4 body length    4 CRC-32C of the body   2 status
 * 8 request time  8 response time  8 useful for            4 number of headers
 * text: label, selector, then each header's name and value
 * 4 CRC-32C of all the bytes before it
 * </pre>
 */
final class EntryCodec {
    private static final byte VERSION = 1;
    private static final int FIXED_BYTES = 1 + 4 + 4 + 2 + 8 + 8 + 8 + 4 + 4;

    private EntryCodec() {}

    static byte[] encode(CacheEntry entry) {
        Headers headers = entry.headers();
        List<byte[]> texts = new ArrayList<>(2 + 2 * headers.size());
        texts.add(entry.label().getBytes(UTF_8));
        texts.add(entry.selector().getBytes(UTF_8));
        headers.forEach((name, value) -> {
            texts.add(name.getBytes(UTF_8));
            texts.add(value.getBytes(UTF_8));
        });
        int size = FIXED_BYTES;
        for (byte[] text : texts) {
            size += 4 + text.length;
        }
        ByteBuffer out = ByteBuffer.allocate(size)
                .put(VERSION)
                .putInt(entry.body().length)
                .putInt(checksum(ByteBuffer.wrap(entry.body())))
                .putShort((short) entry.statusCode())
                .putLong(entry.requestTimeMillis())
                .putLong(entry.responseTimeMillis())
                .putLong(entry.usefulForMillis())
                .putInt(headers.size());
        for (byte[] text : texts) {
            out.putInt(text.length).put(text);
        }
        return out.putInt(checksum(out.slice(0, size - 4))).array();
    }

    static @Nullable CacheEntry decode(ByteBuffer in, byte[] body) {
        int end = in.limit() - 4;
        if (in.limit() < FIXED_BYTES
                || in.getInt(end) != checksum(in.slice(0, end))
                || in.get() != VERSION
                || in.getInt() != body.length
                || in.getInt() != checksum(ByteBuffer.wrap(body))) {
            return null;
        }
        int status = in.limit(end).getShort();
        long requestTime = in.getLong();
        long responseTime = in.getLong();
        long usefulFor = in.getLong();
        int count = in.getInt();
        if (count < 0 || count > in.remaining() / 8) {
            return null;
        }
        try {
            String label = text(in);
            String selector = text(in);
            String[] pairs = new String[count * 2];
            for (int i = 0; i < pairs.length; i++) {
                pairs[i] = text(in);
            }
            return new CacheEntry(
                    label, selector, status, Headers.of(pairs), body, requestTime, responseTime, usefulFor);
        } catch (BufferUnderflowException e) {
            return null;
        }
    }

    @SuppressWarnings("ByteBufferBackingArray") // Guarded by hasArray, and offset by arrayOffset.
    private static String text(ByteBuffer in) {
        int length = in.getInt();
        if (length < 0 || length > in.remaining()) {
            throw new BufferUnderflowException();
        }
        if (in.hasArray()) {
            int start = in.position();
            in.position(start + length);
            return new String(in.array(), in.arrayOffset() + start, length, UTF_8);
        }
        byte[] bytes = new byte[length];
        in.get(bytes);
        return new String(bytes, UTF_8);
    }

    private static int checksum(ByteBuffer bytes) {
        CRC32C crc = new CRC32C();
        crc.update(bytes);
        return (int) crc.getValue();
    }
}
