package dev.volley.parser.image.internal;

import static dev.volley.parser.image.internal.TestImages.ascii;
import static dev.volley.parser.image.internal.TestImages.bytes;
import static dev.volley.parser.image.internal.TestImages.concat;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntBinaryOperator;

/** Writes the simplest WebP files that RFC 9649 allows. */
final class Webps {
    static final int HAS_ALPHA = 0x10;
    static final int HAS_EXIF = 0x08;
    static final int ANIMATED = 0x02;

    private final BitSet bits = new BitSet();
    private int length;

    private Webps() {}

    static byte[] file(byte[]... chunks) {
        return chunk("RIFF", concat(ascii("WEBP"), concat(chunks)));
    }

    static byte[] chunk(String name, byte[] data) {
        return concat(ascii(name), int24(data.length), bytes(0), data, new byte[data.length % 2]);
    }

    static byte[] extended(int flags, int width, int height) {
        return chunk("VP8X", concat(bytes(flags, 0, 0, 0), int24(width - 1), int24(height - 1)));
    }

    static byte[] frame(int x, int y, int width, int height, byte[] image) {
        return chunk(
                "ANMF", concat(int24(x / 2), int24(y / 2), int24(width - 1), int24(height - 1), new byte[4], image));
    }

    /** A key frame of nothing but zeros, which decodes to mid grey (RFC 6386 §9). */
    static byte[] lossy(int width, int height) {
        int partition = 64 + width * height / 32;
        return chunk(
                "VP8 ",
                concat(
                        int24(partition << 5 | 0x10),
                        bytes(0x9D, 0x01, 0x2A, width, width >> 8, height, height >> 8),
                        new byte[2 * partition]));
    }

    /** Each channel of each pixel is 0 or 255, and takes one bit. */
    static byte[] lossless(int width, int height, boolean alpha, IntBinaryOperator argb) {
        Webps out = header(width, height, alpha);
        for (int channel = 0; channel < 4; channel++) {
            out.put(0b111, 3).put(0, 8).put(255, 8);
        }
        out.onlySymbol(0);
        for (int i = 0; i < width * height; i++) {
            int pixel = argb.applyAsInt(i % width, i / width);
            out.put(pixel >> 8, 1).put(pixel >> 16, 1).put(pixel, 1).put(pixel >> 24, 1);
        }
        return out.toChunk();
    }

    /** One colour, whose pixels take no bits at all. */
    static byte[] plain(int width, int height, int rgb) {
        return header(width, height, false)
                .onlySymbol(rgb >> 8)
                .onlySymbol(rgb >> 16)
                .onlySymbol(rgb)
                .onlySymbol(255)
                .onlySymbol(0)
                .toChunk();
    }

    private static Webps header(int width, int height, boolean alpha) {
        // After the size come the version, and no transform, colour cache or meta codes.
        return new Webps()
                .put(0x2F, 8)
                .put(width - 1, 14)
                .put(height - 1, 14)
                .put(alpha ? 1 : 0, 1)
                .put(0, 6);
    }

    private Webps onlySymbol(int symbol) {
        return put(0b101, 3).put(symbol, 8);
    }

    private Webps put(int value, int count) {
        for (int i = 0; i < count; i++) {
            bits.set(length++, (value >> i & 1) == 1);
        }
        return this;
    }

    private byte[] toChunk() {
        return chunk("VP8L", Arrays.copyOf(bits.toByteArray(), (length + 7) / 8));
    }

    private static byte[] int24(int value) {
        return bytes(value, value >> 8, value >> 16);
    }
}
