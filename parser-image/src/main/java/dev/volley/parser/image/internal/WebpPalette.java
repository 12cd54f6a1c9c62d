package dev.volley.parser.image.internal;

import com.twelvemonkeys.imageio.plugins.webp.lossless.VP8LDecoder;
import java.awt.Dimension;
import java.awt.image.DataBuffer;
import java.awt.image.Raster;
import java.awt.image.WritableRaster;
import java.io.IOException;
import java.nio.ByteOrder;

/**
 * A lossless WebP stream that starts with a palette (RFC 9649 §3.5.4), in two parts that TwelveMonkeys decodes
 * correctly. When it applies the palette itself, an index past the end gets the last colour in place of transparent
 * black, and a predictor runs over the wrong width.
 *
 * @param colours one row of 256 RGBA pixels
 * @param packed the indices, of which each green sample holds {@code perSample}
 */
record WebpPalette(WritableRaster colours, Raster packed, int perSample) {
    /** One bit says that a transform follows, and two that it is a palette. Its size takes eight more. */
    private static final int MARK = 0b111;

    static boolean startsAt(byte[] file, int at) {
        return at + 2 < file.length && (file[at] & MARK) == MARK;
    }

    static WebpPalette read(byte[] file, int at, Dimension size) throws IOException {
        byte[] fromCount = new byte[file.length - at];
        for (int i = 0; i < fromCount.length; i++) {
            fromCount[i] = (byte) ((file[at + i] & 0xFF) >> 3 | (at + i + 1 < file.length ? file[at + i + 1] << 5 : 0));
        }
        int count = (fromCount[0] & 0xFF) + 1;
        int perSample = count > 16 ? 1 : count > 4 ? 2 : count > 2 ? 4 : 8;
        WritableRaster colours = rgba(256, 1);
        WritableRaster packed = rgba((size.width + perSample - 1) / perSample, size.height);
        try (BodyStream in = BodyStream.forWebp(fromCount)) {
            in.setByteOrder(ByteOrder.LITTLE_ENDIAN);
            in.seek(1);
            VP8LDecoder decoder = new VP8LDecoder(in, false);
            decoder.readVP8Lossless(colours.createWritableChild(0, 0, count, 1, 0, 0, null), false, null, count, 1);
            // The decoder would skip the header that an image has, and lose its place within the current byte.
            in.ignoreNextSeek();
            decoder.readVP8Lossless(packed, true, null, packed.getWidth(), size.height);
        }
        // Each colour is stored as its difference from the one before.
        int[] samples = colours.getPixels(0, 0, count, 1, (int[]) null);
        for (int i = 4; i < samples.length; i++) {
            samples[i] = (samples[i] + samples[i - 4]) & 0xFF;
        }
        colours.setPixels(0, 0, count, 1, samples);
        return new WebpPalette(colours, packed, perSample);
    }

    private static WritableRaster rgba(int width, int height) {
        return Raster.createInterleavedRaster(DataBuffer.TYPE_BYTE, width, height, 4, null);
    }

    int index(int x, int y) {
        int bits = 8 / perSample;
        return packed.getSample(x / perSample, y, 1) >> (x % perSample * bits) & ((1 << bits) - 1);
    }
}
