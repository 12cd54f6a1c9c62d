package dev.volley.network.basic;

import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;

/** A stream in which every way to read or skip passes through one method. */
abstract class BulkInputStream extends InputStream {
    /** Reads at least one byte and at most {@code most}, which is positive, or returns -1 at the end. */
    abstract int readSome(byte[] buffer, int offset, int most) throws IOException;

    @Override
    public final int read(byte[] buffer, int offset, int length) throws IOException {
        Objects.checkFromIndexSize(offset, length, buffer.length);
        return length == 0 ? 0 : readSome(buffer, offset, length);
    }

    @Override
    public final int read() throws IOException {
        byte[] one = new byte[1];
        return readSome(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
    }
}
