package dev.volley.parser.image.internal;

import static dev.volley.parser.image.internal.TestImages.ascii;
import static dev.volley.parser.image.internal.TestImages.bytes;
import static dev.volley.parser.image.internal.TestImages.concat;

import java.io.ByteArrayOutputStream;
import java.util.Arrays;

/** Writes baseline JPEG (ITU-T T.81) of flat 8x8 blocks, which takes next to no time or memory at any size. */
final class Jpegs {
    /** The stored samples of the block that starts at this pixel, a byte for each component, the first highest. */
    interface Blocks {
        int samples(int x, int y);
    }

    private final ByteArrayOutputStream out = new ByteArrayOutputStream();
    private int pending;
    private int pendingBits;

    private Jpegs() {}

    /** The transform is Adobe's: 0 for RGB or inverted CMYK, 1 for YCbCr, 2 for YCCK. */
    static byte[] flat(int width, int height, int components, int transform, Blocks blocks) {
        byte[] frame = bytes(8, height >> 8, height, width >> 8, width, components);
        byte[] scan = bytes(components);
        for (int id = 1; id <= components; id++) {
            frame = concat(frame, bytes(id, 0x11, 0));
            scan = concat(scan, bytes(id, 0));
        }
        // A quantiser of 8 makes a block's DC coefficient its sample less 128.
        byte[] quantisers = new byte[64];
        Arrays.fill(quantisers, (byte) 8);
        return concat(
                bytes(0xFF, 0xD8),
                segment(0xEE, concat(ascii("Adobe"), bytes(0, 100, 0, 0, 0, 0, transform))),
                segment(0xDB, concat(bytes(0), quantisers)),
                segment(0xC0, frame),
                // Each DC size is its own code of four bits. The only AC code, 0, ends the block.
                segment(0xC4, concat(bytes(0, 0, 0, 0, 9), new byte[12], bytes(0, 1, 2, 3, 4, 5, 6, 7, 8))),
                segment(0xC4, concat(bytes(0x10, 1), new byte[16])),
                segment(0xDA, concat(scan, bytes(0, 63, 0))),
                new Jpegs().scan(width, height, components, blocks),
                bytes(0xFF, 0xD9));
    }

    static byte[] segment(int marker, byte[] data) {
        return concat(bytes(0xFF, marker, (data.length + 2) >> 8, data.length + 2), data);
    }

    private byte[] scan(int width, int height, int components, Blocks blocks) {
        int[] previous = {128, 128, 128, 128};
        for (int y = 0; y < height; y += 8) {
            for (int x = 0; x < width; x += 8) {
                int samples = blocks.samples(x, y);
                for (int c = 0; c < components; c++) {
                    int sample = samples >> (8 * (components - 1 - c)) & 0xFF;
                    int change = sample - previous[c];
                    int size = 32 - Integer.numberOfLeadingZeros(Math.abs(change));
                    put(size, 4);
                    put(change < 0 ? change - 1 : change, size);
                    put(0, 1);
                    previous[c] = sample;
                }
            }
        }
        put(-1, 7);
        return out.toByteArray();
    }

    private void put(int value, int bits) {
        pending = pending << bits | (value & ((1 << bits) - 1));
        for (pendingBits += bits; pendingBits >= 8; pendingBits -= 8) {
            int next = pending >> (pendingBits - 8) & 0xFF;
            out.write(next);
            if (next == 0xFF) {
                out.write(0);
            }
        }
    }
}
