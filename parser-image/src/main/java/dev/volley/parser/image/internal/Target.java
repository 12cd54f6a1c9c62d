package dev.volley.parser.image.internal;

import static java.util.Objects.requireNonNull;

import dev.volley.parser.image.PixelFormat;
import dev.volley.parser.image.ScaleType;

/** What an image is to become. The sizes are those of the upright image, and 0 leaves a side free. */
public record Target(int maxWidth, int maxHeight, ScaleType scaleType, PixelFormat pixelFormat) {
    static final Target ORIGINAL = new Target(0, 0, ScaleType.FIT_INSIDE, PixelFormat.AUTO);

    /** Refuses a negative size. */
    public Target {
        if (maxWidth < 0 || maxHeight < 0) {
            throw new IllegalArgumentException(
                    "An image's maximum size is positive, or 0 for any: " + maxWidth + "x" + maxHeight);
        }
        requireNonNull(scaleType, "scaleType");
        requireNonNull(pixelFormat, "pixelFormat");
    }
}
