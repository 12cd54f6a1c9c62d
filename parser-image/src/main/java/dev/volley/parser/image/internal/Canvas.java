package dev.volley.parser.image.internal;

import dev.volley.parser.image.PixelFormat;
import java.awt.Dimension;
import java.awt.image.BufferedImage;

/** The result. It takes rows of ARGB as they are stored, and turns and converts them as it writes. */
final class Canvas {
    private final Dimension size;
    private final Orientation orientation;
    private final PixelFormat format;
    private final BufferedImage image;
    private final int[] ints;
    private final short[] shorts;
    private final byte[] bytes;

    Canvas(Dimension size, Orientation orientation, PixelFormat format) {
        this.size = size;
        this.orientation = orientation;
        this.format = format;
        int type = switch (format) {
            case AUTO, ARGB -> BufferedImage.TYPE_INT_ARGB;
            case RGB -> BufferedImage.TYPE_INT_RGB;
            case RGB_565 -> BufferedImage.TYPE_USHORT_565_RGB;
            case GRAY -> BufferedImage.TYPE_BYTE_GRAY;
        };
        image = orientation.swapsAxes
                ? new BufferedImage(size.height, size.width, type)
                : new BufferedImage(size.width, size.height, type);
        ints = new int[size.width];
        shorts = new short[size.width];
        bytes = new byte[size.width];
    }

    int width() {
        return size.width;
    }

    int height() {
        return size.height;
    }

    BufferedImage image() {
        return image;
    }

    void write(int row, int[] argb) {
        for (int x = 0; x < argb.length; x++) {
            int at = orientation.reversesPixels ? argb.length - 1 - x : x;
            switch (format) {
                case AUTO, ARGB -> ints[at] = argb[x];
                case RGB -> ints[at] = onWhite(argb[x]);
                case RGB_565 -> shorts[at] = rgb565(onWhite(argb[x]));
                case GRAY -> bytes[at] = luma(onWhite(argb[x]));
            }
        }
        Object line = format == PixelFormat.GRAY ? bytes : format == PixelFormat.RGB_565 ? shorts : ints;
        int position = orientation.reversesRows ? size.height - 1 - row : row;
        if (orientation.swapsAxes) {
            image.getRaster().setDataElements(position, 0, 1, size.width, line);
        } else {
            image.getRaster().setDataElements(0, position, size.width, 1, line);
        }
    }

    private static int onWhite(int argb) {
        int alpha = argb >>> 24;
        if (alpha == 0xFF) {
            return argb & 0xFFFFFF;
        }
        int rgb = 0;
        for (int shift = 0; shift < 24; shift += 8) {
            rgb |= (rescale(argb >> shift, alpha) + 0xFF - alpha) << shift;
        }
        return rgb;
    }

    private static short rgb565(int rgb) {
        return (short) (rescale(rgb >> 16, 31) << 11 | rescale(rgb >> 8, 63) << 5 | rescale(rgb, 31));
    }

    /** ITU-R BT.601. */
    private static byte luma(int rgb) {
        return (byte) ((299 * (rgb >> 16) + 587 * (rgb >> 8 & 0xFF) + 114 * (rgb & 0xFF) + 500) / 1000);
    }

    private static int rescale(int lowByte, int max) {
        return ((lowByte & 0xFF) * max + 127) / 0xFF;
    }
}
