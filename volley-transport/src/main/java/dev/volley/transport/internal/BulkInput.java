package dev.volley.transport.internal;

import java.io.IOException;
import java.io.InputStream;

/**
 * An input stream that implements the single-byte read through the bulk read, so that a subclass writes its checks only
 * once.
 */
public abstract class BulkInput extends InputStream {
    /** For subclasses. */
    protected BulkInput() {}

    @Override
    public abstract int read(byte[] buffer, int offset, int length) throws IOException;

    @Override
    public final int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
    }
}
