package dev.volley.parser.image.internal;

import dev.volley.NetworkResponse;
import java.io.IOException;
import java.io.InputStream;
import javax.imageio.stream.ImageInputStreamImpl;

/** A body as a stream that can seek. ImageIO's own streams would copy it, to memory or to a temporary file. */
final class BodyStream extends ImageInputStreamImpl {
    private final NetworkResponse response;
    private final long length;
    private InputStream rest;

    /** The length is the one to report: the body's, or -1. */
    BodyStream(NetworkResponse response, long length) {
        this.response = response;
        this.length = length;
        this.rest = response.stream();
    }

    @Override
    public int read() throws IOException {
        bitOffset = 0;
        int next = rest.read();
        streamPos += next < 0 ? 0 : 1;
        return next;
    }

    @Override
    public int read(byte[] into, int offset, int count) throws IOException {
        bitOffset = 0;
        int read = count == 0 ? 0 : rest.read(into, offset, count);
        streamPos += Math.max(0, read);
        return read;
    }

    @Override
    public void seek(long position) throws IOException {
        super.seek(position);
        rest = response.stream();
        rest.skipNBytes(Math.min(position, response.size()));
    }

    @Override
    public long length() {
        return length;
    }
}
