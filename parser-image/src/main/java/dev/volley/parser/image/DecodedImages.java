package dev.volley.parser.image;

import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Decoded images within a number of bytes; the least recently used go first. Not thread-safe. */
final class DecodedImages {
    /** An image's raster, models and key weigh this much, so that tiny images are bounded too. */
    private static final int OVERHEAD = 512;

    record ImageKey(String url, int maxWidth, int maxHeight, ScaleType scaleType, PixelFormat pixelFormat) {}

    private final Map<ImageKey, BufferedImage> images = new LinkedHashMap<>(16, 0.75f, true);
    private final long maxBytes;
    private long bytes;

    DecodedImages(long maxBytes) {
        this.maxBytes = maxBytes;
    }

    @Nullable
    BufferedImage get(ImageKey key) {
        return images.get(key);
    }

    void put(ImageKey key, BufferedImage image) {
        BufferedImage old = images.remove(key);
        bytes -= old == null ? 0 : weight(key, old);
        if (weight(key, image) <= maxBytes) {
            images.put(key, image);
            bytes += weight(key, image);
        }
        for (var eldest = images.entrySet().iterator(); bytes > maxBytes; ) {
            remove(eldest.next(), eldest);
        }
    }

    void removeIf(Predicate<ImageKey> filter) {
        for (var entries = images.entrySet().iterator(); entries.hasNext(); ) {
            Map.Entry<ImageKey, BufferedImage> entry = entries.next();
            if (filter.test(entry.getKey())) {
                remove(entry, entries);
            }
        }
    }

    private void remove(Map.Entry<ImageKey, BufferedImage> entry, Iterator<?> position) {
        bytes -= weight(entry.getKey(), entry.getValue());
        position.remove();
    }

    private static long weight(ImageKey key, BufferedImage image) {
        DataBuffer pixels = image.getRaster().getDataBuffer();
        return (long) pixels.getSize() * DataBuffer.getDataTypeSize(pixels.getDataType()) / Byte.SIZE
                + key.url().length()
                + OVERHEAD;
    }
}
