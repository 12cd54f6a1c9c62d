package dev.volley.parser.image.internal;

import dev.volley.parser.image.ImageRequest;
import dev.volley.parser.image.PixelFormat;
import dev.volley.parser.image.ScaleType;

/** What an image is to become. The sizes are those of the upright image, and 0 leaves a side free. */
record Target(int maxWidth, int maxHeight, ScaleType scaleType, PixelFormat pixelFormat) {
    static final Target ORIGINAL = new Target(0, 0, ScaleType.FIT_INSIDE, PixelFormat.AUTO);

    static Target of(ImageRequest request) {
        return new Target(
                request.getMaxWidth(), request.getMaxHeight(), request.getScaleType(), request.getPixelFormat());
    }
}
