package dev.volley.parser.image.internal;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;

/** Where a stored row goes in the upright image: the eight values of EXIF's tag 274. */
enum Orientation {
    UPRIGHT(false, false, false),
    MIRRORED(false, true, false),
    UPSIDE_DOWN(false, true, true),
    FLIPPED(false, false, true),
    TRANSPOSED(true, false, false),
    TURN_RIGHT(true, false, true),
    TRANSVERSE(true, true, true),
    TURN_LEFT(true, true, false);

    private static final List<Orientation> BY_VALUE = List.of(values());
    private static final int TAG = 274;
    private static final int EXIF_PREFIX = 0x45786966;
    private static final int LITTLE_ENDIAN_TIFF = 0x49492A00;
    private static final int BIG_ENDIAN_TIFF = 0x4D4D002A;
    private static final int TYPE_LONG = 4;

    /** A stored row becomes a column. */
    final boolean swapsAxes;
    /** Its first pixel becomes the last. */
    final boolean reversesPixels;
    /** The first row becomes the last row or column. */
    final boolean reversesRows;

    Orientation(boolean swapsAxes, boolean reversesPixels, boolean reversesRows) {
        this.swapsAxes = swapsAxes;
        this.reversesPixels = reversesPixels;
        this.reversesRows = reversesRows;
    }

    /** Reads a TIFF structure, with or without the "Exif" prefix. Broken metadata does not spoil an image. */
    static Orientation fromExif(byte[] exif) {
        try {
            ByteBuffer tiff = ByteBuffer.wrap(exif);
            if (tiff.getInt(0) == EXIF_PREFIX) {
                tiff = tiff.slice(6, exif.length - 6);
            }
            if (tiff.getInt(0) == LITTLE_ENDIAN_TIFF) {
                tiff.order(ByteOrder.LITTLE_ENDIAN);
            } else if (tiff.getInt(0) != BIG_ENDIAN_TIFF) {
                return UPRIGHT;
            }
            int directory = tiff.getInt(4);
            for (int i = 0; i < tiff.getChar(directory); i++) {
                int entry = directory + 2 + 12 * i;
                if (tiff.getChar(entry) == TAG) {
                    int value = tiff.getChar(entry + 2) == TYPE_LONG ? tiff.getInt(entry + 8) : tiff.getChar(entry + 8);
                    return BY_VALUE.get(value - 1);
                }
            }
            return UPRIGHT;
        } catch (IndexOutOfBoundsException broken) {
            return UPRIGHT;
        }
    }
}
