package dev.volley.parser.image.internal;

import java.awt.Dimension;
import java.awt.Rectangle;

/**
 * What is known of an image before it is decoded.
 *
 * @param size of the image as it is stored, before it is turned
 * @param frame where the first frame lies in it; an animation's may be smaller than the image
 * @param rawAlphaAt the position of a {@link RawWebpAlpha} plane, or 0 if there is none
 */
record Header(Format format, Dimension size, Rectangle frame, Orientation orientation, Cost cost, long rawAlphaAt) {
    enum Format {
        PNG,
        GIF,
        JPEG,
        WEBP
    }

    /**
     * What the format's reader needs.
     *
     * @param subsamples whether it can decode just a region, and just every nth pixel
     * @param heapPerPixel bytes for each pixel that it decodes
     * @param nativePerPixel bytes outside the heap for each pixel of the frame, decoded or skipped
     */
    record Cost(boolean subsamples, int heapPerPixel, int nativePerPixel) {}

    Header(Format format, Dimension size, Orientation orientation, Cost cost) {
        this(format, size, new Rectangle(size), orientation, cost, 0);
    }
}
