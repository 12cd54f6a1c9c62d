package dev.volley.adapter.feign;

import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import org.jspecify.annotations.Nullable;

/** A body with its content coding undone. It reads nothing until it is asked to, so that making it does not block. */
final class DecodedStream extends InputStream {
    private final InputStream source;
    private final Coding coding;
    private volatile @Nullable InputStream decoded;

    DecodedStream(InputStream source, Coding coding) {
        this.source = source;
        this.coding = coding;
    }

    @Override
    public int read() throws IOException {
        byte[] only = new byte[1];
        return read(only, 0, 1) == 1 ? Byte.toUnsignedInt(only[0]) : -1;
    }

    @Override
    public int read(byte[] target, int offset, int length) throws IOException {
        InputStream in = decoded;
        if (in == null) {
            in = open();
            decoded = in;
        }
        int count = in.read(target, offset, length);
        if (count < 0) {
            // A decompressor treats a failure after its trailer as the end of the stream. Reading the source once more
            // throws that failure again.
            var unused = source.read();
        }
        return count;
    }

    /** A body without a single byte is empty, whatever coding it is labelled with. */
    private InputStream open() throws IOException {
        int first = source.read();
        if (first < 0) {
            return source;
        }
        PushbackInputStream whole = new PushbackInputStream(source);
        whole.unread(first);
        return coding.decode(whole);
    }

    @Override
    public void close() throws IOException {
        try (source) {
            InputStream in = decoded;
            if (in != null) {
                in.close();
            }
        }
    }
}
