package dev.volley.parser.image;

import java.awt.image.BufferedImage;

/** The type of a decoded image. A format without alpha shows transparent parts on white. */
public enum PixelFormat {
    /** {@link #ARGB} if the source can have transparent pixels, and otherwise {@link #RGB}. */
    AUTO,
    /** {@link BufferedImage#TYPE_INT_ARGB}, of four bytes a pixel. */
    ARGB,
    /** {@link BufferedImage#TYPE_INT_RGB}, of four bytes a pixel. */
    RGB,
    /** {@link BufferedImage#TYPE_USHORT_565_RGB}, of two bytes a pixel. */
    RGB_565,
    /** {@link BufferedImage#TYPE_BYTE_GRAY}, of one byte a pixel. */
    GRAY
}
