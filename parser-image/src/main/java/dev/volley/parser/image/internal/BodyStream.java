package dev.volley.parser.image.internal;

import dev.volley.NetworkResponse;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import javax.imageio.IIOException;
import javax.imageio.stream.ImageInputStreamImpl;

/** A body as a stream that can seek. ImageIO's own streams would copy it, to memory or to a temporary file. */
final class BodyStream extends ImageInputStreamImpl {
    private static final int WEBP_LOOKAHEAD = 16;

    private final NetworkResponse response;
    private final int padding;
    private final byte[] window = new byte[4096];
    private long windowStart;
    private long windowEnd;

    private BodyStream(NetworkResponse response, int padding) {
        this.response = response;
        this.padding = padding;
    }

    static BodyStream of(NetworkResponse response) {
        return new BodyStream(response, 0);
    }

    /**
     * The WebP reader looks ahead, and swallows an end of file for each pixel that is left, which takes minutes
     * and hides missing data. So it gets some zeros, and then an error. It is not told the length, or it would
     * refuse a plain image for compressing too well.
     */
    static BodyStream forWebp(NetworkResponse response) {
        return new BodyStream(response, WEBP_LOOKAHEAD);
    }

    @Override
    public int read() throws IOException {
        return fill() ? window[(int) (streamPos++ - windowStart)] & 0xFF : -1;
    }

    @Override
    public int read(byte[] into, int offset, int count) throws IOException {
        // readInt and its like take a short read for the end of the file.
        int done = 0;
        while (done < count && fill()) {
            int part = (int) Math.min(count - done, windowEnd - streamPos);
            System.arraycopy(window, (int) (streamPos - windowStart), into, offset + done, part);
            streamPos += part;
            done += part;
        }
        return done == 0 && count > 0 ? -1 : done;
    }

    @Override
    public long length() {
        return padding == 0 ? response.size() : -1;
    }

    /** Moves the window over the position, and returns false if that is past the end. */
    private boolean fill() throws IOException {
        bitOffset = 0;
        if (streamPos >= windowStart && streamPos < windowEnd) {
            return true;
        }
        long end = (long) response.size() + padding;
        if (streamPos >= end) {
            if (padding > 0) {
                throw new IIOException("its data ends before its last pixel");
            }
            return false;
        }
        // Readers step back a little, again and again.
        windowStart = Math.max(0, streamPos - window.length / 4);
        windowEnd = Math.min(end, windowStart + window.length);
        InputStream body = response.stream();
        body.skipNBytes(Math.min(windowStart, response.size()));
        Arrays.fill(window, body.readNBytes(window, 0, window.length), window.length, (byte) 0);
        return true;
    }
}
