package dev.volley.engine.body;

import java.io.InputStream;

/**
 * A body that is still arriving, and so occupies a connection and a network slot.
 *
 * @param length the number of bytes, or -1 if it is unknown
 * @param closer frees the connection and the slot
 * @param heldUp called when the reader is waiting for memory that only a listener can free
 */
public record BodyStream(InputStream in, long length, Runnable closer, Runnable heldUp) implements AutoCloseable {
    @Override
    public void close() {
        closer.run();
    }
}
