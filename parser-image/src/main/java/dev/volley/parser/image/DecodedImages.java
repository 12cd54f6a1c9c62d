package dev.volley.parser.image;

import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Decoded images within a number of bytes; the least recently used go first. Not thread-safe. */
final class DecodedImages implements ImageLoader.ImageCache {
    /** An image's raster, models and key weigh this much, so that tiny images are bounded too. */
    private static final int OVERHEAD = 512;

    private final Map<String, BufferedImage> images = new LinkedHashMap<>(16, 0.75f, true);
    private final long maxBytes;
    private long bytes;

    DecodedImages(long maxBytes) {
        if (maxBytes < 0) {
            throw new IllegalArgumentException("The size of the image cache cannot be negative: " + maxBytes);
        }
        this.maxBytes = maxBytes;
    }

    @Override
    public @Nullable BufferedImage getBitmap(String key) {
        return images.get(key);
    }

    @Override
    public void putBitmap(String key, BufferedImage image) {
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

    @Override
    public void removeIf(Predicate<String> filter) {
        for (var entries = images.entrySet().iterator(); entries.hasNext(); ) {
            Map.Entry<String, BufferedImage> entry = entries.next();
            if (filter.test(entry.getKey())) {
                remove(entry, entries);
            }
        }
    }

    private void remove(Map.Entry<String, BufferedImage> entry, Iterator<?> position) {
        bytes -= weight(entry.getKey(), entry.getValue());
        position.remove();
    }

    private static long weight(String key, BufferedImage image) {
        DataBuffer pixels = image.getRaster().getDataBuffer();
        return (long) pixels.getSize() * DataBuffer.getDataTypeSize(pixels.getDataType()) / Byte.SIZE
                + key.length()
                + OVERHEAD;
    }
}
