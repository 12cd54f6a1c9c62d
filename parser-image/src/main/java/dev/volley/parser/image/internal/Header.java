package dev.volley.parser.image.internal;

import java.awt.Dimension;
import java.awt.Rectangle;
import org.jspecify.annotations.Nullable;

/**
 * What is known of an image before it is decoded.
 *
 * @param size of the image as it is stored, before it is turned
 * @param frame where the first frame lies in it; an animation's may be smaller than the image
 * @param clearGrey the 8-bit grey that is transparent in a PNG of fewer bits, which the JDK overlooks, or else -1
 * @param endless whether it is a JPEG that lacks its final marker
 */
record Header(
        Format format,
        Dimension size,
        Rectangle frame,
        Orientation orientation,
        Cost cost,
        @Nullable WebpFrame webp,
        int clearGrey,
        boolean endless) {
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
}
